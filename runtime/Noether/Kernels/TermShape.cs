using System.ComponentModel;

namespace Noether.CompilerServices;

/// <summary>What one term of the action, or one constraint, reads. It is no part of the public contract.</summary>
/// <param name="text">The term as the user wrote it.</param>
/// <param name="kind">The attribute that declares it.</param>
/// <param name="isInvariant">Whether it is written in the invariants alone.</param>
/// <param name="points">The points that it reads. It applies at every site where the curve has them.</param>
/// <param name="reads">
/// The shifts that it reads from each column of invariants and multipliers, and then from each array member.
/// </param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class TermShape(string text, DeclaredAs kind, bool isInvariant, ShiftRange points, ShiftRange[] reads)
{
    internal string Text { get; } = text;

    internal DeclaredAs Kind { get; } = kind;

    internal bool IsInvariant { get; } = isInvariant;

    internal ShiftRange Points { get; } = points;

    internal ShiftRange[] Reads { get; } = reads;
}

/// <summary>The attributes that declare a term. It is no part of the public contract.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public enum DeclaredAs
{
    /// <summary><see cref="LagrangianAttribute"/>.</summary>
    Lagrangian,

    /// <summary><see cref="ExternalAttribute"/>.</summary>
    External,

    /// <summary><see cref="ConstraintAttribute"/>.</summary>
    Constraint,
}
