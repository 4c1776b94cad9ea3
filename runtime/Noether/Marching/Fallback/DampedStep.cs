namespace Noether.Marching;

/// <summary>
/// Finds one row in the invariants where the generated loop cannot: by damped Newton steps with pivoting, from several guesses,
/// and with later rows' equations stacked below where the row's own are singular. At the first row it also recomputes the given
/// values that the equations constrain.
/// </summary>
/// <remarks>
/// A root that does not evidently continue the motion is checked in the plain points. A march from points does that afterward, by
/// itself.
/// </remarks>
internal sealed partial class DampedStep
{
    /// <summary>How many rows to stack beyond the plan's, for a Lagrangian that the members' values make degenerate.</summary>
    private const int ExtraDepth = 2;

    /// <summary>
    /// The last values, their extrapolation, five guesses scattered by the values' size and five by a fixed amount.
    /// </summary>
    private const int Guesses = 12, FirstFixedScatter = 7;

    private readonly MarchLayout layout;
    private readonly Func<PointExcursion> excursion;
    private readonly InvariantEquations stack;
    private readonly NewtonIteration newton;
    private readonly double[] given, predicted, window, replaced;
    private readonly MarchOptions options;
    private readonly int unknowns, history;
    private LookAhead? lookAhead;

    public DampedStep(MarchLayout layout, MarchOptions options, Func<PointExcursion> excursion)
    {
        (this.layout, this.excursion, unknowns, history) = (layout, excursion, layout.Unknowns, layout.Plan.History);
        stack = new InvariantEquations(layout, layout.Plan.Depth + ExtraDepth);
        newton = new NewtonIteration(stack, options);
        (given, predicted) = (new double[history * unknowns], new double[unknowns]);
        (this.options, replaced) = (options, new double[LookAhead.MostRowsBack * unknowns]);
        window = new double[(history + 1) * layout.Width];
    }

    /// <summary>
    /// Fills one lane of a row of the buffer, which is row <paramref name="at"/> of the march, or tells why not.
    /// </summary>
    public MarchStop? Take(Trajectory trajectory, long at, RowBuffer rows, int row, int lane)
    {
        for (int cell = 0; cell < given.Length; cell++)
        {
            given[cell] = rows[row - history + (cell / unknowns), cell % unknowns, lane];
        }

        (NewtonOutcome first, string? condition) = Try(trajectory, at, guess: 0);
        (bool isFound, double least) = (first == NewtonOutcome.Solved && condition is null, newton.Residual);

        // A march from points has the points to go on in, where the root is off the domain.
        bool mayGuess = trajectory.Points is null || condition is null;
        if (trajectory.Points is null && !(isFound && IsEvident()))
        {
            given.AsSpan(given.Length - unknowns).CopyTo(predicted);
            (bool isPredicted, MarchStop? stop) = excursion().Predict(trajectory, at, rows, row, lane, predicted);

            // The points know nothing of given values that the first row recomputes.
            if (stop is not null
                && !(isFound && stack.IsStart && layout.ConstrainsStart && stop.Value.Status != MarchStatus.AtBound))
            {
                return stop;
            }

            if (isPredicted)
            {
                (first, condition) = Try(trajectory, at, guess: -1);
                (isFound, mayGuess) = (first == NewtonOutcome.Solved && condition is null, stack.IsStart);
            }
        }

        for (int guess = 1; guess < Guesses && mayGuess && !isFound; guess++)
        {
            (NewtonOutcome outcome, string? violated) = Try(trajectory, at, guess);
            (isFound, condition) = (outcome == NewtonOutcome.Solved && violated is null, condition ?? violated);
            least = outcome == NewtonOutcome.Stalled ? Math.Min(least, newton.Residual) : least;
        }

        if (isFound)
        {
            Accept(trajectory, rows, row, lane);
            return null;
        }

        if (ChoosesAgain(trajectory, at, rows, row, lane))
        {
            return null;
        }

        return condition is not null ? MarchStop.OffDomain(condition)
            : first == NewtonOutcome.Singular && layout.SeemsDegenerate && stack.IsStart ? MarchStop.Degenerate
            : first == NewtonOutcome.Singular ? MarchStop.Singular
            : first == NewtonOutcome.NotFinite ? MarchStop.NotFinite
            : MarchStop.NoSolution(least);
    }

    /// <summary>Runs Newton's method from one guess, and names a condition of the domain that its root fails.</summary>
    private (NewtonOutcome Outcome, string? Violated) Try(Trajectory trajectory, long at, int guess)
    {
        (NewtonOutcome outcome, bool wasSingular) = (NewtonOutcome.Singular, false);
        for (int extra = 0; extra <= ExtraDepth && outcome == NewtonOutcome.Singular; extra++)
        {
            stack.Pose(trajectory, at, layout.Plan.Depth + extra);
            Guess(trajectory, guess);
            outcome = newton.Run(NewtonDamping.LineSearch);
            wasSingular |= outcome == NewtonOutcome.Singular;
        }

        if (outcome != NewtonOutcome.Solved)
        {
            return (wasSingular ? NewtonOutcome.Singular : outcome, null);
        }

        // An angle may pass half a turn only if the equations take it for the same angle a turn back.
        string? wrapped = WrapAngles();
        bool staysOutside = wrapped is not null
            && (newton.Run(NewtonDamping.LineSearch) != NewtonOutcome.Solved || WrapAngles() is not null);
        return (outcome, staysOutside ? wrapped : Violation(trajectory, at));
    }

    /// <summary>
    /// Guess −1 is the points' prediction. Then come the given or last values, their extrapolation, and scatter.
    /// </summary>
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
                < 0 => predicted[column],
                0 => stack.IsStart && stack.IsKnown(cell) ? trajectory.Known[stack.PositionOf(cell), column] : last,
                1 => last + change,
                < FirstFixedScatter => last + (scatter * guess * (Math.Abs(last) + Math.Abs(change)) / 4),
                _ => last + (scatter * (guess - FirstFixedScatter + 1) * 0.6),
            };
        }
    }

    /// <summary>
    /// Whether the root continues the motion. A change of sign may cross a pole, which steadiness does not notice.
    /// </summary>
    private bool IsEvident()
    {
        for (int cell = given.Length; cell < given.Length + layout.Invariants; cell++)
        {
            var column = new Extrapolation(given[cell - unknowns], given[cell - (2 * unknowns)], given[cell - (3 * unknowns)]);
            if (!column.Expects(stack.Values[cell]) && !(newton.IsSteady && column.Last * stack.Values[cell] >= 0))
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
                condition = "that each angle is within half a turn";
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

        trajectory.Residual = Math.Max(trajectory.Residual, newton.Residual);
        bool isFirst = stack.IsStart && trajectory.FirstPointStep is null;
        trajectory.SolvedFrom = isFirst ? stack.SolvedFrom : trajectory.SolvedFrom;
    }
}
