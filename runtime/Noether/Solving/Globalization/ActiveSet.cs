namespace Noether.Solving;

/// <summary>The primal–dual active-set method: an inequality is either held as an equation or ignored.</summary>
internal sealed class ActiveSet(NewtonState state)
{
    /// <summary>A bound is taken hold of well before its violation would count against convergence.</summary>
    private const double CrossedShare = 1e-3;

    private readonly BoundaryValueProblem problem = state.Problem;

    /// <summary>For each constraint, the largest violation of a held row when they were last weighed.</summary>
    public double[] Violations { get; } = new double[state.Problem.Constraints.Length];

    /// <summary>Gives the equations and the held bounds their penalties.</summary>
    public void Weigh()
    {
        Span<double> penalties = state.System.Weights.Penalties, values = state.Residual.Rows, slacks = state.Current.Slacks;
        for (int c = 0; c < Violations.Length; c++)
        {
            (ConstraintRows rows, double penalty, double violation) = (problem.Constraints[c], state.Penalties[c], 0);
            for (int row = rows.First; row < rows.End; row += rows.Stride)
            {
                bool isHeld = !problem.IsFixed(row) && (!rows.IsInequality || slacks[row] == 0);
                penalties[row] = isHeld ? penalty : 0;
                violation = isHeld && Math.Abs(values[row]) > violation ? Math.Abs(values[row]) : violation;
            }

            Violations[c] = violation;
        }
    }

    /// <summary>Lets go of each bound that pulls by more than rounding, and tells whether there was one.</summary>
    public bool Release()
    {
        Span<double> multipliers = state.Current.Multipliers, slacks = state.Current.Slacks;
        bool changed = false;
        foreach (ConstraintRows rows in problem.Constraints)
        {
            double least = -problem.Posing.Options.Tolerance * rows.Energy / rows.Scale;
            for (int row = rows.First; row < rows.End && rows.IsInequality; row += rows.Stride)
            {
                if (multipliers[row] < least)
                {
                    (multipliers[row], slacks[row], changed) = (0, double.PositiveInfinity, true);
                }
            }
        }

        return changed;
    }

    /// <summary>Takes hold of each bound that is crossed by more than rounding, and tells whether there was one.</summary>
    public bool Hold()
    {
        Span<double> values = state.Residual.Rows, slacks = state.Current.Slacks;
        bool changed = false;
        foreach (ConstraintRows rows in problem.Constraints)
        {
            double most = CrossedShare * problem.Posing.Options.Tolerance * rows.TermSize;
            for (int row = rows.First; row < rows.End && rows.IsInequality; row += rows.Stride)
            {
                if (values[row] > most && slacks[row] != 0)
                {
                    (slacks[row], changed) = (0, true);
                }
            }
        }

        return changed;
    }
}
