using static Noether.Tests.Marching.Starts;

namespace Noether.Tests.Marching;

public class StatusTests
{
    private static readonly Sequence Ratios = Points(3, _ => [1.1], first: 0);

    [Theory]
    [InlineData(10)]
    [InlineData(49)] // 49 × (1/49) is not 1, so the coefficient may be rounding error and not zero.
    [InlineData(200)]
    public void A_singular_step_names_its_site_and_keeps_the_sites_before(int end)
    {
        var problem = new Singular { End = end };
        MarchResult result = problem.March(Ratios, 300);
        Assert.Equal((MarchStatus.Singular, end), (result.Status, result.Site));
        Assert.Contains($"site {result.Site}", result.Message);
        Agree(problem.March(Ratios, end - 3).Converged().Invariants, result.Invariants, 0);
        Assert.Equal(result.Site - 1, result.Invariants.Last);
    }

    [Fact]
    public void A_vanishing_coefficient_is_singular_at_its_site()
    {
        MarchResult result = new Fading { End = 10 }.March(Points(4, n => [1 + (1e-4 * n)], first: 0), 20);
        Assert.Equal((MarchStatus.Singular, 10), (result.Status, result.Site));
    }

    [Fact]
    public void A_degenerate_Lagrangian_compiles_and_says_so()
    {
        Sequence points = Polygon(1, 0, 0, 0);
        MarchCurveResult result = new Shortest().MarchCurve(points, 5);
        Assert.Equal(MarchStatus.Degenerate, result.Status);
        Agree(points, result.Curve, 0);
        Assert.Empty(result.Constants);
    }

    [Fact]
    public void An_equation_with_no_real_root_ends_the_curve()
    {
        // The circle's radius grows by 0.01 a step; backward it shrinks until it no longer meets the particle's line of flight.
        MarchCurveResult result =
            new Bead().MarchCurve(Sequence.FromRows([[1, 0], [1.01 * Math.Cos(0.1), 1.01 * Math.Sin(0.1)]]), -200);
        Assert.Equal(MarchStatus.NoSolution, result.Status);

        // Angular momentum r·r[1]·sin θ is kept, which needs r·r[1] to be at least that much.
        int expected =
            Enumerable.Range(0, 100).Select(n => -n).First(n => (1 + (n / 100.0)) * (1.01 + (n / 100.0)) < 1.01 * Math.Sin(0.1));
        Assert.Equal(expected, result.Site);
        Assert.Equal(expected + 1, result.Curve.First);
    }

    [Fact]
    public void A_march_ends_where_the_Lagrangian_does_though_its_equations_go_on()
    {
        // The equations of ln(-kappa) are rational.
        var problem = new Logarithm();
        MarchResult result = problem.MarchCurve(Points(6, n => [Math.Tan((0.1 * n) - 0.4)]), 100);
        Assert.Equal(MarchStatus.OffDomain, result.Status);
        Assert.Contains("-kappa > 0", result.Message);
        Assert.All(result.Invariants.Column(0).ToArray(), kappa => Assert.False(kappa >= 0));
    }

    [Fact]
    public void Running_out_of_data_names_the_member()
    {
        var problem = new Weighted { Weight = [.. Enumerable.Repeat(1.0, 20)], Natural = [.. Enumerable.Repeat(1.1, 50)] };
        MarchResult result = problem.March(Ratios, 40);
        Assert.Equal((MarchStatus.OutOfData, 20), (result.Status, result.Site));
        Assert.Contains("Weight[20]", result.Message);
        Assert.Equal(MarchStatus.OutOfData, problem.March(Ratios, -5).Status);
    }

    [Fact]
    public void Canceling_keeps_the_sites_so_far()
    {
        using var source = new CancellationTokenSource();
        var options = new MarchOptions { CancellationToken = source.Token, Progress = new CancelAtHalf(source) };
        (IVariationalProblem problem, Sequence points) = Of("orbit");
        MarchCurveResult result = problem.MarchCurve(points, 10_000, options);
        Assert.Equal(MarchStatus.Canceled, result.Status);
        Assert.InRange(result.Curve.Count, 5000, 5500);
        Agree(result.Curve, problem.MarchCurve(points, 10_000).Curve, 0);
    }

    [Fact]
    public void A_bad_start_is_refused_with_its_cause()
    {
        var orbit = new Orbit();
        Assert.Equal(
            1, Assert.Throws<DomainException>(() => orbit.March(Sequence.FromRows([[1, 0.1], [-1, 0.1], [1, 0.1]]), 3)).Site);
        Assert.Equal(1,
            Assert.Throws<DomainException>(() => orbit.March(Sequence.FromRows([[1, 0.1], [1, double.NaN], [1, 0.1]]), 3)).Site);
        Assert.Contains("3 columns", Assert.Throws<ArgumentException>(() => orbit.March(new Sequence(3, 4), 3)).Message);
        Assert.Contains("more site", Assert.Throws<ArgumentException>(() => orbit.March(new Sequence(2, 0), 3)).Message);
        Assert.Contains("Marcher",
            Assert.Throws<ArgumentOutOfRangeException>(() => orbit.March(Points(2, _ => [1, 0.1]), int.MaxValue)).Message);
        Assert.Throws<ArgumentOutOfRangeException>(() => new MarchOptions { Tolerance = double.NaN });
    }

    private sealed class CancelAtHalf(CancellationTokenSource source) : IProgress<double>
    {
        public void Report(double value)
        {
            if (value >= 0.5)
            {
                source.Cancel();
            }
        }
    }
}
