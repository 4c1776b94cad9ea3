namespace Noether.Frames;

/// <summary>A Lie algebra of rational matrices, with a basis.</summary>
internal sealed class LieAlgebra
{
    /// <summary>Row r gives coordinate r of a matrix in the algebra, as a combination of its entries.</summary>
    private readonly Matrix<Rational> coordinates;

    private LieAlgebra(string[] names, Matrix<Rational>[] basis, Matrix<Rational> coordinates) =>
        (Names, Basis, this.coordinates) = (names, basis, coordinates);

    /// <summary>The algebra of the group that holds only the 1×1 identity.</summary>
    public static LieAlgebra Trivial { get; } = new([], [], new(0, 1, (_, _) => Rational.Zero));

    /// <summary>The group parameter that each basis matrix is the derivative by.</summary>
    public string[] Names { get; }

    public Matrix<Rational>[] Basis { get; }

    public int Dimension => Basis.Length;

    public int MatrixSize => Dimension == 0 ? 1 : Basis[0].Rows;

    /// <summary>Whether the determinant is 1 on the identity's component of the group.</summary>
    public bool IsTraceless => Array.TrueForAll(Basis, x => Sum(MatrixSize, i => x[i, i]).IsZero);

    /// <summary>The span of some matrices, or null if they are dependent.</summary>
    public static LieAlgebra? Spanned(string[] names, Matrix<Rational>[] basis, WorkBudget budget)
    {
        int entries = basis[0].Entries.Length;
        var reduction = new RowReduction(entries + basis.Length, budget);
        for (int r = 0; r < basis.Length; r++)
        {
            int own = r;
            Rational[] row =
                [.. basis[r].Entries, .. Matrix.Tabulate(basis.Length, s => s == own ? Rational.MinusOne : Rational.Zero)];
            if (reduction.Remainder(row).Take(entries).All(entry => entry.IsZero))
            {
                return null;
            }

            reduction.Add(row);
        }

        Rational[][] images = Matrix.Tabulate(
            entries, e => reduction.Remainder(
                Matrix.Tabulate(entries + basis.Length, j => j == e ? Rational.One : Rational.Zero)));
        return new(names, basis, new(basis.Length, entries, (r, e) => images[e][entries + r]));
    }

    /// <summary>The coordinates of a matrix that lies in the algebra.</summary>
    public Node[] Coordinates(Matrix<Node> matrix) =>
        Matrix.Tabulate(Dimension, r => matrix[0, 0].Graph.Sum(matrix.Entries, Weights(r)));

    /// <summary>Σ coordinate·basis matrix.</summary>
    public Matrix<Fraction> Element(IReadOnlyList<Fraction> xi) =>
        new(MatrixSize, MatrixSize, (i, j) => xi[0].Field.Sum(Matrix.Tabulate(Dimension, r => Basis[r][i, j] * xi[r])));

    /// <summary>Ad(g): column s holds the coordinates of g Xₛ g⁻¹ (the paper's sections 2.1, 3.1 and 4.1).</summary>
    public Matrix<Fraction> Adjoint(Matrix<Fraction> g, Matrix<Fraction> inverse) => new(Dimension, Dimension, (r, s) =>
    {
        var terms = new List<Fraction>();
        for (int e = 0; e < coordinates.Columns; e++)
        {
            for (int f = 0; f < coordinates.Columns && !coordinates[r, e].IsZero; f++)
            {
                if (!Basis[s].Entries[f].IsZero)
                {
                    Rational weight = coordinates[r, e] * Basis[s].Entries[f];
                    terms.Add(weight * g[e / MatrixSize, f / MatrixSize] * inverse[f % MatrixSize, e % MatrixSize]);
                }
            }
        }

        return g[0, 0].Field.Sum(terms);
    });

    /// <summary>The coordinates of [Xᵣ, Xₛ], or null if it leaves the span.</summary>
    public Rational[]? Bracket(int r, int s) => InSpan(Combine(Times(Basis[r], Basis[s]), Times(Basis[s], Basis[r]), -1));

    /// <summary>
    /// Whether XYZ + ZYX lies in the algebra for all X, Y and Z in it. Every odd power of one of its matrices then does.
    /// </summary>
    public bool HoldsCubes() => Basis.All(y =>
    {
        Matrix<Rational>[] xy = Array.ConvertAll(Basis, x => Times(x, y));
        bool Holds(int r, int s) => InSpan(Combine(Times(xy[r], Basis[s]), Times(xy[s], Basis[r]), 1)) is not null;
        return Enumerable.Range(0, Dimension).All(r => Enumerable.Range(0, r + 1).All(s => Holds(r, s)));
    });

    private static Matrix<Rational> Times(Matrix<Rational> a, Matrix<Rational> b) =>
        new(a.Rows, a.Rows, (i, j) => Sum(a.Rows, l => a[i, l].IsZero || b[l, j].IsZero ? Rational.Zero : a[i, l] * b[l, j]));

    private static Matrix<Rational> Combine(Matrix<Rational> a, Matrix<Rational> b, int sign) =>
        new(a.Rows, a.Rows, (i, j) => a[i, j] + (sign * b[i, j]));

    private Rational[]? InSpan(Matrix<Rational> x)
    {
        Rational[] c = Matrix.Tabulate(Dimension, t => Sum(x.Entries.Length, e => coordinates[t, e] * x.Entries[e]));
        return x.Entries.Where((entry, e) => !entry.Equals(Sum(Dimension, t => c[t] * Basis[t].Entries[e]))).Any() ? null : c;
    }

    private static Rational Sum(int count, Func<int, Rational> term) =>
        Matrix.Tabulate(count, term).Aggregate(Rational.Zero, (a, b) => a + b);

    private Rational[] Weights(int r) => Matrix.Tabulate(coordinates.Columns, e => coordinates[r, e]);
}
