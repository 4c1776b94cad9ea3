namespace Noether.Algebra;

/// <summary>
/// The determinant and the cofactors of a small matrix, by Laplace's expansion. It divides by nothing, skips zeros, and computes
/// each minor once.
/// </summary>
/// <param name="matrix">A square matrix.</param>
/// <param name="one">The determinant of a matrix with no rows.</param>
/// <param name="isZero">Whether an entry is zero as written.</param>
/// <param name="product">A sign, 1 or −1, times two values.</param>
/// <param name="sum">The sum of any number of values.</param>
internal sealed class Minors<T>(Matrix<T> matrix, T one, Func<T, bool> isZero, Func<int, T, T, T> product, Func<List<T>, T> sum)
    where T : class
{
    private readonly Dictionary<string, T> known = [];

    /// <summary>A set of rows or columns is a string with a character for each index, which makes it its own key.</summary>
    private readonly string all = new([.. Enumerable.Range(0, matrix.Rows).Select(i => (char)i)]);

    public T Determinant() => Minor(all, all);

    public Matrix<T> Adjugate() =>
        new(matrix.Rows, matrix.Rows, (i, j) => product(Sign(i + j), one, Minor(all.Remove(j, 1), all.Remove(i, 1))));

    private static int Sign(int exponent) => exponent % 2 == 0 ? 1 : -1;

    /// <summary>Along the last row, which in an affine group is nearly all zeros.</summary>
    private T Minor(string rows, string columns)
    {
        int last = rows.Length - 1;
        if (last <= 0)
        {
            return last < 0 ? one : matrix[rows[0], columns[0]];
        }

        if (known.TryGetValue(rows + columns, out T? minor))
        {
            return minor;
        }

        var terms = new List<T>();
        for (int j = 0; j <= last; j++)
        {
            if (matrix[rows[last], columns[j]] is var entry && !isZero(entry))
            {
                terms.Add(product(Sign(last + j), entry, Minor(rows.Remove(last), columns.Remove(j, 1))));
            }
        }

        return known[rows + columns] = sum(terms);
    }
}

internal static class Minors
{
    public static Minors<Node> Of(Matrix<Node> a) =>
        new(a, a[0, 0].Graph.One, x => x.IsZero, (sign, x, y) => sign * x * y, terms => a[0, 0].Graph.Sum(terms));

    public static Minors<Fraction> Of(Matrix<Fraction> a) =>
        new(a, a[0, 0].Field.One, x => x.IsZero, (sign, x, y) => x * (sign * y), terms => a[0, 0].Field.Sum([.. terms]));
}
