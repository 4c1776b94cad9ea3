using Noether.CompilerServices;

namespace Noether.Marching;

/// <summary>
/// Lets a march from invariants alone ask the plain points. It rebuilds the last few points in a frame of its own, steps there,
/// and measures the invariants of what it finds.
/// </summary>
internal sealed class PointExcursion
{
    /// <summary>Points are moved by this part of their extent to see how the invariants respond: far above rounding.</summary>
    private const double Perturbation = 1e-9;

    private readonly MarchLayout layout;
    private readonly MarchValues local;
    private readonly PointRows points;
    private readonly PointTracker tracker;
    private readonly PointStep step;
    private readonly CurveInvariants invariants;
    private readonly double[] scales;
    private long first, last;

    public PointExcursion(MarchLayout layout, MarchOptions options)
    {
        int count = 2 * layout.Memory;
        (this.layout, local) = (layout, new MarchValues(new Sequence(layout.Unknowns, count), layout.Direction));
        (points, tracker) = (new PointRows(layout.Points, count), new PointTracker(layout));
        (step, invariants) = (new PointStep(layout.Points, options), new CurveInvariants(layout, count));
        scales = new double[layout.Invariants];
    }

    /// <summary>Predicts a row, or tells why the motion has none. It does neither where the points cannot tell.</summary>
    /// <param name="trajectory">The march.</param>
    /// <param name="at">The row's position.</param>
    /// <param name="rows">The engine's rows, which hold what it has found since it last wrote to the trajectory.</param>
    /// <param name="row">The row's index among those.</param>
    /// <param name="lane">The trajectory's lane.</param>
    /// <param name="values">Receives those of the row's values that are found.</param>
    public (bool IsFound, MarchStop? Stop) Predict(
        Trajectory trajectory, long at, RowBuffer rows, int row, int lane, Span<double> values)
    {
        Load(trajectory, at);
        long target = long.MinValue;
        for (int column = 0; column < layout.Unknowns; column++)
        {
            long cell = at + layout.Plan.Leads[column];
            for (long position = Math.Max(local.FirstPosition, cell - (at - trajectory.NextRow)); position < cell; position++)
            {
                local.Append(position, column, rows[row - (int)(cell - position), column, lane]);
            }

            target = column < layout.Invariants ? Math.Max(target, cell + layout.PointsOf(column).Last) : target;
        }

        if (!Rebuild(trajectory, layout.Points.StartPoints))
        {
            return (false, null);
        }

        step.Reset();
        for (long position = last + 1; position <= target; position++)
        {
            if (step.Find(trajectory, points, position, isStart: false) is { } stop)
            {
                return (false, stop.Status == MarchStatus.Ambiguous ? stop : null);
            }

            step.Accept(points, position);
            if (step.Conditions.CheckBounds(trajectory, points, position, first) is { } bound)
            {
                return (false, bound);
            }
        }

        if (invariants.Measure(points, first, Math.Max(last, target)) is { } violation)
        {
            return (false, MarchStop.EndOfChart(violation.Condition));
        }

        for (int column = 0; column < layout.Invariants; column++)
        {
            values[column] = invariants.At(at + layout.Plan.Leads[column], column);
        }

        return (true, null);
    }

    /// <summary>
    /// How much each invariant near the start changes when the points move by their own extent. That is about a radian for an
    /// angle, whatever its value. It is empty if the points cannot be rebuilt.
    /// </summary>
    public ReadOnlySpan<double> NaturalScales(Trajectory trajectory)
    {
        Load(trajectory, Math.Min(trajectory.NextRow, trajectory.FirstRow + layout.RowPoints));
        if (!Rebuild(trajectory, layout.Frame.FramePoints.Count + 1))
        {
            return [];
        }

        double extent = 0;
        for (long position = first; position <= last; position++)
        {
            extent = Math.Max(extent, Dense.MaxNorm(points.Point(position)));
        }

        for (long position = first; position <= last; position++)
        {
            for (int column = 0; column < layout.Points.Coordinates; column++)
            {
                points[position, column] += Perturbation * extent * Math.Sin((2.3 * (position - first + 1)) + (1.7 * column));
            }
        }

        invariants.Measure(points, first, last);
        for (int column = 0; column < scales.Length; column++)
        {
            ShiftRange reads = layout.PointsOf(column);
            scales[column] = 0;
            for (long position = first - Math.Min(0, reads.First); position <= last - Math.Max(0, reads.Last); position++)
            {
                scales[column] = Math.Max(scales[column], Math.Abs(invariants.At(position, column) - local[position, column]));
            }

            scales[column] /= Perturbation;
        }

        return scales;
    }

    /// <summary>Copies the known values that lie before a row, or that the start gave.</summary>
    private void Load(Trajectory trajectory, long at)
    {
        (MarchValues known, long from) = (trajectory.Known, at - layout.Memory);
        local.PlaceAt(from);
        local.Clear();
        for (int column = 0; column < layout.Unknowns; column++)
        {
            long newest = at == trajectory.FirstRow ? at + layout.RowPoints : at - 1 + layout.Plan.Leads[column];
            newest = Math.Min(newest, known.Newest[column]);
            for (long position = Math.Max(from, known.Oldest[column]); position <= newest; position++)
            {
                local.Append(position, column, known[position, column]);
            }
        }
    }

    /// <summary>Places the last points that the values fix, and tells whether there are enough.</summary>
    private bool Rebuild(Trajectory trajectory, int least)
    {
        last = tracker.LastPoint(local);
        first = last - layout.Points.StartPoints - layout.Frame.FramePoints.Count - 2;
        for (int column = 0; column < layout.Invariants; column++)
        {
            first = Math.Max(first, local.Oldest[column] + layout.PointsOf(column).First);
        }

        points.Reset(trajectory, local.FirstPosition);
        points.LoadMultipliers(local, points.First);
        tracker.StartAtIdentity(first);
        bool isPlaced = last - first + 1 >= Math.Max(least, layout.Frame.FramePoints.Count)
            && tracker.Place(local, first, last, points).Stop is null;
        for (long position = first; position <= last && isPlaced; position++)
        {
            points.Align(position, position - 1);
        }

        return isPlaced;
    }
}
