namespace Noether.Solving;

/// <summary>Curves through waypoints from which to start. No one kind lies in the domain of every frame, so there are several to try.</summary>
internal sealed class FirstGuess(int[] pins, double[][] points, int first, int count, bool closed)
{
    private readonly int dimension = points[0].Length;

    /// <summary>Polynomials through the nearest waypoints, from the smoothest to straight lines.</summary>
    public IEnumerable<Sequence> Plain(int framePoints)
    {
        for (int reach = Math.Min(Math.Max(3, framePoints), closed ? int.MaxValue : Math.Max(1, pins.Length - 1)); reach > 0; reach--)
        {
            yield return Interpolate(reach);
        }
    }

    /// <summary>The same bowed out to each side, for when they run through a singularity or are too straight to have a frame.</summary>
    public IEnumerable<Sequence> Bowed()
    {
        foreach (double height in (double[])[0.1, -0.1, 0.5, -0.5])
        {
            for (int axis = 0; axis < dimension; axis++)
            {
                yield return Bow(Interpolate(2), axis, height, power: 2);
                yield return Bow(Interpolate(1), axis, height, power: 1);
            }
        }
    }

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
                int from = closed ? gap + 1 - reach : Math.Max(0, gap + 1 - reach), to = closed ? gap + reach : Math.Min(Gaps, gap + reach);
                for (int i = 0; i <= to - from; i++)
                {
                    (nodes[i], differences[i]) = (Index(from + i), points[Wrap(from + i)][c]);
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

            for (int pin = 0; pin < pins.Length; pin++)
            {
                column[pins[pin]] = points[pin][c];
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
            double chord = Math.Sqrt(points[Wrap(gap)].Zip(points[Wrap(gap + 1)], (a, b) => (a - b) * (a - b)).Sum());
            for (int index = from + 1; index < to; index++)
            {
                double t = (double)(index - from) / (to - from);
                column[index % count] += height * chord * Math.Pow(4 * t * (1 - t), power);
            }
        }

        return curve;
    }
}
