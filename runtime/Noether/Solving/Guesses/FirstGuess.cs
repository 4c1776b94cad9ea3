using Noether.CompilerServices;

namespace Noether.Solving;

/// <summary>
/// Curves through waypoints from which to start. No one kind lies in the domain of every frame, so there are several to try.
/// </summary>
internal sealed class FirstGuess(FrameKernel frame, int[] pins, double[][] points, int first, int count, bool closed)
{
    private readonly int dimension = points[0].Length;

    // Each is of the sign nearer the one before, where a point means the same as its negative.
    private readonly double[][] aligned = Aligned(frame, points);

    /// <summary>Polynomials through the nearest waypoints, from the smoothest to straight lines.</summary>
    public IEnumerable<Sequence> Plain()
    {
        int farthest = Math.Min(Math.Max(3, frame.Shape.FramePoints), closed ? int.MaxValue : Math.Max(1, pins.Length - 1));
        for (int reach = farthest; reach > 0; reach--)
        {
            yield return Finish(Interpolate(reach));
        }
    }

    /// <summary>
    /// The same bowed out to each side, for when they run through a singularity or are too straight to have a frame.
    /// </summary>
    public IEnumerable<Sequence> Bowed()
    {
        foreach (double height in (double[])[0.1, -0.1, 0.5, -0.5])
        {
            for (int axis = 0; axis < dimension; axis++)
            {
                yield return Finish(Bow(Interpolate(2), axis, height, power: 2));
                yield return Finish(Bow(Interpolate(1), axis, height, power: 1));
            }
        }
    }

    /// <summary>Where two waypoints in a row coincide, only a loop gives the curve between them a size.</summary>
    private void Loop(Sequence curve, int gap, int axis, double height)
    {
        (int from, int to) = (Index(gap), Index(gap + 1));
        double size = points.Max(point => Distance(point, points[0])) is > 0 and double extent ? extent : 1;
        for (int index = from + 1; index < to; index++)
        {
            double angle = Math.PI * (index - from) / (to - from);
            curve.Column(axis)[index % count] += 4 * height * size * Math.Sin(angle);
            curve.Column((axis + 1) % dimension)[index % count] += dimension > 1 ? height * size * Math.Sin(2 * angle) : 0;
        }
    }

    private static double[][] Aligned(FrameKernel frame, double[][] points)
    {
        double[][] aligned = frame.HasManifold ? [.. points.Select(point => (double[])[.. point])] : points;
        for (int i = 1; i < aligned.Length && frame.HasManifold; i++)
        {
            frame.Align(aligned[i - 1], aligned[i]);
        }

        return aligned;
    }

    /// <summary>Puts in the waypoints as given, and every point on the manifold.</summary>
    private Sequence Finish(Sequence curve)
    {
        for (int pin = 0; pin < pins.Length; pin++)
        {
            for (int c = 0; c < dimension; c++)
            {
                curve[first + pins[pin], c] = points[pin][c];
            }
        }

        return frame.HasManifold ? frame.OnManifold(curve, new DomainLog(keepsAll: false)) : curve;
    }

    private static double Distance(double[] from, double[] to) => Math.Sqrt(from.Zip(to, (a, b) => (a - b) * (a - b)).Sum());

    /// <summary>The index of a waypoint. On a closed curve they go round for ever.</summary>
    private int Index(int pin) => pins[Wrap(pin)] + ((pin - Wrap(pin)) / pins.Length * count);

    private int Wrap(int pin) => ((pin % pins.Length) + pins.Length) % pins.Length;

    private int Gaps => closed ? pins.Length : pins.Length - 1;

    /// <summary>Fills each gap with the polynomial in the site through this many waypoints on either side.</summary>
    private Sequence Interpolate(int reach)
    {
        var curve = new Sequence(dimension, count, first);
        double[] nodes = new double[2 * reach], differences = new double[2 * reach];
        for (int c = 0; c < dimension; c++)
        {
            Span<double> column = curve.Column(c);
            for (int gap = 0; gap < Gaps; gap++)
            {
                int from = closed ? gap + 1 - reach : Math.Max(0, gap + 1 - reach);
                int to = closed ? gap + reach : Math.Min(Gaps, gap + reach);
                for (int i = 0; i <= to - from; i++)
                {
                    (nodes[i], differences[i]) = (Index(from + i), aligned[Wrap(from + i)][c]);
                }

                DivideDifferences(nodes, differences.AsSpan(0, to - from + 1));
                for (int index = Index(gap) + 1, end = Index(gap + 1); index < end; index++)
                {
                    double value = 0;
                    for (int i = to - from; i >= 0; i--)
                    {
                        value = (value * (index - nodes[i])) + differences[i];
                    }

                    column[index % count] = value;
                }
            }
        }

        return curve;
    }

    private static void DivideDifferences(double[] nodes, Span<double> values)
    {
        for (int order = 1; order < values.Length; order++)
        {
            for (int i = values.Length - 1; i >= order; i--)
            {
                values[i] = (values[i] - values[i - 1]) / (nodes[i] - nodes[i - order]);
            }
        }
    }

    private Sequence Bow(Sequence curve, int axis, double height, int power)
    {
        Span<double> column = curve.Column(axis);
        for (int gap = 0; gap < Gaps; gap++)
        {
            (int from, int to) = (Index(gap), Index(gap + 1));
            double chord = Distance(aligned[Wrap(gap)], aligned[Wrap(gap + 1)]);
            if (chord == 0)
            {
                Loop(curve, gap, axis, height);
            }

            for (int index = from + 1; index < to; index++)
            {
                double t = (double)(index - from) / (to - from);
                column[index % count] += height * chord * Math.Pow(4 * t * (1 - t), power);
            }
        }

        return curve;
    }
}
