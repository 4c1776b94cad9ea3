namespace Noether.Solving;

/// <summary>The motions of the whole curve that no pin resists.</summary>
internal static class Symmetry
{
    /// <summary>The components of ξ in the given frame that must be held to stop those motions: none, if the pins are enough.</summary>
    public static int[] Unresisted(Chain chain, ReadOnlySpan<double> frame)
    {
        int q = chain.Layout.Dimension, size = chain.Layout.GroupDimension, rank = 0;
        Span<double> point = stackalloc double[q], image = stackalloc double[q], phi = stackalloc double[q * size];
        Span<double> unused = stackalloc double[q * size];

        // Rows of Φ at the pins in echelon form, each beside the sum of the sizes of what went into it, which tells zero from rounding.
        Span<double> rows = stackalloc double[size * size], bounds = stackalloc double[size * size];
        Span<int> pivots = stackalloc int[size];
        for (int pin = 0; pin < chain.Pins.Length && rank < size; pin++)
        {
            chain.ReadPoint(chain.Pins[pin], point);
            chain.Frame.Act(frame, point, image);
            chain.Kernel.Infinitesimals(image, point, phi, unused);
            for (int c = 0; c < q && rank < size; c++)
            {
                phi.Slice(c * size, size).CopyTo(rows[(rank * size)..]);
                pivots[rank] = Reduce(rows, bounds, pivots[..rank], size);
                rank += pivots[rank] >= 0 ? 1 : 0;
            }
        }

        return rank == size ? [] : [.. Enumerable.Range(0, size).Except(pivots[..rank].ToArray())];
    }

    /// <summary>Reduces the row after those that have pivots, and returns its own pivot, or −1 if nothing is left of it.</summary>
    private static int Reduce(Span<double> rows, Span<double> bounds, ReadOnlySpan<int> pivots, int size)
    {
        Span<double> row = rows.Slice(pivots.Length * size, size), bound = bounds.Slice(pivots.Length * size, size);
        for (int k = 0; k < size; k++)
        {
            bound[k] = Math.Abs(row[k]);
        }

        for (int i = 0; i < pivots.Length; i++)
        {
            double pivot = rows[(i * size) + pivots[i]], factor = row[pivots[i]] / pivot, doubt = bound[pivots[i]] / Math.Abs(pivot);
            for (int k = 0; k < size; k++)
            {
                row[k] -= factor * rows[(i * size) + k];
                bound[k] += (Math.Abs(factor) * bounds[(i * size) + k]) + (doubt * Math.Abs(rows[(i * size) + k]));
            }
        }

        int best = -1;
        for (int k = 0; k < size; k++)
        {
            best = Math.Abs(row[k]) > 1e-13 * bound[k] && (best < 0 || Math.Abs(row[k]) > Math.Abs(row[best])) ? k : best;
        }

        return best;
    }
}
