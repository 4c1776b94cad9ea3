namespace Noether.Tests.ClosedForm;

internal static class Curves
{
    public static Sequence Of(int first, int count, Func<int, double[]> point) =>
        Sequence.FromRows([.. Enumerable.Range(first, count).Select(point)], first);

    public static double[] Arc(int n) => [(1.4 + (0.04 * n)) * Math.Cos(0.3 * n), (1.4 + (0.002 * n * n)) * Math.Sin(0.3 * n)];

    /// <summary>A minimum between the clamped ends of a lopsided arc, or of a falling sequence on the line.</summary>
    public static SolveResult Solution(IVariationalProblem problem)
    {
        Sequence guess = Of(1, 16, n => problem.Shape.Dimension == 1 ? [-Math.Tan(0.17 * (n - 8))] : Arc(n));
        int[] pins = problem.Shape.FramePoints == 3 ? [1, 2, 3, 14, 15, 16] : [1, 2, 15, 16];
        return problem.Solve(guess, pins, new SolveOptions { Tolerance = 1e-13 }).EnsureConverged();
    }

    /// <summary>The curve, and the number of its steps that were taken in closed form.</summary>
    public static (Sequence Curve, int ClosedSteps) Rebuild(IVariationalProblem problem, Sequence invariants, Sequence start)
    {
        ClosedFormResult result = problem.ClosedForm(invariants, start);
        return (result.Curve, result.ClosedSteps);
    }

    public static double[] Momentum(IVariationalProblem problem, Sequence invariants, int site)
    {
        double[] v = new double[problem.Shape.GroupDimension];
        problem.Momentum(invariants, site, v);
        return v;
    }

    public static double[] Constants(IVariationalProblem problem, Sequence curve, int site)
    {
        double[] v = Momentum(problem, problem.Invariants(curve), site), ad = new double[v.Length * v.Length];
        problem.AdjointOfFrame(curve, site, ad);
        return [.. v.Select((_, j) => v.Select((value, i) => value * ad[(i * v.Length) + j]).Sum())];
    }

    public static double[] Frame(IMovingFrame frame, Sequence curve, int site)
    {
        double[] rho = new double[frame.Shape.MatrixSize * frame.Shape.MatrixSize];
        frame.Frame(curve, site, rho);
        return rho;
    }

    public static void AssertNear(IEnumerable<double> expected, IEnumerable<double> actual, double tolerance) =>
        Assert.Equal(expected, actual, (a, b) => a.Equals(b) || Math.Abs(a - b) <= tolerance * Math.Max(1, Math.Abs(a)));

    public static void AssertNear(Sequence expected, Sequence actual, double tolerance = 1e-9)
    {
        Assert.Equal((expected.First, expected.Count), (actual.First, actual.Count));
        for (int component = 0; component < expected.Dimension; component++)
        {
            AssertNear(expected.Column(component).ToArray(), actual.Column(component).ToArray(), tolerance);
        }
    }
}
