namespace Noether.Reconstruction;

/// <summary>Arithmetic on the group's row-major matrices, without allocation.</summary>
internal static class SmallMatrix
{
    public static void Multiply(ReadOnlySpan<double> left, ReadOnlySpan<double> right, Span<double> product, int size)
    {
        for (int i = 0; i < size; i++)
        {
            for (int j = 0; j < size; j++)
            {
                double sum = 0;
                for (int l = 0; l < size; l++)
                {
                    sum += left[(i * size) + l] * right[(l * size) + j];
                }

                product[(i * size) + j] = sum;
            }
        }
    }

    /// <summary>Gauss–Jordan elimination with row pivoting. A singular matrix gives entries that are not finite.</summary>
    public static void Invert(ReadOnlySpan<double> matrix, Span<double> inverse, int size)
    {
        Span<double> work = stackalloc double[size * size];
        matrix[..work.Length].CopyTo(work);
        inverse[..work.Length].Clear();
        for (int i = 0; i < size; i++)
        {
            inverse[(i * size) + i] = 1;
        }

        for (int column = 0; column < size; column++)
        {
            int pivot = column;
            for (int row = column + 1; row < size; row++)
            {
                pivot = Math.Abs(work[(row * size) + column]) > Math.Abs(work[(pivot * size) + column]) ? row : pivot;
            }

            double divisor = work[(pivot * size) + column];
            for (int j = 0; j < size; j++)
            {
                int from = (pivot * size) + j, to = (column * size) + j;
                (work[from], work[to]) = (work[to], work[from] / divisor);
                (inverse[from], inverse[to]) = (inverse[to], inverse[from] / divisor);
            }

            for (int row = 0; row < size; row++)
            {
                double factor = work[(row * size) + column];
                for (int j = 0; row != column && j < size; j++)
                {
                    work[(row * size) + j] -= factor * work[(column * size) + j];
                    inverse[(row * size) + j] -= factor * inverse[(column * size) + j];
                }
            }
        }
    }

    /// <summary>Scales by a power of two, which rounds nothing, so that a long product of projective matrices stays in range.</summary>
    public static void Rescale(Span<double> matrix)
    {
        double largest = 0;
        foreach (double entry in matrix)
        {
            largest = Math.Max(largest, Math.Abs(entry));
        }

        double scale = largest > 0 && double.IsFinite(largest) ? Math.ScaleB(1, -Math.ILogB(largest)) : 1;
        foreach (ref double entry in matrix)
        {
            entry *= scale;
        }
    }
}
