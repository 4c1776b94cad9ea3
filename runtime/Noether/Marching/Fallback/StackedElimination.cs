namespace Noether.Marching;

/// <summary>
/// Gaussian elimination of stacked equations, from the latest row of unknowns to the earliest. The row to be found is determined exactly when
/// the equations left over from the later rows give it a full set of pivots. Any left after that constrain the history.
/// </summary>
internal sealed class StackedElimination(MarchLayout layout, StackedEquations stack)
{
    /// <summary>An entry this much smaller than the terms that made it is rounding error. The test ignores how rows and columns are scaled.</summary>
    private const double Negligible = 1e-11;

    private readonly int cells = stack.Values.Length, unknowns = layout.Unknowns;
    private readonly double[] matrix = new double[stack.Jacobian.Length], terms = new double[stack.Jacobian.Length];
    private readonly double[] right = new double[stack.Capacity], noise = new double[stack.Capacity];
    private readonly List<(int Equation, int Cell)> pivots = [];
    private readonly bool[] isPivot = new bool[stack.Capacity];

    /// <summary>The Newton correction to subtract from each cell.</summary>
    public double[] Correction { get; } = new double[stack.Values.Length];

    /// <summary>How far rounding in the equations can move each cell, in units of the machine's precision.</summary>
    public double[] Uncertainty { get; } = new double[stack.Values.Length];

    /// <summary>Whether the correction solves an equation. The others must hold by themselves.</summary>
    public bool Solves(int equation) => isPivot[equation];

    /// <summary>Finds the correction, and tells whether the equations determine the row.</summary>
    public bool Solve()
    {
        for (int i = 0; i < stack.Count * cells; i++)
        {
            (matrix[i], terms[i]) = (stack.Jacobian[i], Math.Abs(stack.Jacobian[i]));
        }

        stack.Residuals.CopyTo(right, 0);
        stack.Sizes.CopyTo(noise, 0);
        pivots.Clear();
        Array.Clear(isPivot);
        int history = layout.Plan.History;
        for (int row = history + stack.Depth; row >= history; row--)
        {
            foreach (int column in layout.Plan.Preference)
            {
                int cell = (row * unknowns) + column;
                if (BestEquation(cell).Equation is int equation and >= 0)
                {
                    Eliminate(equation, cell);
                }
                else if (row == history)
                {
                    return false;
                }
            }
        }

        for (int row = history - 1; row >= 0 && stack.IsStart; row--)
        {
            while (pivots.Count < stack.Count && ReviseGiven(row))
            {
            }
        }

        Substitute();
        return true;
    }

    /// <summary>Makes an unknown of the given value in a row that needs the least relative change, if the equations left depend on one.</summary>
    private bool ReviseGiven(int row)
    {
        (int Equation, int Cell, double Merit) best = (-1, 0, -1);
        for (int cell = row * unknowns; cell < (row + 1) * unknowns; cell++)
        {
            (int equation, double merit) = BestEquation(cell);
            merit *= Math.Abs(stack.Values[cell]);
            best = equation >= 0 && merit > best.Merit && stack.IsKnown(cell) ? (equation, cell, merit) : best;
        }

        if (best.Equation >= 0)
        {
            Eliminate(best.Equation, best.Cell);
        }

        return best.Equation >= 0;
    }

    private (int Equation, double Merit) BestEquation(int cell)
    {
        (int Equation, double Merit) best = (-1, 0);
        for (int i = 0; i < stack.Count; i++)
        {
            double entry = Math.Abs(matrix[(i * cells) + cell]);
            if (!isPivot[i] && entry > Negligible * terms[(i * cells) + cell] && entry / noise[i] > best.Merit)
            {
                best = (i, entry / noise[i]);
            }
        }

        return best;
    }

    private void Eliminate(int equation, int cell)
    {
        isPivot[equation] = true;
        pivots.Add((equation, cell));
        for (int i = 0; i < stack.Count; i++)
        {
            int from = equation * cells, to = i * cells;
            if (isPivot[i] || !(Math.Abs(matrix[to + cell]) > Negligible * terms[to + cell]))
            {
                continue;
            }

            double factor = matrix[to + cell] / matrix[from + cell];
            for (int j = 0; j < cells; j++)
            {
                matrix[to + j] -= factor * matrix[from + j];
                terms[to + j] += Math.Abs(factor) * terms[from + j];
            }

            right[i] -= factor * right[equation];
            noise[i] += Math.Abs(factor) * noise[equation];
        }
    }

    private void Substitute()
    {
        Array.Clear(Correction);
        Array.Clear(Uncertainty);
        for (int p = pivots.Count - 1; p >= 0; p--)
        {
            (int equation, int cell) = pivots[p];
            double sum = right[equation];
            for (int later = p + 1; later < pivots.Count; later++)
            {
                sum -= matrix[(equation * cells) + pivots[later].Cell] * Correction[pivots[later].Cell];
            }

            Correction[cell] = sum / matrix[(equation * cells) + cell];
            Uncertainty[cell] = noise[equation] / Math.Abs(matrix[(equation * cells) + cell]);
        }
    }
}
