namespace Noether.Algebra;

/// <summary>
/// Determinants and inverses of small matrices of fractions, by cofactors, which divide by nothing but the determinant.
/// </summary>
internal static class Determinants
{
    public static Fraction Determinant(this Matrix<Fraction> a) =>
        Blocks(a).Aggregate(a[0, 0].Field.One, (product, block) => product * Minors.Of(Part(a, block)).Determinant());

    public static Matrix<Fraction> Adjugate(this Matrix<Fraction> a) => Minors.Of(a).Adjugate();

    /// <exception cref="DivideByZeroException">The matrix is singular.</exception>
    public static Matrix<Fraction> Inverse(this Matrix<Fraction> a)
    {
        Fraction[] inverse = Matrix.Tabulate(a.Entries.Length, _ => a[0, 0].Field.Zero);
        foreach (List<int> block in Blocks(a))
        {
            Minors<Fraction> minors = Minors.Of(Part(a, block));
            Matrix<Fraction> adjugate = minors.Adjugate();
            Fraction determinant = minors.Determinant().CancelRoots();
            for (int e = 0; e < adjugate.Entries.Length; e++)
            {
                inverse[(block[e / block.Count] * a.Rows) + block[e % block.Count]] = adjugate.Entries[e] / determinant;
            }
        }

        return new(a.Rows, a.Rows, (i, j) => inverse[(i * a.Rows) + j]);
    }

    /// <summary>
    /// The indices of each diagonal block. Cofactors cost exponentially in the size, so blocks are taken one by one.
    /// </summary>
    private static List<List<int>> Blocks(Matrix<Fraction> a)
    {
        var blocks = new List<List<int>>();
        for (int i = 0; i < a.Rows; i++)
        {
            List<List<int>> joined = blocks.FindAll(block => block.Exists(j => !a[i, j].IsZero || !a[j, i].IsZero));
            blocks = [.. blocks.Except(joined), [.. joined.SelectMany(block => block).OrderBy(j => j), i]];
        }

        return blocks;
    }

    private static Matrix<Fraction> Part(Matrix<Fraction> a, List<int> block) =>
        new(block.Count, block.Count, (i, j) => a[block[i], block[j]]);
}
