namespace Noether.Marching;

/// <summary>
/// Finds the multipliers that a start lacks. The Euler–Lagrange equations are linear in them, so those that lie within the start
/// give a least-squares problem, and a multiplier that they leave free comes out as zero.
/// </summary>
internal sealed class MultiplierFit(MarchLayout layout)
{
    /// <summary>How many of the start's last sites are fitted.</summary>
    public const int Sites = 24;

    private readonly double[] window = new double[layout.Kernel.Window.Count * layout.Width];
    private readonly double[] linear = new double[(2 * layout.Unknowns) + layout.Kernel.Entries.Length];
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
        long last = trajectory.FirstRow + layout.LeastOffset + 1;
        for (long position = last - Sites; position <= last; position++)
        {
            AddEquations(trajectory, position);
        }

        ReadOnlySpan<double> solution = leastSquares.Solve(coefficients, right, cells.Count);
        for (int i = 0; i < cells.Count; i++)
        {
            (long position, int column) = cells[i];
            Cover(trajectory.Known, position, column);
            trajectory.Known[position, column] = solution[i];

            // The march goes on from its first row, and must find no gap before it where an equation was left out.
            long lastOld = trajectory.FirstRow + layout.Plan.Leads[column] - 1;
            Cover(trajectory.Known, Math.Clamp(lastOld, position, trajectory.Known.LastPosition), column);
        }
    }

    /// <summary>Widens a column's known values to a position, with zeros.</summary>
    private static void Cover(MarchValues known, long position, int column)
    {
        if (known.IsEmpty(column))
        {
            (known.Oldest[column], known.Newest[column]) = (position + 1, position);
        }

        while (known.Oldest[column] > position)
        {
            known[--known.Oldest[column], column] = 0;
        }

        while (known.Newest[column] < position)
        {
            known[++known.Newest[column], column] = 0;
        }
    }

    /// <summary>Gives each missing column the zeros that the first row reads, and tells whether there is such a column.</summary>
    private bool ExtendHistory(Trajectory trajectory)
    {
        bool any = false;
        MarchValues known = trajectory.Known;
        foreach ((int equation, int column, int shift) in layout.Kernel.Entries)
        {
            long read = trajectory.FirstRow + layout.Plan.Offsets[equation] + (layout.Direction * shift);
            long lastOld = trajectory.FirstRow + layout.Plan.Leads[column] - 1;
            any |= IsMissing(trajectory, column);
            if (column >= layout.Invariants && read <= lastOld && read >= known.FirstPosition && lastOld <= known.LastPosition)
            {
                Cover(known, read, column);
                Cover(known, lastOld, column);
            }
        }

        return any;
    }

    private bool IsMissing(Trajectory trajectory, int column) =>
        column >= layout.Invariants && trajectory.Given[column] == long.MinValue;

    private void AddEquations(Trajectory trajectory, long position)
    {
        (int Equation, int Column, int Shift)[] entries = layout.Kernel.Entries;
        bool isEvaluated = false;
        for (int equation = 0; equation < layout.Invariants; equation++)
        {
            if (!LiesWithinStart(trajectory, equation, position))
            {
                continue;
            }

            if (!isEvaluated)
            {
                trajectory.Gather(position, window);
                layout.Kernel.Linearize(window, trajectory.Constants, linear);
                isEvaluated = true;
            }

            for (int i = 0; i < entries.Length && double.IsFinite(linear[equation]); i++)
            {
                if (entries[i].Equation == equation && IsMissing(trajectory, entries[i].Column))
                {
                    (long, int) cell = (position + (layout.Direction * entries[i].Shift), entries[i].Column);
                    if (!cells.Contains(cell))
                    {
                        cells.Add(cell);
                    }

                    coefficients.Add((right.Count, cells.IndexOf(cell), linear[(2 * layout.Unknowns) + i]));
                }
            }

            right.Add(double.IsFinite(linear[equation]) ? -linear[equation] : 0);
        }
    }

    private bool LiesWithinStart(Trajectory trajectory, int equation, long position)
    {
        MarchValues known = trajectory.Known;
        foreach ((int reader, int column, int shift) in layout.Kernel.Entries)
        {
            long read = position + (layout.Direction * shift);
            bool fits = IsMissing(trajectory, column)
                ? read >= known.FirstPosition && read <= known.LastPosition
                : known.Has(read, column);
            if (reader == equation && !fits)
            {
                return false;
            }
        }

        return true;
    }
}
