using static Noether.Tests.Marching.Starts;

namespace Noether.Tests.Marching;

/// <summary>What a march reports of itself.</summary>
public class FigureTests
{
    [Theory]
    [MemberData(nameof(Names), MemberType = typeof(Starts))]
    public void A_looser_tolerance_changes_neither_the_curve_nor_its_residual(string name)
    {
        (IVariationalProblem problem, Sequence points) = Of(name);
        MarchCurveResult usual =
            problem.MarchCurve(points, 14), loose = problem.MarchCurve(points, 14, new() { Tolerance = 1e-3 });
        Agree(usual.Converged().Curve, loose.Curve, 0);
        Assert.Equal(usual.Residual, loose.Residual);
    }

    [Theory]
    [InlineData(0.3)]
    [InlineData(1.1)]
    [InlineData(2.9)]
    public void A_straight_rod_at_rest_has_neither_drift_nor_mismatch(double heading)
    {
        // Its turning angles and its constants are rounding error, which is no measure for their changes.
        Sequence line = Points(4, n => [3 + (0.1 * n * Math.Cos(heading)), 1 + (0.1 * n * Math.Sin(heading))]);
        MarchResult[] results =
            [new Rod().MarchCurve(line, 40), new Rod().March(new Rod().Invariants(line), -40),
                new HeavyRod().MarchCurve(line, 40)];
        Assert.All(results, result =>
        {
            Assert.InRange(result.Converged().StartMismatch, 0, 1e-12);
            Assert.InRange(result.Drift, 0, 1e-10);
        });
    }

    [Fact]
    public void A_start_off_its_constraint_is_mended_in_the_points_too()
    {
        Sequence points = Polygon(0.1, 0.1, 0.099, 0.096);
        points[4, 0] += 1e-3;
        foreach (int steps in new[] { 0, 10 })
        {
            MarchCurveResult result = new HeavyChain().MarchCurve(points, steps).Converged();
            Assert.InRange(result.StartMismatch, 5e-3, 2e-2);
            Assert.Equal(0.1, result.Invariants[3, 0], 1e-15);
            Agree(points.Slice(0, 4), result.Curve, 0);
        }
    }

    [Fact]
    public void A_force_that_no_equation_reads_is_named()
    {
        var ball = new Ball();
        Sequence start = Points(2, n => [n, n], first: 0);
        ball.Push[5] = 1;
        Assert.DoesNotContain("Push", ball.MarchCurve(start, 10).Converged().Message);
        Assert.Contains("Push[5]", ball.MarchCurve(start, 4).Converged().Message);
        ball.Push[0] = 1;
        Assert.Contains("Push[0]", ball.MarchCurve(start, 10).Converged().Message);
        Array.Fill(ball.Push, 1);
        Assert.DoesNotContain("Push", ball.MarchCurve(start, 10).Converged().Message);
    }
}
