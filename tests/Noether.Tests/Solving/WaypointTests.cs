using static Noether.Tests.Solving.Curves;

namespace Noether.Tests.Solving;

public sealed class WaypointTests
{
    [Fact]
    public void End_points_alone_give_the_solution_that_a_good_guess_gives()
    {
        (IVariationalProblem Problem, Sequence Guess)[] cases =
        [
            (new Elastica { Rest = 1.0 / 199 }, Wavy(200)),
            (new Inextensible { Rest = 1.0 / 59 }, Turning(60, s => 2 * s)),
            (new Schwarzian { Step = 0.01 }, Sample(100, n => [Math.Exp(0.03 * n)], first: -7)),
            (new EquiAffine { Step = 0.05 }, Sample(50, n => [Math.Cos(0.05 * n), Math.Sin(0.05 * n)])),
            (new CentroAffine(), Sample(12, n => [Math.Cos(0.2 * n), Math.Sin(0.2 * n)])),
            (new SpaceCurve(), Sample(14, n => [Math.Cos(0.3 * n), Math.Sin(0.3 * n), 0.1 * n])),
        ];
        foreach ((IVariationalProblem problem, Sequence guess) in cases)
        {
            int points = problem.Shape.FramePoints;
            SolveResult result =
                problem.SolveBetween(guess.Slice(guess.First, points), guess.Slice(guess.Last + 1 - points, points));

            Assert.True(result.Converged, $"{problem}: {result}");
            Assert.Equal(0, Distance(
                problem.Solve(guess, Clamps(guess.Count, points).Select(n => n + guess.First)).Curve, result.Curve), 1e-7);
        }
    }

    [Fact]
    public void A_chord_through_a_singularity_is_avoided()
    {
        SolveResult result =
            new Kepler { Step = Math.PI / 40 }.SolveThrough(new Dictionary<int, double[]> { [0] = [1, 0], [40] = [-1, 0] });

        Assert.True(result.Converged, result.Message);
        Assert.All(result.Invariants.Column(0).ToArray(), radius => Assert.Equal(1, radius, 1e-3));
    }

    [Fact]
    public void A_closed_curve_through_the_corners_of_a_square_is_a_circle()
    {
        Dictionary<int, double[]> corners = new() { [5] = [1, 0], [15] = [0, 1], [25] = [-1, 0], [35] = [0, -1], [45] = [1, 0] };
        var model = new Inextensible { Rest = 2 * Math.Sin(Math.PI / 40) };
        SolveResult result = model.SolveThrough(corners, new SolveOptions { Closed = true });

        Assert.Equal((5, 40), (result.Curve.First, result.Curve.Count));
        Assert.Equal(0, Distance(Sample(40, Ellipse(40, 1, 1).Row, first: 5), result.Curve), 1e-8);
    }

    [Fact]
    public void Many_unevenly_spaced_waypoints_are_passed_through()
    {
        var random = new Random(3);
        var waypoints = new Dictionary<int, double[]>();
        for ((int site, double t) = (0, 0); site <= 400; (site, t) = (site + 4, t + 0.05 + (0.5 * random.NextDouble())))
        {
            waypoints[site] = [t, Math.Sin(t)];
        }

        double Chord(int site) =>
            double.Hypot(waypoints[site + 4][0] - waypoints[site][0], waypoints[site + 4][1] - waypoints[site][1]);
        SolveResult result =
            new CentredRod { Rest = [.. Enumerable.Range(0, 400).Select(n => Chord(n / 4 * 4) / 4)] }.SolveThrough(waypoints);

        Assert.True(result.IsMinimum, result.Message);
        Assert.All(waypoints, waypoint => Assert.Equal(waypoint.Value, result.Curve.Row(waypoint.Key)));
        Assert.All(Enumerable.Range(0, 401), n => Assert.Equal(Math.Sin(result.Curve[n, 0]), result.Curve[n, 1], 0.02));
    }
}
