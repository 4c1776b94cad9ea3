namespace Noether.Frames;

/// <summary>
/// One equation of the stack, paired with the value that it is solved for. Rows count from the one to be found.
/// </summary>
internal sealed record Pivot(int Equation, int EquationRow, int Column, int ColumnRow);

/// <summary>
/// The equations as a recurrence in one direction. Row r holds each column at shift r + its lead, counted along the march, and
/// the equations of row r are those at r + their offsets. Where a row's equations are singular in its own values, those of later
/// rows are stacked below.
/// </summary>
internal sealed class Recurrence
{
    /// <summary>The rows that the first guess is extrapolated from.</summary>
    public const int GuessRows = 3;
    private const int MaxDepth = 4;

    /// <summary>An entry this much smaller than the terms that made it is rounding error, and no pivot.</summary>
    private const double Negligible = 1e-11;

    private Recurrence(MarchSystem system, int direction, Offsets offsets)
    {
        (System, Direction, Offsets, Leads) = (system, direction, offsets.Equations, new int[system.Width]);
        offsets.Columns.CopyTo(Leads, 0);
    }

    public MarchSystem System { get; }

    /// <summary>1 or −1.</summary>
    public int Direction { get; }

    public int[] Offsets { get; }

    public int[] Leads { get; }

    /// <summary>The number of later rows that are stacked.</summary>
    public int Depth { get; private set; }

    /// <summary>Whether no depth determined row 0 on the probe.</summary>
    public bool SeemsDegenerate { get; private set; }

    /// <summary>The number of earlier rows that are read.</summary>
    public int History { get; private set; } = GuessRows;

    /// <summary>
    /// A square system that determines row 0, in an order fit for elimination. It is empty if there was no probe to judge by.
    /// </summary>
    public List<Pivot> Pivots { get; } = [];

    /// <summary>The domain's conditions, shifted so that row 0 is the newest that each reads.</summary>
    public List<Condition> Conditions { get; } = [];

    /// <summary>Each of those as it was stated.</summary>
    public List<string> ConditionTexts { get; } = [];

    /// <summary>The recurrence, or null if the equations leave some column without an equation at any shift.</summary>
    public static Recurrence? Find(MarchSystem system, int direction)
    {
        if (Frames.Offsets.Find(system, direction) is not { } offsets)
        {
            return null;
        }

        var recurrence = new Recurrence(system, direction, offsets);
        while (system.Probe is { } probe && !recurrence.ChoosePivots(probe))
        {
            if (++recurrence.Depth > MaxDepth)
            {
                // A seeded point does not prove it, so the march is left to try, without a loop.
                (recurrence.Depth, recurrence.SeemsDegenerate) = (0, true);
                recurrence.Pivots.Clear();
                break;
            }
        }

        recurrence.Measure();
        return recurrence;
    }

    public int RowOf(Symbol symbol) => (Direction * symbol.Shift) - Leads[System.ColumnOf(symbol)];

    public Symbol At(int column, int row) => System.Problem.Columns[column].Shifted(Direction * (row + Leads[column]));

    public Node Equation(int equation, int row) => System.Equations[equation].Shift(Direction * (row + Offsets[equation]));

    /// <summary>
    /// Eliminates the latest row's values first, with complete pivoting, and tells whether row 0 is then determined.
    /// </summary>
    private bool ChoosePivots(Probe probe)
    {
        int n = System.Unknowns, size = n * (Depth + 1);
        double[][] matrix = Matrix.Tabulate(size, _ => new double[size]), terms = Matrix.Tabulate(size, _ => new double[size]);
        foreach ((int equation, Symbol on, Node derivative) in System.Dependences)
        {
            for (int row = 0; row <= Depth; row++)
            {
                int at = row + Offsets[equation] + RowOf(on);
                if (at >= 0)
                {
                    Estimate entry = probe.At(Direction * (row + Offsets[equation])).Estimate(derivative);
                    entry = entry.IsFinite ? entry : probe.At(0).Estimate(derivative);
                    entry = entry.IsFinite ? entry : new(new SeededRandom((equation * size) + on.Index).Uniform(1, 2));
                    (int i, int j) = ((row * n) + equation, (at * n) + on.Index);
                    (matrix[i][j], terms[i][j]) = (entry.Value, entry.Scale);
                }
            }
        }

        Pivots.Clear();
        bool[] isUsed = new bool[size], isSolved = new bool[size];
        for (int row = Depth; row >= 0; row--)
        {
            for (int found = 0; found < n; found++)
            {
                (int best, int cell) = (-1, -1);
                for (int i = 0; i < size; i++)
                {
                    for (int j = row * n; j < (row + 1) * n && !isUsed[i]; j++)
                    {
                        bool isLarger = best < 0 || Math.Abs(matrix[i][j]) > Math.Abs(matrix[best][cell]);
                        (best, cell) = !isSolved[j] && Math.Abs(matrix[i][j]) > Negligible * terms[i][j] && isLarger
                            ? (i, j)
                            : (best, cell);
                    }
                }

                if (best < 0 && row == 0)
                {
                    return false;
                }

                if (best >= 0)
                {
                    (isUsed[best], isSolved[cell]) = (true, true);
                    Pivots.Add(new(best % n, best / n, cell % n, row));
                    Eliminate(matrix, terms, best, cell, isUsed);
                }
            }
        }

        return true;
    }

    private static void Eliminate(double[][] matrix, double[][] terms, int pivot, int cell, bool[] isUsed)
    {
        for (int i = 0; i < matrix.Length; i++)
        {
            double factor = isUsed[i] ? 0 : matrix[i][cell] / matrix[pivot][cell];
            for (int j = 0; j < matrix.Length; j++)
            {
                matrix[i][j] -= factor * matrix[pivot][j];
                terms[i][j] += Math.Abs(factor) * terms[pivot][j];
            }
        }
    }

    /// <summary>Finds the leads of the array members, the conditions to check, and how far back all these read.</summary>
    private void Measure()
    {
        List<Symbol>[] reads = Array.ConvertAll(System.Equations, equation => equation.Symbols());
        int leastOffset = Offsets[0];
        bool[] hasLead = new bool[Leads.Length];
        for (int i = 0; i < reads.Length; i++)
        {
            leastOffset = i < System.Problem.Frame.Freedoms ? Math.Min(leastOffset, Offsets[i]) : leastOffset;
            foreach (Symbol datum in reads[i].FindAll(symbol => symbol.Kind == SymbolKind.Data))
            {
                (int column, int shift) = (System.ColumnOf(datum), (Direction * datum.Shift) + Offsets[i] + Depth);
                (Leads[column], hasLead[column]) = (hasLead[column] ? Math.Max(Leads[column], shift) : shift, true);
            }
        }

        for (int i = 0; i < reads.Length; i++)
        {
            foreach (Symbol symbol in reads[i].FindAll(symbol => symbol.Kind is SymbolKind.Invariant or SymbolKind.Data))
            {
                History = Math.Max(History, -RowOf(symbol) - Math.Min(leastOffset, Offsets[i]));
            }
        }

        foreach (Condition condition in System.Domain)
        {
            List<Symbol> symbols =
                condition.Expression.Symbols().FindAll(symbol => symbol.Kind is SymbolKind.Invariant or SymbolKind.Data);
            int newest = symbols.Where(symbol => symbol.Kind == SymbolKind.Invariant).Max(RowOf);
            if (symbols.Max(RowOf) == newest)
            {
                Conditions.Add(condition.Shift(-Direction * newest));
                ConditionTexts.Add(condition.Text);
                History = Math.Max(History, newest - symbols.Min(RowOf));
            }
        }
    }
}
