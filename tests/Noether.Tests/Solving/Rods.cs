using static Noether.Tests.Solving.Curves;

namespace Noether.Tests.Solving;

/// <summary>Rods of unit length, as the textbooks pose them.</summary>
internal static class Rods
{
    public static Sequence Line(int edges, double x, double y) => Sample(edges + 1, n => [x * n / edges, y * n / edges]);

    /// <summary>
    /// A straight rod along a direction, with the middle of its first edge at the origin, where a clamp is second order.
    /// </summary>
    public static Sequence Cantilever(int edges, double x = 1, double y = 0) =>
        Sample(edges + 1, n => [x * (n - 0.5) / (edges - 0.5), y * (n - 0.5) / (edges - 0.5)]);

    /// <summary>
    /// The rod for <see cref="Cantilever"/>. Its last point bears half an edge's weight, so half is taken off there.
    /// </summary>
    public static LoadedRod CantileverRod(int edges, double weight = 0, double tipForce = 0)
    {
        var rod = new LoadedRod(edges) { Rest = 1 / (edges - 0.5), Weight = weight };
        rod.Fy[edges] = (weight * rod.Rest / 2) - tipForce;
        return rod;
    }

    /// <summary>Poses along the x axis, twisted about it by an angle in all.</summary>
    public static Sequence Straight(int edges, double length = 1, double twist = 0) =>
        Sample(
            edges + 1, n => [length * n / edges, 0, 0, Math.Cos(twist * n / edges / 2), Math.Sin(twist * n / edges / 2), 0, 0]);

    /// <summary>Asserts that errors on meshes that halve fall fourfold, down to a bound.</summary>
    public static void AssertSecondOrder(IEnumerable<double> errors, double last)
    {
        double[] sizes = [.. errors.Select(Math.Abs)];
        Assert.InRange(sizes[^1], 0, last);
        Assert.All(sizes.Zip(sizes[1..]), pair => Assert.InRange(pair.First / pair.Second, 3.6, 4.4));
    }

    public static SolveResult Minimum(this SolveResult result)
    {
        Assert.True(result.IsMinimum, result.Message);
        return result;
    }
}
