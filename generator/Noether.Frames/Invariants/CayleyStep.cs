namespace Noether.Frames;

/// <summary>
/// Where points are elements of the group, such as rotation matrices, writes the next one as the Cayley transform of an unknown X
/// in the Lie algebra. Declared invariants are then solved for a few free coordinates, and not for many that equations tie.
/// </summary>
/// <remarks>The transform misses half turns. <see cref="SectionProof"/> answers for those, as for any other solution.</remarks>
internal sealed class CayleyStep(LieAlgebra algebra, GroupAction action, Field field)
{
    /// <summary>The coordinates of X.</summary>
    public Symbol[] Unknowns { get; } = Matrix.Tabulate(algebra.Dimension, r => new Symbol(SymbolKind.Local, "xi", r));

    /// <summary>2(1 − sX/2)⁻¹ − 1, which is K⁻¹ for s = 1 and K for s = −1.</summary>
    public Matrix<Fraction> Transform(Rational sign)
    {
        Matrix<Fraction> x = algebra.Element(Array.ConvertAll(Unknowns, field.Of));
        Matrix<Fraction> inverse =
            new Matrix<Fraction>(x.Rows, x.Rows, (i, j) => (i == j ? 1 : 0) - (Rational.Half * sign * x[i, j])).Inverse();
        return new(x.Rows, x.Rows, (i, j) => (2 * inverse[i, j]) + (i == j ? -1 : 0));
    }

    /// <summary>The normalized point after the frame's own, which is constant.</summary>
    public Fraction[] After(Fraction[] point) => action.Act(Transform(Rational.One), point, 0, field.Signs);
}
