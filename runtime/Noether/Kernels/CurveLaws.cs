using System.ComponentModel;

namespace Noether.CompilerServices;

/// <summary>
/// The Euler–Lagrange equations and Noether's law of a problem that has terms in the points. It is no part of the public
/// contract.
/// </summary>
/// <param name="residualPoints">The points that <see cref="Residual"/> reads.</param>
/// <param name="residualReads">The shifts that it reads from each column of invariants, and then from each array member.</param>
/// <param name="momentumPoints">The points that <see cref="Momentum"/> reads.</param>
/// <param name="momentumReads">The shifts that it reads likewise.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class CurveLaws(
    ShiftRange residualPoints, ShiftRange[] residualReads, ShiftRange momentumPoints, ShiftRange[] momentumReads)
{
    internal (ShiftRange Points, ShiftRange[] Columns) ResidualReads { get; } = (residualPoints, residualReads);

    internal (ShiftRange Points, ShiftRange[] Columns) MomentumReads { get; } = (momentumPoints, momentumReads);

    /// <summary>
    /// Writes H*E(L) of the invariant terms, by freedom. Then G, the other terms' gradient, by coordinate. Then, with a row for
    /// each coordinate, the derivatives by it of σ and of the manifold's equations.
    /// </summary>
    protected internal abstract void Residual(
        Sequence curve, Sequence invariants, MemberValues members, int site, Span<double> values);

    /// <summary>Writes V of the invariant terms, and then P of the others, so that k = V·Ad(ρ) + P.</summary>
    protected internal abstract void Momentum(
        Sequence curve, Sequence invariants, MemberValues members, int site, Span<double> values);
}
