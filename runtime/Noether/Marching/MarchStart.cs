using Noether.CompilerServices;
using static System.FormattableString;

namespace Noether.Marching;

/// <summary>Checks a start, finds the row at which the recurrence takes over, and loads a trajectory. It can be reused.</summary>
internal sealed class MarchStart(Recurrence recurrence)
{
    private readonly long[] oldest = new long[recurrence.Unknowns], newest = new long[recurrence.Unknowns];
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
        if (start.Dimension != recurrence.Invariants && start.Dimension != recurrence.Unknowns)
        {
            string more = recurrence.Unknowns > recurrence.Invariants ? Invariant($", or {recurrence.Unknowns} with the multipliers") : "";
            throw new ArgumentException(
                Invariant($"The start has {start.Dimension} columns, but needs {recurrence.Invariants} of invariants{more}."), name);
        }

        DomainLog log = emptyLog ?? new DomainLog(keepsAll: false);
        FirstRow = long.MaxValue;
        for (int column = 0; column < recurrence.Unknowns; column++)
        {
            FindExtent(start, column, log);
            if (column < recurrence.Invariants || newest[column] >= oldest[column])
            {
                FirstRow = Math.Min(FirstRow, newest[column] + 1 - recurrence.Plan.Leads[column]);
            }
        }

        for (int column = recurrence.Invariants; column < recurrence.Unknowns; column++)
        {
            // Multipliers that begin only after the first row tell the march nothing, and count as absent.
            newest[column] = oldest[column] > FirstRow + recurrence.Plan.Leads[column] ? oldest[column] - 1 : newest[column];
        }

        recurrence.Frame.CheckInvariants(start, log);
        (Violation, emptyLog) = (log.Earliest, log.Earliest is null ? log : null);
        if (!recurrence.IsDegenerate)
        {
            CheckLength(name, unit);
        }
    }

    /// <summary>Copies as much of the inspected start as the track holds, and readies the trajectory for some steps, or for any number.</summary>
    public void Load(Trajectory trajectory, Sequence start, int? steps)
    {
        Track track = trajectory.Track;
        long lastRow = steps is null ? long.MaxValue / 2 : long.MinValue;
        for (int column = 0; column < recurrence.Unknowns; column++)
        {
            track.Oldest[column] = Math.Max(oldest[column], track.FirstPosition);
            track.Newest[column] = Math.Min(newest[column], track.LastPosition);
            for (long position = track.Oldest[column]; position <= track.Newest[column]; position++)
            {
                track[position, column] = start[(int)(recurrence.Direction * position), column];
            }

            trajectory.Given[column] = track.IsEmpty(column) ? long.MinValue : track.Newest[column];
            trajectory.Limit[column] = steps is null ? long.MaxValue : track.LastPosition;
            if (column < recurrence.Invariants && steps is { } count)
            {
                trajectory.Limit[column] = Math.Min(newest[column] + count, track.LastPosition);
                lastRow = Math.Max(lastRow, trajectory.Limit[column] - recurrence.Plan.Leads[column]);
            }
        }

        trajectory.Reset(FirstRow, lastRow);
        if (Violation is { } violation)
        {
            trajectory.Stop(MarchStatus.OffDomain, $"{violation.Condition} does not hold in the start", violation.Site);
        }
        else if (recurrence.IsDegenerate)
        {
            trajectory.Stop(
                MarchStatus.Degenerate,
                "the Lagrangian is degenerate, so its equations leave some invariant free at every site; add a term or a constraint that fixes it");
        }
        else if (recurrence.Unknowns > recurrence.Invariants)
        {
            (fit ??= new MultiplierFit(recurrence)).Complete(trajectory);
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
                log.Add(start.First + i, $"{recurrence.NameOf(column)} is finite");
            }
        }

        (long first, long last) = ((long)start.First + begin, (long)start.First + end - 1);
        if (end == 0 && column < recurrence.Invariants)
        {
            // Too few points for even one value: the extent is negative, and tells how many are missing.
            ShiftRange points = recurrence.Frame.InvariantPoints[column];
            first = (long)start.First + Math.Max(0, -points.First);
            last = Math.Min(first - 1, (long)start.Last - Math.Max(0, points.Last));
        }

        (oldest[column], newest[column]) = recurrence.Direction > 0 ? (first, last) : (-last, -first);
    }

    private void CheckLength(string name, string unit)
    {
        (long missing, int shortest) = (0, 0);
        for (int column = 0; column < recurrence.Invariants; column++)
        {
            // Newton's method needs a value to begin from, even in a column whose past the equations do not read.
            (missing, shortest) = oldest[column] - newest[column] > missing ? (oldest[column] - newest[column], column) : (missing, shortest);
        }

        foreach ((int equation, int column, int shift) in recurrence.Kernel.Entries)
        {
            long read = FirstRow + recurrence.Plan.Offsets[equation] + (recurrence.Direction * shift);
            bool isHistory = read < FirstRow + recurrence.Plan.Leads[column];
            if (column < recurrence.Invariants && isHistory && oldest[column] - read > missing)
            {
                (missing, shortest) = (oldest[column] - read, column);
            }
        }

        if (missing > 0)
        {
            throw new ArgumentException(
                Invariant($"The start needs {missing} more {unit}{(missing == 1 ? "" : "s")}: the equations read more values of ")
                + $"{recurrence.NameOf(shortest)} than it gives.",
                name);
        }
    }
}
