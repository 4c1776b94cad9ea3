using System.ComponentModel;

namespace Noether.CompilerServices;

/// <summary>A declared term, as a function of one stage's variables. It is no part of the public contract.</summary>
/// <param name="text">The term as declared.</param>
/// <param name="points">The points that the term at site 0 reads.</param>
/// <param name="variables">The stage variables that it reads, ascending, in the order of its gradient.</param>
/// <param name="hessian">The row and column of each entry on or below the diagonal of its Hessian that is not zero.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class SolveTerm(string text, ShiftRange points, int[] variables, int[] hessian)
{
    /// <summary>The number of the constraint, or −1 for a term of the action.</summary>
    public int Constraint { get; init; } = -1;

    /// <summary>Whether the constraint is that the value is at most zero.</summary>
    public bool IsInequality { get; init; }

    /// <summary>Whether the constraint is on the sum over all sites.</summary>
    public bool IsSum { get; init; }

    /// <summary>Whether it reads a point, and not only invariants of the chart.</summary>
    public bool ReadsPoints { get; init; }

    /// <summary>
    /// How many points before its stage's it ends. The first points of an open curve have no stages of their own, so a term
    /// that ends among them is given again in the variables of the first stage.
    /// </summary>
    public int Age { get; init; }

    /// <summary>For each member that it reads: 1 if it is an array and otherwise 0, its number, and the entry's shift.</summary>
    public int[] Inputs { get; init; } = [];

    internal string Text { get; } = text;

    internal ShiftRange Points { get; } = points;

    internal int Span => Points.Last - Points.First;

    internal int[] Variables { get; } = variables;

    internal int[] Hessian { get; } = hessian;
}
