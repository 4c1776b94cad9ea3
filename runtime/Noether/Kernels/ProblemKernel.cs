using System.ComponentModel;

namespace Noether.CompilerServices;

/// <summary>
/// What the runtime needs of a derived Lagrangian. Generated code subclasses it once per declaration, and it holds no state: the
/// members' values come from <see cref="IVariationalProblem.ReadMembers"/>. It is no part of the public contract.
/// </summary>
/// <param name="constants">The names of the numeric members that are read.</param>
/// <param name="data">The names of the array members that are read. Their index is the site.</param>
/// <param name="lagrangian">
/// For each column of invariants and multipliers, and then for each array member, the shifts that L reads.
/// </param>
/// <param name="residual">The same for the Euler–Lagrange residual.</param>
/// <param name="momentum">The same for V.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract partial class ProblemKernel(
    string[] constants, string[] data, ShiftRange[] lagrangian, ShiftRange[] residual, ShiftRange[] momentum)
{
    internal string[] ConstantNames { get; } = constants;

    internal string[] DataNames { get; } = data;

    internal ShiftRange[] LagrangianReach { get; } = lagrangian;

    internal ShiftRange[] ResidualReach { get; } = residual;

    internal ShiftRange[] MomentumReach { get; } = momentum;

    /// <summary>Throws if a formula in the invariants would leave out a term that belongs in it.</summary>
    internal void CheckWhole(Quantity quantity)
    {
        foreach (TermShape term in Terms)
        {
            if (!term.IsInvariant && (term.Kind == DeclaredAs.Lagrangian || quantity == Quantity.Residual))
            {
                throw Guard.NeedsPoints(term.Text);
            }
        }
    }

    internal ShiftRange[] Reads(Quantity quantity) =>
        quantity == Quantity.Lagrangian ? LagrangianReach : quantity == Quantity.Residual ? ResidualReach : MomentumReach;
}
