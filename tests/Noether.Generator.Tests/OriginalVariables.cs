using System.Globalization;

namespace Noether.Generator.Tests;

/// <summary>The classical calculus of variations, in the points and by finite differences. It uses no frame, K or H.</summary>
internal sealed class OriginalVariables(IVariationalProblem model, Sequence curve)
{
    private readonly int size = model.Shape.MatrixSize;

    /// <summary>A fourth-order central difference at 0.</summary>
    public static double[] Derivative(Func<double, double[]> f)
    {
        const double H = 2e-4;
        double[] a = f(-2 * H), b = f(-H), c = f(H), d = f(2 * H);
        return [.. a.Select((_, i) => ((8 * (c[i] - b[i])) - (d[i] - a[i])) / (12 * H))];
    }

    public static double[] Product(double[] a, double[] b, int inner) =>
    [
        .. from i in Enumerable.Range(0, a.Length / inner)
           from j in Enumerable.Range(0, b.Length / inner)
           select Enumerable.Range(0, inner).Sum(l => a[(i * inner) + l] * b[(l * b.Length / inner) + j]),
    ];

    public static void AssertClose(double[] expected, double[] actual, double tolerance = 2e-6)
    {
        double scale = expected.Append(1e-3).Max(Math.Abs);
        Assert.True(
            expected.Length == actual.Length
                && expected.Zip(actual).All(pair => Math.Abs(pair.First - pair.Second) <= tolerance * scale),
            $"expected [{string.Join(", ", expected)}], got [{string.Join(", ", actual)}]");
    }

    /// <summary>exp(t·X) for one basis matrix, which is read from the printed derivation.</summary>
    public double[] Exp(int r, double t)
    {
        string text = model.Derivation["X_" + model.Shape.Parameters[r]].Text;
        double[] x = [.. text.Split('=')[1].Split(['[', ']', ',', ' '], StringSplitOptions.RemoveEmptyEntries).Select(entry =>
            entry.Split('/').Select(part => double.Parse(part, CultureInfo.InvariantCulture)).Aggregate((a, b) => a / b))];
        double[] term = [.. x.Select((_, e) => e % (size + 1) == 0 ? 1.0 : 0)], sum = term;
        for (int k = 1; k < 25; k++)
        {
            term = [.. Product(term, x, size).Select(entry => entry * t / k)];
            sum = [.. sum.Zip(term, (a, b) => a + b)];
        }

        return sum;
    }

    /// <summary>The curve with each point moved along a velocity.</summary>
    public Sequence Moved(Func<int, double[]> velocity, double t) => Sequence.FromRows(
        [.. Enumerable.Range(curve.First, curve.Count)
            .Select(n => curve.Row(n).Zip(velocity(n), (u, v) => u + (t * v)).ToArray())],
        curve.First);

    /// <summary>The derivative of the Lagrangians at some sites along a velocity.</summary>
    public double Variation(int firstSite, int lastSite, Func<int, double[]> velocity) => Derivative(t =>
        model.Invariants(Moved(velocity, t)) is var invariants
            ? [Enumerable.Range(firstSite, lastSite - firstSite + 1).Sum(n => model.Lagrangian(invariants, n))]
            : [])[0];

    /// <summary>
    /// Noether's sum at a site: how the action changes when the symmetry moves only the points from that site on.
    /// </summary>
    public double[] NoetherSum(int site, int reach) => [.. Enumerable.Range(0, model.Shape.GroupDimension).Select(r =>
    {
        double[] Symmetry(int n) => Derivative(t => model.Transform(Exp(r, t), curve.Slice(n, 1)).Row(n));
        double[][] flow = [.. Enumerable.Range(curve.First, curve.Count).Select(Symmetry)];
        return Variation(site - reach, site + reach, n => n >= site ? flow[n - curve.First] : new double[curve.Dimension]);
    })];
}
