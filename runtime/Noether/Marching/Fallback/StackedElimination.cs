namespace Noether.Marching;

/// <summary>
/// Gaussian elimination of stacked equations, from the latest row of unknowns to the earliest. The row to be found is determined
/// exactly when the equations left over from the later rows give it a full set of pivots. Any left after that constrain the
/// history.
/// </summary>
internal sealed class StackedElimination(StackedEquations stack)
{
    /// <summary>
    /// An entry this much smaller than the terms that made it is rounding error. The test ignores how rows and columns are
    /// scaled.
    /// </summary>
    private const double Negligible = 1e-11;

    /// <summary>A product of pivots is moved into its logarithm before it passes this, or falls below its reciprocal.</summary>
    private const double Range = 1e100;

    private readonly int cells = stack.Values.Length, unknowns = stack.Unknowns;
    private readonly double[] matrix = new double[stack.Jacobian.Length], terms = new double[stack.Jacobian.Length];
    private readonly double[] right = new double[stack.Capacity], noise = new double[stack.Capacity];
    private readonly (int Equation, int Cell)[] pivots = new (int, int)[stack.Capacity];
    private readonly bool[] isPivot = new bool[stack.Capacity];
    private int count, first, end, rank;

    /// <summary>The Newton correction to subtract from each cell.</summary>
    public double[] Correction { get; } = new double[stack.Values.Length];

    /// <summary>How far rounding in the equations can move each cell, in units of the machine's precision.</summary>
    public double[] Uncertainty { get; } = new double[stack.Values.Length];

    /// <summary>The logarithm of the size of the product of the pivots.</summary>
    public double LogDeterminant { get; private set; }

    /// <summary>Whether the correction solves an equation. The others must hold by themselves.</summary>
    public bool Solves(int equation) => isPivot[equation];

    /// <summary>Finds the correction, and tells whether the equations determine the row.</summary>
    public bool Solve()
    {
        (count, first, end, rank) = (stack.Count, stack.FirstCell, stack.EndCell, 0);
        for (int i = 0; i < count; i++)
        {
            stack.Jacobian.AsSpan((i * cells) + first, end - first).CopyTo(matrix.AsSpan((i * cells) + first));
            stack.MeasureTerms(i, terms.AsSpan(i * cells, cells));
            (right[i], noise[i], isPivot[i]) = (stack.Residuals[i], stack.Sizes[i], false);
        }

        int[]? preference = stack.Preference;
        for (int row = stack.History + stack.Depth; row >= stack.History; row--)
        {
            bool isNew = row == stack.History;
            for (int i = 0; i < unknowns; i++)
            {
                bool hasPivot = preference is null && !isNew
                    ? PivotInRow(row)
                    : PivotOn((row * unknowns) + (preference?[i] ?? i));
                if (isNew && !hasPivot)
                {
                    return false;
                }
            }
        }

        for (int row = stack.History - 1; row >= 0 && stack.IsStart; row--)
        {
            while (rank < count && PivotInRow(row))
            {
            }
        }

        Substitute();
        return true;
    }

    private bool PivotOn(int cell) => Eliminate(BestEquation(cell).Equation, cell);

    /// <summary>Pivots on the cell of a row that needs the least weighted change, if the equations left depend on one.</summary>
    private bool PivotInRow(int row)
    {
        (int Equation, int Cell, double Merit) best = (-1, 0, -1);
        for (int cell = row * unknowns; cell < (row + 1) * unknowns; cell++)
        {
            (int equation, double merit) = BestEquation(cell);
            merit *= stack.Weight(cell);
            bool mayChange = row > stack.History || stack.IsKnown(cell);
            best = equation >= 0 && merit > best.Merit && mayChange ? (equation, cell, merit) : best;
        }

        return Eliminate(best.Equation, best.Cell);
    }

    private (int Equation, double Merit) BestEquation(int cell)
    {
        (int Equation, double Merit) best = (-1, 0);
        for (int i = 0; i < count; i++)
        {
            double entry = Math.Abs(matrix[(i * cells) + cell]);
            if (!isPivot[i] && entry > Negligible * terms[(i * cells) + cell] && entry / noise[i] > best.Merit)
            {
                best = (i, entry / noise[i]);
            }
        }

        return best;
    }

    private bool Eliminate(int equation, int cell)
    {
        if (equation < 0)
        {
            return false;
        }

        (isPivot[equation], pivots[rank++]) = (true, (equation, cell));
        for (int i = 0; i < count; i++)
        {
            int from = equation * cells, to = i * cells;
            if (isPivot[i] || matrix[to + cell] == 0)
            {
                continue;
            }

            // Rounding error must not be spread, to pass later for a term of its own.
            if (Math.Abs(matrix[to + cell]) > Negligible * terms[to + cell])
            {
                double factor = matrix[to + cell] / matrix[from + cell];
                for (int j = first; j < end; j++)
                {
                    matrix[to + j] -= factor * matrix[from + j];
                    terms[to + j] += Math.Abs(factor) * terms[from + j];
                }

                right[i] -= factor * right[equation];
                noise[i] += Math.Abs(factor) * noise[equation];
            }

            matrix[to + cell] = 0;
        }

        return true;
    }

    private void Substitute()
    {
        for (int cell = first; cell < end; cell++)
        {
            (Correction[cell], Uncertainty[cell]) = (0, 0);
        }

        (double product, double logarithm) = (1, 0);
        for (int p = rank - 1; p >= 0; p--)
        {
            (int equation, int cell) = pivots[p];
            (double sum, double spread, double pivot) = (right[equation], noise[equation], matrix[(equation * cells) + cell]);
            for (int later = p + 1; later < rank; later++)
            {
                double entry = matrix[(equation * cells) + pivots[later].Cell];
                sum -= entry * Correction[pivots[later].Cell];
                spread += Math.Abs(entry) * Uncertainty[pivots[later].Cell];
            }

            (Correction[cell], Uncertainty[cell], product) = (sum / pivot, spread / Math.Abs(pivot), product * Math.Abs(pivot));
            (product, logarithm) = product is > Range or < 1 / Range ? (1, logarithm + Math.Log(product)) : (product, logarithm);
        }

        LogDeterminant = logarithm + Math.Log(product);
    }
}
