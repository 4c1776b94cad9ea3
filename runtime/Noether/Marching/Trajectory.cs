using Noether.CompilerServices;
using static System.FormattableString;

namespace Noether.Marching;

/// <summary>The state of one march: the members' values, what is known so far, and what to report.</summary>
internal sealed class Trajectory(IVariationalProblem problem, Recurrence recurrence, Track track)
{
    private string? cause;

    public IVariationalProblem Problem { get; set; } = problem;

    public Recurrence Recurrence { get; } = recurrence;

    public Track Track { get; private set; } = track;

    public double[] Constants { get; private set; } = new double[recurrence.Problem.ConstantNames.Length];

    public double[][] Data { get; private set; } = new double[recurrence.Problem.DataNames.Length][];

    /// <summary>For each column, the last position that the result wants.</summary>
    public long[] Limit { get; } = new long[recurrence.Unknowns];

    /// <summary>For each column, the last position that the start gave.</summary>
    public long[] Given { get; } = new long[recurrence.Unknowns];

    /// <summary>The points that the march began from, if it did.</summary>
    public Sequence? Points { get; set; }

    public long FirstRow { get; private set; }

    public long NextRow { get; set; }

    public long LastRow { get; private set; }

    /// <summary>The first position from which all the Euler–Lagrange equations are solved.</summary>
    public long SolvedFrom { get; set; }

    /// <summary>The position of the first point that does not stand as it was given.</summary>
    public long FirstNewPoint { get; private set; }

    public MarchStatus Status { get; private set; }

    public long? FailedSite { get; private set; }

    public double Residual { get; set; }

    public double StartMismatch { get; private set; }

    public bool IsRunning => Status == MarchStatus.Converged && NextRow <= LastRow;

    public string Message => Status == MarchStatus.Converged
        ? Invariant($"Converged, with relative residual {Residual:0.0e0}.")
        : Invariant($"Stopped at site {FailedSite}: {cause}.");

    /// <summary>Begins again, once the track holds the start.</summary>
    public void Reset(long firstRow, long lastRow)
    {
        Problem.ReadMembers(Constants, Data);
        (FirstRow, NextRow, LastRow, SolvedFrom) = (firstRow, firstRow, lastRow, firstRow + Recurrence.LeastOffset);
        (Status, FailedSite, Residual, StartMismatch, FirstNewPoint) = (MarchStatus.Converged, null, 0, 0, long.MaxValue);
        for (int column = 0; column < Recurrence.Invariants; column++)
        {
            NoteNew(firstRow + Recurrence.Plan.Leads[column], column);
        }
    }

    /// <summary>Stops at the first site whose invariants are not all found, unless another is named.</summary>
    public void Stop(MarchStatus status, string why, long? site = null) =>
        (Status, cause, FailedSite) = (status, why, site ?? (Recurrence.Direction * (NextRow + Recurrence.LeastLead)));

    public void TrimIfStopped()
    {
        if (Status != MarchStatus.Converged)
        {
            Track.Trim();
        }
    }

    /// <summary>A copy of a trajectory that has ended, which can be read and measured after this one is reused.</summary>
    public Trajectory Copy(ResultArena shelf)
    {
        var copy = (Trajectory)MemberwiseClone();
        (copy.Track, copy.Constants, copy.Data) = (Track.Copy(shelf), Constants.AsSpan().ToArray(), Data.AsSpan().ToArray());
        return copy;
    }

    /// <summary>Replaces a known value by the one that the equations determine.</summary>
    public void Revise(long position, int column, double value)
    {
        double old = Track[position, column];
        if (position <= Given[column] && value != old)
        {
            // The neighbours set the scale, so that a value which passes through zero is not judged by itself.
            double scale = Math.Max(Math.Abs(value), Math.Abs(old));
            scale = Math.Max(scale, Math.Max(Math.Abs(Track.Nearest(position - 1, column)), Math.Abs(Track.Nearest(position - 2, column))));
            StartMismatch = Math.Max(StartMismatch, Math.Abs(value - old) / scale);
            NoteNew(position, column);
        }

        Track[position, column] = value;
    }

    /// <summary>The value of a column after the unknowns: an array member, NaN past its ends, or the site.</summary>
    public double Input(long position, int column)
    {
        long site = Recurrence.Direction * position;
        int member = column - Recurrence.Unknowns;
        return member == Data.Length ? site : Data[member] is { } data && (ulong)site < (ulong)data.Length ? data[site] : double.NaN;
    }

    /// <summary>Fills the kernel's window for the equations at a position, from the known values.</summary>
    public void Gather(long position, Span<double> window)
    {
        ShiftRange shifts = Recurrence.Kernel.Window;
        for (int shift = shifts.First, i = 0; shift <= shifts.Last; shift++)
        {
            long at = position + (Recurrence.Direction * shift);
            for (int column = 0; column < Recurrence.Width; column++)
            {
                window[i++] = column < Recurrence.Unknowns ? Track.Nearest(at, column) : Input(at, column);
            }
        }
    }

    /// <summary>Names a value of an array member that the next row needs and lacks, if there is one.</summary>
    public string? MissingData()
    {
        for (int member = 0; member < Data.Length; member++)
        {
            ShiftRange reach = Recurrence.Along(Recurrence.Kernel.DataReach[member]);
            long last = NextRow + Recurrence.Plan.Leads[Recurrence.Unknowns + member];
            for (long position = NextRow + Recurrence.LeastOffset + reach.First; position <= last && !reach.IsEmpty; position++)
            {
                long site = Recurrence.Direction * position;
                if (Data[member] is not { } data || (ulong)site >= (ulong)data.Length)
                {
                    string name = Recurrence.Problem.DataNames[member];
                    string state = Data[member] is { } some ? Invariant($"has {some.Length} values") : "is null";
                    return Invariant($"{name}[{site}] is needed, but {name} {state}");
                }
            }
        }

        return null;
    }

    private void NoteNew(long position, int column)
    {
        if (column < Recurrence.Invariants)
        {
            FirstNewPoint = Math.Min(FirstNewPoint, position + Recurrence.Along(Recurrence.Frame.InvariantPoints[column]).Last);
        }
    }
}
