using Noether.Marching;

namespace Noether;

/// <summary>The invariants that a march computed, and how far to trust them.</summary>
public class MarchResult
{
    private readonly Trajectory trajectory;
    private Conservation? conservation;

    internal MarchResult(Trajectory trajectory) => this.trajectory = trajectory;

    /// <summary>Whether every step was taken and met the tolerance.</summary>
    public bool Converged => Status == MarchStatus.Converged;

    /// <summary>How the march ended.</summary>
    public MarchStatus Status => trajectory.Status;

    /// <summary>The site where the march stopped early, or null if it converged.</summary>
    public int? Site => (int?)trajectory.FailedSite;

    /// <summary>The status in words, with its site and cause.</summary>
    public string Message => trajectory.Message;

    /// <summary>
    /// The given sites and the new ones: a column for each invariant, then one for each multiplier. A column that ends before the
    /// others is NaN there, as in the start.
    /// </summary>
    public Sequence Invariants => trajectory.Known.Sequence;

    /// <summary>The largest residual of the equations over all steps, relative to the size of their terms.</summary>
    public double Residual => trajectory.Residual;

    /// <summary>
    /// Given values that the equations determine are recomputed. This is the largest relative change to one of them.
    /// </summary>
    public double StartMismatch => trajectory.Revisions.Mismatch;

    /// <summary>Whether the start agreed with the equations: <see cref="StartMismatch"/> is at most 1e-8.</summary>
    public bool StartAgreed => StartMismatch <= Revisions.Agreed;

    /// <summary>
    /// The Noether constants k = V·Ad(ρ) where the march begins; empty if it stopped too soon to tell. Invariants fix a curve
    /// only up to the group, so a march from invariants takes ρ there to be the identity.
    /// </summary>
    public IReadOnlyList<double> Constants => Measured.Constants;

    /// <summary>k = V·Ad(ρ) at each marched site, to plot the drift. It ends early if ρ outgrows 1e100.</summary>
    public Sequence ConstantsBySite => Measured.BySite;

    /// <summary>
    /// The largest change in k along the march, less what external terms account for, relative to the largest term of k. Where k
    /// is zero, it is relative to the terms that cancel in it. It is measured when first read.
    /// </summary>
    public double Drift => Measured.Drift;

    private Conservation Measured => conservation ??= Measure();

    /// <inheritdoc/>
    public override string ToString() => Message;

    private Conservation Measure()
    {
        // k lies between two points, so it may have a site past either end. With no group it has no columns.
        Sequence sites = trajectory.Curve ?? Invariants;
        (int size, int count) = (trajectory.Layout.Frame.Shape.GroupDimension, sites.Count + 2);
        var bySite = new Sequence(new double[size * count], 0, count, size, count, sites.First - 1);
        DriftGauge gauge = DriftMeter.Measure(trajectory, bySite);
        return new Conservation(gauge.HasConstants ? gauge.Constants.AsReadOnly() : [], gauge.Recorded, gauge.Drift);
    }

    private sealed record Conservation(IReadOnlyList<double> Constants, Sequence BySite, double Drift);
}

/// <summary>The curve that a march from points computed, with its invariants.</summary>
public sealed class MarchCurveResult : MarchResult
{
    internal MarchCurveResult(Trajectory trajectory)
        : base(trajectory) => Curve = trajectory.Curve!;

    /// <summary>The given points and the new ones. Given points that the equations determine are recomputed.</summary>
    public Sequence Curve { get; }
}
