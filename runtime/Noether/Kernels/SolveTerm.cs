using System.ComponentModel;

namespace Noether.CompilerServices;

/// <summary>The Lagrangian or a constraint, as one stage of Solve sees it. It is no part of the public contract.</summary>
/// <param name="text">What messages call the term.</param>
/// <param name="points">The points that the term at site 0 reads.</param>
/// <param name="variables">The stage variables that it reads, in the order of its gradient.</param>
/// <param name="curvature">The row and column of each entry on or below the diagonal of its Hessian that is not zero.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class SolveTerm(string text, ShiftRange points, int[] variables, int[] curvature)
{
    internal string Text { get; } = text;

    internal ShiftRange Points { get; } = points;

    internal int Span => Points.Last - Points.First;

    internal int[] Variables { get; } = variables;

    internal int[] Curvature { get; } = curvature;
}
