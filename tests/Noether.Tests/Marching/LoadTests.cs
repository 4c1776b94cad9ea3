using static Noether.Tests.Marching.Starts;

namespace Noether.Tests.Marching;

/// <summary>Marches with external terms, several Lagrangians, bounds and sums.</summary>
public class LoadTests
{
    private static readonly Sequence Throw = Points(2, Flight);

    [Theory]
    [InlineData(30)]
    [InlineData(-30)]
    public void A_thrown_ball_flies_a_parabola_and_its_momenta_balance_the_load(int steps)
    {
        var ball = new Ball();
        MarchCurveResult result = ball.MarchCurve(Throw, steps).Converged();
        Agree(Points(32, n => Flight(n + Math.Min(steps, 0)), 40 + Math.Min(steps, 0)), result.Curve, 1e-12);
        Assert.InRange(result.Drift, 0, 1e-13);

        // The horizontal momentum survives, and the vertical one is the velocity along the edge that ends at the site.
        Sequence k = result.ConstantsBySite;
        (int a, int b) = (ball.Shape.Parameters.ToList().IndexOf("a"), ball.Shape.Parameters.ToList().IndexOf("b"));
        Assert.Equal(31, k.Count);
        Assert.All(Enumerable.Range(k.First, k.Count), n =>
        {
            Assert.Equal(2, k[n, a], 1e-12);
            Assert.Equal((Flight(n - 40)[1] - Flight(n - 41)[1]) / 0.1, k[n, b], 1e-12);
        });
    }

    [Fact]
    public void A_march_stops_before_it_would_cross_a_bound()
    {
        MarchCurveResult result = new Ball { Floor = -0.5 }.MarchCurve(Throw, 100);
        int landing = 40 + Enumerable.Range(0, 100).First(n => Flight(n)[1] < -0.5);
        Assert.Equal((MarchStatus.AtBound, landing, landing - 1), (result.Status, result.Site, result.Curve.Last));
        Assert.Contains("y >= Floor", result.Message);

        result = new Ball { Floor = 0.05 }.MarchCurve(Throw, 100);
        Assert.Equal((MarchStatus.AtBound, 40), (result.Status, result.Site));
    }

    [Theory]
    [InlineData(200)]
    [InlineData(-200)]
    public void Several_Lagrangians_add_up_and_an_invariant_bound_stops_either_march(int steps)
    {
        Sequence start = Of("orbit").Points, free = new Orbit().MarchCurve(start, steps).Curve;
        MarchCurveResult wide = new Fenced().MarchCurve(start, steps).Converged();
        Agree(free, wide.Curve, 1e-10);
        Assert.Equal(0, wide.Invariants[40 + (steps / 2), 2]);
        Assert.InRange(wide.Drift, 0, 1e-12);

        var fenced = new Fenced { Most = 1.3 };
        int site = Enumerable.Range(0, 200)
            .Select(n => 40 + (n * Math.Sign(steps))).First(n => double.Hypot(free[n, 0], free[n, 1]) > 1.3);
        MarchResult curve = fenced.MarchCurve(start, steps), alone = fenced.MarchAll([fenced.Invariants(start)], steps)[0];
        Assert.Equal((MarchStatus.AtBound, site, MarchStatus.AtBound), (curve.Status, curve.Site, alone.Status));
        Assert.InRange(alone.Site!.Value, site - 1, site + 1);
    }

    [Fact]
    public void What_a_march_cannot_honour_is_explained()
    {
        Sequence line = Points(2, n => [n]);
        Assert.All([new Summed().MarchCurve(line, 5), new Summed().March(line, 5)], result =>
        {
            Assert.Equal(MarchStatus.Unsupported, result.Status);
            Assert.Contains("sum(x) = 1", result.Message);
        });

        var ball = new Ball();
        MarchResult alone = ball.March(ball.Invariants(ball.MarchCurve(Throw, 5).Curve), 5);
        Assert.Equal(MarchStatus.Unsupported, alone.Status);
        Assert.Contains("MarchCurve", alone.Message);
    }

    [Theory]
    [InlineData("rod", 150)]
    [InlineData("rod", -150)]
    [InlineData("chain", 150)]
    [InlineData("chain", -150)]
    public void A_weightless_rod_in_the_points_is_the_rod_in_the_invariants(string name, int steps)
    {
        (IVariationalProblem problem, Sequence points) = Of(name);
        IVariationalProblem heavy = name == "rod" ? new HeavyRod() : new HeavyChain();
        Sequence start = problem.MarchCurve(points, 9).Converged().Curve.Slice(3, 7);
        MarchCurveResult expected =
            problem.MarchCurve(start, steps).Converged(), actual = heavy.MarchCurve(start, steps).Converged();
        Assert.True(actual.StartAgreed);
        Agree(expected.Curve, actual.Curve, 1e-7);
        Agree(expected.Invariants.Slice(expected.Invariants.First + 4, 148), actual.Invariants, 1e-7);
        Assert.All(expected.Constants, (k, i) => Assert.Equal(k, actual.Constants[i], 1e-8));
    }

    [Theory]
    [InlineData(0.0)]
    [InlineData(0.05)]
    public void The_moments_in_a_heavy_rod_balance_its_weight(double turn)
    {
        const double Weight = 0.02;
        MarchCurveResult result = new HeavyChain { Weight = Weight }.MarchCurve(Polygon(0.1, turn, turn), 40).Converged();
        Assert.InRange(result.Drift, 0, 1e-10);

        // Statics: less the moment of the weights before it, the bending moment at a joint is affine in where the joint is.
        Sequence curve = result.Curve;
        int[] joints = [.. Enumerable.Range(1, curve.Count - 2)];
        double[] moments = [.. joints.Select(n => Math.Tan(result.Invariants[n - 1, 1] / 2) is var t
            ? (4 * t * (1 + (t * t)) / 0.2) + (Weight * Enumerable.Range(0, n).Sum(m => curve[n, 0] - curve[m, 0]))
            : 0)];
        double[] fit = MathNet.Numerics.Fit.MultiDim([.. joints.Select(curve.Row)], moments, intercept: true);
        Assert.All(joints, (n, i) => Assert.Equal(moments[i], fit[0] + (fit[1] * curve[n, 0]) + (fit[2] * curve[n, 1]), 1e-8));

        MarchCurveResult stretchy = new HeavyRod { Weight = Weight }.MarchCurve(Polygon(0.1, turn, turn), 40).Converged();
        Assert.InRange(stretchy.Drift, 0, 1e-10);
    }

    [Fact]
    public void An_ensemble_of_curves_gives_each_member_its_own_status()
    {
        Ball[] balls = [new(), new() { Floor = -0.5 }, new() { Push = new double[50] }, new(), new()];
        Sequence[] starts = [Throw, Throw, Throw, Throw.Slice(40, 1), Points(2, _ => [double.NaN, 0])];
        MarchCurveResult[] results = balls.MarchCurves(starts, 300, new MarchOptions { MaxThreads = 1 });
        Assert.Equal(
            [MarchStatus.Converged, MarchStatus.AtBound, MarchStatus.OutOfData, MarchStatus.InvalidStart, MarchStatus.OffDomain],
            results.Select(result => result.Status));
        Assert.All(results[..3], (result, i) => Agree(balls[i].MarchCurve(Throw, 300).Curve, result.Curve, 0));
        Assert.Equal(results.Select(result => result.Drift), balls.MarchCurves(starts, 300, result => result.Drift));
        Assert.Contains("Push[50]", results[2].Message);
    }

    [Theory]
    [InlineData(400)]
    [InlineData(-400)]
    public void A_total_difference_is_taken_off_the_constants(int steps)
    {
        // The momenta that a charge keeps are its velocity less a quarter turn of its position: the centre of its circle.
        var charge = new Charge();
        MarchCurveResult result = charge.MarchCurve(Sequence.FromRows([[1, 0.5], [1.05, 0.51]]), steps).Converged();
        int a = charge.Shape.Parameters.ToList().IndexOf("a");
        Assert.InRange(result.Drift, 0, 1e-12);
        Assert.All(result.ConstantsBySite.Column(a).ToArray(), k => Assert.Equal(1 - 0.505, k, 1e-11));
    }

    [Fact]
    public void An_action_that_reads_the_site_has_constants_in_either_chart()
    {
        var spline = new Spline();
        Sequence start = Points(4, n => [Math.Pow(n, 3)]);
        MarchCurveResult result = spline.MarchCurve(start, 30).Converged();
        Agree(Points(34, n => [Math.Pow(n, 3)]), result.Curve, 1e-7);
        Assert.Equal(2, result.Constants.Count);
        Assert.InRange(result.Drift, 0, 1e-12);

        var marcher = new Marcher(spline);
        for (marcher.Start(spline.Invariants(start)); marcher.MoveNext() && marcher.Site < 1000;)
        {
        }

        Assert.Equal(1000, marcher.Site);
        Assert.InRange(marcher.Drift, 0, 1e-12);
    }

    private static double[] Flight(int n) => [0.2 * n, (0.1 * n) - (0.005 * n * n)];
}
