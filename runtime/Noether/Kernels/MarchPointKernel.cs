using System.ComponentModel;

namespace Noether.CompilerServices;

/// <summary>
/// A problem's terms in the plain points, from which the runtime assembles the Euler–Lagrange equations. Generated code
/// subclasses it. It is no part of the public contract.
/// </summary>
/// <remarks>
/// A row has a point's coordinates and a multiplier for each equality, which are the unknowns, then a value of each array member,
/// and last the site. A window is a term's rows in the order of their sites. No method checks anything.
/// </remarks>
/// <param name="terms">The terms of the action, the equalities and the bounds.</param>
/// <param name="multipliers">For each equality, its column in a result, or −1 for an equation of the points' manifold.</param>
/// <param name="sum">A constraint on a sum as it was declared, if there is one.</param>
/// <param name="inPoints">A term that the invariants cannot express, if there is one.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class MarchPointKernel(MarchTerm[] terms, int[] multipliers, string? sum, string? inPoints)
{
    internal MarchTerm[] Terms { get; } = terms;

    internal int[] Multipliers { get; } = multipliers;

    /// <summary>What the runtime has worked out from the terms, forward and backward.</summary>
    internal Marching.PointLayout?[] Layouts { get; } = new Marching.PointLayout?[2];

    internal string? Sum { get; } = sum;

    internal string? TermInPoints { get; } = inPoints;

    /// <summary>A term's derivative by each variable, then the size of each one's terms, then its second derivatives.</summary>
    protected internal virtual void Linearize(
        int term, ReadOnlySpan<double> window, ReadOnlySpan<double> constants, Span<double> result)
    {
    }

    /// <summary>
    /// A bound's value and the size of its terms. For any other term, its logarithms' arguments and denominators.
    /// </summary>
    protected internal virtual void Conditions(
        int term, ReadOnlySpan<double> window, ReadOnlySpan<double> constants, Span<double> result)
    {
    }

    /// <summary>For each generator, the B of a term that it changes by B[1] − B.</summary>
    protected internal virtual void Divergence(
        int term, ReadOnlySpan<double> window, ReadOnlySpan<double> constants, Span<double> result)
    {
    }

    /// <summary>Φ at the point of one row: coordinates × generators. It writes only the entries that are not zero.</summary>
    protected internal virtual void Infinitesimals(ReadOnlySpan<double> window, Span<double> result)
    {
    }
}
