using System.Runtime.InteropServices;

namespace Noether.Marching;

/// <summary>
/// The least-squares solution of least norm of a small system, by one-sided Jacobi rotations. It keeps its storage between calls.
/// </summary>
internal sealed class LeastSquares
{
    /// <summary>Singular values below this fraction of the largest count as zero.</summary>
    private const double Cutoff = 1e-10;

    private double[] storage = [];

    public ReadOnlySpan<double> Solve(List<(int Row, int Column, double Value)> entries, List<double> right, int columns)
    {
        // Each column of A stands above the same column of V, so one rotation serves both, and A·V ends with orthogonal columns.
        int rows = right.Count, height = rows + columns, size = (height + 1) * columns;
        storage = storage.Length < size ? new double[size] : storage;
        Span<double> stack = storage.AsSpan(0, height * columns), solution = storage.AsSpan(stack.Length, columns);
        Array.Clear(storage);
        foreach ((int row, int column, double value) in entries)
        {
            stack[(column * height) + row] = value;
        }

        for (int j = 0; j < columns; j++)
        {
            stack[(j * height) + rows + j] = 1;
        }

        bool hasRotated = true;
        for (int sweep = 0; sweep < 30 && hasRotated; sweep++)
        {
            hasRotated = false;
            for (int j = 0; j < columns; j++)
            {
                for (int k = 0; k < j; k++)
                {
                    hasRotated |= Rotate(stack.Slice(j * height, height), stack.Slice(k * height, height), rows);
                }
            }
        }

        double largest = 0;
        for (int j = 0; j < columns; j++)
        {
            largest = Math.Max(largest, Dot(stack.Slice(j * height, rows), stack.Slice(j * height, rows)));
        }

        for (int j = 0; j < columns; j++)
        {
            Span<double> column = stack.Slice(j * height, height);
            double square = Dot(column[..rows], column);
            double weight = square > Cutoff * Cutoff * largest ? Dot(CollectionsMarshal.AsSpan(right), column) / square : 0;
            for (int i = 0; i < columns; i++)
            {
                solution[i] += weight * column[rows + i];
            }
        }

        return solution;
    }

    private static bool Rotate(Span<double> u, Span<double> v, int rows)
    {
        double uu = Dot(u[..rows], u), vv = Dot(v[..rows], v), uv = Dot(u[..rows], v);
        if (!(Math.Abs(uv) > 1e-15 * Math.Sqrt(uu) * Math.Sqrt(vv)) || Math.Min(uu, vv) < 1e-32 * Math.Max(uu, vv))
        {
            return false;
        }

        double zeta = (vv - uu) / (2 * uv), tangent = Math.CopySign(1, zeta) / (Math.Abs(zeta) + double.Hypot(1, zeta));
        double cosine = 1 / double.Hypot(1, tangent), sine = cosine * tangent;
        for (int i = 0; i < u.Length; i++)
        {
            (u[i], v[i]) = ((cosine * u[i]) - (sine * v[i]), (sine * u[i]) + (cosine * v[i]));
        }

        return true;
    }

    private static double Dot(ReadOnlySpan<double> shorter, ReadOnlySpan<double> other)
    {
        double sum = 0;
        for (int i = 0; i < shorter.Length; i++)
        {
            sum += shorter[i] * other[i];
        }

        return sum;
    }
}
