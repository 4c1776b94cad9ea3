using Noether.CompilerServices;
using static System.FormattableString;

namespace Noether.Marching;

/// <summary>Checks a start, finds the row at which the recurrence takes over, and loads a trajectory. It can be reused.</summary>
internal sealed class MarchStart(MarchLayout layout)
{
    private readonly long[] oldest = new long[layout.Unknowns], newest = new long[layout.Unknowns];
    private readonly DomainLog log = new(keepsAll: false);
    private MultiplierFit? fit;
    private int shortest;

    /// <summary>The first row that the start does not hold in full.</summary>
    public long FirstRow { get; private set; }

    /// <summary>How many more sites the recurrence needs.</summary>
    public long Missing { get; private set; }

    /// <summary>Reads the extent of a start from invariants, and throws if it is malformed or too short.</summary>
    /// <param name="start">The invariants, with or without multipliers.</param>
    /// <param name="name">The argument to blame.</param>
    public void Inspect(Sequence start, string name)
    {
        CheckColumns(start, name);
        Measure(start, isOfPoints: false);
        layout.Frame.CheckInvariants(start, log);
        if (Missing > 0)
        {
            throw new ArgumentException(
                Invariant($"The start needs {Missing} more site{(Missing == 1 ? "" : "s")}: the equations read more values of ")
                + $"{layout.NameOf(shortest)} than it gives.",
                name);
        }
    }

    /// <summary>Throws unless a start has a column for each invariant, and perhaps for each multiplier.</summary>
    public void CheckColumns(Sequence start, string name)
    {
        ArgumentNullException.ThrowIfNull(start, name);
        if (start.Dimension != layout.Invariants && start.Dimension != layout.Unknowns)
        {
            string more = layout.Unknowns > layout.Invariants ? Invariant($", or {layout.Unknowns} with the multipliers") : "";
            throw new ArgumentException(
                Invariant($"The start has {start.Dimension} columns, but needs {layout.Invariants} of invariants{more}."), name);
        }
    }

    /// <summary>Reads the extent of a start, and whether it is long enough.</summary>
    /// <param name="start">The invariants, with or without multipliers.</param>
    /// <param name="isOfPoints">Whether they were measured on points at the same sites, which then give their extent.</param>
    public void Measure(Sequence start, bool isOfPoints)
    {
        log.Clear();
        FirstRow = long.MaxValue;
        for (int column = 0; column < layout.Unknowns; column++)
        {
            FindExtent(start, column, isOfPoints);
            if (column < layout.Invariants || newest[column] >= oldest[column])
            {
                FirstRow = Math.Min(FirstRow, newest[column] + 1 - layout.Plan.Leads[column]);
            }
        }

        for (int column = layout.Invariants; column < layout.Unknowns; column++)
        {
            // Multipliers that begin only after the first row tell the march nothing, and count as absent.
            newest[column] = oldest[column] > FirstRow + layout.Plan.Leads[column] ? oldest[column] - 1 : newest[column];
        }

        CountMissing();
    }

    /// <summary>Copies as much of the start as fits, and readies the trajectory for some steps, or for any number.</summary>
    public void Load(Trajectory trajectory, Sequence start, int? steps)
    {
        MarchValues known = trajectory.Known;
        long lastRow = steps is null ? long.MaxValue / 2 : long.MinValue;
        for (int column = 0; column < layout.Unknowns; column++)
        {
            known.Oldest[column] = Math.Max(oldest[column], known.FirstPosition);
            known.Newest[column] = Math.Min(newest[column], known.LastPosition);
            for (long position = known.Oldest[column]; position <= known.Newest[column]; position++)
            {
                known[position, column] = start[(int)(layout.Direction * position), column];
            }

            trajectory.Given[column] = known.IsEmpty(column) ? long.MinValue : known.Newest[column];
            trajectory.Limit[column] = steps is null ? long.MaxValue : known.LastPosition;
            if (column < layout.Invariants && steps is { } count)
            {
                trajectory.Limit[column] = Math.Min(newest[column] + count, known.LastPosition);
                lastRow = Math.Max(lastRow, trajectory.Limit[column] - layout.Plan.Leads[column]);
            }
        }

        trajectory.Reset(FirstRow, lastRow);
    }

    /// <summary>
    /// Stops a loaded trajectory that the recurrence cannot take over, and otherwise fits the multipliers it lacks.
    /// </summary>
    public void Prepare(Trajectory trajectory)
    {
        if (log.Earliest is { } violation)
        {
            trajectory.Stop(MarchStop.StartOffDomain(violation.Condition), violation.Site);
        }
        else if (layout.Kernel.Points.Sum is { } sum)
        {
            trajectory.Stop(MarchStop.Sum(sum));
        }
        else if (!layout.HasPlan)
        {
            trajectory.Stop(layout.Kernel.Points.TermInPoints is { } term ? MarchStop.NeedsPoints(term) : MarchStop.Degenerate);
        }
        else if (layout.Unknowns > layout.Invariants)
        {
            (fit ??= new MultiplierFit(layout)).Complete(trajectory);
        }
    }

    /// <summary>Throws if the inspected start is off the domain.</summary>
    public void ThrowIfOffDomain() => log.ThrowIfAny();

    private void FindExtent(Sequence start, int column, bool isOfPoints)
    {
        ReadOnlySpan<double> values = column < start.Dimension && !isOfPoints ? start.Column(column) : [];
        int end = values.LastIndexOfAnyExcept(double.NaN) + 1;
        int begin = end > 0 ? values.IndexOfAnyExcept(double.NaN) : 0;
        for (int i = begin; i < end; i++)
        {
            if (!double.IsFinite(values[i]))
            {
                log.Add(start.First + i, $"{layout.NameOf(column)} is finite");
            }
        }

        (long first, long last) = ((long)start.First + begin, (long)start.First + end - 1);
        if (end == 0 && column < layout.Invariants)
        {
            // With too few points for even one value, the extent is negative, and tells how many are missing.
            ShiftRange points = layout.Frame.InvariantPoints[column];
            first = (long)start.First + Math.Max(0, -points.First);
            last = Math.Min(isOfPoints ? long.MaxValue : first - 1, (long)start.Last - Math.Max(0, points.Last));
        }

        (oldest[column], newest[column]) = layout.Direction > 0 ? (first, last) : (-last, -first);
    }

    private void CountMissing()
    {
        (Missing, shortest) = (0, 0);
        for (int column = 0; column < layout.Invariants && layout.HasPlan; column++)
        {
            // Newton's method needs a value to begin from, even in a column whose past the equations do not read.
            Require(column, newest[column]);
        }

        foreach ((int equation, int column, int shift) in layout.Kernel.Entries)
        {
            long read = FirstRow + layout.Plan.Offsets[equation] + (layout.Direction * shift);
            if (layout.HasPlan && column < layout.Invariants && read < FirstRow + layout.Plan.Leads[column])
            {
                Require(column, read);
            }
        }
    }

    private void Require(int column, long position) =>
        (Missing, shortest) = oldest[column] - position > Missing ? (oldest[column] - position, column) : (Missing, shortest);
}
