namespace Noether.Frames;

/// <summary>Linear algebra on small matrices of graph nodes, in which structural zeros drop out.</summary>
internal static class GroupMatrices
{
    public static Node Trace(Matrix<Node> x) => x[0, 0].Graph.Sum(Matrix.Tabulate(x.Rows, i => x[i, i]));

    public static (Matrix<Node> Adjugate, Node Determinant) Adjugate(Matrix<Node> a)
    {
        Minors<Node> minors = Minors.Of(a);
        return (minors.Adjugate(), minors.Determinant());
    }

    /// <summary>Σ coordinate·basis matrix.</summary>
    public static Matrix<Node> Element(LieAlgebra algebra, Node[] xi) =>
        new(algebra.MatrixSize, algebra.MatrixSize,
            (i, j) => xi[0].Graph.Sum(xi, Array.ConvertAll(algebra.Basis, basis => basis[i, j])));

    /// <summary>X⁰ to Xᵐ⁻¹.</summary>
    public static Matrix<Node>[] Powers(Matrix<Node> x)
    {
        var powers = new Matrix<Node>[x.Rows];
        powers[0] = new(x.Rows, x.Rows, (i, j) => i == j ? x[0, 0].Graph.One : x[0, 0].Graph.Zero);
        for (int k = 1; k < powers.Length; k++)
        {
            powers[k] = powers[k - 1].Times(x);
        }

        return powers;
    }

    /// <summary>The c in Xᵐ = Σ cₖXᵏ, by Newton's identities.</summary>
    public static Node[] Characteristic(Matrix<Node> x, Matrix<Node>[] powers)
    {
        int m = x.Rows;
        Node[] traces = Matrix.Tabulate(m + 1, k => Trace(k < m ? powers[k] : powers[m - 1].Times(x))), c = new Node[m];
        for (int k = 1; k <= m; k++)
        {
            c[m - k] = Rational.Of(1, k) * x[0, 0].Graph.Sum(
                Matrix.Tabulate(k, i => i == 0 ? traces[k] : -(c[m - i] * traces[k - i])));
        }

        return c;
    }
}
