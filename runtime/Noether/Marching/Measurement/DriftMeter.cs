namespace Noether.Marching;

/// <summary>
/// Follows Noether's k along a march: in the invariants, which lose fewer digits, until the first step in the plain points, and
/// in the points from there on.
/// </summary>
internal sealed class DriftMeter(Trajectory trajectory)
{
    private readonly MarchLayout layout = trajectory.Layout;
    private InvariantNoetherSum? inInvariants;
    private PointNoetherSum? inPoints;
    private bool usesInvariants, usesPoints;

    public DriftGauge Gauge { get; } = new(trajectory.Layout.Frame.Shape.GroupDimension);

    /// <summary>Measures a trajectory that has ended.</summary>
    /// <param name="trajectory">The trajectory.</param>
    /// <param name="bySite">Receives k at each site, or null.</param>
    public static DriftGauge Measure(Trajectory trajectory, Sequence? bySite)
    {
        var meter = new DriftMeter(trajectory);
        meter.Start(bySite);
        meter.Drain(null, 0);
        if (trajectory is { FirstPointStep: not null, Curve: { } curve } && meter.Gauge.Constants.Length > 0)
        {
            PointLayout layout = trajectory.Layout.Points;
            long first = layout.Direction > 0 ? curve.First : -curve.Last;
            var rows = new PointRows(layout, curve.Count + (2 * layout.Reach));
            rows.Reset(trajectory, first - layout.Reach);
            rows.Load(curve);
            rows.LoadMultipliers(trajectory.Known, rows.First);
            meter.Drain(rows, first + curve.Count - 1);
        }

        return meter.Gauge;
    }

    /// <summary>Begins again. The first step must have been tried.</summary>
    public void Start(Sequence? bySite)
    {
        Gauge.Reset(bySite);
        bool startsInPoints = trajectory.FirstPointStep <= Given.Last + 1;
        (usesInvariants, usesPoints) =
            (Gauge.Constants.Length > 0 && !startsInPoints && trajectory.NextRow > trajectory.FirstRow, false);
        if (usesInvariants)
        {
            (inInvariants ??= new InvariantNoetherSum(trajectory, Gauge)).Start();
        }
    }

    /// <summary>Measures the sites that have become known.</summary>
    /// <param name="rows">The points of a march from points.</param>
    /// <param name="newest">The last of those to read.</param>
    public void Drain(PointRows? rows, long newest)
    {
        if (usesInvariants && !usesPoints)
        {
            inInvariants!.Drain();
        }

        if (rows is null || trajectory.FirstPointStep is not { } firstFound || Gauge.Constants.Length == 0)
        {
            return;
        }

        inPoints ??= new PointNoetherSum(layout.Points, Gauge);
        if (!usesPoints)
        {
            long first = inPoints.FirstSolved(usesInvariants ? Given.First : firstFound, Given.First);
            inPoints.Start(usesInvariants ? Math.Max(first, inInvariants!.Next) : first);
            if (Gauge.HasRestarted)
            {
                Gauge.Restart();
            }
        }

        usesPoints = true;
        inPoints.Drain(rows, newest);
    }

    private CompilerServices.ShiftRange Given => trajectory.Points is { } points ? layout.PositionsOf(points) : default;
}
