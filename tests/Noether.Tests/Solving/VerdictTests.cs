using static Noether.Tests.Solving.Curves;
using static Noether.Tests.Solving.Rods;

namespace Noether.Tests.Solving;

/// <summary>A status is a claim, which must hold on any mesh and in any units.</summary>
public sealed class VerdictTests
{
    public static TheoryData<double, double> Units =>
        new() { { 1, 1 }, { 1e3, 1e-9 }, { 1e-6, 1e-20 }, { 1e-4, 1e12 }, { 1e6, 1e6 } };

    [Theory]
    [MemberData(nameof(Units))]
    public void Units_change_neither_the_curve_nor_much_the_steps(double length, double energy)
    {
        SolveResult[] Solve(double l, double e) =>
        [
            new LoadedRod(200) { Rest = l / 200, Bend = e * l, Weight = 400 * e / l / l }.Solve(
                Line(200, 0.5 * l, 0.1 * l), [0, 200]),
            new Chain { Rest = l / 200, Weight = e / l / l }.Solve(Line(200, 0.5 * l, 0.1 * l), [0, 200]),
            new Hose { Rest = l / 200, Bend = e * l, Weight = 400 * e / l / l, Floor = -0.1 * l }.Solve(Line(200, l, 0), [0, 1]),
        ];

        Assert.All(Solve(1, 1).Zip(Solve(length, energy)), pair =>
        {
            Assert.Equal(0, Distance(
                pair.First.Curve, Sample(201, n => [.. pair.Second.Minimum().Curve.Row(n).Select(x => x / length)])), 1e-8);
            Assert.InRange(pair.Second.Iterations - pair.First.Iterations, -4, 4);
        });
    }

    [Theory]
    [InlineData(30)]
    [InlineData(30_000)]
    public void A_straight_column_is_a_minimum_just_below_Eulers_load_and_none_just_above(int edges)
    {
        SolveResult Column(double share, bool prefersMinimum) => CantileverRod(edges, tipForce: share * Math.PI * Math.PI / 4)
            .Solve(Cantilever(edges, 0, 1), [0, 1], new() { PreferMinimum = prefersMinimum }).EnsureConverged();

        Assert.True(Column(0.998, prefersMinimum: false).IsMinimum);
        Assert.False(Column(1.002, prefersMinimum: false).IsMinimum);
        Assert.Equal(0.79696, Math.Abs(Column(2, prefersMinimum: true).Minimum().Curve[edges, 0]), 1e-3);
    }

    [Theory]
    [InlineData(20)]
    [InlineData(20_000)]
    public void A_chain_with_one_link_folded_back_is_no_minimum(int edges)
    {
        Sequence folded = Sample(edges + 1, n => [0, -(n > edges / 2 ? n - 2.0 : n) / edges]);
        var chain = new Chain { Rest = 1.0 / edges };

        Assert.False(chain.Solve(folded, [0], new() { PreferMinimum = false }).EnsureConverged().IsMinimum);
        Assert.Equal(-1, chain.Solve(folded, [0]).Minimum().Curve[edges, 1], 1e-9);
    }

    [Theory]
    [InlineData(10, 1.5)]
    [InlineData(3000, 1.5)]
    [InlineData(300, 1 + 1e-4)]
    [InlineData(300, 1 + 1e-8)]
    public void Ends_further_apart_than_the_length_are_infeasible(int edges, double gap)
    {
        Sequence bowed = Sample(edges + 1, n => [gap * n / edges, 0.1 * Math.Sin(Math.PI * n / edges)]);
        foreach (Sequence guess in (Sequence[])[Line(edges, gap, 0), bowed])
        {
            SolveResult result = new LoadedRod(edges) { Weight = 3 }.Solve(guess, [0, edges]);

            Assert.True(result.Status == SolveStatus.Infeasible, result.Message);
        }
    }

    [Fact]
    public void Supports_that_contradict_a_constraint_are_infeasible()
    {
        SolveResult result = new LoadedRod(30).Solve(Line(30, 1.2, 0), [0], new() { Supports = [Support.Hold(30, 0)] });

        Assert.True(result.Status == SolveStatus.Infeasible, result.Message);
    }

    [Fact]
    public void A_weight_that_nothing_holds_falls_without_bound()
    {
        SolveResult result =
            new LoadedRod(50) { Weight = 1 }.Solve(Line(50, 1, 0), [], new() { Supports = [Support.Hold(0, 0)] });

        Assert.Equal(SolveStatus.Unbounded, result.Status);
        Assert.Contains("Pin or support", result.Message, StringComparison.Ordinal);
        Assert.Equal(SolveStatus.Unbounded, new Kirchhoff { Rest = 0.05, Weight = 1 }.Solve(Straight(20), []).Status);
        Assert.Equal(
            -500, new Hose { Rest = 0.05, Weight = 1, Floor = -500 }.Solve(Line(20, 1, 0), []).Minimum().Curve[9, 1], 1e-8);
    }

    [Fact]
    public void A_loop_that_grows_for_ever_is_no_minimum()
    {
        // With nothing to hold its length, a loop's bending falls as it grows. The rest of the curve may keep most of the action.
        for (int seed = 0; seed < 30; seed++)
        {
            var random = new Random(seed);
            (int count, double turn) = (random.Next(6, 16) << (seed % 2), 4 + (2 * random.NextDouble()));
            Sequence guess = Turning(2 * count, s => s < 0.5 ? 2 * turn * s : turn + Math.Sin(20 * s));
            SolveResult result = new Elastica { Stiffness = 0 }.Solve(
                guess, [0, 1, .. Enumerable.Range(count - 1, seed % 2 == 0 ? count + 1 : 2)]);

            Assert.True(result.Status is SolveStatus.Unbounded or SolveStatus.IterationLimit, $"Seed {seed}: {result}");
            Assert.Contains(
                result.Status == SolveStatus.Unbounded ? "len grows" : "grows", result.Message, StringComparison.Ordinal);
        }
    }

    [Fact]
    public void Bounded_problems_are_solved_from_a_straight_guess()
    {
        for (int seed = 0; seed < 40; seed++)
        {
            var random = new Random(seed);
            (int edges, double gap, double way) =
                (random.Next(20, 500), 0.05 + (0.9 * random.NextDouble()), 2 * (random.NextDouble() - 0.5));
            Sequence line = Line(edges, gap * Math.Cos(way), gap * Math.Sin(way));
            SolveResult chain = new Chain { Rest = 1.0 / edges }.Solve(line, [0, edges]).Minimum();
            var rod = new LoadedRod(edges);
            (rod.Fx[edges], rod.Fy[edges]) = (100 * gap * Math.Cos(3 * way), 100 * gap * Math.Sin(3 * way));

            Assert.Equal(
                0, Distance(chain.Curve, new SlidingChain { Rest = 1.0 / edges }.Solve(line, [0, edges]).Minimum().Curve), 1e-8);
            rod.Solve(Line(edges, 1, 0), [0, 1]).Minimum();
            new LoadedRod(edges).Solve(line, [0, edges]).Minimum();
        }
    }

    [Fact]
    public void The_residual_is_the_same_whatever_tolerance_is_asked()
    {
        double Residual(double tolerance) =>
            new Elastica { Rest = 0.01 }.Solve(Wavy(101), Clamps(101), new() { MaxIterations = 3, Tolerance = tolerance })
                .Residual;

        Assert.Equal(Residual(1e-9), Residual(1e-14));
    }
}
