namespace Noether.LinearAlgebra;

/// <summary>
/// Bunch and Parlett's LDLᵀ factorization of a small symmetric matrix that may be indefinite, with its inertia.
/// </summary>
internal sealed class SymmetricFactorization<T>(int size)
    where T : struct, IReal<T>
{
    /// <summary>(1 + √17)/8, the ratio of a diagonal pivot to the largest entry at which the entries grow least.</summary>
    private const double DiagonalPreference = 0.64;

    private readonly T[] multipliers = new T[size * size], inverses = new T[3 * size];
    private readonly (int First, int Second)[] pivots = new (int, int)[size];
    private readonly bool[] open = new bool[size];
    private int count;

    /// <summary>The whole matrix, row-major. Factoring overwrites it.</summary>
    public T[] Matrix { get; } = new T[size * size];

    /// <summary>The size of each unknown, which guides the choice of pivots. An unknown of size 0 is held at zero.</summary>
    public double[] Scales { get; } = new double[size];

    /// <summary>
    /// Factors, and returns the number of negative eigenvalues, or null if the matrix is singular or not finite.
    /// </summary>
    public int? Factor()
    {
        int negative = 0, left = 0;
        Array.Clear(multipliers);
        for (int i = 0; i < size; i++)
        {
            left += (open[i] = Scales[i] > 0) ? 1 : 0;
        }

        for (count = 0; left > 0; count++)
        {
            (int i, int k) = pivots[count] = ChoosePivot();
            if (i < 0)
            {
                return null;
            }

            T a = Matrix[(i * size) + i], b = Matrix[(i * size) + k], c = Matrix[(k * size) + k];
            T scale = (T)1 / (i == k ? a : (a * c) - (b * b));
            Span<T> inverse = inverses.AsSpan(3 * count, 3);
            (inverse[0], inverse[1], inverse[2]) = i == k ? (scale, default, default) : (c * scale, -(b * scale), a * scale);
            (open[i], open[k]) = (false, false);
            (negative, left) = (negative + (i != k || a.Value < 0 ? 1 : 0), left - (i == k ? 1 : 2));
            Eliminate(i, k, inverse);
        }

        return negative;
    }

    /// <summary>Replaces a right side by the solution.</summary>
    public void Solve(Span<T> side)
    {
        for (int step = 0; step < count; step++)
        {
            (int i, int k) = pivots[step];
            (T first, T second) = (side[i], i == k ? default : side[k]);
            Dense.AddMultiple<T>(side, multipliers.AsSpan(i * size, size), -first);
            Dense.AddMultiple<T>(side, multipliers.AsSpan(k * size, size), -second);
            side[k] = (inverses[(3 * step) + 1] * first) + (inverses[(3 * step) + 2] * second);
            side[i] = (inverses[3 * step] * first) + (inverses[(3 * step) + 1] * second);
        }

        for (int i = 0; i < size; i++)
        {
            side[i] = Scales[i] > 0 ? side[i] : default;
        }

        for (int step = count - 1; step >= 0; step--)
        {
            (int i, int k) = pivots[step];
            side[i] -= Dense.Dot<T>(multipliers.AsSpan(i * size, size), side);
            side[k] -= i == k ? default : Dense.Dot<T>(multipliers.AsSpan(k * size, size), side);
        }
    }

    private (int First, int Second) ChoosePivot()
    {
        (double largest, (int, int) pivot) = (0, (-1, -1));
        for (int i = 0; i < size; i++)
        {
            for (int k = 0; k <= i && open[i]; k++)
            {
                double entry = open[k] ? Math.Abs(Matrix[(i * size) + k].Value) * Scales[i] * Scales[k] : 0;
                entry *= i == k ? 1 : DiagonalPreference;
                if (!double.IsFinite(entry))
                {
                    return (-1, -1);
                }

                (largest, pivot) = entry > largest ? (entry, (i, k)) : (largest, pivot);
            }
        }

        return pivot;
    }

    private void Eliminate(int i, int k, ReadOnlySpan<T> inverse)
    {
        for (int r = 0; r < size; r++)
        {
            if (open[r])
            {
                (T x, T y) = (Matrix[(r * size) + i], Matrix[(r * size) + k]);
                T second = multipliers[(k * size) + r] = (inverse[1] * x) + (inverse[2] * y);
                T first = multipliers[(i * size) + r] = (inverse[0] * x) + (inverse[1] * y);
                for (int c = 0; c <= r; c++)
                {
                    if (open[c])
                    {
                        T change = (first * Matrix[(i * size) + c]) + (second * Matrix[(k * size) + c]);
                        Matrix[(c * size) + r] = Matrix[(r * size) + c] -= change;
                    }
                }
            }
        }
    }
}
