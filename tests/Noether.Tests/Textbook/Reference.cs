namespace Noether.Tests.Textbook;

/// <summary>What the textbook models are held against, none of which uses a generated formula.</summary>
internal static class Reference
{
    public static Sequence Straight(int edges, double[] from, double[] to) => Sequence.FromRows(
        [.. Enumerable.Range(0, edges + 1).Select(n => from.Zip(to, (a, b) => a + ((b - a) * n / edges)).ToArray())]);

    /// <summary>The state after some time, by the classical Runge–Kutta method in far more steps than any march takes.</summary>
    public static double[] Integrate(Func<double[], double[]> rate, double[] state, double time, int steps = 4000)
    {
        static double[] Plus(double[] x, double factor, double[] v) => [.. x.Zip(v, (a, b) => a + (factor * b))];
        double h = time / steps;
        for (int step = 0; step < steps; step++)
        {
            double[] a = rate(state), b = rate(Plus(state, h / 2, a));
            double[] c = rate(Plus(state, h / 2, b)), d = rate(Plus(state, h, c));
            state = Plus(Plus(Plus(Plus(state, h / 6, a), h / 3, b), h / 3, c), h / 6, d);
        }

        return state;
    }

    public static double Gap(double[] a, double[] b) => a.Zip(b, (x, y) => Math.Abs(x - y)).Max();

    /// <summary>Twice the steps must leave a quarter of the error, and no more than a given one.</summary>
    public static void AssertSecondOrder(Func<int, double> error, int steps, double most)
    {
        (double coarse, double fine) = (Math.Abs(error(steps)), Math.Abs(error(2 * steps)));
        Assert.True(fine < most && coarse / fine is > 3.5 and < 4.5, $"The errors are {coarse} and {fine}.");
    }

    public static MarchCurveResult Finished(this MarchCurveResult result)
    {
        Assert.True(result.Converged, result.Message);
        return result;
    }

    public static SolveResult Least(this SolveResult result)
    {
        Assert.True(result is { Converged: true, IsMinimum: true }, result.Message);
        return result;
    }
}
