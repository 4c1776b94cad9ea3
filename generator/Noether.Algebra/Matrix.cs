namespace Noether.Algebra;

/// <summary>An immutable row-major matrix.</summary>
internal sealed class Matrix<T>
    where T : class
{
    public Matrix(int rows, int columns, Func<int, int, T> entry)
    {
        (Rows, Columns) = (rows, columns);
        Entries = new T[rows * columns];
        for (int i = 0; i < Entries.Length; i++)
        {
            Entries[i] = entry(i / columns, i % columns);
        }
    }

    public int Rows { get; }

    public int Columns { get; }

    public T[] Entries { get; }

    public T this[int row, int column] => Entries[(row * Columns) + column];

    public Matrix<TResult> Map<TResult>(Func<T, TResult> map)
        where TResult : class => new(Rows, Columns, (i, j) => map(this[i, j]));

    public Matrix<T> Transpose() => new(Columns, Rows, (i, j) => this[j, i]);
}

internal static class Matrix
{
    public static Matrix<T> Row<T>(IReadOnlyList<T> entries)
        where T : class => new(1, entries.Count, (_, j) => entries[j]);

    /// <summary>An array whose elements are computed from their index.</summary>
    public static T[] Tabulate<T>(int length, Func<int, T> entry)
        where T : class => new Matrix<T>(1, length, (_, j) => entry(j)).Entries;

    public static Matrix<Node> Times(this Matrix<Node> a, Matrix<Node> b) =>
        new(a.Rows, b.Columns, (i, j) => a[i, 0].Graph.Sum(Tabulate(a.Columns, l => a[i, l] * b[l, j])));

    public static Matrix<Fraction> Times(this Matrix<Fraction> a, Matrix<Fraction> b) =>
        new(a.Rows, b.Columns, (i, j) => a[i, 0].Field.Sum(
            [.. Enumerable.Range(0, a.Columns).Where(l => !a[i, l].IsZero && !b[l, j].IsZero).Select(l => a[i, l] * b[l, j])]));

    public static Matrix<Node> Shift(this Matrix<Node> a, int by) => a.Map(entry => entry.Shift(by));
}
