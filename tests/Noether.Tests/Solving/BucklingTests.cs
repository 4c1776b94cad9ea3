using static Noether.Tests.Solving.Curves;
using static Noether.Tests.Solving.Rods;

namespace Noether.Tests.Solving;

/// <summary>Modes and continuation, against the classical thresholds.</summary>
public sealed class BucklingTests
{
    private static readonly SolveOptions AnyStationary = new() { PreferMinimum = false };
    private static readonly SolveParameter Load = SolveParameter.Member("Load"), Weight = SolveParameter.Member("Weight");

    [Fact]
    public void The_modes_of_a_hinged_column_converge_to_sines()
    {
        // Under a load P, mode k has the value (kπ)⁴ − P(kπ)².
        const double Push = 50;
        Stability[] found = [.. ((int[])[50, 100, 2000]).Select(edges => Column(edges, Push).Stability(modes: 3))];
        double[] known =
            [.. Enumerable.Range(1, 3).Select(k => Math.Pow(k * Math.PI, 4) - (Push * k * k * Math.PI * Math.PI)).Order()];

        Assert.All(found, stability => Assert.Equal(2, stability.UnstableDirections));
        AssertClose(known, [.. found[^1].Modes.Select(mode => mode.Value)], 1e-3);
        Assert.Equal(found[1].Modes[0].Value, found[0].Modes[0].Value, 0.02 * -known[0]);
        Assert.Equal(Math.Sqrt(2), Math.Abs(found[^1].Modes[0].Shape[500, 1]), 1e-3);
    }

    [Fact]
    public void A_free_ring_has_three_rigid_modes_and_a_short_rod_only_as_many_as_its_freedoms()
    {
        SolveResult ring =
            new Inextensible { Rest = 2 * Math.Sin(Math.PI / 200) }.Solve(Ellipse(200, 1, 1), [], new() { Closed = true });

        // Hoppe's frequency of the oval mode: ω² = 36/5 for a unit mass per length, here over a length of 2π.
        AssertClose([0, 0, 0, 14.4 * Math.PI, 14.4 * Math.PI], [.. ring.Stability(5).Modes.Select(mode => mode.Value)], 2e-3);
        Assert.Equal(3, new LoadedRod(4).Solve(Line(4, 1, 0), [0, 1]).Stability(8).Modes.Count);
    }

    [Fact]
    public void A_hinged_column_buckles_at_Eulers_loads_onto_the_elastica()
    {
        SolutionPath straight = Column(200, 0).Continue(Load, 45);
        PathPoint[] critical = Critical(straight, PathPointKind.Bifurcation);

        AssertClose([Math.PI * Math.PI, 4 * Math.PI * Math.PI], [.. critical.Select(point => point.Value)], 1e-4);
        Assert.Equal(
            (PathStatus.Reached, 45, 2), (straight.Status, straight.Points[^1].Value, straight.Points[^1].UnstableDirections));

        // With ends at a right angle, the load is 4K², and the middle stands out by k/K, for the modulus k = 1/√2.
        const double K = 1.8540746773013719;
        SolutionPath up = straight.Branch(critical[0], 4 * K * K), down = straight.Branch(
            critical[0], 4 * K * K, otherSide: true);
        Assert.All(up.Points, point => Assert.Equal(0, point.UnstableDirections));
        Assert.Equal(Math.Sqrt(0.5) / K, up.Points[^1].Solution.Curve[100, 1], 1e-4);
        Assert.Equal(-Math.Sqrt(0.5) / K, down.Points[^1].Solution.Curve[100, 1], 1e-4);
    }

    [Fact]
    public void A_standing_column_falls_at_Greenhills_weight()
    {
        SolveResult upright = new LoadedRod(1000) { Rest = 1 / 999.5 }.Solve(Cantilever(1000, 0, 1), [0, 1]);

        // The last point's weight stands for half an edge beyond it.
        Assert.Equal(1, Threshold(upright, Weight, 10) * Math.Pow(1 + (0.5 / 999.5), 3) / 7.837347, 1e-4);
    }

    [Fact]
    public void A_ring_buckles_under_a_pressure_of_three()
    {
        SolveResult ring = new Ring { Rest = 2 * Math.Sin(Math.PI / 200) }.Solve(Ellipse(200, 1, 1), [], new() { Closed = true });
        SolutionPath round = ring.Continue(SolveParameter.Member("Pressure"), 4);
        PathPoint critical = Assert.Single(Critical(round, PathPointKind.Bifurcation));
        SolutionPath oval = round.Branch(critical, 3.5);

        Assert.Equal(3, critical.Value, 2e-3);
        Assert.Equal((PathStatus.Reached, 0), (oval.Status, oval.Points[^1].UnstableDirections));
        Assert.InRange(oval.Points[^1].Solution.Action, 0, round.Points[0].Solution.Action + (3.5 * Math.PI) - 0.01);
    }

    [Fact]
    public void A_twisted_ring_writhes_at_Michells_twist()
    {
        const int Count = 200;
        Sequence poses = Sample(Count,
            n => 2 * Math.PI * n / Count is var t ? [Math.Sin(t), -Math.Cos(t), 0, Math.Cos(t / 2), 0, 0, Math.Sin(t / 2)] : []);
        SolveResult ring =
            new Kirchhoff { Rest = 2 * Math.Tan(Math.PI / Count), Twist = 0.8 }.Solve(poses, [], new() { Closed = true });

        // Relaxing the rod at a twist is the same as twisting it back by as much.
        Assert.Equal(1, Threshold(ring, SolveParameter.Member("Turn"), 2.5) * 0.8 / Math.Sqrt(3), 1e-3);
    }

    [Fact]
    public void A_narrow_cantilever_tips_sideways_under_its_weight()
    {
        SolveResult level = new Kirchhoff { Rest = 0.01, Twist = 0.64, BendY = 1e6 }.Solve(Straight(100), [0]);

        Assert.Equal(1, Threshold(level, Weight, 12) / 0.8 / 12.85376, 1e-3);
    }

    [Fact]
    public void A_shallow_arch_is_followed_through_its_snap()
    {
        // In the shallow theory, a height a·sin(πx) bears the load π²a(T − π² − EA·π²a²/4), where T is the thrust when flat.
        const double Stretch = 1e6, Thrust = 25, Excess = Thrust - (Math.PI * Math.PI);
        double snap = 2 * Math.PI * Excess * 2 / 3 * Math.Sqrt(Excess / (3 * Stretch));
        var beam = new Arch { Rest = 0.005, Stretch = Stretch };
        SolveResult arch =
            beam.Solve(Sample(201, n => [(1 - (Thrust / Stretch)) * n / 200, 1e-3 * Math.Sin(Math.PI * n / 200)]), [0, 200]);
        SolutionPath path = arch.Continue(Load, 2 * snap);
        PathPoint[] folds = Critical(path, PathPointKind.Fold);

        Assert.True(path.Status == PathStatus.Reached, path.Message);
        AssertClose([snap, -snap], [.. folds.Select(fold => fold.Value)], 1e-3);
        Assert.All(
            path.Points.SkipWhile(point => point != folds[0]).Skip(1).TakeWhile(point => point != folds[1]),
            point => Assert.Equal((1, false), (point.UnstableDirections, point.Solution.IsMinimum)));
        Assert.True(path.Points[^1].Solution is { IsMinimum: true } snapped && snapped.Curve[100, 1] < -arch.Curve[100, 1]);
        Exception none = Assert.Throws<InvalidOperationException>(() => folds[0].Solution.Sensitivity("Load"));
        Assert.Contains("fold", none.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_path_goes_on_where_the_curve_shrinks_to_a_point()
    {
        // The middle point obeys u³ − 3u = Load, which folds at u = ∓1.
        SolveResult start = new DoubleWell { Load = -4 }.Solve(Sample(3, n => [n == 1 ? -2 : 0]), [0, 2]);
        SolutionPath path = start.Continue(Load, 4);

        Assert.True(path.Status == PathStatus.Reached, path.Message);
        AssertClose([2, -2], [.. Critical(path, PathPointKind.Fold).Select(fold => fold.Value)], 1e-7);
    }

    [Fact]
    public void A_path_follows_a_pin_onto_a_floor_and_keeps_what_it_has_when_canceled()
    {
        var hose = new Hose { Rest = 0.02, Weight = 100, Floor = -0.25 };
        SolveResult start = hose.Solve(Line(50, 0.95, 0), [0, 50]);
        SolutionPath path = start.Continue(SolveParameter.Pin(50, 0), 0.7);

        Assert.True(path.Status == PathStatus.Reached, path.Message);
        Assert.Equal(0, Distance(hose.Solve(Line(50, 0.7, 0), [0, 50]).Curve, path.Points[^1].Solution.Curve), 1e-8);

        using var source = new CancellationTokenSource();
        var options = new ContinuationOptions { CancellationToken = source.Token, Progress = new Canceler(source) };
        SolutionPath part = start.Continue(SolveParameter.Pin(50, 0), 0.7, options);
        Assert.Equal((PathStatus.Canceled, 3), (part.Status, part.Points.Count));
    }

    private static PathPoint[] Critical(SolutionPath path, PathPointKind kind) =>
        [.. path.Points.Where(point => point.Kind == kind)];

    private static double Threshold(SolveResult start, SolveParameter parameter, double to) =>
        Assert.Single(Critical(start.Continue(parameter, to), PathPointKind.Bifurcation)).Value;

    private static SolveResult Column(int edges, double push)
    {
        var rod = new LoadedRod(edges) { Load = push };
        rod.Fx[edges] = -1;
        return rod.Solve(Line(edges, 1, 0), [0], AnyStationary with { Supports = [Support.Hold(edges, 1)] }).EnsureConverged();
    }

    private sealed class Canceler(CancellationTokenSource source) : IProgress<PathPoint>
    {
        private int points;

        public void Report(PathPoint value)
        {
            if (++points == 3)
            {
                source.Cancel();
            }
        }
    }
}
