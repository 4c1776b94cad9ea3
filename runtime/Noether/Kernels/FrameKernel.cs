using System.ComponentModel;

namespace Noether.CompilerServices;

/// <summary>
/// What the runtime needs of a derived frame. Generated code subclasses it once per declaration, and it holds no state.
/// It is no part of the public contract.
/// </summary>
/// <remarks>
/// When <see cref="IsProjective"/>, the action ignores a matrix's scale and every matrix here is some real multiple of the true
/// one, which may be imaginary.
/// </remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract partial class FrameKernel
{
    private Derivation? derivation;

    /// <summary>Describes the declaration.</summary>
    protected FrameKernel(
        string[] variables, string[] invariants, string[] multipliers, string[] parameters, int matrixSize, double[] basis,
        bool isProjective, ShiftRange framePoints, ShiftRange[] invariantPoints)
    {
        Shape = new FrameShape(variables, invariants, multipliers, parameters, matrixSize, framePoints.Count);
        (Basis, IsProjective, FramePoints, InvariantPoints) = (basis, isProjective, framePoints, invariantPoints);
    }

    /// <summary>The declaration's sizes and names.</summary>
    public FrameShape Shape { get; }

    /// <summary>The derived formulas.</summary>
    public Derivation Derivation => derivation ??= new Derivation(Formulas(), SymPyScript);

    /// <summary>The Lie algebra's R basis matrices, each m×m and row-major, one after another.</summary>
    internal double[] Basis { get; }

    internal bool IsProjective { get; }

    /// <summary>The points that the frame at site 0 reads.</summary>
    internal ShiftRange FramePoints { get; }

    /// <summary>
    /// The points that each invariant at site 0 reads. Their spans (Last − First) add up to R and none exceeds the frame's point
    /// count, so the invariants that lie within a run of at least that many points, with one frame, are coordinates for the run.
    /// </summary>
    internal ShiftRange[] InvariantPoints { get; }

    /// <summary>The invariants and every check of the domain on vectors, unless they are too long for them.</summary>
    protected internal virtual RangeKernel? InvariantsRange => null;

    /// <summary>Whether the action reads the site, as x → x + v·n does.</summary>
    protected internal virtual bool DependsOnSite => false;

    /// <summary>The formulas as a Python script. It is there whenever <see cref="Formulas"/> is.</summary>
    protected virtual string SymPyScript => "";

    /// <summary>The formulas of the derivation.</summary>
    protected abstract FormulaTable Formulas();

    /// <summary>One formula in any number type. It writes nothing for an index that the formula lacks.</summary>
    protected internal abstract void Evaluate<T>(Quantity quantity, int index, in Inputs<T> at, Span<T> result)
        where T : System.Numerics.INumberBase<T>;

    /// <summary>ρ at a site. Throws off the domain.</summary>
    protected internal abstract void Frame(Sequence curve, int site, Span<double> rho);

    /// <summary>
    /// K at a site. It reads only invariants that lie within the points of the frames at the site and the next.
    /// </summary>
    protected internal abstract void MaurerCartan(Sequence invariants, int site, Span<double> k);

    /// <summary>K⁻¹ at a site.</summary>
    protected internal abstract void InverseMaurerCartan(Sequence invariants, int site, Span<double> k);

    /// <summary>
    /// ρ·u[shift], for a shift among the frame's points. It reads only invariants that lie within those points.
    /// </summary>
    protected internal abstract void NormalizedPoint(Sequence invariants, int site, int shift, Span<double> point);

    /// <summary>g·u. It checks nothing, so the image may be infinite.</summary>
    protected internal virtual void Act(ReadOnlySpan<double> element, ReadOnlySpan<double> point, Span<double> image) =>
        throw new InvalidOperationException("This group's action depends on the site.");

    /// <summary>g·u for the point at a site. Where the action <see cref="DependsOnSite"/>, this is the only form.</summary>
    protected internal virtual void ActAt(
        ReadOnlySpan<double> element, ReadOnlySpan<double> point, int site, Span<double> image) =>
        Act(element, point, image);

    /// <summary>Writes every invariant at each site where its points exist, and nothing elsewhere. It checks nothing.</summary>
    protected internal abstract void Invariants(Sequence curve, Sequence invariants);

    /// <summary>Reports each condition on the points that fails, given the curve and its invariants.</summary>
    protected internal abstract void CheckPoints(Sequence curve, Sequence invariants, DomainLog log);

    /// <summary>Reports each condition on the invariants that fails. A NaN is taken to be absent, and fails none.</summary>
    protected internal abstract void CheckInvariants(Sequence invariants, DomainLog log);
}
