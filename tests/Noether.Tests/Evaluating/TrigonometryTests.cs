using System.Numerics;
using System.Runtime.Intrinsics;
using Noether.CompilerServices;

namespace Noether.Tests.Evaluating;

public class TrigonometryTests
{
    private const int Bits = 200;

    [Fact]
    public void A_small_angle_is_within_one_unit_in_the_last_place_of_the_exact_series()
    {
        var random = new Random(4);
        foreach (double x in Enumerable.Range(0, 2000)
            .Select(i => Math.ScaleB(random.NextDouble() - 0.5, i % 2 == 0 ? 0 : -i % 40)).Append(0.5))
        {
            BigInteger[] sums = [0, 0];
            for ((int k, BigInteger term) = (0, Fixed(1)); !term.IsZero; k++, term = term * Fixed(x) / Fixed(k))
            {
                sums[k % 2] += k % 4 < 2 ? term : -term;
            }

            (double sin, double cos) = Trigonometry.SinCos(x);
            Assert.True(IsNear(sin, sums[1]) && IsNear(cos, sums[0]), $"At {x:R}.");
        }

        static BigInteger Fixed(double value) => new(Math.ScaleB(value, Bits));
        static bool IsNear(double value, BigInteger exact) =>
            Fixed(Math.BitDecrement(value)) < exact && exact < Fixed(Math.BitIncrement(value));
    }

    [Theory]
    [InlineData(0.25)]
    [InlineData(0.5000001)]
    [InlineData(-3)]
    [InlineData(1e9)]
    [InlineData(double.PositiveInfinity)]
    [InlineData(double.NaN)]
    public void A_lane_of_any_size_is_right_and_changes_no_small_one(double other)
    {
        double[] angles = [other, 0.1, -0.5, 0, 1e-300, 0.3, -0.2, 0.49];
        (Vector512<double> Sin, Vector512<double> Cos) wide = Trigonometry.SinCos(Vector512.Create(angles));
        (Vector<double> Sin, Vector<double> Cos) natural = Trigonometry.SinCos(new Vector<double>(angles));
        foreach ((double sin, double cos) in new[] { Trigonometry.SinCos(other), (wide.Sin[0], wide.Cos[0]),
            (natural.Sin[0], natural.Cos[0]) })
        {
            Assert.Equal(Math.Sin(other), sin, 1e-15);
            Assert.Equal(Math.Cos(other), cos, 1e-15);
        }

        Assert.All(Enumerable.Range(1, 7), i => Assert.Equal(Trigonometry.SinCos(angles[i]), (wide.Sin[i], wide.Cos[i])));
        Assert.Equal(Trigonometry.SinCos(angles[1]), (natural.Sin[1], natural.Cos[1]));
    }

    [Fact]
    public void The_arctangent_of_lanes_is_the_library_s_in_every_quadrant_and_at_its_edges()
    {
        var random = new Random(5);
        double[] edges = [0, -0.0, 1, -1, 0.11, 1e-310, 1e300, double.PositiveInfinity, double.NegativeInfinity, double.NaN];
        double Any() => Math.ScaleB(random.NextDouble() - 0.5, -random.Next(6));
        IEnumerable<(double Y, double X)> pairs = edges.SelectMany(y => edges.Select(x => (y, x)))
            .Concat(Enumerable.Range(0, 3900).Select(_ => (Any(), Any())));
        foreach ((double Y, double X)[] lanes in pairs.Chunk(8))
        {
            (double[] y, double[] x) = ([.. lanes.Select(lane => lane.Y)], [.. lanes.Select(lane => lane.X)]);
            Vector512<double> wide = Trigonometry.Atan2(Vector512.Create(y), Vector512.Create(x));
            Vector<double> natural = Trigonometry.Atan2(new Vector<double>(y), new Vector<double>(x));
            for (int i = 0; i < lanes.Length; i++)
            {
                double angle = Math.Atan2(y[i], x[i]);
                Assert.True(
                    double.IsNaN(angle) ? double.IsNaN(wide[i]) : Math.Abs(wide[i] - angle) <= 4e-16 * Math.Abs(angle),
                    $"At ({x[i]:R}, {y[i]:R}).");
                Assert.Equal(wide[i], i < Vector<double>.Count ? natural[i] : wide[i]);
            }
        }
    }
}
