using Noether.CompilerServices;

namespace Noether.Marching;

/// <summary>The equations of one row and of some later ones, linearized in the values of all those rows and of the history.</summary>
/// <remarks>A cell is one value: its index is row × unknowns + column, and the row to be found is number <see cref="MarchPlan.History"/>.</remarks>
internal sealed class StackedEquations
{
    private readonly MarchLayout layout;
    private readonly List<(int Equation, int Position)> equations = [];
    private readonly double[] window, linear;
    private readonly int unknowns, history;
    private Trajectory? trajectory;
    private long row;

    public StackedEquations(MarchLayout layout, int maxDepth)
    {
        (this.layout, unknowns, history) = (layout, layout.Unknowns, layout.Plan.History);
        Capacity = unknowns * (maxDepth + 1 + layout.Plan.Offsets.Max() - layout.LeastOffset);
        Values = new double[(history + 1 + maxDepth) * unknowns];
        (Residuals, Sizes, Jacobian) = (new double[Capacity], new double[Capacity], new double[Capacity * Values.Length]);
        window = new double[layout.Kernel.Window.Count * layout.Width];
        linear = new double[(2 * unknowns) + layout.Kernel.Entries.Length];
    }

    /// <summary>The most equations that there can be.</summary>
    public int Capacity { get; }

    public int Count => equations.Count;

    public int Depth { get; private set; }

    /// <summary>Whether this is the first row, at which given values may be recomputed.</summary>
    public bool IsStart { get; private set; }

    /// <summary>The first position at which every Euler–Lagrange equation is among these, or follows in later rows.</summary>
    public long SolvedFrom { get; private set; }

    public double[] Values { get; }

    public double[] Residuals { get; }

    /// <summary>The size of each equation's terms, which bounds its rounding error in units of the machine's precision.</summary>
    public double[] Sizes { get; }

    /// <summary>A row for each equation, with an entry for each cell.</summary>
    public double[] Jacobian { get; }

    public void Pose(Trajectory member, long at, int depth)
    {
        (trajectory, row, Depth, IsStart) = (member, at, depth, at == member.FirstRow);
        equations.Clear();
        int solvedFrom = int.MinValue;
        for (int equation = 0; equation < unknowns; equation++)
        {
            // A shifted equation also binds the start, at the sites that the shift passes over.
            int offset = layout.Plan.Offsets[equation], first = offset;
            while (IsStart && first > layout.LeastOffset && IsGiven(equation, first - 1))
            {
                first--;
            }

            solvedFrom = equation < layout.Invariants ? Math.Max(solvedFrom, first) : solvedFrom;
            for (int position = first; position <= offset + depth; position++)
            {
                equations.Add((equation, position));
            }
        }

        equations.Sort(static (a, b) => a.Position != b.Position ? a.Position - b.Position : a.Equation - b.Equation);
        SolvedFrom = at + solvedFrom;
    }

    /// <summary>The position of a cell's value.</summary>
    public long PositionOf(int cell) => row - history + (cell / unknowns) + layout.Plan.Leads[cell % unknowns];

    /// <summary>Whether a cell of the history holds a value of the start, and not padding.</summary>
    public bool IsKnown(int cell) => trajectory!.Known.Has(PositionOf(cell), cell % unknowns);

    /// <summary>Evaluates everything at <see cref="Values"/>, and tells whether it is all finite.</summary>
    public bool Evaluate()
    {
        (int Equation, int Column, int Shift)[] entries = layout.Kernel.Entries;
        Array.Clear(Jacobian, 0, Count * Values.Length);
        double total = 0;
        for (int i = 0; i < Count; i++)
        {
            (int equation, int position) = equations[i];
            if (i == 0 || equations[i - 1].Position != position)
            {
                Gather(position);
                layout.Kernel.Linearize(window, trajectory!.Constants, linear);
            }

            (Residuals[i], Sizes[i]) = (linear[equation], linear[unknowns + equation] + 1e-150);
            total += Residuals[i] + Sizes[i];
            for (int e = 0; e < entries.Length; e++)
            {
                if (entries[e].Equation == equation)
                {
                    int column = entries[e].Column, at = RowOf(position, column, entries[e].Shift);
                    double derivative = linear[(2 * unknowns) + e];
                    Jacobian[(i * Values.Length) + (at * unknowns) + column] = double.IsFinite(derivative) || at >= history ? derivative : 0;
                    total += at >= history ? derivative : 0;
                }
            }
        }

        return double.IsFinite(total);
    }

    private int RowOf(int position, int column, int shift) => history + position + (layout.Direction * shift) - layout.Plan.Leads[column];

    private bool IsGiven(int equation, int position)
    {
        foreach ((int reader, int column, int shift) in layout.Kernel.Entries)
        {
            if (reader == equation && !trajectory!.Known.Has(row + position + (layout.Direction * shift), column))
            {
                return false;
            }
        }

        return true;
    }

    private void Gather(int position)
    {
        ShiftRange shifts = layout.Kernel.Window;
        for (int shift = shifts.First, i = 0; shift <= shifts.Last; shift++)
        {
            for (int column = 0; column < layout.Width; column++)
            {
                window[i++] = column < unknowns
                    ? Values[(Math.Clamp(RowOf(position, column, shift), 0, history + Depth) * unknowns) + column]
                    : trajectory!.Input(row + position + (layout.Direction * shift), column);
            }
        }
    }
}
