namespace Noether.Marching;

/// <summary>
/// Finds the multipliers that a start lacks. The Euler–Lagrange equations are linear in them, so those that lie within the start give a
/// least-squares problem, and a multiplier that they leave free comes out as zero.
/// </summary>
internal sealed class MultiplierFit(Recurrence recurrence)
{
    /// <summary>How many of the start's last sites are fitted.</summary>
    public const int Sites = 24;

    private readonly double[] window = new double[recurrence.Kernel.Window.Count * recurrence.Width];
    private readonly double[] linear = new double[(2 * recurrence.Unknowns) + recurrence.Kernel.Entries.Length];
    private readonly List<(long Position, int Column)> cells = [];
    private readonly List<(int Row, int Cell, double Value)> coefficients = [];
    private readonly List<double> right = [];
    private readonly LeastSquares leastSquares = new();

    public void Complete(Trajectory trajectory)
    {
        if (!ExtendHistory(trajectory))
        {
            return;
        }

        cells.Clear();
        coefficients.Clear();
        right.Clear();
        long last = trajectory.FirstRow + recurrence.LeastOffset + 1;
        for (long position = last - Sites; position <= last; position++)
        {
            AddEquations(trajectory, position);
        }

        ReadOnlySpan<double> solution = leastSquares.Solve(coefficients, right, cells.Count);
        for (int i = 0; i < cells.Count; i++)
        {
            (long position, int column) = cells[i];
            Cover(trajectory.Track, position, column);
            trajectory.Track[position, column] = solution[i];

            // The march goes on from its first row, and must find no gap before it where an equation was left out.
            long lastOld = trajectory.FirstRow + recurrence.Plan.Leads[column] - 1;
            Cover(trajectory.Track, Math.Clamp(lastOld, position, trajectory.Track.LastPosition), column);
        }
    }

    /// <summary>Widens a column's known values to a position, with zeros.</summary>
    private static void Cover(Track track, long position, int column)
    {
        if (track.IsEmpty(column))
        {
            (track.Oldest[column], track.Newest[column]) = (position + 1, position);
        }

        while (track.Oldest[column] > position)
        {
            track[--track.Oldest[column], column] = 0;
        }

        while (track.Newest[column] < position)
        {
            track[++track.Newest[column], column] = 0;
        }
    }

    /// <summary>Gives each missing column the zeros that the first row reads, and tells whether there is such a column.</summary>
    private bool ExtendHistory(Trajectory trajectory)
    {
        bool any = false;
        Track track = trajectory.Track;
        foreach ((int equation, int column, int shift) in recurrence.Kernel.Entries)
        {
            long read = trajectory.FirstRow + recurrence.Plan.Offsets[equation] + (recurrence.Direction * shift);
            long lastOld = trajectory.FirstRow + recurrence.Plan.Leads[column] - 1;
            any |= IsMissing(trajectory, column);
            if (column >= recurrence.Invariants && read <= lastOld && read >= track.FirstPosition && lastOld <= track.LastPosition)
            {
                Cover(track, read, column);
                Cover(track, lastOld, column);
            }
        }

        return any;
    }

    private bool IsMissing(Trajectory trajectory, int column) => column >= recurrence.Invariants && trajectory.Given[column] == long.MinValue;

    private void AddEquations(Trajectory trajectory, long position)
    {
        (int Equation, int Column, int Shift)[] entries = recurrence.Kernel.Entries;
        bool isEvaluated = false;
        for (int equation = 0; equation < recurrence.Invariants; equation++)
        {
            if (!LiesWithinStart(trajectory, equation, position))
            {
                continue;
            }

            if (!isEvaluated)
            {
                trajectory.Gather(position, window);
                recurrence.Kernel.Linearize(window, trajectory.Constants, linear);
                isEvaluated = true;
            }

            for (int i = 0; i < entries.Length && double.IsFinite(linear[equation]); i++)
            {
                if (entries[i].Equation == equation && IsMissing(trajectory, entries[i].Column))
                {
                    (long, int) cell = (position + (recurrence.Direction * entries[i].Shift), entries[i].Column);
                    if (!cells.Contains(cell))
                    {
                        cells.Add(cell);
                    }

                    coefficients.Add((right.Count, cells.IndexOf(cell), linear[(2 * recurrence.Unknowns) + i]));
                }
            }

            right.Add(double.IsFinite(linear[equation]) ? -linear[equation] : 0);
        }
    }

    private bool LiesWithinStart(Trajectory trajectory, int equation, long position)
    {
        Track track = trajectory.Track;
        foreach ((int reader, int column, int shift) in recurrence.Kernel.Entries)
        {
            long read = position + (recurrence.Direction * shift);
            bool fits = IsMissing(trajectory, column) ? read >= track.FirstPosition && read <= track.LastPosition : track.Has(read, column);
            if (reader == equation && !fits)
            {
                return false;
            }
        }

        return true;
    }
}
