using static Noether.Tests.Solving.Curves;
using static Noether.Tests.Solving.Rods;

namespace Noether.Tests.Solving;

/// <summary>Inequalities.</summary>
public sealed class BoundTests
{
    [Theory]
    [InlineData(100)]
    [InlineData(10_000)]
    public void A_string_lies_on_an_obstacle_exactly_where_the_known_solution_does(int edges)
    {
        // From each end it is the parabola 4(x − 1/4)² − 1/4, which a second difference solves exactly.
        var membrane = new Membrane { Step = 1.0 / edges, Load = 8, Low = -0.25 };
        SolveResult result =
            membrane.Solve(Sample(edges + 1, n => [n % edges == 0 ? 0 : -3 * Math.Sin(9.0 * n / edges)]), [0, edges]).Minimum();

        double Known(double x) => (4 * Math.Pow(Math.Min(0, Math.Min(x, 1 - x) - 0.25), 2)) - 0.25;
        Assert.Equal(0, Distance(Sample(edges + 1, n => [Known((double)n / edges)]), result.Curve), 1e-10);
        Assert.Equal(Enumerable.Range(edges / 4, (edges / 2) + 1), result.ActiveBounds.Select(bound => bound.Site!.Value));
        Assert.Equal(4, result.ActiveBounds.Sum(bound => bound.Multiplier), 1e-8);
        Assert.InRange(membrane.Solve(Sample(edges + 1, _ => [0]), [0, edges]).Minimum().Iterations, 1, 30);
    }

    [Fact]
    public void The_floor_bears_what_the_clamp_does_not_and_only_where_it_is_touched()
    {
        for (int seed = 0; seed < 20; seed++)
        {
            var random = new Random(seed);
            int edges = random.Next(20, 400);
            var hose =
                new Hose { Rest = 1.0 / edges, Weight = 20 + (3000 * random.NextDouble()), Floor = -0.3 * random.NextDouble() };
            SolveResult result = hose.Solve(Line(edges, 1, 0), [0, 1]).Minimum();

            double borne = result.Reactions[0, 1] + result.Reactions[1, 1] + result.ActiveBounds.Sum(bound => bound.Multiplier);
            Assert.Equal(1, borne / (hose.Weight * hose.Rest * (edges + 1)), 1e-7);
            Assert.All(result.Curve.Column(1).ToArray(), y => Assert.True(y >= hose.Floor - 1e-11));
            Assert.All(result.ActiveBounds, bound => Assert.Equal(hose.Floor, result.Curve[bound.Site!.Value, 1], 1e-9));
            Assert.All(result.ActiveBounds, bound => Assert.Equal(bound.Multiplier, result.Invariants[bound.Site!.Value, 3]));
        }
    }

    [Fact]
    public void A_floor_holds_a_curve_that_has_no_pins()
    {
        SolveResult result = new Hose { Rest = 0.02, Weight = 5, Floor = -1 }.Solve(Turning(51, s => s - 0.4), []).Minimum();

        Assert.All(result.Curve.Column(1).ToArray(), y => Assert.Equal(-1, y, 1e-9));
    }

    [Fact]
    public void A_clamp_may_lie_on_the_floor_but_not_under_it()
    {
        var hose = new Hose { Rest = 0.02, Weight = 50 };

        Assert.Equal(0, Distance(Line(50, 1, 0), hose.Solve(Line(50, 1, 0), [0, 1]).Minimum().Curve), 1e-9);
        SolveResult under = hose.Solve(Line(50, 0.8, -0.6), [0, 1]);
        Assert.Equal((SolveStatus.Infeasible, 1), (under.Status, under.Site));
        Assert.Contains("y >= Floor", under.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Bounds_that_cross_are_infeasible_and_bounds_that_meet_are_not()
    {
        Sequence guess = Sample(20, _ => [0]);

        Assert.Equal(SolveStatus.Infeasible, new Membrane { Step = 1, Low = 2, High = 1 }.Solve(guess, []).Status);
        Assert.Equal(2, new Membrane { Step = 1, Load = 1, Low = 2, High = 2 }.Solve(guess, []).Minimum().Curve[7, 0], 1e-10);
    }
}
