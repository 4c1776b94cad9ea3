namespace Noether.Frames;

/// <summary>Linear algebra on small matrices of graph nodes, in which structural zeros drop out.</summary>
internal static class GroupMatrices
{
    public static Node Trace(Matrix<Node> x) => x[0, 0].Graph.Sum(Matrix.Tabulate(x.Rows, i => x[i, i]));

    public static (Matrix<Node> Adjugate, Node Determinant) Adjugate(Matrix<Node> a)
    {
        Graph graph = a[0, 0].Graph;
        var minors = new Dictionary<string, Node>();
        string all = new([.. Enumerable.Range(0, a.Rows).Select(i => (char)i)]);
        Node Cofactor(int i, int j) => ((i + j) % 2 == 0 ? 1 : -1) * Minor(all.Remove(i, 1), all.Remove(j, 1));
        return (new(a.Rows, a.Rows, (i, j) => Cofactor(j, i)), Minor(all, all));

        // Along the last row, which in an affine group is nearly all zeros. Each character is an index.
        Node Minor(string rows, string columns)
        {
            int last = rows.Length - 1;
            return last < 0 ? graph.One
                : minors.TryGetValue(rows + columns, out Node? known) ? known
                : minors[rows + columns] = graph.Sum(Matrix.Tabulate(columns.Length, j =>
                    a[rows[last], columns[j]] is { IsZero: false } entry
                        ? ((last + j) % 2 == 0 ? 1 : -1) * entry * Minor(rows.Remove(last), columns.Remove(j, 1))
                        : graph.Zero));
        }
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
