namespace Noether.Tests.Solving;

/// <summary>Curves to start from, and checks of a solution in the original variables.</summary>
internal static class Curves
{
    public static Sequence Sample(int count, Func<int, double[]> point, int first = 0) =>
        Sequence.FromRows([.. Enumerable.Range(0, count).Select(point)], first);

    /// <summary>A polygon with equal edges, whose direction is a function of the fraction of its length.</summary>
    public static Sequence Turning(int count, Func<double, double> angle, double length = 1)
    {
        var curve = new Sequence(2, count);
        for (int n = 1; n < count; n++)
        {
            (double sin, double cos) = Math.SinCos(angle((n - 0.5) / (count - 1)));
            (curve[n, 0], curve[n, 1]) =
                (curve[n - 1, 0] + (cos * length / (count - 1)), curve[n - 1, 1] + (sin * length / (count - 1)));
        }

        return curve;
    }

    public static Sequence Wavy(int count) => Turning(count, s => (3 * s * s) + (0.5 * Math.Sin(3 * Math.PI * s)));

    public static Sequence Ellipse(int count, double width, double height) =>
        Sample(count, n => [width * Math.Cos(2 * Math.PI * n / count), height * Math.Sin(2 * Math.PI * n / count)]);

    public static int[] Clamps(int count, int points = 2) =>
        [.. Enumerable.Range(0, points), .. Enumerable.Range(count - points, points)];

    public static double Distance(Sequence left, Sequence right) =>
        Enumerable.Range(left.First, left.Count).Max(
            site => left.Row(site).Zip(right.Row(site), (a, b) => Math.Abs(a - b)).Max());

    /// <summary>
    /// The action from the points, by the evaluators alone. A closed curve is unrolled, so its Lagrangian must not read the site.
    /// </summary>
    public static double Action(IVariationalProblem problem, Sequence curve, bool closed = false)
    {
        (int before, int after) = problem switch
        {
            CentredRod or Galilean => (1, 1),
            AffineLine => (2, 2),
            Kepler or Oscillator => (0, 1),
            CentroAffine or EquiAffine or Schwarzian or SpaceCurve => (0, 3),
            ProjectivePlane => (0, 4),
            _ => (0, 2),
        };
        Sequence whole = closed
            ? Sample(curve.Count + before + after, n => curve.Row(curve.First + (n % curve.Count)), curve.First)
            : curve;
        Sequence invariants = problem.Invariants(problem is Galilean ? Extend(whole) : whole);
        return Enumerable.Range(whole.First + before, whole.Count - before - after).Sum(
            site => problem.Lagrangian(invariants, site));
    }

    /// <summary>
    /// A curve with one more point, which no term reads, so that it has the site of an invariant that reads only earlier points.
    /// </summary>
    private static Sequence Extend(Sequence curve) =>
        Sample(curve.Count + 1, n => n < curve.Count ? curve.Row(curve.First + n) : [.. curve.Row(curve.Last).Select(x => x + 1)],
            curve.First);

    /// <summary>
    /// Asserts that the pins are kept, the action is right, and moving any free point raises it, to second order only.
    /// </summary>
    public static void AssertMinimum(
        IVariationalProblem problem, Sequence guess, int[] pins, SolveResult result, bool closed = false)
    {
        Assert.True(result.IsMinimum, result.Message);
        Assert.InRange(result.Residual, 0, 1e-10);
        Assert.All(pins, site => Assert.Equal(guess.Row(site), result.Curve.Row(site)));
        Sequence curve = result.Curve.Copy();
        double action = Action(problem, curve, closed), rounding = 1e-13 * (1 + Math.Abs(action));
        Assert.Equal(action, result.Action, 1e-8 * (1 + Math.Abs(action)));
        foreach (int site in Enumerable.Range(curve.First, curve.Count).Except(pins))
        {
            for (int c = 0; c < curve.Dimension; c++)
            {
                double[] rises = [.. ((double[])[1e-6, -1e-6]).Select(change =>
                {
                    curve[site, c] = result.Curve[site, c] + change;
                    return Action(problem, curve, closed) - action;
                })];
                curve[site, c] = result.Curve[site, c];
                Assert.True(
                    Math.Abs(rises[0] - rises[1]) <= (1e-2 * rises.Sum())
                        + rounding, $"Site {site}, component {c}: {rises[0]} and {rises[1]}.");
            }
        }
    }

    /// <summary>k = V·Ad(ρ) by the evaluators.</summary>
    public static double[] Constants(IVariationalProblem problem, SolveResult result, int site)
    {
        int size = problem.Shape.GroupDimension;
        double[] momentum = new double[size], adjoint = new double[size * size];
        problem.Momentum(result.Invariants, site, momentum);
        problem.AdjointOfFrame(result.Curve, site, adjoint);
        return [.. Enumerable.Range(0, size)
            .Select(j => Enumerable.Range(0, size).Sum(i => momentum[i] * adjoint[(i * size) + j]))];
    }

    public static void AssertClose(IReadOnlyList<double> expected, IReadOnlyList<double> actual, double tolerance)
    {
        Assert.Equal(expected.Count, actual.Count);
        double scale = expected.Max(Math.Abs);
        Assert.All(expected.Zip(actual), pair => Assert.Equal(pair.First, pair.Second, (tolerance * scale) + 1e-11));
    }
}
