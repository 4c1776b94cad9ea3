using Noether.CompilerServices;
using static System.FormattableString;

namespace Noether.Marching;

/// <summary>Checks a start, finds the row at which the recurrence takes over, and loads a trajectory. It can be reused.</summary>
internal sealed class MarchStart(MarchLayout layout)
{
    private readonly long[] oldest = new long[layout.Unknowns], newest = new long[layout.Unknowns];
    private MultiplierFit? fit;
    private DomainLog? emptyLog;

    /// <summary>The first row that the start does not hold in full.</summary>
    public long FirstRow { get; private set; }

    /// <summary>The first place where the start is off the domain.</summary>
    public DomainViolation? Violation { get; private set; }

    /// <summary>Reads a start's extent, and throws if it is malformed or too short.</summary>
    /// <param name="start">The invariants, with or without multipliers.</param>
    /// <param name="name">The argument to blame.</param>
    /// <param name="unit">What the caller gave: sites or points.</param>
    public void Inspect(Sequence start, string name, string unit)
    {
        ArgumentNullException.ThrowIfNull(start, name);
        if (start.Dimension != layout.Invariants && start.Dimension != layout.Unknowns)
        {
            string more = layout.Unknowns > layout.Invariants ? Invariant($", or {layout.Unknowns} with the multipliers") : "";
            throw new ArgumentException(
                Invariant($"The start has {start.Dimension} columns, but needs {layout.Invariants} of invariants{more}."), name);
        }

        DomainLog log = emptyLog ?? new DomainLog(keepsAll: false);
        FirstRow = long.MaxValue;
        for (int column = 0; column < layout.Unknowns; column++)
        {
            FindExtent(start, column, log);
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

        layout.Frame.CheckInvariants(start, log);
        (Violation, emptyLog) = (log.Earliest, log.Earliest is null ? log : null);
        if (!layout.IsDegenerate)
        {
            CheckLength(name, unit);
        }
    }

    /// <summary>Copies as much of the inspected start as the track holds, and readies the trajectory for some steps, or for any number.</summary>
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
        if (Violation is { } violation)
        {
            trajectory.Stop(MarchStatus.OffDomain, $"{violation.Condition} does not hold in the start", violation.Site);
        }
        else if (layout.IsDegenerate)
        {
            trajectory.Stop(
                MarchStatus.Degenerate,
                "the Lagrangian is degenerate, so its equations leave some invariant free at every site; add a term or a constraint that fixes it");
        }
        else if (layout.Unknowns > layout.Invariants)
        {
            (fit ??= new MultiplierFit(layout)).Complete(trajectory);
        }
    }

    /// <summary>Throws if the inspected start is off the domain.</summary>
    public void ThrowIfOffDomain()
    {
        if (Violation is { } violation)
        {
            throw new DomainException(violation.Site, violation.Condition);
        }
    }

    private void FindExtent(Sequence start, int column, DomainLog log)
    {
        ReadOnlySpan<double> values = column < start.Dimension ? start.Column(column) : [];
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
            // Too few points for even one value: the extent is negative, and tells how many are missing.
            ShiftRange points = layout.Frame.InvariantPoints[column];
            first = (long)start.First + Math.Max(0, -points.First);
            last = Math.Min(first - 1, (long)start.Last - Math.Max(0, points.Last));
        }

        (oldest[column], newest[column]) = layout.Direction > 0 ? (first, last) : (-last, -first);
    }

    private void CheckLength(string name, string unit)
    {
        (long missing, int shortest) = (0, 0);
        for (int column = 0; column < layout.Invariants; column++)
        {
            // Newton's method needs a value to begin from, even in a column whose past the equations do not read.
            (missing, shortest) = oldest[column] - newest[column] > missing ? (oldest[column] - newest[column], column) : (missing, shortest);
        }

        foreach ((int equation, int column, int shift) in layout.Kernel.Entries)
        {
            long read = FirstRow + layout.Plan.Offsets[equation] + (layout.Direction * shift);
            bool isHistory = read < FirstRow + layout.Plan.Leads[column];
            if (column < layout.Invariants && isHistory && oldest[column] - read > missing)
            {
                (missing, shortest) = (oldest[column] - read, column);
            }
        }

        if (missing > 0)
        {
            throw new ArgumentException(
                Invariant($"The start needs {missing} more {unit}{(missing == 1 ? "" : "s")}: the equations read more values of ")
                + $"{layout.NameOf(shortest)} than it gives.",
                name);
        }
    }
}
