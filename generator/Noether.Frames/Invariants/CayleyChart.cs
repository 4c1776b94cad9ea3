namespace Noether.Frames;

/// <summary>
/// Writes K⁻¹ = ρρ[1]⁻¹ as (1 − X/2)⁻¹(1 + X/2), with X in the Lie algebra. That K⁻¹ carries one normalized point to the next is
/// then linear in X, and the coordinates of X that it leaves free are the last generating invariants. So the last normalized
/// point needs no elimination and leaves no sign open, however many variables a point has.
/// </summary>
internal sealed class CayleyChart
{
    private readonly LieAlgebra algebra;
    private readonly Field field;

    /// <summary>The coordinates of X, in the invariants.</summary>
    private readonly Fraction[] xi;

    /// <summary>Which coordinate of X each of <see cref="Invariants"/> is.</summary>
    private readonly int[] free;

    /// <param name="algebra">A Lie algebra that the chart <see cref="Suits"/>.</param>
    /// <param name="action">The action.</param>
    /// <param name="section">The cross-section, solved for the frame's points.</param>
    /// <param name="inPoints">K⁻¹ in the points.</param>
    /// <param name="name">The invariant's symbol, for a parameter's name and a count of those before it.</param>
    public CayleyChart(
        LieAlgebra algebra, GroupAction action, CrossSection section, Matrix<Node> inPoints, Func<string, int, Symbol> name)
    {
        (this.algebra, field) = (algebra, section.Signs.Field);
        var exact = new Evaluation(section.Signs);
        Fraction[] Next(int j) => Array.ConvertAll(section[j], x => exact.Of(x.ToNode().Shift(1)));

        // With a = I₀,ⱼ[1] and b = I₀,ⱼ₊₁, each coordinate gives a row of Φ((a + b)/2)·ξ = b − a.
        List<Row> rows = [.. Enumerable.Range(section.Points.First, section.Points.Count - 1).SelectMany(j =>
        {
            Fraction[] a = Next(j), b = section[j + 1];
            Matrix<Fraction> atMiddle = action.InfinitesimalsAt([.. a.Zip(b, (x, y) => Rational.Half * (x + y))], 0);
            Matrix<Fraction> atRest = action.InfinitesimalsAt(a, 0);
            return a.Select((x, v) => new Row(RowOf(atMiddle, v), b[v] - x, RowOf(atRest, v)));
        })];
        (List<Row> leading, List<int> solved) = Pivots(rows, section.Signs.Samples[0]);
        free = [.. Enumerable.Range(0, algebra.Dimension).Except(solved)];
        Symbol[] symbols = [.. free.Select((r, i) => name(algebra.Names[r], i))];
        Matrix<Fraction>? solution = leading.Count == 0 ? null : LinearSystem.Solve(
            new(leading.Count, leading.Count, (i, c) => leading[i].Coefficients[solved[c]]),
            new(leading.Count, 1, (i, _) =>
                leading[i].Side - field.Sum([.. free.Select((r, f) => leading[i].Coefficients[r] * field.Of(symbols[f]))])));
        xi = Matrix.Tabulate(algebra.Dimension, r =>
            solved.Contains(r) ? solution![solved.IndexOf(r), 0].CancelRoots() : field.Of(symbols[Array.IndexOf(free, r)]));
        var step = new CayleyStep(algebra, action, field);
        Inverse = Cayley(step, Rational.One);
        MaurerCartan = Cayley(step, Rational.MinusOne);
        LastPoint = action.Act(Inverse, Next(section.Points.Last), 0, section.Signs);

        // X = 2 − 4(1 + K⁻¹)⁻¹.
        (Matrix<Node> adjugate, Node determinant) = GroupMatrices.Adjugate(PlusOne(inPoints));
        Node[] formulas = algebra.Coordinates(
            new(inPoints.Rows, inPoints.Rows, (i, j) => (-4 * (adjugate[i, j] / determinant)) + (i == j ? 2 : 0)));
        ShiftRange points = section.Points with { Last = section.Points.Last + 1 };
        Invariants = [.. free.Select((r, i) => new GeneratingInvariant(symbols[i], formulas[r], formulas[r], points))];
        Domain = determinant.IsConstant ? []
            : [new(determinant, Requirement.Nonzero, "no half turn from one frame to the next") { Points = points }];
    }

    public List<GeneratingInvariant> Invariants { get; }

    /// <summary>K, in the invariants.</summary>
    public Matrix<Fraction> MaurerCartan { get; }

    public Matrix<Fraction> Inverse { get; }

    /// <summary>The normalized point after those of the frame.</summary>
    public Fraction[] LastPoint { get; }

    /// <summary>What a curve must meet for X to exist.</summary>
    public Condition[] Domain { get; }

    /// <summary>
    /// Whether the matrices act by multiplication, and every odd power of the algebra lies in it, as for rotations, boosts and
    /// translations. The Cayley transform is exp(2·atanh(X/2)), so it then stays in the group.
    /// </summary>
    public static bool Suits(LieAlgebra algebra, GroupAction action) => !action.DependsOnSite && algebra.HoldsCubes()
        && action.Image.All(map => map.Symbols().TrueForAll(s => !map.Differentiate(s).Has(s.Kind)));

    /// <summary>The rates of the invariants, from dX/dt = (1 − X/2)·N·(1 + X/2) − (1 + X/2)·N[1]·(1 − X/2).</summary>
    public Node[] Rates(Matrix<Node> curvature)
    {
        Matrix<Node> half = algebra.Element(xi).Map(entry => Rational.Half * entry.ToNode());
        Matrix<Node> plus = PlusOne(half), minus = PlusOne(half.Map(entry => -entry));
        Node[] before = algebra.Coordinates(minus.Times(curvature).Times(plus));
        Node[] after = algebra.Coordinates(plus.Times(curvature.Shift(1)).Times(minus));
        return [.. free.Select(r => before[r] - after[r])];
    }

    private static Fraction[] RowOf(Matrix<Fraction> matrix, int row) => Matrix.Tabulate(matrix.Columns, r => matrix[row, r]);

    private static Matrix<Node> PlusOne(Matrix<Node> a) => new(a.Rows, a.Rows, (i, j) => i == j ? a[i, j] + 1 : a[i, j]);

    /// <summary>
    /// Rows and columns that are independent where K is the identity, so that the chart is regular on smooth curves. A sample
    /// proposes them. The count of the invariants shows that the rank is no higher, and the exact solution that it is no lower.
    /// </summary>
    private static (List<Row> Rows, List<int> Columns) Pivots(List<Row> rows, Sample curve)
    {
        NumericRank byRow = new(), byColumn = new();
        List<Row> leading = rows.FindAll(row => byRow.Add(Numeric.Values(row.AtRest, entry => entry.At(curve))));
        return (leading, [.. Enumerable.Range(0, leading.Count == 0 ? 0 : leading[0].AtRest.Length)
            .OrderBy(r => leading.Count(row => !row.AtRest[r].IsConstant))
            .Where(r => byColumn.Add(Numeric.Values(leading, row => row.AtRest[r].At(curve))))]);
    }

    /// <summary>
    /// 2(1 − sX/2)⁻¹ − 1, worked out for a general X, which cancels what it can, before the coordinates are put in.
    /// </summary>
    private Matrix<Fraction> Cayley(CayleyStep step, Rational sign)
    {
        var coordinates = new Replacement(field.Signs, atom => atom.Symbol is { Kind: SymbolKind.Local } s ? xi[s.Index] : null);
        return step.Transform(sign).Map(entry => coordinates.In(entry).CancelRoots());
    }

    private sealed record Row(Fraction[] Coefficients, Fraction Side, Fraction[] AtRest);
}
