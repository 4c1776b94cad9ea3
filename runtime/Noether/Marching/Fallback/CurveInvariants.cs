using Noether.CompilerServices;

namespace Noether.Marching;

/// <summary>Measures the invariants of points that may lie off the domain, without throwing or allocating.</summary>
/// <param name="layout">The march.</param>
/// <param name="capacity">The most points to measure at once.</param>
internal sealed class CurveInvariants(MarchLayout layout, int capacity)
{
    private readonly DomainLog log = new(keepsAll: false);
    private readonly Sequence invariants = new(layout.Invariants, capacity);
    private long first, origin;

    /// <summary>The points that were last measured.</summary>
    public Sequence Points { get; } = new(layout.Frame.Shape.Dimension, capacity);

    /// <summary>The site of a position in <see cref="Points"/>.</summary>
    public int Local(long position) => (int)((layout.Direction * position) - origin);

    /// <summary>Writes a curve's invariants, with NaN for one that has no value, and tells where it leaves the domain.</summary>
    public DomainViolation? Measure(Sequence curve, Sequence into)
    {
        log.Clear();
        for (int column = 0; column < into.Dimension; column++)
        {
            into.Column(column).Fill(double.NaN);
        }

        layout.Frame.Invariants(curve, into);
        layout.Frame.CheckPoints(curve, into, log);
        for (int column = 0; column < into.Dimension; column++)
        {
            ShiftRange reads = layout.Frame.InvariantPoints[column];
            Span<double> values = into.Column(column);
            for (int i = Math.Max(0, -reads.First); i < values.Length - Math.Max(0, reads.Last); i++)
            {
                if (!double.IsFinite(values[i]))
                {
                    values[i] = double.NaN;
                    log.Add(into.First + i, "the finiteness of every invariant");
                }
            }
        }

        layout.Frame.CheckInvariants(into, log);
        return log.Earliest;
    }

    /// <summary>Measures the points between two positions, and tells where they leave the domain.</summary>
    public (long Site, string Condition)? Measure(PointRows rows, long from, long to)
    {
        (first, long lowest, int count) = (from, layout.Direction > 0 ? from : -to, (int)(to - from + 1));
        int site = MarchValues.LocalFirstSite(lowest);
        origin = lowest - site;
        Points.Renumber(site, count);
        invariants.Renumber(site, count);
        for (int column = 0; column < Points.Dimension; column++)
        {
            Span<double> values = Points.Column(column);
            for (int i = 0; i < count; i++)
            {
                values[i] = rows[layout.Direction > 0 ? from + i : to - i, column];
            }
        }

        return Measure(Points, invariants) is { } violation ? (violation.Site + origin, violation.Condition) : null;
    }

    /// <summary>An invariant of the points that were last measured.</summary>
    public double At(long position, int column) => invariants[Local(position), column];

    /// <summary>Adds those of the invariants that were last measured which are not yet known.</summary>
    public void AppendTo(MarchValues known)
    {
        for (int column = 0; column < layout.Invariants; column++)
        {
            ShiftRange reads = layout.PointsOf(column);
            long from = known.IsEmpty(column) ? first - Math.Min(0, reads.First) : known.Newest[column] + 1;
            for (long position = from; position < first + Points.Count - Math.Max(0, reads.Last); position++)
            {
                known.Append(position, column, At(position, column));
            }
        }
    }
}
