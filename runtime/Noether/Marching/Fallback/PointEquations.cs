using Noether.CompilerServices;

namespace Noether.Marching;

/// <summary>
/// The stacked equations in the plain points: the classical discrete Euler–Lagrange equations, and the constraints.
/// </summary>
internal sealed class PointEquations(PointLayout layout) : StackedEquations(
    layout.Unknowns, layout.StartPoints, PointLayout.MaxDepth, capacity: layout.Unknowns * (PointLayout.MaxDepth + 2))
{
    /// <summary>The equations are linear in the multipliers, so a multiplier is always a safer pivot than a coordinate.</summary>
    private const double MultiplierWeight = 1e100;

    private readonly PointAssembly?[] assemblies = new PointAssembly?[2 * (PointLayout.MaxDepth + 1)];
    private readonly double[] result = new double[layout.Results];

    // The residuals, the sizes and each column's diagonal of the Hessian, from the summands that no guess changes.
    private readonly double[] fixedResiduals = new double[layout.Unknowns * (PointLayout.MaxDepth + 2)];
    private readonly double[] fixedSizes = new double[layout.Unknowns * (PointLayout.MaxDepth + 2)];
    private readonly double[] fixedDiagonal = new double[layout.Unknowns], diagonal = new double[layout.Unknowns];
    private PointAssembly assembly = null!;
    private double largestEntry;
    private long position;

    /// <summary>The rows about the point to be found, with the values that were last evaluated.</summary>
    public PointRows Rows { get; } = new(layout, (2 * layout.Reach) + 1);

    /// <summary>Sets up the step to a position, with the history from some rows, which it leaves as they are.</summary>
    public void Pose(PointRows known, long at, int depth, bool isStart)
    {
        assembly = assemblies[(2 * depth) + (isStart ? 1 : 0)] ??= new PointAssembly(layout, depth, isStart, Values.Length);
        (position, Depth, IsStart, Count) = (at, depth, isStart, assembly.Columns.Length);
        Rows.CopyFrom(known, at - layout.Reach, at + assembly.First, at + assembly.Last);
        for (int row = 0; row < History; row++)
        {
            for (int column = 0; column < Unknowns; column++)
            {
                Values[(row * Unknowns) + column] = Rows[at + row - History + layout.Leads[column], column];
            }
        }

        fixedResiduals.AsSpan(0, Count).Clear();
        fixedSizes.AsSpan(0, Count).Fill(LeastSize);
        fixedDiagonal.AsSpan().Clear();
        foreach (PointAssembly.Summand summand in assembly.Summands)
        {
            if (summand.Entries.Length == 0)
            {
                Add(summand, fixedResiduals, fixedSizes, fixedDiagonal);
            }
        }
    }

    /// <summary>
    /// Completes a guess for the new point: later points go on in a line, and the multipliers stay as they were.
    /// </summary>
    public void GuessTheRest()
    {
        layout.Frame.Project(Values.AsSpan(NewCell, layout.Coordinates));
        for (int cell = NewCell, end = EndCell, column = 0; cell < end; cell++, column = After(column))
        {
            Values[cell] = column >= layout.Coordinates ? Values[cell - Unknowns]
                : cell >= NewCell + Unknowns ? (2 * Values[cell - Unknowns]) - Values[cell - (2 * Unknowns)]
                : Values[cell];
        }
    }

    /// <summary>Writes a root into <see cref="Rows"/>, with the last point's signs where signs mean nothing.</summary>
    public void Settle()
    {
        layout.Frame.Align(Values.AsSpan(NewCell - Unknowns, layout.Coordinates), Values.AsSpan(NewCell, layout.Coordinates));
        Store(Rows, EndCell);
    }

    /// <summary>Writes the cells that may change, up to an end, into some rows.</summary>
    public void Store(PointRows rows, int end)
    {
        for (int row = IsStart ? 0 : History, cell = FirstCell; cell < end; row++)
        {
            for (int column = 0; column < Unknowns; column++)
            {
                rows[position + row - History + layout.Leads[column], column] = Values[cell++];
            }
        }
    }

    public override bool IsKnown(int cell) => !double.IsNaN(Values[cell]);

    public override double Weight(int cell) => cell % Unknowns < layout.Coordinates ? 1 : MultiplierWeight;

    public override double FractionWithinReach(double[] correction)
    {
        (double distance, double move) = (0, 0);
        for (int cell = NewCell; cell < NewCell + layout.Coordinates; cell++)
        {
            distance = Math.Max(distance, Math.Abs(Values[cell] - Values[cell - Unknowns]));
            move = Math.Max(move, Math.Abs(correction[cell]));
        }

        return distance > 0 && 2 * move > distance ? distance / (2 * move) : 1;
    }

    public override bool Evaluate()
    {
        (int first, int end, int cells) = (FirstCell, EndCell, Values.Length);
        Store(Rows, end);
        for (int i = 0; i < Count; i++)
        {
            (Residuals[i], Sizes[i]) = (fixedResiduals[i], fixedSizes[i]);
            Jacobian.AsSpan((i * cells) + first, end - first).Clear();
        }

        fixedDiagonal.AsSpan().CopyTo(diagonal);
        foreach (PointAssembly.Summand summand in assembly.Summands)
        {
            if (summand.Entries.Length > 0)
            {
                Add(summand, Residuals, Sizes, diagonal);
            }
        }

        for (int column = 0; column < layout.Coordinates; column++)
        {
            diagonal[column] = Math.Sqrt(diagonal[column]);
        }

        (double total, largestEntry) = (0, 0);
        for (int i = 0; i < Count; i++)
        {
            total += Residuals[i] + Sizes[i];
            for (int cell = first, column = 0; cell < end; cell++, column = After(column))
            {
                ref double entry = ref Jacobian[(i * cells) + cell];
                entry = cell >= NewCell || double.IsFinite(entry) ? entry : 0;
                total += entry;
                bool isOfPoints = cell >= NewCell && column < layout.Coordinates && assembly.Columns[i] < layout.Coordinates;
                largestEntry = isOfPoints && Math.Abs(entry) > largestEntry ? Math.Abs(entry) : largestEntry;
            }
        }

        return double.IsFinite(total);
    }

    /// <remarks>
    /// A second derivative by two coordinates is often a difference of terms as large as the geometric mean of the two diagonal
    /// entries. A stiff potential swells those alone, so the mean is capped by the largest entry.
    /// </remarks>
    public override void MeasureTerms(int equation, Span<double> terms)
    {
        int own = assembly.Columns[equation];
        for (int cell = FirstCell, end = EndCell, column = 0; cell < end; cell++, column = After(column))
        {
            double entry = Math.Abs(Jacobian[(equation * Values.Length) + cell]);
            double mean = own < layout.Coordinates && column < layout.Coordinates ? diagonal[own] * diagonal[column] : 0;
            mean = mean < largestEntry ? mean : largestEntry;
            terms[cell] = entry > mean ? entry : mean;
        }
    }

    /// <summary>A value of an array member that these equations read and lack, if there is one.</summary>
    public (int Member, long Site)? MissingData()
    {
        foreach (PointAssembly.Summand summand in assembly.Summands)
        {
            MarchTerm term = layout.Kernel.Terms[summand.Term];
            if (PointConditions.MissingData(layout, Rows, term, position + summand.Position) is { } lack)
            {
                return lack;
            }
        }

        return null;
    }

    /// <summary>The column of the next cell, without a division.</summary>
    private int After(int column) => column + 1 == Unknowns ? 0 : column + 1;

    private void Add(PointAssembly.Summand summand, double[] residuals, double[] sizes, double[] diagonals)
    {
        MarchTerm term = layout.Kernel.Terms[summand.Term];
        layout.Kernel.Linearize(summand.Term, Rows.Window(term, position + summand.Position), Rows.Constants, result);
        int[] equations = summand.Equations;
        for (int variable = 0; variable < equations.Length; variable++)
        {
            if (equations[variable] is int equation and >= 0)
            {
                residuals[equation] += result[variable];
                sizes[equation] += result[equations.Length + variable];
            }
        }

        foreach ((int from, int entry) in summand.Entries)
        {
            Jacobian[entry] += result[from];
        }

        foreach ((int from, int column) in summand.Diagonal)
        {
            diagonals[column] += Math.Abs(result[from]);
        }
    }
}
