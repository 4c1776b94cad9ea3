using Noether.CompilerServices;

namespace Noether.Marching;

/// <summary>The stacked equations in the invariants and multipliers: H*E(L) = 0, and the constraints.</summary>
internal sealed class InvariantEquations(MarchLayout layout, int maxDepth) : StackedEquations(
    layout.Unknowns, layout.Plan.History, maxDepth,
    capacity: layout.Unknowns * (maxDepth + 1 + layout.Plan.Offsets.Max() - layout.LeastOffset))
{
    private readonly List<(int Equation, int Position)> equations = [];
    private readonly double[] window = new double[layout.Kernel.Window.Count * layout.Width];
    private readonly double[] linear = new double[(2 * layout.Unknowns) + layout.Kernel.Entries.Length];
    private Trajectory? trajectory;
    private long row;

    /// <summary>The first position at which every Euler–Lagrange equation is among these, or follows in later rows.</summary>
    public long SolvedFrom { get; private set; }

    public override int[] Preference => layout.Plan.Preference;

    public void Pose(Trajectory member, long at, int depth)
    {
        (trajectory, row, Depth, IsStart) = (member, at, depth, at == member.EntryRow);
        equations.Clear();
        int solvedFrom = int.MinValue;
        for (int equation = 0; equation < Unknowns; equation++)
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
        (Count, SolvedFrom) = (equations.Count, at + solvedFrom);
    }

    /// <summary>The position of a cell's value.</summary>
    public long PositionOf(int cell) => row - History + (cell / Unknowns) + layout.Plan.Leads[cell % Unknowns];

    public override bool IsKnown(int cell) => trajectory!.Known.Has(PositionOf(cell), cell % Unknowns);

    /// <summary>The value itself, so that the least relative change is made.</summary>
    public override double Weight(int cell) => Math.Abs(Values[cell]);

    public override bool Evaluate()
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

            (Residuals[i], Sizes[i]) = (linear[equation], linear[Unknowns + equation] + LeastSize);
            total += Residuals[i] + Sizes[i];
            for (int e = 0; e < entries.Length; e++)
            {
                if (entries[e].Equation == equation)
                {
                    int column = entries[e].Column, at = RowOf(position, column, entries[e].Shift);
                    double derivative = linear[(2 * Unknowns) + e];
                    bool counts = double.IsFinite(derivative) || at >= History;
                    Jacobian[(i * Values.Length) + (at * Unknowns) + column] = counts ? derivative : 0;
                    total += at >= History ? derivative : 0;
                }
            }
        }

        return double.IsFinite(total);
    }

    private int RowOf(int position, int column, int shift) =>
        History + position + (layout.Direction * shift) - layout.Plan.Leads[column];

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
                window[i++] = column < Unknowns
                    ? Values[(Math.Clamp(RowOf(position, column, shift), 0, History + Depth) * Unknowns) + column]
                    : trajectory!.Input(row + position + (layout.Direction * shift), column);
            }
        }
    }
}
