using System.ComponentModel;
using System.Numerics;
using System.Runtime.Intrinsics;

namespace Noether.CompilerServices;

/// <summary>
/// What March needs of a derived Lagrangian. Generated code subclasses it, and it holds no state. It is no part of the public
/// contract.
/// </summary>
/// <remarks>
/// The equations are the Euler–Lagrange equations and then the constraints. A row has a column for each invariant and multiplier,
/// which are the unknowns, then one for each array member, and last the site if the equations read it.
/// </remarks>
/// <param name="points">The same problem in the plain points.</param>
/// <param name="readsSite">Whether a row ends with the site.</param>
/// <param name="window">The shifts that <see cref="Linearize"/> and <see cref="Momentum"/> read.</param>
/// <param name="data">The shifts that the equations read from each array member.</param>
/// <param name="bounds">The largest absolute value of each invariant: half a turn for an angle.</param>
/// <param name="entries">The derivatives that do not vanish identically, each as an equation, a column and a shift.</param>
/// <param name="forward">The forward recurrence, or null if the equations do not determine one.</param>
/// <param name="backward">The same, backward.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public class MarchKernel(
    MarchPointKernel points, bool readsSite, ShiftRange window, ShiftRange[] data, double[] bounds, int[] entries,
    MarchPlan? forward, MarchPlan? backward)
{
    /// <summary>Describes a problem that has no recurrence in the invariants, since a term needs the points.</summary>
    public MarchKernel(MarchPointKernel points)
        : this(points, readsSite: false, new(0, 0), data: [], bounds: [], entries: [], forward: null, backward: null)
    {
    }

    internal MarchPointKernel Points { get; } = points;

    internal bool ReadsSite { get; } = readsSite;

    internal ShiftRange Window { get; } = window;

    internal ShiftRange[] DataReach { get; } = data;

    internal double[] Bounds { get; } = bounds;

    internal (int Equation, int Column, int Shift)[] Entries =>
        field ??= [.. entries.Chunk(3).Select(entry => (entry[0], entry[1], entry[2]))];

    internal MarchPlan? ForwardPlan { get; } = forward;

    internal MarchPlan? BackwardPlan { get; } = backward;

    /// <summary>Whether the vector overloads of <c>Forward</c> were generated.</summary>
    protected internal virtual bool HasForwardLanes => false;

    /// <summary>Whether those of <c>Backward</c> were.</summary>
    protected internal virtual bool HasBackwardLanes => false;

    /// <summary>
    /// The equations at one site: their values, the size of their terms, and the derivatives. It checks nothing.
    /// </summary>
    /// <param name="window">A row for each shift of the window, with every column at that shift.</param>
    /// <param name="constants">The numeric members.</param>
    /// <param name="result">Receives the values, then the sizes, then one derivative for each entry.</param>
    protected internal virtual void Linearize(ReadOnlySpan<double> window, ReadOnlySpan<double> constants, Span<double> result) =>
        throw new NotSupportedException();

    /// <summary>V at one site, from the same arguments as <see cref="Linearize"/>. It checks nothing.</summary>
    protected internal virtual void Momentum(ReadOnlySpan<double> window, ReadOnlySpan<double> constants, Span<double> result) =>
        throw new NotSupportedException();

    /// <summary>A condition of the domain that a new row fails, or null.</summary>
    /// <param name="window">The forward plan's rows of history, then the new one.</param>
    /// <param name="constants">The numeric members.</param>
    protected internal virtual string? ForwardViolation(ReadOnlySpan<double> window, ReadOnlySpan<double> constants) => null;

    /// <summary>The same for the backward plan.</summary>
    protected internal virtual string? BackwardViolation(ReadOnlySpan<double> window, ReadOnlySpan<double> constants) => null;

    /// <summary>Fills rows by Newton's method until one fails. Where no loop was generated, the first one does.</summary>
    /// <param name="rows">The rows of the forward plan.</param>
    /// <param name="first">The first row to fill.</param>
    /// <param name="limit">The row to stop before.</param>
    /// <param name="constants">The numeric members.</param>
    /// <param name="tolerance">
    /// The largest relative residual to accept. In a vector, a negative one marks a lane that is not in use.
    /// </param>
    /// <param name="worst">Raised to the largest relative residual that was accepted.</param>
    /// <returns>The row that failed, or <paramref name="limit"/>.</returns>
    protected internal virtual int Forward(
        Span<double> rows, int first, int limit, ReadOnlySpan<double> constants, double tolerance, ref double worst) => first;

    /// <summary>The same for the backward plan.</summary>
    protected internal virtual int Backward(
        Span<double> rows, int first, int limit, ReadOnlySpan<double> constants, double tolerance, ref double worst) => first;

    /// <summary>
    /// The same for one trajectory in each lane. Where a lane fails its first column is NaN, and the other lanes are complete.
    /// </summary>
    protected internal virtual int Forward(
        Span<Vector<double>> rows, int first, int limit, ReadOnlySpan<Vector<double>> constants, Vector<double> tolerance,
        ref Vector<double> worst) =>
        throw new NotSupportedException();

    /// <summary>The same on 512 bits, which <see cref="Vector{T}"/> does not reach.</summary>
    protected internal virtual int Forward(
        Span<Vector512<double>> rows, int first, int limit, ReadOnlySpan<Vector512<double>> constants,
        Vector512<double> tolerance, ref Vector512<double> worst) =>
        throw new NotSupportedException();

    /// <summary>The lanes of the backward plan.</summary>
    protected internal virtual int Backward(
        Span<Vector<double>> rows, int first, int limit, ReadOnlySpan<Vector<double>> constants, Vector<double> tolerance,
        ref Vector<double> worst) =>
        throw new NotSupportedException();

    /// <summary>The same on 512 bits.</summary>
    protected internal virtual int Backward(
        Span<Vector512<double>> rows, int first, int limit, ReadOnlySpan<Vector512<double>> constants,
        Vector512<double> tolerance, ref Vector512<double> worst) =>
        throw new NotSupportedException();
}
