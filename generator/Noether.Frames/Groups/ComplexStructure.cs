namespace Noether.Frames;

/// <summary>
/// The matrix J that stands for i where a group is SL(2, C) in real 4×4 matrices, and acts projectively. The frame is then found
/// up to a complex multiple, which is rational in the points, and the complex square root of its determinant is left to the end.
/// </summary>
internal sealed class ComplexStructure
{
    private const int Size = 4, Dimension = 6;

    private readonly Matrix<Rational> j;

    private ComplexStructure(Matrix<Rational> j) => this.j = j;

    /// <summary>
    /// Null unless the group commutes with a J, has determinant 1 over C, and acts as its complex multiples do.
    /// </summary>
    public static ComplexStructure? Of(LieGroup group, ActionReader reader)
    {
        Graph graph = reader.Action.Graph;
        if (group.Size != Size || group.Algebra.Dimension != Dimension || !group.Algebra.IsTraceless
            || Commutant(group.Algebra, graph.Budget) is not [Rational[] c])
        {
            return null;
        }

        Matrix<Node> multiple = new(Size, Size, (a, b) => graph.Constant(c[(a * Size) + b])), square = multiple.Times(multiple);
        if (square.Entries.Where((entry, e) => entry != (e % (Size + 1) == 0 ? square[0, 0] : graph.Zero)).Any()
            || (-square[0, 0].Value).Root(2) is not { IsZero: false } length)
        {
            return null;
        }

        var structure = new ComplexStructure(multiple.Map(entry => entry.Value / length));
        Node Free(int index) => graph.Leaf(new(SymbolKind.Local, "scale", index));
        return reader.Ignores(structure.Times(Free(0), Free(1), group.Generic)) ? structure : null;
    }

    /// <summary>
    /// A matrix turned by a unit complex number, so that the determinant of another would become real and positive.
    /// </summary>
    /// <param name="matrix">What to turn.</param>
    /// <param name="reference">That other matrix.</param>
    /// <param name="write">Writes a fraction.</param>
    /// <param name="direction">−1 to turn the opposite way, as an inverse must.</param>
    public Matrix<Node> Turned(Matrix<Node> matrix, Matrix<Fraction> reference, Func<Fraction, Node> write, int direction = 1)
    {
        // The determinant is (t² − s)/2 for the traces t of the matrix and s of its square.
        Field field = reference[0, 0].Field;
        (Fraction tReal, Fraction tImaginary) = Trace(reference);
        (Fraction sReal, Fraction sImaginary) = Trace(reference.Times(reference));
        Fraction argument = field.Signs.Apply(
            Function.Atan2, (2 * tReal * tImaginary) - sImaginary, (tReal * tReal) - (tImaginary * tImaginary) - sReal);
        Node half = Rational.Half * write(argument);
        return Times(half.Apply(Function.Cos), -direction * half.Apply(Function.Sin), matrix);
    }

    /// <summary>The traceless matrices that commute with the algebra.</summary>
    private static List<Rational[]> Commutant(LieAlgebra algebra, WorkBudget budget)
    {
        var system = new RowReduction(Size * Size, budget);
        system.Add(Matrix.Tabulate(Size * Size, e => e % (Size + 1) == 0 ? Rational.One : Rational.Zero));
        foreach (Matrix<Rational> x in algebra.Basis)
        {
            for (int entry = 0; entry < Size * Size; entry++)
            {
                (int a, int b) = (entry / Size, entry % Size);
                system.Add(Matrix.Tabulate(Size * Size, e =>
                    (e % Size == b ? x[a, e / Size] : Rational.Zero) - (e / Size == a ? x[e % Size, b] : Rational.Zero)));
            }
        }

        return system.NullSpace();
    }

    private (Fraction Real, Fraction Imaginary) Trace(Matrix<Fraction> m)
    {
        Field field = m[0, 0].Field;
        Matrix<Fraction> turned = j.Map(field.Constant).Times(m);
        return (Rational.Half * field.Sum(Matrix.Tabulate(Size, a => m[a, a])),
            -Rational.Half * field.Sum(Matrix.Tabulate(Size, a => turned[a, a])));
    }

    private Matrix<Node> Times(Node real, Node imaginary, Matrix<Node> matrix) =>
        new Matrix<Node>(Size, Size, (a, b) => (j[a, b] * imaginary) + ((a == b ? 1 : 0) * real)).Times(matrix);
}
