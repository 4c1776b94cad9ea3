using static Noether.Tests.Marching.Starts;

namespace Noether.Tests.Marching;

public class ConstraintTests
{
    [Theory]
    [InlineData(200)]
    [InlineData(-200)]
    public void An_inextensible_rod_keeps_its_edges_and_its_moments_balance(int steps)
    {
        (IVariationalProblem problem, Sequence points) = Of("chain");
        MarchCurveResult result = problem.MarchCurve(points, steps).Converged();
        Sequence curve = result.Curve, measured = problem.Invariants(curve);
        Assert.True(result.StartAgreed);
        Assert.Equal(3, result.Invariants.Dimension);
        Assert.All(measured.Column(0)[..^1].ToArray(), edge => Assert.Equal(0.1, edge, 1e-13));
        Assert.InRange(result.Drift, 0, 1e-11);

        // Statics, with no multipliers: the bending moment at each joint is an affine function of where the joint is.
        int[] joints = [.. Enumerable.Range(curve.First + 1, curve.Count - 2)];
        double[] moments = [.. joints.Select(n => Math.Tan(measured[n - 1, 1] / 2)).Select(t => 4 * t * (1 + (t * t)) / 0.2)];
        double[] fit = MathNet.Numerics.Fit.MultiDim([.. joints.Select(curve.Row)], moments, intercept: true);
        Assert.All(joints, (n, i) => Assert.Equal(moments[i], fit[0] + (fit[1] * curve[n, 0]) + (fit[2] * curve[n, 1]), 1e-8));
        Assert.Equal(double.Hypot(fit[1], fit[2]), double.Hypot(result.Constants[1], result.Constants[2]), 1e-8);
    }

    [Fact]
    public void Multipliers_fitted_to_a_solution_are_its_own()
    {
        (IVariationalProblem problem, Sequence points) = Of("chain");
        MarchCurveResult whole = problem.MarchCurve(points, 60).Converged();
        MarchResult fitted = problem.MarchCurve(whole.Curve.Slice(10, 12), 30).Converged();
        Agree(fitted.Invariants.Slice(12, 35), whole.Invariants, 1e-8);

        MarchResult given = problem.March(whole.Invariants.Slice(10, 3), 30).Converged();
        Agree(given.Invariants.Slice(10, 32), whole.Invariants, 1e-10);
    }

    [Fact]
    public void Plain_variables_start_every_kind_of_march_and_keep_the_multipliers_they_are_given()
    {
        var chain = new PlainChain();
        Sequence points = Of("chain").Points;
        MarchCurveResult whole = chain.MarchCurve(points, 40).Converged();
        Agree(new Chain().MarchCurve(points, 40).Curve, whole.Curve, 1e-9);
        Assert.Equal((0, 0.0), (whole.Constants.Count, whole.Drift));

        // Four points alone would leave the tension free.
        Sequence start = whole.Invariants.Slice(10, 4);
        var marcher = new Marcher(chain);
        for (marcher.Start(start); marcher.MoveNext() && marcher.Site < 30;)
        {
        }

        Agree(Sequence.FromRows([marcher.Invariants.ToArray()], 30), whole.Invariants, 1e-8);
        Agree(chain.March(start, 20).Converged().Invariants.Slice(12, 19), whole.Invariants, 1e-8);
        Assert.All(chain.MarchAll([start, start], 20), member => Agree(member.Invariants.Slice(12, 19), whole.Invariants, 1e-8));
    }

    [Fact]
    public void A_solved_rod_is_marched_again_from_its_first_points()
    {
        var chain = new Chain();
        SolveResult solved =
            chain.Solve(Polygon(0.1, [.. Enumerable.Range(0, 18).Select(n => 0.1 + (0.05 * Math.Sin(n)))]), [0, 1, 18, 19]);
        MarchCurveResult marched = chain.MarchCurve(solved.Curve.Slice(0, 6), 14).Converged();
        Agree(solved.Curve, marched.Curve, 1e-7);
        Agree(solved.Invariants.Slice(2, 14), marched.Invariants, 1e-6);
        Assert.All(solved.Constants, (k, i) => Assert.Equal(k, marched.Constants[i], 1e-6));
    }

    [Fact]
    public void A_multiplier_that_the_points_leave_free_is_zero()
    {
        MarchResult result = new Chain().MarchCurve(Polygon(0.1, 0.1, 0.1), 10).Converged();
        Assert.Equal(0, result.Invariants[1, 2]);
        Assert.InRange(result.Drift, 0, 1e-12);
    }

    [Fact]
    public void A_last_edge_of_the_wrong_length_is_mended_and_reported()
    {
        Sequence points = Polygon(0.1, 0.1, 0.099, 0.096);
        points[4, 0] += 1e-3;
        MarchResult result = new Chain().MarchCurve(points, 10).Converged();
        Assert.InRange(result.StartMismatch, 5e-3, 2e-2);
        Assert.Equal(0.1, result.Invariants[3, 0], 1e-15);
    }
}
