using Noether.CompilerServices;

namespace Noether.Marching;

/// <summary>The multipliers of a start in the plain points, by least squares as in <see cref="MultiplierFit"/>.</summary>
internal sealed class PointMultiplierFit(PointLayout layout)
{
    private readonly double[] result = new double[layout.Results];
    private readonly List<(long Position, int Column)> cells = [];
    private readonly List<(int Row, int Cell, double Value)> coefficients = [];
    private readonly List<double> right = [];
    private readonly LeastSquares leastSquares = new();

    /// <summary>
    /// Fits to the equations that lie within the points between two positions. The multipliers there must be 0.
    /// </summary>
    public void Complete(PointRows rows, long first, long last)
    {
        cells.Clear();
        coefficients.Clear();
        right.Clear();
        for (int column = 0; column < layout.Coordinates && layout.Unknowns > layout.Coordinates; column++)
        {
            long newest = last - layout.Ahead[column];
            long oldest = Math.Max(first + layout.Behind[column], newest - MultiplierFit.Sites + 1);
            for (long position = oldest; position <= newest; position++)
            {
                AddEquation(rows, position, column);
            }
        }

        ReadOnlySpan<double> solution = leastSquares.Solve(coefficients, right, cells.Count);
        for (int i = 0; i < cells.Count; i++)
        {
            rows[cells[i].Position, cells[i].Column] = solution[i];
        }
    }

    /// <summary>The first position of a multiplier that was fitted, or that the step after the last point reads.</summary>
    public long Oldest(int column, long last)
    {
        long oldest = last + 1 + layout.Leads[column] - layout.Behind[column] - layout.Ahead[column];
        foreach ((long position, int fitted) in cells)
        {
            oldest = fitted == column ? Math.Min(oldest, position) : oldest;
        }

        return oldest;
    }

    private void AddEquation(PointRows rows, long position, int column)
    {
        (double residual, int entries) = (0, coefficients.Count);
        for (int index = 0; index < layout.Kernel.Terms.Length; index++)
        {
            MarchTerm term = layout.Kernel.Terms[index];
            for (int variable = 0; variable < term.Variables.Length; variable++)
            {
                if (term.Variables[variable].Column == column)
                {
                    long at = position - (layout.Direction * term.Variables[variable].Shift);
                    layout.Kernel.Linearize(index, rows.Window(term, at), rows.Constants, result);
                    residual += result[variable];
                    AddCoefficient(term, variable, at);
                }
            }
        }

        // An equation that lacks its data says nothing.
        coefficients.RemoveRange(entries, double.IsFinite(residual) ? 0 : coefficients.Count - entries);
        right.Add(double.IsFinite(residual) ? -residual : 0);
    }

    /// <summary>A term's multiplier is its last variable.</summary>
    private void AddCoefficient(MarchTerm term, int variable, long position)
    {
        int column = term.Variables[^1].Column, entry = term.Hessian.AsSpan().IndexOf((variable, term.Variables.Length - 1));
        if (column >= layout.Coordinates && entry >= 0)
        {
            if (!cells.Contains((position, column)))
            {
                cells.Add((position, column));
            }

            coefficients.Add((right.Count, cells.IndexOf((position, column)), result[(2 * term.Variables.Length) + entry]));
        }
    }
}
