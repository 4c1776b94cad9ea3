using System.ComponentModel;

namespace Noether.CompilerServices;

/// <summary>
/// The derivatives of one stage of Solve. Generated code subclasses it once per declaration, and it holds no state. It is no part of the
/// public contract.
/// </summary>
/// <remarks>
/// <para>
/// Stage j adds point j to the curve, and with it the q invariants whose last point is j. A <c>window</c> holds those invariants as its last
/// row, after the rows of the <c>history</c> stages before. The frame of a stage is the one whose last point is j.
/// </para>
/// <para>
/// The stage variables are, in order: the constant 1; the R components of ξ, which moves the frame before the stage by ρ → exp(ξ)ρ; for each
/// invariant, the changes in its <c>depths</c> latest values, oldest first; and the changes in the q new invariants.
/// </para>
/// </remarks>
/// <param name="depths">For each invariant, how many earlier values are stage variables.</param>
/// <param name="history">The number of rows in a window, less one.</param>
/// <param name="terms">The Lagrangian, then the constraints.</param>
/// <param name="tieJacobian">The row (a component of ξ, as a stage variable) and column of each entry of the tie's Jacobian.</param>
/// <param name="tieCurvature">The row and column of each entry on or below the diagonal of the tie's Hessian.</param>
/// <param name="conditions">The text of each condition of the domain.</param>
/// <param name="conditionEnds">The last point that each condition at site 0 reads.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class SolveKernel(
    int[] depths, int history, SolveTerm[] terms, int[] tieJacobian, int[] tieCurvature, string[] conditions, int[] conditionEnds)
{
    internal int[] Depths { get; } = depths;

    internal int History { get; } = history;

    internal SolveTerm[] Terms { get; } = terms;

    internal int[] TieJacobian { get; } = tieJacobian;

    internal int[] TieCurvature { get; } = tieCurvature;

    internal string[] ConditionTexts { get; } = conditions;

    internal int[] ConditionEnds { get; } = conditionEnds;

    /// <summary>1/k! for k from 0: enough terms of the exponential series for any step that Solve takes.</summary>
    protected static ReadOnlySpan<double> InverseFactorials => Solving.Exponential.InverseFactorials;

    /// <summary>The value of a term. For a constraint it is left − right.</summary>
    protected internal abstract double Value(int term, ReadOnlySpan<double> window, MemberValues members, int site);

    /// <summary>A term's value followed by its gradient, and its Hessian.</summary>
    protected internal abstract void Expand(
        int term, ReadOnlySpan<double> window, MemberValues members, int site, Span<double> slope, Span<double> curvature);

    /// <summary>The Jacobian of the tie ξ' = Ad(K)ξ + Bδκ, and the Hessian of the tie times its multiplier.</summary>
    protected internal abstract void Tie(ReadOnlySpan<double> window, ReadOnlySpan<double> multiplier, Span<double> jacobian, Span<double> curvature);

    /// <summary>The coordinates of Kρρ'⁻¹ − 1, where <paramref name="frames"/> holds ρ and then ρ'.</summary>
    protected internal abstract void Defect(ReadOnlySpan<double> window, ReadOnlySpan<double> frames, Span<double> defect);

    /// <summary>One of the frame's normalized points, counted from its first.</summary>
    protected internal abstract void Point(int index, ReadOnlySpan<double> window, Span<double> point);

    /// <summary>
    /// A normalized point's Jacobian, q×d, and the Hessian of the point times a multiplier, d×d, by the d invariants that the next stage
    /// starts with. Entries that are zero are not written.
    /// </summary>
    protected internal abstract void ExpandPoint(
        int index, ReadOnlySpan<double> window, ReadOnlySpan<double> multiplier, Span<double> jacobian, Span<double> curvature);

    /// <summary>Φ(u), q×R, and the gradient by u of each entry of multiplier·Φ(u), R×q.</summary>
    protected internal abstract void Infinitesimals(
        ReadOnlySpan<double> point, ReadOnlySpan<double> multiplier, Span<double> phi, Span<double> gradient);

    /// <summary>For each condition of the domain, a value that keeps its sign inside the domain.</summary>
    protected internal abstract void Conditions(ReadOnlySpan<double> window, Span<double> values);

    /// <summary>The inverse of a matrix of the group.</summary>
    protected internal abstract void Invert(ReadOnlySpan<double> element, Span<double> inverse);

    /// <summary>The coefficients c of ξᵐ = Σ cₖξᵏ, k from 0 to m − 1, which bound the eigenvalues of ξ.</summary>
    protected internal abstract void Characteristic(ReadOnlySpan<double> xi, Span<double> coefficients);

    /// <summary>exp(length·ξ)ρ, from the series up to the given order. It may be written over ρ.</summary>
    protected internal abstract void Move(ReadOnlySpan<double> xi, double length, int order, ReadOnlySpan<double> rho, Span<double> moved);
}
