using static System.Math;
using static Noether.Tests.Textbook.Reference;

namespace Noether.Tests.Textbook;

/// <summary>Problems of mechanics. Two equal points are a body at rest halfway between their times.</summary>
public sealed class MotionTests
{
    private const double M1 = 300, M2 = 120, L1 = 45, L2 = 30, G = 981;

    [Theory]
    [InlineData(PI / 2, PI / 2)]
    [InlineData(0, 2)]
    [InlineData(2.5, -1)]
    public void A_double_pendulum_falls_from_rest_by_its_angles_and_by_its_bobs(double a, double b)
    {
        const double Time = 0.8;
        static double[] Bobs(double[] s) =>
            [L1 * Sin(s[0]), -L1 * Cos(s[0]), (L1 * Sin(s[0])) + (L2 * Sin(s[1])), -(L1 * Cos(s[0])) - (L2 * Cos(s[1]))];
        static double[] Rate(double[] s)
        {
            (double cos, double sin) = (Cos(s[0] - s[1]), Sin(s[0] - s[1]));
            double first = -(M2 * L2 * s[3] * s[3] * sin) - ((M1 + M2) * G * Sin(s[0]));
            double second = (L1 * s[2] * s[2] * sin) - (G * Sin(s[1])), mass = M1 + (M2 * sin * sin);
            (double upper, double lower) = (first - (M2 * cos * second), ((M1 + M2) * second) - (cos * first));
            return [s[2], s[3], upper / (L1 * mass), lower / (L2 * mass)];
        }

        double[] exact = Integrate(Rate, [a, b, 0, 0], Time);
        double[] End(IVariationalProblem pendulum, double[] start, int steps) =>
            pendulum.MarchCurve(Sequence.FromRows([start, start]), steps).Finished().Curve.Row(steps + 1);

        AssertSecondOrder(n => Gap(End(new DoublePendulum(M1, M2, L1, L2, G, Time / (n + 0.5)), [a, b], n), exact), 400, 1e-3);
        AssertSecondOrder(
            n => Gap(End(new LinkedBobs(M1, M2, L1, L2, G, Time / (n + 0.5)), Bobs([a, b]), n), Bobs(exact)), 400, 0.03);
    }

    [Fact]
    public void A_double_pendulum_that_hangs_still_stays_so()
    {
        double[] down = [0, -L1, 0, -L1 - L2];
        MarchCurveResult result = new LinkedBobs(M1, M2, L1, L2, G, 0.01).MarchCurve(Sequence.FromRows([down, down]), 100);
        Assert.InRange(Gap(result.Finished().Curve.Row(101), down), 0, 1e-10);
    }

    /// <summary>A proton two Earth radii out, in metres and seconds. The second stays in the equator's plane.</summary>
    [Theory]
    [InlineData(2e7)]
    [InlineData(0)]
    public void A_proton_spirals_in_the_Earths_field(double northward)
    {
        const double Strength = -7.7e23, Time = 0.1;
        static double[] Rate(double[] s)
        {
            double square = (s[0] * s[0]) + (s[1] * s[1]) + (s[2] * s[2]), scale = Strength * Pow(square, -2.5);
            double[] b = [3 * scale * s[0] * s[2], 3 * scale * s[1] * s[2], scale * ((3 * s[2] * s[2]) - square)];
            return [.. s[3..], (s[4] * b[2]) - (s[5] * b[1]), (s[5] * b[0]) - (s[3] * b[2]), (s[3] * b[1]) - (s[4] * b[0])];
        }

        double[] start = [1.3e7, 0, 0, 0, 3e7, northward], exact = Integrate(Rate, start, Time);
        AssertSecondOrder(
            n =>
            {
                var points = Sequence.FromRows([start[..3], Integrate(Rate, start, Time / n, 10)[..3]]);
                MarchCurveResult result = new Dipole(Strength, Time / n).MarchCurve(points, n - 1).Finished();
                Assert.InRange(result.Drift, 0, 1e-10);
                return Gap(result.Curve.Row(n), exact);
            },
            1000,
            300);
    }

    [Fact]
    public void A_charge_in_a_uniform_field_moves_on_a_hyperbola()
    {
        const double Mass = 0.511, Force = 0.2, Time = 10, Rate = Force / Mass;
        AssertSecondOrder(
            n =>
            {
                double step = Time / (n + 0.5);
                var atRest = Sequence.FromRows([[-step / 2, 0], [step / 2, 0]]);
                MarchCurveResult result = new RelativisticCharge(Mass, Force, step).MarchCurve(atRest, n).Finished();
                Assert.InRange(result.Drift, 0, 1e-9);
                return Gap(result.Curve.Row(n + 1), [Sinh(Rate * Time) / Rate, (Cosh(Rate * Time) - 1) / Rate]);
            },
            200,
            0.01);
    }

    /// <summary>Around the Sun's mass, in metres, from the far point of a close orbit.</summary>
    [Fact]
    public void An_orbit_of_a_black_hole_precesses()
    {
        const double M = 1477, Far = 30 * M, Momentum = 4.8 * M, Time = 2000 * M;
        double energy = Sqrt((1 - (2 * M / Far)) * (1 + Pow(Momentum / Far, 2)));
        double[] Rate(double[] s) =>
        [
            energy / (1 - (2 * M / s[1])), s[3], Momentum / (s[1] * s[1]),
            (-M + (Momentum * Momentum * (s[1] - (3 * M)) / (s[1] * s[1]))) / (s[1] * s[1]),
        ];

        double[] start = [0, Far, 0, 0], exact = Integrate(Rate, start, Time);
        AssertSecondOrder(
            n => new Schwarzschild(M)
                .MarchCurve(Sequence.FromRows([start[..3], Integrate(Rate, start, Time / n, 10)[..3]]), n - 1)
                .Finished().Curve[n, 2] - exact[2],
            1000,
            2e-3);
    }
}
