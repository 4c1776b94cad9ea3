namespace Noether.Tests.Marching;

/// <summary>First points for each declaration, and the checks that the tests share.</summary>
internal static class Starts
{
    public static TheoryData<string> Names { get; } =
        ["orbit", "rod", "centro", "centro-shifted", "equi-affine", "decreasing", "increasing", "spiral", "centred", "helix",
            "fading", "weighted"];

    /// <summary>A problem and as few points as its equations need.</summary>
    public static (IVariationalProblem Problem, Sequence Points) Of(string name) => name switch
    {
        "orbit" => (new Orbit(), Points(2, n => [Math.Cos(0.11 * n), Math.Sin(0.11 * n)])),
        "rod" => (new Rod(), Polygon(0.1, 0.1, 0.099)),
        "chain" => (new Chain(), Polygon(0.1, 0.1, 0.099, 0.096)),
        "centro" => (new Centro(), Points(4, n => Ellipse(0.32 * n, 1.07, 1.07))),
        "centro-shifted" => (new CentroShifted(), Points(6, n => Ellipse(0.31756 * n, 1.07372, 1.07372))),
        "equi-affine" => (new EquiAffine(), Points(6, n => Ellipse(0.451 * n, 2.2, 1.4))),
        "decreasing" => (new CrossRatio(), Points(6, n => [-Math.Sinh(0.05 * n)])),
        "increasing" => (new CrossRatio(), Points(6, n => [Math.Sinh(0.05 * n)])),
        "spiral" => (new Spiral(), Polygon(1, 0.1, 0.102)),
        "centred" => (new Centred(), Points(4, n => [n + (0.002 * n * n), 0.1 + (0.01 * n)])),
        "helix" => (new Helix(), Points(4, n => [.. Ellipse(0.24 * n, 2, 2), 0.28 * 0.5 * n])),
        "fading" => (new Fading(), Points(6, n => [n + (0.002 * n * n)])),
        "weighted" => (
            new Weighted { Weight = Wave(1, 0.2), Natural = Wave(1, 0.003) }, Points(4, n => [n + (0.002 * n * n)])),
        _ => throw new ArgumentOutOfRangeException(nameof(name)),
    };

    /// <summary>Points at sites from 40, so that a backward march has array members to read.</summary>
    public static Sequence Points(int count, Func<int, double[]> point, int first = 40) =>
        Sequence.FromRows([.. Enumerable.Range(0, count).Select(point)], first);

    /// <summary>A polygon with equal edges and given turning angles.</summary>
    public static Sequence Polygon(double edge, params double[] turns)
    {
        var points = new Sequence(2, turns.Length + 2);
        double heading = 0;
        for (int n = 1; n <= points.Last; n++)
        {
            heading += n > 1 ? turns[n - 2] : 0;
            (points[n, 0], points[n, 1]) =
                (points[n - 1, 0] + (edge * Math.Cos(heading)), points[n - 1, 1] + (edge * Math.Sin(heading)));
        }

        return points;
    }

    /// <summary>The largest derivative of the action by a point, by central differences in the original variables.</summary>
    public static double Gradient(IVariationalProblem problem, Sequence curve, int site)
    {
        const double Step = 1e-6;
        return Enumerable.Range(0, curve.Dimension)
            .Max(component => Math.Abs(Action(component, Step) - Action(component, -Step)) / (2 * Step));

        double Action(int component, double change)
        {
            Sequence moved = curve.Copy();
            moved[site, component] += change;
            Sequence invariants = problem.Invariants(moved);
            return Enumerable.Range(site - 4, 6).Sum(n => problem.Lagrangian(invariants, n));
        }
    }

    /// <summary>Asserts that two sequences agree on the sites of the first, NaN included.</summary>
    public static void Agree(Sequence expected, Sequence actual, double tolerance)
    {
        for (int site = expected.First; site <= expected.Last; site++)
        {
            for (int column = 0; column < expected.Dimension; column++)
            {
                (double want, double got) = (expected[site, column], actual[site, column]);
                Assert.True(
                    want.Equals(got)
                        || Math.Abs(want - got) <= tolerance, $"Site {site}, column {column}: {got:R}, not {want:R}.");
            }
        }
    }

    public static T Converged<T>(this T result)
        where T : MarchResult
    {
        Assert.True(result.Converged, result.Message);
        return result;
    }

    /// <summary>
    /// The least of several runs, since a collection during one can charge the thread with its unused allocation buffer.
    /// </summary>
    public static long LeastAllocated(Action run) => Enumerable.Range(0, 5).Min(_ =>
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        run();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    });

    private static double[] Ellipse(double angle, double a, double b) => [a * Math.Cos(angle), b * Math.Sin(angle)];

    private static double[] Wave(double mean, double amplitude) =>
        [.. Enumerable.Range(0, 1000).Select(n => mean + (amplitude * Math.Sin(n)))];
}
