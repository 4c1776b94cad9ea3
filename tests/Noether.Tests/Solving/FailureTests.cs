using static Noether.Tests.Solving.Curves;

namespace Noether.Tests.Solving;

public sealed class FailureTests
{
    private static readonly Elastica Rod = new() { Rest = 1.0 / 29 };

    [Fact]
    public void An_open_curve_held_at_one_point_or_none_has_too_few_pins()
    {
        Sequence helix = Sample(20, n => [Math.Cos(0.3 * n), Math.Sin(0.3 * n), 0.1 * n]);
        SolveResult[] results =
        [
            Rod.Solve(Wavy(30), []), Rod.Solve(Wavy(30), [17, 17]), new SpaceCurve().Solve(helix, [3]),
            new Schwarzian().Solve(Sample(20, n => [n]), [19]), new EquiAffine().Solve(Ellipse(20, 2, 1), [4]),
        ];

        Assert.All(results, result => Assert.Equal(SolveStatus.TooFewPins, result.Status));
        Assert.Contains("in 3 of its 6 dimensions", results[2].Message, StringComparison.Ordinal);
        Assert.Equal(results[0].Message, Assert.Throws<InvalidOperationException>(results[0].EnsureConverged).Message);
    }

    [Fact]
    public void A_guess_off_the_domain_is_refused_with_its_site()
    {
        Sequence repeated = Wavy(30), broken = Wavy(30);
        (repeated[8, 0], repeated[8, 1], broken[20, 1]) = (repeated[7, 0], repeated[7, 1], double.NaN);
        SolveResult[] results =
        [
            Rod.Solve(repeated, Clamps(30)), Rod.Solve(broken, Clamps(30)),
            new AffineLine().Solve(Sample(12, n => [n == 7 ? 8.5 : n]), Clamps(12)),
            Rod.Solve(Sample(13, n => Ellipse(12, 1, 1).Row(n % 12)), [0], new SolveOptions { Closed = true }),
        ];

        Assert.All(results, result => Assert.Equal(SolveStatus.GuessOffDomain, result.Status));
        Assert.InRange(results[0].Site!.Value, 6, 7);
        Assert.InRange(results[1].Site!.Value, 18, 20);
        Assert.Equal(6, results[2].Site);
        Assert.Contains("must not repeat its first point", results[3].Message, StringComparison.Ordinal);
        Assert.Equal(0, Distance(repeated, results[0].Curve));
    }

    [Fact]
    public void An_action_that_falls_for_ever_is_unbounded()
    {
        SolveResult result = new Elastica { Stiffness = 0 }.Solve(Turning(6, s => 5 * s), Clamps(6));

        Assert.Equal(SolveStatus.Unbounded, result.Status);
        Assert.Contains("len", result.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void An_edge_that_shrinks_to_nothing_leaves_the_domain()
    {
        SolveResult result = new Hinges { Square = 1, Rest = -1 }.Solve(Turning(8, s => s), [0, 1]);

        Assert.Equal(SolveStatus.LeftDomain, result.Status);
        Assert.InRange(result.Site!.Value, 1, 6);
        Assert.InRange(result.Residual, 1e-3, 2);
    }

    [Fact]
    public void An_angle_may_pass_pi_only_if_the_Lagrangian_is_periodic()
    {
        Sequence zigzag = Turning(6, s => 2.9 * 5 * s, length: 5);
        SolveResult periodic = new Hinges { Periodic = 1, Turn = 3.4 }.Solve(zigzag, [0, 1]);
        SolveResult square = new Hinges { Square = 1, Turn = 3.4 }.Solve(zigzag, [0, 1]);

        Assert.True(periodic.Converged, periodic.Message);
        Assert.Equal(3.4 - (2 * Math.PI), periodic.Invariants[2, 1], 1e-9);
        Assert.Equal(SolveStatus.LeftDomain, square.Status);
        Assert.Contains("theta", square.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_guess_on_which_the_derivatives_are_infinite_stalls_at_its_site()
    {
        SolveResult result = new Cusp().Solve(Sample(9, n => [n, n < 6 ? 0.1 * n * n : n - 2.5]), Clamps(9));

        Assert.Equal(SolveStatus.Stalled, result.Status);
        Assert.InRange(result.Site!.Value, 5, 6);
    }

    [Fact]
    public void The_iteration_limit_keeps_the_last_curve_and_its_residual()
    {
        SolveResult result = Rod.Solve(Wavy(30), Clamps(30), new SolveOptions { MaxIterations = 2 });

        Assert.Equal((SolveStatus.IterationLimit, 2, false), (result.Status, result.Iterations, result.IsMinimum));
        Assert.InRange(result.Residual, 1e-6, 1);
        Assert.InRange(Distance(Rod.Solve(Wavy(30), Clamps(30)).Curve, result.Curve), 1e-6, 0.05);
        Assert.Empty(result.Spans);
    }

    [Fact]
    public void Malformed_arguments_throw()
    {
        Assert.Contains("Site 30", Assert.Throws<ArgumentOutOfRangeException>(() => Rod.Solve(Wavy(30), [0, 30])).Message,
            StringComparison.Ordinal);
        Assert.Throws<ArgumentException>("guess", () => Rod.Solve(Wavy(2), [0, 1]));
        Assert.Throws<ArgumentException>("guess", () => Rod.Solve(new Sequence(3, 9), [0, 1]));
        Assert.Throws<ArgumentException>("end", () => Rod.SolveBetween(Wavy(2), Wavy(2)));
        Assert.Throws<ArgumentException>(
            "waypoints", () => Rod.SolveThrough(new Dictionary<int, double[]> { [0] = [0, 0], [9] = [1] }));
        Assert.Throws<ArgumentOutOfRangeException>(() => new SolveOptions { Tolerance = double.NaN });
        Exception tooShort =
            Assert.Throws<InvalidOperationException>(() => new CentredRod { Rest = [1, 1] }.Solve(Wavy(9), [0, 8]));
        Assert.Contains("Rest[", tooShort.Message, StringComparison.Ordinal);
    }
}
