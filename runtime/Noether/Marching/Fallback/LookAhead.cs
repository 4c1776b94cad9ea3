using Noether.CompilerServices;

namespace Noether.Marching;

/// <summary>
/// Chooses a value that the equations leave free. That happens once wherever their order rises, as when a term that was flat
/// begins to act, and most choices lead to a dead end a few sites on. So the last few rows and many to come are solved together,
/// by the Gauss–Newton method with steps of least norm, which leaves the freedom to the farthest row.
/// </summary>
internal sealed class LookAhead(MarchLayout layout, MarchOptions options)
{
    /// <summary>How many rows before the dead end may change.</summary>
    public const int MostRowsBack = 6;

    /// <summary>The most values to find at once, since the least squares are dense.</summary>
    private const int MostValues = 64;

    private readonly InvariantEquations stack = new(layout, MostRowsBack + (MostValues / layout.Unknowns));
    private readonly List<(int Row, int Cell, double Value)> coefficients = [];
    private readonly List<double> right = [];
    private readonly LeastSquares leastSquares = new();

    /// <summary>The largest relative residual of the last solution.</summary>
    public double Residual { get; private set; }

    /// <summary>Replaces the rows before one at which the march failed, and fills that one, if it can then go on.</summary>
    /// <param name="trajectory">The march.</param>
    /// <param name="at">The position of the row that failed.</param>
    /// <param name="rows">The engine's rows.</param>
    /// <param name="row">The failed row's index among those.</param>
    /// <param name="lane">The trajectory's lane.</param>
    /// <param name="back">How many rows before it may change.</param>
    public bool Revise(Trajectory trajectory, long at, RowBuffer rows, int row, int lane, int back)
    {
        int unknowns = layout.Unknowns, first = row - back - stack.History;
        stack.Pose(
            trajectory, at - back, back + (int)Math.Min(MostValues / unknowns, trajectory.LastRow - at + layout.Plan.Depth));
        for (int cell = 0; cell < stack.Values.Length; cell++)
        {
            stack.Values[cell] = rows[Math.Min(first + (cell / unknowns), row - 1), cell % unknowns, lane];
        }

        for (int iteration = 0; iteration < options.MaxIterations && stack.Evaluate(); iteration++)
        {
            double previous = iteration == 0 ? double.PositiveInfinity : Residual;
            Linearize();
            if (Residual <= NewtonRules.Aim(options.Tolerance) && previous <= NewtonRules.Close)
            {
                for (int cell = stack.NewCell; cell < stack.NewCell + ((back + 1) * unknowns); cell++)
                {
                    rows[first + (cell / unknowns), cell % unknowns, lane] = stack.Values[cell];
                }

                return true;
            }

            ReadOnlySpan<double> step = leastSquares.Solve(coefficients, right, stack.EndCell - stack.NewCell);
            for (int i = 0; i < step.Length; i++)
            {
                stack.Values[stack.NewCell + i] -= step[i] * Scale(stack.NewCell + i);
            }
        }

        return false;
    }

    /// <summary>The size of a cell's column in the history, so that the norm of a step does not depend on units.</summary>
    private double Scale(int cell) =>
        Math.Abs(stack.Values[stack.NewCell - stack.Unknowns + (cell % stack.Unknowns)]) is > 0 and double size
        ? size
        : 1;

    private void Linearize()
    {
        coefficients.Clear();
        right.Clear();
        Residual = 0;
        for (int i = 0; i < stack.Count; i++)
        {
            right.Add(stack.Residuals[i] / stack.Sizes[i]);
            Residual = Math.Max(Residual, Math.Abs(right[i]));
            for (int cell = stack.NewCell; cell < stack.EndCell; cell++)
            {
                if (stack.Jacobian[(i * stack.Values.Length) + cell] is not 0 and double entry)
                {
                    coefficients.Add((i, cell - stack.NewCell, entry * Scale(cell) / stack.Sizes[i]));
                }
            }
        }
    }
}
