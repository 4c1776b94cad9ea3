using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.OdeSolvers;
using Noether.IO;

namespace Noether.Samples.Gallery;

/// <summary>The discrete Kepler orbit beside MathNet's fourth-order Runge–Kutta, with the same long step.</summary>
internal static class KeplerOrbit
{
    private const double Step = 0.15, Speed = 0.8;
    private const int Steps = 3000, Shown = 150;

    public static Figure Draw()
    {
        MarchCurveResult orbit =
            new Kepler { Step = Step }.MarchCurve(Sequence.FromRows([[1, 0], [1 - (Step * Step / 2), Step * Speed]]), Steps - 1);
        Vector<double>[] states = RungeKutta.FourthOrder(
            CreateVector.Dense([1, 0, 0, Speed]), 0, Step * Steps, Steps + 1, (_, u) =>
        {
            double pull = -Math.Pow(double.Hypot(u[0], u[1]), -3);
            return CreateVector.Dense([u[2], u[3], pull * u[0], pull * u[1]]);
        });

        Sequence p = orbit.Curve, other = Sequence.FromRows([.. states.Select(u => new[] { u[0], u[1] })]);
        double[] ours = [.. Enumerable.Range(0, Steps).Select(n => ((p[n, 0] * p[n + 1, 1]) - (p[n + 1, 0] * p[n, 1])) / Step)];
        double[] theirs = [.. states[..Steps].Select(u => (u[0] * u[3]) - (u[1] * u[2]))];
        Console.WriteLine(
            $"  Angular momentum changes by {ours[^1] - Speed:0.0e0}, and by {theirs[^1] - Speed:0.0e0} with Runge-Kutta.");

        double[] times = [.. Enumerable.Range(0, Steps / 20).Select(n => 20 * n * Step)];
        return new Figure(
            new Plot($"The last {Shown} steps") { EqualScales = true }
                .AddCurve(p.Slice(Steps - Shown, Shown), "variational")
                .AddCurve(other.Slice(Steps - Shown, Shown), "Runge–Kutta"),
            new Plot("Angular momentum") { XLabel = "time" }
                .Add(times, [.. ours.Where((_, n) => n % 20 == 0)], "variational")
                .Add(times, [.. theirs.Where((_, n) => n % 20 == 0)], "Runge–Kutta"));
    }
}
