namespace Noether.Solving;

/// <summary>The stabilizer of the pins: the motions of the whole curve that none of them resists.</summary>
internal static class Stabilizer
{
    /// <summary>What is left of a row below this share of all that went into it is rounding.</summary>
    private const double Cancelled = 1e-13;

    /// <summary>The number of independent such motions.</summary>
    public static int Unresisted(Posing posing)
    {
        int size = posing.Problem.Shape.GroupDimension;
        return Unresisted(
            posing, (point, site, phi) => posing.Problem.ProblemKernel.SolveKernel.Infinitesimals(point, site, phi), size).Length;
    }

    /// <summary>The components of ξ at the seam of a closed curve that must be held to stop those motions.</summary>
    public static int[] Gauge(BoundaryValueProblem problem, Iterate at)
    {
        int size = problem.Posing.Problem.Shape.MatrixSize;
        double[] inverse = new double[size * size], frame = new double[size * size], image = new double[problem.Dimension];
        problem.Layout.Unpack(at.FrameAt(problem.Count - 1), inverse);
        Dense.Invert(inverse, frame, size);
        return Unresisted(problem.Posing, SeenInFrame, problem.Layout.Group);

        void SeenInFrame(double[] point, int site, double[] phi)
        {
            problem.Posing.Problem.FrameKernel.Act(frame, point, image);
            problem.Kernel.Infinitesimals(image, site, phi);
        }
    }

    /// <summary>The generators that get no pivot when the velocities of the pins are brought to echelon form.</summary>
    private static int[] Unresisted(Posing posing, Action<double[], int, double[]> infinitesimals, int size)
    {
        (int q, int rank) = (posing.Guess.Dimension, 0);
        double[] point = new double[q], phi = new double[q * size];

        // Each row lies beside the sum of the sizes of what went into it, which tells zero from rounding.
        Span<double> rows = stackalloc double[size * size], bounds = stackalloc double[size * size];
        Span<int> pivots = stackalloc int[size];
        for (int pin = 0; pin < posing.Pins.Length && rank < size; pin++)
        {
            posing.ReadPoint(posing.Pins[pin], point);
            infinitesimals(point, posing.Guess.First + posing.Pins[pin], phi);
            for (int c = 0; c < q && rank < size; c++)
            {
                phi.AsSpan(c * size, size).CopyTo(rows[(rank * size)..]);
                pivots[rank] = Reduce(rows, bounds, pivots[..rank], size);
                rank += pivots[rank] >= 0 ? 1 : 0;
            }
        }

        return rank == size ? [] : [.. Enumerable.Range(0, size).Except(pivots[..rank].ToArray())];
    }

    /// <summary>
    /// Reduces the row after those that have pivots, and returns its own pivot, or −1 if nothing is left of it.
    /// </summary>
    private static int Reduce(Span<double> rows, Span<double> bounds, ReadOnlySpan<int> pivots, int size)
    {
        Span<double> row = rows.Slice(pivots.Length * size, size), bound = bounds.Slice(pivots.Length * size, size);
        for (int k = 0; k < size; k++)
        {
            bound[k] = Math.Abs(row[k]);
        }

        for (int i = 0; i < pivots.Length; i++)
        {
            double pivot = rows[(i * size) + pivots[i]], factor = row[pivots[i]] / pivot;
            double doubt = bound[pivots[i]] / Math.Abs(pivot);
            for (int k = 0; k < size; k++)
            {
                row[k] -= factor * rows[(i * size) + k];
                bound[k] += (Math.Abs(factor) * bounds[(i * size) + k]) + (doubt * Math.Abs(rows[(i * size) + k]));
            }
        }

        int best = -1;
        for (int k = 0; k < size; k++)
        {
            best = Math.Abs(row[k]) > Cancelled * bound[k] && (best < 0 || Math.Abs(row[k]) > Math.Abs(row[best])) ? k : best;
        }

        return best;
    }
}
