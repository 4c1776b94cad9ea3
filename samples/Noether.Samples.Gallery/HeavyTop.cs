using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.OdeSolvers;
using Noether.IO;

namespace Noether.Samples.Gallery;

/// <summary>A spinning top that is let go at a tilt, beside MathNet's fourth-order Runge–Kutta with the same step.</summary>
internal static class HeavyTop
{
    private const double Step = 0.08, Tilt = 0.6, Spin = 5;
    private const int Steps = 100_000, Shown = 150, Every = 500;

    public static Figure Draw()
    {
        // The state is the quaternion and then the angular momentum in the world's axes.
        Vector<double> first = CreateVector.Dense(
            [Math.Cos(Tilt / 2), Math.Sin(Tilt / 2), 0, 0, 0, -Spin / 2 * Math.Sin(Tilt), Spin / 2 * Math.Cos(Tilt)]);
        Vector<double>[] states = RungeKutta.FourthOrder(first, 0, Step * Steps, Steps + 1, (_, state) => Rate(state));
        double[][] theirs = [.. states.Select(state => state.SubVector(0, 4).Normalize(2).ToArray())];

        MarchCurveResult top = new Top { Step = Step }.MarchCurve(Sequence.FromRows(theirs[..2]), Steps - 1);
        double[][] ours = [.. Enumerable.Range(0, top.Curve.Count).Select(top.Curve.Row)];

        // The axis nods between two heights, and energy and spin fix the lower one.
        double[] lowest = Lowest(ours), otherLowest = Lowest(theirs);
        Console.WriteLine($"  {top.Message} The balance of angular momentum drifts by {top.Drift:0.0e0}.");
        Console.WriteLine(
            $"  The axis's lowest height changes by {lowest[^1] - lowest[0]:0.0e0}, "
            + $"and by {otherLowest[^1] - otherLowest[0]:0.0e0} with Runge-Kutta.");

        double[] times = [.. Enumerable.Range(0, lowest.Length).Select(n => n * Every * Step)];
        return new Figure(
            new Plot($"The axis from above, last {Shown} steps") { EqualScales = true }
                .AddCurve(FromAbove(ours[^Shown..]), "variational")
                .AddCurve(FromAbove(theirs[^Shown..]), "Runge–Kutta"),
            new Plot("Lowest height of the axis") { XLabel = "time" }
                .Add(times, lowest, "variational")
                .Add(times, otherLowest, "Runge–Kutta"));
    }

    /// <summary>The body's third axis in the world.</summary>
    private static double[] Axis(double[] q) =>
        [2 * ((q[1] * q[3]) + (q[0] * q[2])), 2 * ((q[2] * q[3]) - (q[0] * q[1])), 1 - (2 * ((q[1] * q[1]) + (q[2] * q[2])))];

    private static Sequence FromAbove(double[][] turns) => Sequence.FromRows([.. turns.Select(q => Axis(q)[..2])]);

    private static double[] Lowest(double[][] turns) => [.. turns[..Steps].Chunk(Every).Select(run => run.Min(q => Axis(q)[2]))];

    private static Vector<double> Rate(Vector<double> state)
    {
        (double[] q, double[] m) = (state.SubVector(0, 4).ToArray(), state.SubVector(4, 3).ToArray());
        double[] axis = Axis(state.SubVector(0, 4).Normalize(2).ToArray());

        // The inverse of the inertia is the identity plus the projection on the axis.
        double along = m.Zip(axis, (a, b) => a * b).Sum();
        double[] w = [.. m.Zip(axis, (a, b) => a + (along * b))];
        return CreateVector.Dense(
        [
            -((w[0] * q[1]) + (w[1] * q[2]) + (w[2] * q[3])) / 2,
            ((w[0] * q[0]) + (w[1] * q[3]) - (w[2] * q[2])) / 2,
            ((w[1] * q[0]) + (w[2] * q[1]) - (w[0] * q[3])) / 2,
            ((w[2] * q[0]) + (w[0] * q[2]) - (w[1] * q[1])) / 2,
            -axis[1], axis[0], 0,
        ]);
    }
}
