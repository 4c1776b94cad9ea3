namespace Noether.Solving;

/// <summary>Elimination on small row-major matrices.</summary>
internal static class Dense
{
    /// <summary>Solves matrix·X = sides in place, for <paramref name="width"/> right sides. A singular matrix gives no finite answer.</summary>
    public static void Solve<T>(Span<T> matrix, int size, Span<T> sides, int width)
        where T : struct, IReal<T>
    {
        for (int column = 0; column < size; column++)
        {
            int pivot = column;
            for (int row = column + 1; row < size; row++)
            {
                pivot = Math.Abs(matrix[(row * size) + column].Value) > Math.Abs(matrix[(pivot * size) + column].Value) ? row : pivot;
            }

            T inverse = (T)1 / matrix[(pivot * size) + column];
            Promote(matrix.Slice(pivot * size, size), matrix.Slice(column * size, size), inverse);
            Promote(sides.Slice(pivot * width, width), sides.Slice(column * width, width), inverse);
            for (int row = 0; row < size; row++)
            {
                T factor = -matrix[(row * size) + column];
                if (row != column && factor.Value != 0)
                {
                    AddMultiple(matrix.Slice(row * size, size), matrix.Slice(column * size, size), factor);
                    AddMultiple(sides.Slice(row * width, width), sides.Slice(column * width, width), factor);
                }
            }
        }
    }

    public static void AddMultiple<T>(Span<T> target, ReadOnlySpan<T> source, T factor)
        where T : struct, IReal<T>
    {
        for (int i = 0; i < target.Length; i++)
        {
            target[i] += source[i] * factor;
        }
    }

    /// <summary>The product of a row with the start of a vector.</summary>
    public static T Dot<T>(ReadOnlySpan<T> row, ReadOnlySpan<T> vector)
        where T : struct, IReal<T>
    {
        T sum = default;
        for (int i = 0; i < row.Length; i++)
        {
            sum += row[i] * vector[i];
        }

        return sum;
    }

    private static void Promote<T>(Span<T> pivot, Span<T> target, T factor)
        where T : struct, IReal<T>
    {
        for (int i = 0; i < pivot.Length; i++)
        {
            T value = pivot[i] * factor;
            pivot[i] = target[i];
            target[i] = value;
        }
    }
}
