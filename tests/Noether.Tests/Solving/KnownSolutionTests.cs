using MathNet.Numerics;
using static Noether.Tests.Solving.Curves;

namespace Noether.Tests.Solving;

/// <summary>Solutions that are known from elsewhere.</summary>
public sealed class KnownSolutionTests
{
    private const double EulerLoad = 4 * Math.PI * Math.PI;

    [Fact]
    public void The_inextensible_elastica_converges_at_second_order_to_Eulers_solution()
    {
        // With amplitude φ and modulus k, the rod of unit length has 4K·s = F(φ), 4K·x = 2E(φ) − F(φ) and 4K·y = 2k(1 − cos φ).
        const double Modulus = 0.6;
        static double Delta(double t) => Math.Sqrt(1 - (Modulus * Modulus * Math.Sin(t) * Math.Sin(t)));
        static double F(double phi) => Integrate.GaussLegendre(t => 1 / Delta(t), 0, phi, 64);
        double period = F(2 * Math.PI);
        double[] Euler(double s)
        {
            double phi = MathNet.Numerics.RootFinding.NewtonRaphson.FindRoot(
                phi => F(phi) - (period * s), phi => 1 / Delta(phi), -1, 8, 1e-12);
            return [(2 * Integrate.GaussLegendre(Delta, 0, phi, 64) / period) - s, 2 * Modulus * (1 - Math.Cos(phi)) / period];
        }

        (double Shape, double Load)[] errors = [.. ((int[])[40, 80, 160]).Select(edges =>
        {
            SolveResult result = Clamped(new Inextensible { Rest = 1.0 / edges }, edges, Euler(1)[0], lift: 0.2);
            return (Distance(Sample(edges + 2, n => Euler((n - 0.5) / edges)), result.Curve),
                Math.Abs(result.Constants[1] + (period * period)));
        })];

        Assert.InRange(errors[^1].Shape, 0, 1e-4);
        Assert.All(errors.Zip(errors[1..]), pair =>
        {
            Assert.InRange(pair.First.Shape / pair.Second.Shape, 3.9, 4.1);
            Assert.InRange(pair.First.Load / pair.Second.Load, 3.9, 4.1);
        });
    }

    [Fact]
    public void A_clamped_rod_that_is_barely_shortened_buckles_from_straight_at_Eulers_load()
    {
        SolveResult result = Clamped(new Inextensible { Rest = 1.0 / 400 }, 400, 1 - 1e-4, lift: 0);

        Assert.True(result.IsMinimum, result.Message);
        Assert.Equal(-EulerLoad, result.Constants[1], 1e-4 * EulerLoad);
        Assert.Equal(2 * Math.Sqrt(1e-4) / Math.PI, Math.Abs(result.Curve[200, 1]), 1e-5);
    }

    [Theory]
    [InlineData(0.99, false)]
    [InlineData(1.01, true)]
    public void A_straight_rod_stays_straight_only_below_Eulers_load(double share, bool buckles)
    {
        const double Stiffness = 1e5;
        var rod = new Elastica { Rest = 1.0 / 200, Stiffness = Stiffness };
        SolveResult result = Clamped(rod, 200, 1 - (share * EulerLoad / (2 * Stiffness)), lift: 0);

        Assert.True(result.IsMinimum, result.Message);
        Assert.Equal(buckles, Math.Abs(result.Curve[100, 1]) > 1e-5);
        Assert.Equal(-Math.Min(share, 1) * EulerLoad, result.Constants[1], 6e-3 * EulerLoad);
    }

    [Fact]
    public void The_straight_saddle_is_found_on_request()
    {
        SolveResult result = new Elastica { Rest = 0.01 }.Solve(
            Turning(101, _ => 0, 0.9), Clamps(101), new SolveOptions { PreferMinimum = false });

        Assert.True(result.Converged && !result.IsMinimum, result.Message);
        Assert.Equal(0, result.Curve[50, 1], 1e-12);
    }

    [Fact]
    public void Where_no_minimum_exists_the_stationary_curve_is_found()
    {
        // Over more than half a period the oscillator's action has no lower bound.
        const double Angle = 0.2;
        Sequence guess = Sample(25, n => [n, n / 24.0 * Math.Sin(24 * Angle)]);
        SolveResult result = new Oscillator { Spring = 2 - (2 * Math.Cos(Angle)) }.Solve(guess, [0, 24]);

        Assert.True(result.Converged && !result.IsMinimum, result.Message);
        Assert.Equal(0, Distance(Sample(25, n => [n, Math.Sin(n * Angle)]), result.Curve), 1e-10);
    }

    [Theory]
    [InlineData(12)]
    [InlineData(20_000)]
    public void A_closed_inextensible_rod_is_a_regular_polygon(int count)
    {
        SolveResult result =
            new Inextensible { Rest = 1.0 / count }.Solve(Ellipse(count, 0.2, 0.1), [], new SolveOptions { Closed = true });

        Assert.Equal(2 * Math.PI * Math.PI, result.Action, 1e-8);
        Assert.All(result.Invariants.Column(1).ToArray(), theta => Assert.Equal(2 * Math.PI, theta * count, 1e-7));
    }

    [Fact]
    public void A_cantilever_without_load_is_straight_though_its_last_edge_has_no_stiffness()
    {
        SolveResult result = new Elastica { Rest = 0.02 }.Solve(Wavy(51), [0, 1]);

        Assert.True(result.Converged, result.Message);
        Assert.Equal(0, result.Action, 1e-16);
        Assert.InRange(result.Invariants[49, 0], 0.005, 0.08);
    }

    [Fact]
    public void Fine_curves_take_as_few_steps_as_coarse_ones()
    {
        // The actions are those that Ceres reaches in the points, where it converges.
        SolveResult elastica = new Elastica { Rest = 1.0 / 99_999 }.Solve(Wavy(100_000), Clamps(100_000));
        Sequence line = Sample(1000, n => [(n / 999.0) - (Math.Pow(n / 999.0, 2) / 2) + (Math.Pow(n / 999.0, 4) / 2)]);
        SolveResult schwarzian = new Schwarzian { Step = 1.0 / 999 }.Solve(line, Clamps(1000, 3));

        Assert.Equal(6.090831687760, elastica.Action, 1e-9);
        Assert.Equal(0.798689707829, schwarzian.Action, 1e-8);
        Assert.All([elastica, schwarzian], result => Assert.True(result.IsMinimum && result.Iterations <= 6, result.Message));
    }

    [Fact]
    public void A_fine_parabola_is_found_though_the_equi_affine_frame_is_nearly_singular()
    {
        const int Count = 1000;
        const double Step = 1.0 / Count;
        static double[] Point(int n, double bump) =>
            [n * Step, (n * Step * n * Step / 2) + (n is < 3 or >= Count - 3 ? 0 : bump * Hump(n * Step))];
        static double Hump(double s) => Math.Pow(s * (1 - s), 4);
        SolveResult result = new EquiAffine { Step = Step }.Solve(Sample(Count, n => Point(n, 1)), Clamps(Count, 3));

        Assert.True(result.IsMinimum, result.Message);
        Assert.Equal(0, Distance(Sample(Count, n => Point(n, 0)), result.Curve), 1e-8);
    }

    [Fact]
    public void A_fine_ellipse_is_found_though_the_equi_affine_frame_is_nearly_singular()
    {
        const int Count = 600;
        const double Turn = 2.0 / Count;
        static double[] Point(int n, double bump) =>
            [Math.Cos(n * Turn), Math.Sin(n * Turn) + (n is < 3 or >= Count - 3 ? 0 : bump * Hump(n * Turn / 2))];
        static double Hump(double s) => Math.Pow(s * (1 - s), 4);
        var arc = new AffineArc { Area = 4 * Math.Pow(Math.Sin(Turn / 2), 2) * Math.Sin(Turn) };
        SolveResult result = arc.Solve(Sample(Count, n => Point(n, 1)), Clamps(Count, 3));

        Assert.True(result.IsMinimum && result.Iterations <= 12, result.Message);
        Assert.Equal(0, Distance(Sample(Count, n => Point(n, 0)), result.Curve), 1e-8);
    }

    [Fact]
    public void Survey_coordinates_far_from_the_origin_do_no_harm()
    {
        var rod = new Elastica { Rest = 0.3 };
        double[] shift = [1, 0, 5e6, 0, 1, 4e6, 0, 0, 1];
        Sequence guess = Turning(100, s => Math.Sin(7 * s), length: 30);
        SolveResult far = rod.Solve(rod.Transform(shift, guess), [0, 33, 66, 98, 99]), near = rod.Solve(
            guess, [0, 33, 66, 98, 99]);

        Assert.True(far.IsMinimum && far.Iterations <= near.Iterations + 1, far.Message);
        Assert.Equal(0, Distance(rod.Transform(shift, near.Curve), far.Curve), 1e-6);
    }

    [Fact]
    public void A_hyperbolic_solution_keeps_its_decaying_mode()
    {
        static double[] Point(int n) => [Math.Pow(1.7, n), Math.Pow(1.7, -n)];
        Sequence guess = Sample(81, n => [.. Point(n - 40).Select(x => n is < 3 or > 77 ? x : x * (1 + (0.02 * Math.Sin(n))))]);
        SolveResult result = new CentroAffine { Kappa = 1.7 + (1 / 1.7), Tau = (1 / 1.7) - 1.7 }.Solve(guess, Clamps(81, 3));

        Assert.True(result.Converged, result.Message);
        Assert.All(Enumerable.Range(0, 81), n => Assert.Equal(1, result.Curve[n, 1] / Point(n - 40)[1], 1e-8));
    }

    /// <summary>
    /// A rod of unit length between clamps, each the middle of a pinned edge, which makes them second-order accurate.
    /// </summary>
    private static SolveResult Clamped(IVariationalProblem rod, int edges, double width, double lift)
    {
        double half = 0.5 / edges;
        Sequence guess = Sample(edges + 2, n =>
        {
            double t = (n - 1.0) / (edges - 1);
            return n == 0 ? [-half, 0] : n > edges ? [width + half, 0]
                : [half + (t * (width - (2 * half))), lift * Math.Pow(4 * t * (1 - t), 2)];
        });
        return rod.Solve(guess, Clamps(edges + 2)).EnsureConverged();
    }
}
