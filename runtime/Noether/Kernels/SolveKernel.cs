using System.ComponentModel;

namespace Noether.CompilerServices;

/// <summary>
/// The derivatives of one stage of Solve. Generated code subclasses it once per declaration, and it holds no state. It is no part of the
/// public contract.
/// </summary>
/// <remarks>
/// <para>
/// Stage j adds point j to the curve, and with it the q invariants whose last point is j. A <c>window</c> holds those invariants as its last
/// row, after the rows of the <c>history</c> stages before. The frame of a stage is the one whose last point is j, and a <c>site</c> is that of j.
/// </para>
/// <para>
/// The stage variables are, in order: the constant 1; the R components of ξ, which moves the frame before the stage by ρ → exp(ξ)ρ; for each
/// invariant, the changes in its <c>depths</c> latest values, oldest first; and the changes in the q new invariants.
/// </para>
/// <para>A method on a run of stages takes a row for each, and its <c>windows</c> and <c>frames</c> start with the rows before the run.</para>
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
    protected internal abstract void Tie(ReadOnlySpan<double> window, ReadOnlySpan<double> momentum, Span<double> jacobian, Span<double> curvature);

    /// <summary>The sum of L over a run of stages, and the sum of |L|. It is given the site of the first stage's point.</summary>
    protected internal abstract (double Sum, double Size) Action(int count, ReadOnlySpan<double> windows, MemberValues members, int firstSite);

    /// <summary>For a run of stages, the logarithm of Kρρ'⁻¹ to second order, where ρ' is the stage's frame and ρ the one before.</summary>
    protected internal abstract void Defects(int count, ReadOnlySpan<double> windows, ReadOnlySpan<double> frames, Span<double> defects);

    /// <summary>For a run of stages, the new point ρ'⁻¹·I. Here <paramref name="frames"/> starts with the first stage's own.</summary>
    protected internal abstract void Place(int count, ReadOnlySpan<double> windows, ReadOnlySpan<double> frames, Span<double> points);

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

    /// <summary>
    /// The first stage of a run, and the condition of the domain there, that keeps less than a fraction of its margin when the invariants
    /// change. A condition that is NaN passes.
    /// </summary>
    protected internal abstract (int Condition, int Stage)? Obstacle(int count, ReadOnlySpan<double> before, ReadOnlySpan<double> after, double kept);

    /// <summary>The inverse of a matrix of the group.</summary>
    protected internal abstract void Invert(ReadOnlySpan<double> element, Span<double> inverse);

    /// <summary>The largest size over a run of each coefficient in ξᵐ = Σ cₖξᵏ, k from 0 to m − 1. These bound the eigenvalues of ξ.</summary>
    protected internal abstract void Characteristic(int count, ReadOnlySpan<double> steps, Span<double> largest);

    /// <summary>exp(length·ξ)ρ for a run, from the series up to the given order. It may be written over ρ.</summary>
    protected internal abstract void Move(
        int count, ReadOnlySpan<double> steps, double length, int order, ReadOnlySpan<double> frames, Span<double> moved);

    /// <summary>
    /// The backward sweep over a run of free points of an open curve, unrolled. It returns how many stages, from the last, it has done, and
    /// stops before one whose Hessian is not positive. The runtime does the rest by loops, and all of it where stages are too large to unroll.
    /// </summary>
    /// <param name="run">The stages.</param>
    /// <param name="weights">The gradient's factor, the Hessian's shift, each invariant's damping, and each constraint's penalty.</param>
    /// <param name="p">The form P after the run, which becomes that before the stages done.</param>
    protected internal virtual int Backward(in StageRun run, ReadOnlySpan<double> weights, Span<double> p) => 0;

    /// <summary>The forward sweep over such a run, which writes δκ, ξ and the tie's multiplier. It returns false if it is not unrolled.</summary>
    protected internal virtual bool Forward(in StageRun run, Span<double> state, Span<double> changes, Span<double> steps, Span<double> momenta) =>
        false;

    /// <summary>The Euler–Lagrange residual over such a run. It returns false if it is not unrolled.</summary>
    /// <param name="run">The stages.</param>
    /// <param name="scales">The scale of each invariant.</param>
    /// <param name="costate">The gradient by the state after the run with every later point held, which becomes that before the run.</param>
    /// <param name="largest">Is raised to the largest residual, term and second derivative, each times the scales of its variables.</param>
    protected internal virtual bool Residual(in StageRun run, ReadOnlySpan<double> scales, Span<double> costate, Span<double> largest) => false;
}
