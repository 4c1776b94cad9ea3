using Noether.CompilerServices;
using static System.FormattableString;

namespace Noether.Marching;

/// <summary>
/// Finds one row where the generated loop cannot: by damped Newton steps with pivoting, from several guesses, and with later rows' equations
/// stacked below where the row's own are singular. At the first row it also recomputes the given values that the equations constrain.
/// </summary>
internal sealed class DampedStep
{
    /// <summary>How many rows to stack beyond the plan's, for a Lagrangian that the members' values make degenerate.</summary>
    private const int ExtraDepth = 2;
    private const int Guesses = 12;

    private readonly MarchLayout layout;
    private readonly MarchOptions options;
    private readonly StackedEquations stack;
    private readonly StackedElimination elimination;
    private readonly double[] given, before, residualsBefore, sizesBefore, window;
    private readonly int unknowns, history;
    private double residual;

    public DampedStep(MarchLayout layout, MarchOptions options)
    {
        (this.layout, this.options, unknowns, history) = (layout, options, layout.Unknowns, layout.Plan.History);
        stack = new StackedEquations(layout, layout.Plan.Depth + ExtraDepth);
        elimination = new StackedElimination(layout, stack);
        (given, before) = (new double[history * unknowns], new double[stack.Values.Length]);
        (residualsBefore, sizesBefore) = (new double[stack.Capacity], new double[stack.Capacity]);
        window = new double[(history + 1) * layout.Width];
    }

    private enum Outcome
    {
        Solved,
        Singular,
        NotFinite,
        Stalled,
    }

    /// <summary>Fills one lane of a row of the buffer, which is row <paramref name="at"/> of the trajectory, or tells why it cannot.</summary>
    public (MarchStatus Status, string Cause)? Take(Trajectory trajectory, long at, RowBuffer rows, int row, int lane)
    {
        for (int cell = 0; cell < given.Length; cell++)
        {
            given[cell] = rows[row - history + (cell / unknowns), cell % unknowns, lane];
        }

        (Outcome first, double least, string? condition) = (Outcome.Solved, double.PositiveInfinity, null);
        for (int guess = 0; guess < Guesses; guess++)
        {
            Outcome outcome = Outcome.Singular;
            bool wasSingular = false;
            for (int extra = 0; extra <= ExtraDepth && outcome == Outcome.Singular; extra++)
            {
                stack.Pose(trajectory, at, layout.Plan.Depth + extra);
                Guess(trajectory, guess);
                outcome = Iterate();
                wasSingular |= outcome == Outcome.Singular;
            }

            // An angle may pass half a turn only if the equations take it for the same angle a turn back.
            string? wrapped = outcome == Outcome.Solved ? WrapAngles() : null;
            bool staysOutside = wrapped is not null && (Iterate() != Outcome.Solved || WrapAngles() is not null);
            string? violated = staysOutside ? wrapped : outcome == Outcome.Solved ? Violation(trajectory, at) : null;
            if (outcome == Outcome.Solved && violated is null)
            {
                Accept(trajectory, rows, row, lane);
                return null;
            }

            first = guess > 0 ? first : wasSingular && outcome != Outcome.Solved ? Outcome.Singular : outcome;
            (least, condition) = (outcome == Outcome.Stalled ? Math.Min(least, residual) : least, condition ?? violated);
        }

        return (condition, first) switch
        {
            (not null, _) => (MarchStatus.OffDomain, $"the solution leaves the domain: {condition} does not hold"),
            (_, Outcome.Singular) => (MarchStatus.Singular, "the equations are singular and do not determine the next values"),
            (_, Outcome.NotFinite) => (MarchStatus.OffDomain, "the equations are not finite"),
            _ => (MarchStatus.NoSolution, Invariant($"Newton's method found no solution, and its least relative residual was {least:0.0e0}")),
        };
    }

    /// <summary>First the given or the last values, then their extrapolation, then ever wider scatter.</summary>
    private void Guess(Trajectory trajectory, int guess)
    {
        given.CopyTo(stack.Values, 0);
        for (int cell = given.Length; cell < stack.Values.Length; cell++)
        {
            int column = cell % unknowns;
            double last = given[^(unknowns - column)], change = last - given[^((2 * unknowns) - column)];
            double scatter = Math.Sin((12.9898 * guess) + (78.233 * guess * column));
            stack.Values[cell] = guess switch
            {
                0 => stack.IsStart && stack.IsKnown(cell) ? trajectory.Known[stack.PositionOf(cell), column] : last,
                1 => last + change,
                < 7 => last + (scatter * guess * (Math.Abs(last) + Math.Abs(change)) / 4),
                _ => last + (scatter * (guess - 6) * 0.6),
            };
        }
    }

    private Outcome Iterate()
    {
        if (!stack.Evaluate())
        {
            return Outcome.NotFinite;
        }

        double previous = double.PositiveInfinity;
        for (int iteration = 0; ; iteration++)
        {
            if (!elimination.Solve())
            {
                // Running into a singularity on the way is a failure of the guess, not of the equations.
                return iteration == 0 ? Outcome.Singular : Outcome.Stalled;
            }

            (residual, double others) = (0, 0);
            for (int i = 0; i < stack.Count; i++)
            {
                double relative = Math.Abs(stack.Residuals[i]) / stack.Sizes[i];
                (residual, others) = elimination.Solves(i) ? (Math.Max(residual, relative), others) : (residual, Math.Max(others, relative));
            }

            bool isPolished = residual <= Newton.Precision || (residual <= options.Tolerance && previous <= Newton.Close);
            if (isPolished || iteration == options.MaxIterations || !Descend())
            {
                bool isSolved = residual <= options.Tolerance;
                residual = Math.Max(residual, others);
                return !isSolved ? Outcome.Stalled : others <= options.Tolerance && HasDigits() ? Outcome.Solved : Outcome.Singular;
            }

            previous = residual;
        }
    }

    /// <summary>Takes as much of the correction as lowers the residual. If no part of it does, the values stay.</summary>
    private bool Descend()
    {
        stack.Values.CopyTo(before, 0);
        stack.Residuals.CopyTo(residualsBefore, 0);
        stack.Sizes.CopyTo(sizesBefore, 0);
        for (double fraction = 1; fraction > (residual <= options.Tolerance ? 0.9 : 1e-6); fraction /= 2)
        {
            for (int cell = 0; cell < before.Length; cell++)
            {
                stack.Values[cell] = before[cell] - (fraction * elimination.Correction[cell]);
            }

            (double old, double now) = (0, stack.Evaluate() ? 0 : double.NaN);
            for (int i = 0; i < stack.Count; i++)
            {
                double weight = elimination.Solves(i) ? 1 / Math.Max(sizesBefore[i], stack.Sizes[i]) : 0;
                (old, now) = (double.Hypot(old, weight * residualsBefore[i]), double.Hypot(now, weight * stack.Residuals[i]));
            }

            if (now < (1 - (fraction / 1e4)) * old)
            {
                return true;
            }
        }

        before.CopyTo(stack.Values, 0);
        return false;
    }

    /// <summary>False for a huge value that comes of dividing by rounding error, where a coefficient should have been zero.</summary>
    private bool HasDigits()
    {
        for (int cell = given.Length; cell < given.Length + unknowns; cell++)
        {
            if (!(Newton.Precision * elimination.Uncertainty[cell] <= 1e-2 * (1 + Math.Abs(stack.Values[cell]))))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Brings each angle of the new row into its range, and names the condition that one of them failed.</summary>
    private string? WrapAngles()
    {
        string? condition = null;
        for (int column = 0; column < layout.Invariants; column++)
        {
            (double value, double bound) = (stack.Values[given.Length + column], layout.Kernel.Bounds[column]);
            if (Math.Abs(value) > bound)
            {
                stack.Values[given.Length + column] = Math.IEEERemainder(value, 2 * bound);
                condition = $"{layout.NameOf(column)} is within half a turn";
            }
        }

        return condition;
    }

    /// <summary>A condition of the domain that the new row fails.</summary>
    private string? Violation(Trajectory trajectory, long at)
    {
        for (int i = 0; i < window.Length; i++)
        {
            (int row, int column) = Math.DivRem(i, layout.Width);
            window[i] = column < unknowns
                ? stack.Values[(row * unknowns) + column]
                : trajectory.Input(at - history + row + layout.Plan.Leads[column], column);
        }

        return layout.Direction > 0
            ? layout.Kernel.ForwardViolation(window, trajectory.Constants)
            : layout.Kernel.BackwardViolation(window, trajectory.Constants);
    }

    private void Accept(Trajectory trajectory, RowBuffer rows, int row, int lane)
    {
        for (int cell = 0; cell < given.Length + unknowns; cell++)
        {
            rows[row - history + (cell / unknowns), cell % unknowns, lane] = stack.Values[cell];
            if (cell < given.Length && stack.Values[cell] != given[cell])
            {
                trajectory.Revise(stack.PositionOf(cell), cell % unknowns, stack.Values[cell]);
            }
        }

        trajectory.Residual = Math.Max(trajectory.Residual, residual);
        trajectory.SolvedFrom = stack.IsStart ? stack.SolvedFrom : trajectory.SolvedFrom;
    }
}
