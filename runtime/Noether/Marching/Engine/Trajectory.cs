using Noether.CompilerServices;
using static System.FormattableString;

namespace Noether.Marching;

/// <summary>The state of one march: the members' values, what is known so far, and what to report.</summary>
internal sealed class Trajectory(IVariationalProblem problem, MarchLayout layout, MarchValues known)
{
    private MarchStop stop;

    public IVariationalProblem Problem { get; set; } = problem;

    public MarchLayout Layout { get; } = layout;

    public MarchValues Known { get; private set; } = known;

    public double[] Constants { get; private set; } = new double[layout.Problem.ConstantNames.Length];

    public double[][] Data { get; private set; } = new double[layout.Problem.DataNames.Length][];

    /// <summary>For each column, the last position that the result wants.</summary>
    public long[] Limit { get; } = new long[layout.Unknowns];

    /// <summary>For each column, the last position that the start gave.</summary>
    public long[] Given { get; } = new long[layout.Unknowns];

    /// <summary>The points that the march began from, if it did.</summary>
    public Sequence? Points { get; set; }

    /// <summary>The points of a march from points that has ended.</summary>
    public Sequence? Curve { get; set; }

    public long FirstRow { get; private set; }

    /// <summary>The row at which the recurrence last took over, from a start or from steps in the points.</summary>
    public long EntryRow { get; private set; }

    public long NextRow { get; set; }

    public long LastRow { get; private set; }

    /// <summary>The first position from which all the Euler–Lagrange equations are solved.</summary>
    public long SolvedFrom { get; set; }

    /// <summary>The position of the first point that does not stand as it was given.</summary>
    public long FirstNewPoint { get; set; }

    /// <summary>The position of the first point that was found in the plain points, if one was.</summary>
    public long? FirstPointStep { get; set; }

    /// <summary>The first site where the curve lies off the frame's domain, if it does.</summary>
    public long? OffDomainSite { get; set; }

    /// <summary>The first site shortly before which the equations left a value free, if they did.</summary>
    public long? FreeSite { get; set; }

    public MarchStatus Status => stop.Status;

    /// <summary>Why the march stopped.</summary>
    public MarchStop Cause => stop;

    public long? FailedSite { get; private set; }

    public double Residual { get; set; }

    public Revisions Revisions { get; private set; } = new(layout.Unknowns);

    public bool IsRunning => Status == MarchStatus.Converged && NextRow <= LastRow;

    public string Message => Status == MarchStatus.Converged
        ? Invariant($"Converged, with relative residual {Residual:0.0e0}.{MarchNotes.Of(this)}")
        : Invariant($"Stopped at site {FailedSite}: {stop.Text}.");

    /// <summary>An array member's value, or NaN past its ends.</summary>
    public static double ValueAt(double[]? data, long site) =>
        data is not null && (ulong)site < (ulong)data.Length ? data[site] : double.NaN;

    /// <summary>Begins again, once <see cref="Known"/> holds the start.</summary>
    public void Reset(long firstRow, long lastRow)
    {
        Problem.ReadMembers(Constants, Data);
        (FirstRow, EntryRow, NextRow, LastRow, SolvedFrom) =
            (firstRow, firstRow, firstRow, lastRow, firstRow + Layout.LeastOffset);
        (stop, Residual, FirstNewPoint) = (default, 0, long.MaxValue);
        FailedSite = FirstPointStep = OffDomainSite = FreeSite = null;
        Revisions.Clear();
        for (int column = 0; column < Layout.Invariants; column++)
        {
            NoteNew(firstRow + Layout.Plan.Leads[column], column);
        }
    }

    /// <summary>Stops at the first site whose invariants are not all found, unless another is named.</summary>
    public void Stop(MarchStop why, long? site = null) =>
        (stop, FailedSite) = (why, site ?? (Layout.Direction * (NextRow + Layout.LeastLead)));

    /// <summary>Withdraws a stop, since the march goes on in the other chart.</summary>
    public void Resume() => (stop, FailedSite) = (default, null);

    /// <summary>Lets the recurrence take over again, at the first row that is not known in full.</summary>
    public void Reenter()
    {
        NextRow = long.MaxValue;
        for (int column = 0; column < Layout.Unknowns; column++)
        {
            NextRow = Known.IsEmpty(column) ? NextRow : Math.Min(NextRow, Known.Newest[column] + 1 - Layout.Plan.Leads[column]);
        }

        EntryRow = NextRow;
    }

    /// <summary>The stop for a value of an array member that is needed, and is absent or NaN.</summary>
    public MarchStop Lacking(int member, long site)
    {
        string name = Layout.Problem.DataNames[member];
        string state = Data[member] is not { } data ? $"{name} is null"
            : (ulong)site < (ulong)data.Length ? "it is NaN" : Invariant($"{name} has {data.Length} values");
        return new(MarchStatus.OutOfData, "{0}", Invariant($"{name}[{site}] is needed, but {state}"));
    }

    public void TrimIfStopped()
    {
        if (Status != MarchStatus.Converged)
        {
            Known.Trim();
        }
    }

    /// <summary>A copy of a trajectory that has ended, which can be read and measured after this one is reused.</summary>
    public Trajectory Copy(ResultArena arena)
    {
        var copy = (Trajectory)MemberwiseClone();
        (copy.Known, copy.Constants, copy.Data) = (Known.Copy(arena), Constants.AsSpan().ToArray(), Data.AsSpan().ToArray());
        copy.Revisions = Revisions.Copy();
        return copy;
    }

    /// <summary>Replaces a known value by the one that the equations determine.</summary>
    public void Revise(long position, int column, double value)
    {
        double old = Known[position, column];
        if (position <= Given[column] && value != old)
        {
            // The neighbours set the scale, so that a value which passes through zero is not judged by itself.
            double scale = Math.Max(Math.Abs(value), Math.Abs(old));
            scale = Math.Max(scale, Math.Abs(Known.Nearest(position - 1, column)));
            scale = Math.Max(scale, Math.Abs(Known.Nearest(position - 2, column)));
            Revisions.Add(column, Math.Abs(value - old), scale);
            NoteNew(position, column);
        }

        Known[position, column] = value;
    }

    /// <summary>The value of a column after the unknowns: an array member, NaN past its ends, or the site.</summary>
    public double Input(long position, int column)
    {
        long site = Layout.Direction * position;
        int member = column - Layout.Unknowns;
        return member == Data.Length ? site : ValueAt(Data[member], site);
    }

    /// <summary>Fills the kernel's window for the equations at a position, from the known values.</summary>
    public void Gather(long position, Span<double> window)
    {
        ShiftRange shifts = Layout.Kernel.Window;
        for (int shift = shifts.First, i = 0; shift <= shifts.Last; shift++)
        {
            long at = position + (Layout.Direction * shift);
            for (int column = 0; column < Layout.Width; column++)
            {
                window[i++] = column < Layout.Unknowns ? Known.Nearest(at, column) : Input(at, column);
            }
        }
    }

    /// <summary>Names a value of an array member that the next row needs and lacks, if there is one.</summary>
    public MarchStop? MissingData()
    {
        for (int member = 0; member < Data.Length; member++)
        {
            ShiftRange reach = Layout.Along(Layout.Kernel.DataReach[member]);
            long last = NextRow + Layout.Plan.Leads[Layout.Unknowns + member];
            for (long position = NextRow + Layout.LeastOffset + reach.First; position <= last && !reach.IsEmpty; position++)
            {
                long site = Layout.Direction * position;
                if (Data[member] is not { } data || (ulong)site >= (ulong)data.Length)
                {
                    return Lacking(member, site);
                }
            }
        }

        return null;
    }

    private void NoteNew(long position, int column)
    {
        if (column < Layout.Invariants)
        {
            FirstNewPoint = Math.Min(FirstNewPoint, position + Layout.PointsOf(column).Last);
        }
    }
}
