using static Noether.Tests.Marching.Starts;

namespace Noether.Tests.Marching;

[Geometry(typeof(Rotations))]
[Lagrangian("(w1^2 + 2*w2^2 + 3*w3^2)/(2*Step)")]
[Omit(Parts.Solve | Parts.Vectors | Parts.Numbers | Parts.Derivation)]
internal sealed partial class FreeBody
{
    public double Step { get; init; } = 0.1;
}

[Geometry(typeof(Rotations))]
[Lagrangian("(w1^2 + 2*w2^2 + 3*w3^2)/(2*0.1)")]
[External("-0.1*Weight*(1 - 2*(qx^2 + qy^2))")]
[Omit(Parts.Solve | Parts.Vectors | Parts.Numbers | Parts.Derivation)]
internal sealed partial class HeavyBody
{
    public double Weight { get; init; }
}

/// <summary>Kirchhoff's rod.</summary>
[Geometry(typeof(Poses))]
[Lagrangian("(0.8*w1^2 + w2^2 + w3^2)/(2*0.1)")]
[External("Weight*z")]
[Constraint("u1 = 0.1")]
[Constraint("u2 = 0")]
[Constraint("u3 = 0")]
[Omit(Parts.Solve | Parts.Vectors | Parts.Numbers | Parts.Derivation)]
internal sealed partial class HeavyCable
{
    public double Weight { get; init; }
}

public class RigidBodyTests
{
    /// <summary>The modulus of Euler's solution for moments 1, 2 and 3: ω = (√3 κ cn t, √3 κ sn t, dn t).</summary>
    private const double Modulus = 0.6;

    [Fact]
    public void A_free_body_converges_to_Eulers_solution_at_second_order()
    {
        const double Time = 8;
        double[] errors = [.. new[] { 200, 400, 800, 1600 }.Select(steps =>
        {
            double step = Time / steps;
            Sequence turns = new FreeBody { Step = step }.MarchCurve(Start(step), steps).Converged().Invariants;
            return Enumerable.Range(0, steps)
                .Max(n => Euler((n + 0.5) * step).Select((w, i) => Math.Abs((turns[n, i] / step) - w)).Max());
        })];
        Assert.All(errors.Zip(errors[1..]), pair => Assert.InRange(pair.First / pair.Second, 3.9, 4.1));
        Assert.InRange(errors[^1], 0, 2e-4);
    }

    [Fact]
    public void A_million_steps_keep_unit_quaternions_and_the_angular_momentum()
    {
        var marcher = new Marcher(new FreeBody());
        (double[] first, double length, double change) = ([], 0, 0);
        for (marcher.StartCurve(Start(0.1)); marcher.MoveNext() && marcher.Site < 1_000_000;)
        {
            ReadOnlySpan<double> q = marcher.Point;
            length = Math.Max(length, Math.Abs((q[0] * q[0]) + (q[1] * q[1]) + (q[2] * q[2]) + (q[3] * q[3]) - 1));
            if (marcher.Site % 1000 == 1)
            {
                double[] now = AngularMomentum(q.ToArray(), marcher.Invariants.ToArray());
                first = first.Length == 0 ? now : first;
                change = Math.Max(change, MathNet.Numerics.Distance.Chebyshev(first, now));
            }
        }

        Assert.Equal(1_000_000, marcher.Site);
        Assert.InRange(length, 0, 5e-15);
        Assert.InRange(change, 0, 1e-10);
        Assert.InRange(marcher.Drift, 0, 1e-10);
        Assert.All(first, (k, i) => Assert.Equal(k, marcher.Constants[i], 1e-12));
    }

    [Theory]
    [InlineData(300)]
    [InlineData(-300)]
    public void Neither_the_chart_nor_a_quaternions_sign_or_length_changes_the_motion(int steps)
    {
        Sequence start = Start(0.1), expected = new FreeBody().MarchCurve(start, steps).Converged().Curve;
        int older = steps > 0 ? 0 : 1;
        Sequence careless = Points(2, n => [.. start.Row(n).Select(x => n == older ? -1.001 * x : x)], first: 0);
        Assert.All(new IVariationalProblem[] { new FreeBody(), new HeavyBody() }, body =>
        {
            MarchCurveResult result = body.MarchCurve(careless, steps).Converged();
            Agree(expected.Slice(steps > 0 ? 1 : steps, 301), result.Curve, 1e-10);
            Assert.True(result.StartAgreed);
        });
        Assert.Throws<DomainException>(() => new FreeBody().MarchCurve(Points(2, n => [n, 0, 0, 0]), 5));
    }

    [Fact]
    public void A_heavy_body_keeps_only_its_momentum_about_the_vertical()
    {
        MarchCurveResult result = new HeavyBody { Weight = 2 }.MarchCurve(Start(0.1), 5000).Converged();
        Sequence k = result.ConstantsBySite;
        Assert.InRange(result.Drift, 0, 1e-11);
        Assert.InRange(k.Column(0).ToArray().Max() - k.Column(0).ToArray().Min(), 0.1, 10);
        Assert.All(Enumerable.Range(1, 5000), n =>
            Assert.Equal(result.Constants[2], AngularMomentum(result.Curve.Row(n), result.Invariants.Row(n))[2], 1e-10));
    }

    [Fact]
    public void A_twisted_cable_keeps_its_length_and_carries_its_weight()
    {
        // Two poses leave the force in the cable free, and so zero.
        double[] turn = Turn([0.05, 0.03, 0]);
        double[] step = Rotate(turn, [0.05, 0, 0]);
        Sequence start = Sequence.FromRows([[0, 0, 0, 1, 0, 0, 0], [0.05 + step[0], step[1], step[2], .. turn]]);
        var cable = new HeavyCable { Weight = 0.01 };
        MarchCurveResult result = cable.MarchCurve(start, 60).Converged();
        Assert.True(result.StartAgreed);
        Assert.InRange(result.Drift, 0, 1e-11);
        Assert.All(cable.Invariants(result.Curve).Column(0)[..^1].ToArray(), length => Assert.Equal(0.1, length, 1e-13));
        Sequence k = result.ConstantsBySite;
        Assert.Equal(0.01 * 50, k[55, 5] - k[5, 5], 1e-10);
    }

    private static Sequence Start(double step) =>
        Sequence.FromRows([[1, 0, 0, 0], Turn([.. Euler(step / 2).Select(w => w * step)])]);

    /// <summary>The quaternion with a Cayley vector.</summary>
    private static double[] Turn(double[] w) =>
        [.. w.Select(x => x / 2).Prepend(1).Select(x => x / Math.Sqrt(1 + (w.Sum(y => y * y) / 4)))];

    private static double[] Cross(double[] a, double[] b) =>
        [(a[1] * b[2]) - (a[2] * b[1]), (a[2] * b[0]) - (a[0] * b[2]), (a[0] * b[1]) - (a[1] * b[0])];

    private static double[] Rotate(double[] q, double[] v)
    {
        double[] once = Cross(q[1..], v), twice = Cross(q[1..], once);
        return [.. v.Select((x, i) => x + (2 * ((q[0] * once[i]) + twice[i])))];
    }

    /// <summary>The discrete Legendre transform of the Cayley map, m + w × m/2 + (w·m)w/4, in the world's axes.</summary>
    private static double[] AngularMomentum(double[] q, double[] w)
    {
        double[] m = [.. w.Select((x, i) => (i + 1) * x / 0.1)], cross = Cross(w, m);
        double along = w.Zip(m, (a, b) => a * b).Sum();
        return Rotate(q, [.. m.Select((x, i) => x + (cross[i] / 2) + (along * w[i] / 4))]);
    }

    /// <summary>The angular velocity, with Jacobi's functions by the arithmetic-geometric mean.</summary>
    private static double[] Euler(double time)
    {
        List<(double A, double C)> means = [(1, Modulus)];
        for (double b = Math.Sqrt(1 - (Modulus * Modulus)); means.Count < 7;)
        {
            double a = means[^1].A;
            means.Add(((a + b) / 2, (a - b) / 2));
            b = Math.Sqrt(a * b);
        }

        double amplitude = Math.ScaleB(means[^1].A * time, means.Count - 1);
        for (int i = means.Count - 1; i > 0; i--)
        {
            amplitude = (amplitude + Math.Asin(means[i].C / means[i].A * Math.Sin(amplitude))) / 2;
        }

        (double sn, double cn) = Math.SinCos(amplitude);
        return [Math.Sqrt(3) * Modulus * cn, Math.Sqrt(3) * Modulus * sn, Math.Sqrt(1 - (Modulus * Modulus * sn * sn))];
    }
}
