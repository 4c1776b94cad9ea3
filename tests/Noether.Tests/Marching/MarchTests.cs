using static Noether.Tests.Marching.Starts;

namespace Noether.Tests.Marching;

public class MarchTests
{
    [Theory]
    [MemberData(nameof(Names), MemberType = typeof(Starts))]
    public void The_curve_is_stationary_in_the_original_variables_both_ways(string name)
    {
        (IVariationalProblem problem, Sequence points) = Of(name);
        foreach (int steps in new[] { 14, -14 })
        {
            MarchCurveResult result = problem.MarchCurve(points, steps).Converged();
            Assert.Equal((points.First + Math.Min(steps, 0), points.Count + 14), (result.Curve.First, result.Curve.Count));
            for (int site = result.Curve.First + 5; site <= result.Curve.Last - 5; site++)
            {
                Assert.InRange(Gradient(problem, result.Curve, site), 0, 1e-7);
            }

            Agree(problem.Invariants(result.Curve), result.Invariants, 1e-9);
            Assert.InRange(result.Residual, 0, 1e-14);
            Assert.InRange(result.Drift, 0, 1e-7);
        }
    }

    [Theory]
    [MemberData(nameof(Names), MemberType = typeof(Starts))]
    public void The_constants_are_V_times_Ad_of_the_curves_own_frame(string name)
    {
        (IVariationalProblem problem, Sequence points) = Of(name);
        int size = problem.Shape.GroupDimension;
        foreach (int steps in new[] { 12, -12 })
        {
            MarchCurveResult result = problem.MarchCurve(points, steps).Converged();
            Assert.InRange(result.ConstantsBySite.Count, 10, 14);
            (double[] momentum, double[] adjoint, int site) =
                (new double[size], new double[size * size], result.ConstantsBySite.First + 5);
            problem.Momentum(result.Invariants, site, momentum);
            problem.AdjointOfFrame(result.Curve, site, adjoint);
            for (int j = 0; j < size; j++)
            {
                double k = momentum.Select((v, i) => v * adjoint[(i * size) + j]).Sum();
                Assert.Equal(k, result.Constants[j], 1e-9);
                Assert.Equal(k, result.ConstantsBySite[site, j], 1e-9);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Names), MemberType = typeof(Starts))]
    public void Marching_back_retraces_the_curve_and_a_solution_agrees_with_itself(string name)
    {
        (IVariationalProblem problem, Sequence points) = Of(name);
        Sequence curve = problem.MarchCurve(points, 12).Converged().Curve;
        MarchCurveResult back = problem.MarchCurve(curve.Slice(curve.Last - points.Count + 1, points.Count), -8).Converged();
        Assert.True(back.StartAgreed);
        Agree(back.Curve, curve, 1e-7);
    }

    [Theory]
    [MemberData(nameof(Names), MemberType = typeof(Starts))]
    public void One_point_fewer_is_refused(string name)
    {
        (IVariationalProblem problem, Sequence points) = Of(name);
        ArgumentException e =
            Assert.Throws<ArgumentException>(() => problem.MarchCurve(points.Slice(points.First, points.Count - 1), 3));
        Assert.Contains("needs 1 more point:", e.Message);
    }

    [Fact]
    public void Two_marches_make_one()
    {
        (IVariationalProblem problem, Sequence points) = Of("centro");
        Sequence start = problem.Invariants(points);
        MarchResult whole = problem.March(start, 300), halves = problem.March(problem.March(start, 130).Invariants, 170);
        Agree(whole.Converged().Invariants, halves.Converged().Invariants, 1e-11);
    }

    [Theory]
    [InlineData("centro")]
    [InlineData("rod")]
    public void A_given_value_that_the_equations_determine_is_recomputed_and_reported(string name)
    {
        (IVariationalProblem problem, Sequence points) = Of(name);
        MarchCurveResult result = problem.MarchCurve(points, 5).Converged();
        Assert.False(result.StartAgreed);
        Agree(points.Slice(points.First, 3), result.Curve, 0);
        Assert.NotEqual(points.Row(points.Last), result.Curve.Row(points.Last));

        // The first equation that reads a new point holds too.
        double[] residual = new double[2];
        problem.EulerLagrange(result.Invariants, points.First + 2, residual);
        Assert.All(residual, value => Assert.Equal(0, value, 1e-12));
    }

    [Fact]
    public void The_elastica_passes_its_inflections_and_stays_straight()
    {
        MarchResult wave = new Rod().MarchCurve(Polygon(0.1, 0.01, 0.02), 2000).Converged();
        double[] turns = wave.Invariants.Column(1)[..2000].ToArray();
        Assert.InRange(turns.Zip(turns[1..]).Count(pair => pair.First * pair.Second < 0), 10, 2000);
        Assert.InRange(wave.Drift, 0, 1e-10);

        Sequence line = new Rod().MarchCurve(Polygon(0.1, 0, 0), 50).Converged().Curve;
        Agree(Points(54, n => [0.1 * n, 0], first: 0), line, 1e-13);
    }

    [Fact]
    public void Random_starts_give_a_solution_or_a_status()
    {
        var random = new Random(7);
        int converged = 0;
        foreach (string name in Names.Cast<object[]>().Select(row => (string)row[0]).Append("chain"))
        {
            for (int trial = 0; trial < 12; trial++)
            {
                (IVariationalProblem problem, Sequence points) = Of(name);
                points[points.Last, 0] += Math.Pow(10, -1 - (trial % 4)) * (random.NextDouble() - 0.5);
                MarchCurveResult result = problem.MarchCurve(points, trial % 3 == 0 ? -30 : 30);
                converged += result.Converged ? 1 : 0;
                Assert.Equal(result.Converged, result.Site is null);
                Assert.InRange(result.Residual, 0, 1e-12);
                Assert.True(double.IsFinite(result.Drift));
                Assert.All(result.Curve.Column(0).ToArray(), value => Assert.True(double.IsFinite(value)));
            }
        }

        Assert.InRange(converged, 110, 156);
    }
}
