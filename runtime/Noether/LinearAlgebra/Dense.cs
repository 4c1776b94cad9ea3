using System.Numerics;
using System.Runtime.InteropServices;

namespace Noether.LinearAlgebra;

/// <summary>Arithmetic and elimination on small row-major matrices, without allocation.</summary>
internal static class Dense
{
    /// <summary>A temporary of more doubles than this goes on the heap.</summary>
    private const int StackLimit = 1024;

    /// <summary>
    /// Solves matrix·X = sides in place, for <paramref name="width"/> right sides, by Gauss–Jordan elimination with partial
    /// pivoting. The matrix is overwritten. A singular matrix gives entries that are not finite.
    /// </summary>
    public static void Solve<T>(Span<T> matrix, int size, Span<T> sides, int width)
        where T : struct, IField<T>
    {
        for (int column = 0; column < size; column++)
        {
            int pivot = column;
            for (int row = column + 1; row < size; row++)
            {
                pivot = matrix[(row * size) + column].Exceeds(matrix[(pivot * size) + column]) ? row : pivot;
            }

            T inverse = T.One / matrix[(pivot * size) + column];
            SwapAndScale(matrix.Slice(pivot * size, size), matrix.Slice(column * size, size), inverse);
            SwapAndScale(sides.Slice(pivot * width, width), sides.Slice(column * width, width), inverse);
            for (int row = 0; row < size; row++)
            {
                T factor = -matrix[(row * size) + column];
                if (row != column && !factor.IsZero)
                {
                    AddMultiple(matrix.Slice(row * size, size), matrix.Slice(column * size, size), factor);
                    AddMultiple(sides.Slice(row * width, width), sides.Slice(column * width, width), factor);
                }
            }
        }
    }

    /// <inheritdoc cref="Solve{T}"/>
    public static void Solve(Span<double> matrix, int size, Span<double> sides, int width) =>
        Solve(Scalars(matrix), size, Scalars(sides), width);

    /// <summary>The inverse, which may overwrite the matrix. A singular matrix gives entries that are not finite.</summary>
    public static void Invert(ReadOnlySpan<double> matrix, Span<double> inverse, int size)
    {
        Span<double> work = size * size <= StackLimit ? stackalloc double[size * size] : new double[size * size];
        matrix[..work.Length].CopyTo(work);
        SetIdentity(inverse, size);
        Solve(work, size, inverse, size);
    }

    public static void SetIdentity(Span<double> matrix, int size)
    {
        matrix[..(size * size)].Clear();
        for (int i = 0; i < size; i++)
        {
            matrix[(i * size) + i] = 1;
        }
    }

    /// <summary>The product of two square matrices, which must not overlap either.</summary>
    public static void Multiply(ReadOnlySpan<double> left, ReadOnlySpan<double> right, Span<double> product, int size) =>
        Multiply(left, right, product, size, size, size);

    /// <summary>The product of a rows × inner matrix and an inner × columns one, which must not overlap either.</summary>
    public static void Multiply(
        ReadOnlySpan<double> left, ReadOnlySpan<double> right, Span<double> product, int rows, int inner, int columns)
    {
        // Two columns at a time, with the sums in the same order as below.
        for (int i = 0; i < rows; i++)
        {
            ReadOnlySpan<double> row = left.Slice(i * inner, inner);
            for (int j = 0; j < columns; j += 2)
            {
                (double first, double second, int next) = (0, 0, j + 1 < columns ? 1 : 0);
                for (int l = 0, e = j; l < row.Length; l++, e += columns)
                {
                    (first, second) = (first + (row[l] * right[e]), second + (row[l] * right[e + next]));
                }

                (product[(i * columns) + j], product[(i * columns) + j + next]) = (first, second);
            }
        }
    }

    /// <summary>The same in any number type.</summary>
    public static void Multiply<T>(ReadOnlySpan<T> left, ReadOnlySpan<T> right, Span<T> product, int rows, int inner, int columns)
        where T : INumberBase<T>
    {
        for (int i = 0; i < rows; i++)
        {
            for (int j = 0; j < columns; j++)
            {
                T sum = T.Zero;
                for (int l = 0; l < inner; l++)
                {
                    sum += left[(i * inner) + l] * right[(l * columns) + j];
                }

                product[(i * columns) + j] = sum;
            }
        }
    }

    /// <summary>Adds factor times the start of the source to the whole target.</summary>
    public static void AddMultiple<T>(Span<T> target, ReadOnlySpan<T> source, T factor)
        where T : struct, IField<T>
    {
        for (int i = 0; i < target.Length; i++)
        {
            target[i] += source[i] * factor;
        }
    }

    /// <inheritdoc cref="AddMultiple{T}"/>
    public static void AddMultiple(Span<double> target, ReadOnlySpan<double> source, double factor) =>
        AddMultiple<DoubleScalar>(Scalars(target), Scalars(source), factor);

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

    /// <inheritdoc cref="Dot{T}"/>
    public static double Dot(ReadOnlySpan<double> row, ReadOnlySpan<double> vector) => Dot(Scalars(row), Scalars(vector)).Value;

    /// <summary>The largest magnitude among the entries: 0 for none, and NaN if one is.</summary>
    public static double MaxNorm(ReadOnlySpan<double> entries)
    {
        double largest = 0;
        foreach (double entry in entries)
        {
            largest = Math.Max(largest, Math.Abs(entry));
        }

        return largest;
    }

    /// <summary>Scales by a power of two, which rounds nothing, to keep a long product of projective matrices in range.</summary>
    public static void Rescale(Span<double> matrix)
    {
        double largest = MaxNorm(matrix);
        double scale = largest > 0 && double.IsFinite(largest) ? Math.ScaleB(1, -Math.ILogB(largest)) : 1;
        foreach (ref double entry in matrix)
        {
            entry *= scale;
        }
    }

    private static Span<DoubleScalar> Scalars(Span<double> values) => MemoryMarshal.Cast<double, DoubleScalar>(values);

    private static ReadOnlySpan<DoubleScalar> Scalars(ReadOnlySpan<double> values) =>
        MemoryMarshal.Cast<double, DoubleScalar>(values);

    /// <summary>Moves the pivot row, scaled, to the target's place, and the target to its place.</summary>
    private static void SwapAndScale<T>(Span<T> pivot, Span<T> target, T factor)
        where T : struct, IField<T>
    {
        for (int i = 0; i < pivot.Length; i++)
        {
            T value = pivot[i] * factor;
            pivot[i] = target[i];
            target[i] = value;
        }
    }
}
