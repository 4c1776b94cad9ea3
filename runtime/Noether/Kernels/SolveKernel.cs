using System.ComponentModel;
using System.Numerics;

namespace Noether.CompilerServices;

/// <summary>
/// The derivatives of one stage of Solve in one chart. Generated code subclasses it, and it holds no state. It is no part of the
/// public contract.
/// </summary>
/// <remarks>
/// A <c>window</c> is a stage's row of an iterate after the rows of its history, and a <c>site</c> is that of the stage's point.
/// A method on a run of stages takes tables that start with the history of the first.
/// </remarks>
/// <param name="layout">The numbering of the variables.</param>
/// <param name="terms">The terms of the action, the constraints, and then those of either that have an age.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class SolveKernel(StageLayout layout, SolveTerm[] terms)
{
    internal StageLayout Layout { get; } = layout;

    internal SolveTerm[] Terms { get; } = terms;

    /// <summary>Whether a term reads a point, and not only the chart's invariants.</summary>
    internal bool ReadsPoints { get; } = Array.Exists(terms, term => term.ReadsPoints);

    /// <summary>Whether the last five methods here were generated. If not, the runtime does their work by loops.</summary>
    internal bool IsUnrolled => HessianSize > 0;

    /// <summary>The number of values that <see cref="ExpandStages"/> writes for a stage's Hessian.</summary>
    protected internal virtual int HessianSize => 0;

    /// <summary>A term's value followed by its gradient, and its Hessian.</summary>
    protected internal abstract void ExpandTerm(
        int term, ReadOnlySpan<double> window, MemberValues members, int site, Span<double> gradient, Span<double> hessian);

    /// <summary>For each of a term's inputs, the derivative by it of the term's value and then of its gradient.</summary>
    protected internal virtual void ExpandByMembers(
        int term, ReadOnlySpan<double> window, MemberValues members, int site, Span<double> rates)
    {
    }

    /// <summary>What a constraint on a sum adds to the sum, or its derivative by a numeric member if that is not −1.</summary>
    protected internal virtual double SumOffset(int constraint, int member, MemberValues members) => 0;

    /// <summary>The Jacobian of the tie ξ' = Ad(K)ξ + Bδκ, and the Hessian of the tie times its multiplier.</summary>
    protected internal virtual void ExpandTie(ReadOnlySpan<double> window, Span<double> jacobian, Span<double> hessian)
    {
    }

    /// <summary>
    /// The point <paramref name="age"/> before the stage's own, its Jacobian by the stage's variables, and on and below the
    /// diagonal the Hessian of the point times a force. Entries that are zero are not written.
    /// </summary>
    protected internal abstract void ExpandPoint(
        int age, ReadOnlySpan<double> window, ReadOnlySpan<double> force, Span<double> point, Span<double> jacobian,
        Span<double> hessian);

    /// <summary>The gradient of each equation of the points' manifold, row after row.</summary>
    protected internal virtual void Normals(ReadOnlySpan<double> point, Span<double> normals)
    {
    }

    /// <summary>Φ(u): the velocity of each coordinate under each generator of the declared group.</summary>
    protected internal virtual void Infinitesimals(ReadOnlySpan<double> point, int site, Span<double> phi)
    {
    }

    /// <summary>
    /// Writes ρ⁻¹ for a curve's first frames into rows of an iterate. It checks nothing, but returns a number that is finite only
    /// if they all are.
    /// </summary>
    protected internal virtual double WriteFrames(int count, Sequence curve, Span<double> iterate) =>
        throw new NotSupportedException();

    /// <summary>
    /// Writes the stages' rows of a vector: the ties' defects, and their gradient times their multipliers. It adds to the rows
    /// before the run.
    /// </summary>
    protected internal abstract void WriteTies(in StageRun run);

    /// <summary>Writes the new point of each stage, as the stage's own frame places it.</summary>
    protected internal abstract void Place(int count, ReadOnlySpan<double> iterate, Span<double> points);

    /// <summary>Writes how the new point of each stage moves along a step.</summary>
    protected internal abstract void Displace(
        int count, ReadOnlySpan<double> iterate, ReadOnlySpan<double> steps, Span<double> motions);

    /// <summary>
    /// Takes a fraction of a step. Frames move along the group, by an exponential series, and carry their
    /// multipliers with them. These tables have no history.
    /// </summary>
    protected internal abstract void Move(
        int count, Span<double> iterate, ReadOnlySpan<double> steps, double fraction, ReadOnlySpan<double> series);

    /// <summary>The largest size, over rows of a step, of each c in ξᵐ = Σ cₖξᵏ. These bound the eigenvalues of ξ.</summary>
    protected internal virtual void Characteristic(int count, ReadOnlySpan<double> steps, Span<double> largest) =>
        largest.Clear();

    /// <summary>
    /// The first stage of a run, and the condition of the domain there, that a fraction of a step leaves less than a share of its
    /// margin. A condition that is NaN passes.
    /// </summary>
    protected internal virtual (int Condition, int Stage)? Obstacle(
        int count, ReadOnlySpan<double> iterate, ReadOnlySpan<double> steps, double length, double kept) => null;

    /// <summary>
    /// Writes the constraints' values, and adds the gradient of the constraints times their multipliers and of the action times a
    /// factor. It returns the sum of the action's terms, and of their sizes.
    /// </summary>
    protected internal virtual (double Sum, double Size) AddTerms(in StageRun run, double objective) =>
        throw new NotSupportedException();

    /// <summary>Writes the ties' Jacobians into the factors, the constraints' gradients, and the stages' Hessians.</summary>
    /// <param name="run">The stages.</param>
    /// <param name="objective">The factor of the action.</param>
    /// <param name="damping">What is added to the diagonal for each control, and then for each component of ξ.</param>
    /// <param name="hessians">Receives <see cref="HessianSize"/> vectors for every <see cref="RowLanes.Count"/> stages.</param>
    protected internal virtual void ExpandStages(
        in StageRun run, double objective, ReadOnlySpan<double> damping, Span<Vector<double>> hessians) =>
        throw new NotSupportedException();

    /// <summary>
    /// The Riccati recursion over free points that have been expanded. It returns how many stages, from the last, have positive
    /// pivots.
    /// </summary>
    /// <param name="run">The stages.</param>
    /// <param name="hessians">Their Hessians.</param>
    /// <param name="damping">As for <see cref="ExpandStages"/>.</param>
    /// <param name="p">The form P after the run. If every pivot is positive, it becomes that before the run.</param>
    /// <param name="pinned">
    /// Empty, unless the run is one pinned point. It then receives G = W + FᵀPF on and below the diagonal, and P stays.
    /// </param>
    protected internal virtual int Factor(
        in StageRun run, ReadOnlySpan<double> hessians, ReadOnlySpan<double> damping, Span<double> p, Span<double> pinned) =>
        throw new NotSupportedException();

    /// <summary>Back substitution, in place. The costate after the run becomes that before it.</summary>
    protected internal virtual void Backward(in StageRun run, Span<double> costate) => throw new NotSupportedException();

    /// <summary>Forward substitution, in place. The state before the run becomes that after it.</summary>
    protected internal virtual void Forward(in StageRun run, Span<double> state) => throw new NotSupportedException();
}
