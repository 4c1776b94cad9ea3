using Noether.CompilerServices;

namespace Noether.Marching;

/// <summary>
/// One step in the plain points, to the root that continues the motion. That is the root which Newton's method reaches from the
/// extrapolated point, if the equations are nearly linear, and have no pole, on the way. Otherwise a
/// <see cref="RootSearch"/> decides.
/// </summary>
internal sealed class PointStep
{
    /// <summary>
    /// Two charts agree on a point if they differ by no more than this part of the equations' terms would move it.
    /// </summary>
    private const double Agreement = 1e-12;

    /// <summary>A given point that moves by less than this part of its coordinates has only been rounded, and stays.</summary>
    private const double Rounding = 1e-14;

    /// <summary>
    /// The highest degree of extrapolation. It tells close roots apart, but through rough values a line does better.
    /// </summary>
    private const int HighestDegree = 4;

    private readonly PointLayout layout;
    private readonly PointEquations stack;
    private readonly NewtonIteration newton;
    private readonly Extrapolation[] history, earlier;
    private readonly double[] prediction, errors;
    private RootSearch? search;
    private int depth;

    public PointStep(PointLayout layout, MarchOptions options)
    {
        (this.layout, stack, Conditions) = (layout, new PointEquations(layout), new PointConditions(layout));
        (newton, history) = (new NewtonIteration(stack, options), new Extrapolation[layout.Coordinates]);
        (prediction, earlier) = (new double[layout.Coordinates], new Extrapolation[layout.Coordinates]);
        errors = new double[layout.Coordinates];
    }

    public PointConditions Conditions { get; }

    /// <summary>The relative residual at the last root.</summary>
    public double Residual => newton.Residual;

    /// <summary>Forgets what the last march has shown, so that the next does not depend on it.</summary>
    public void Reset() => depth = 0;

    /// <summary>Finds the point at a position, or tells why it cannot. The rows are left as they are.</summary>
    /// <param name="trajectory">The march, for the names of its members.</param>
    /// <param name="rows">The points before, and their multipliers.</param>
    /// <param name="position">The point to find.</param>
    /// <param name="isStart">Whether given points may be recomputed.</param>
    /// <param name="hint">
    /// The root that the invariants took, or nothing. It stands if both charts reach it and the motion was rough already.
    /// </param>
    public MarchStop? Find(
        Trajectory trajectory, PointRows rows, long position, bool isStart, ReadOnlySpan<double> hint = default)
    {
        NewtonOutcome outcome = RunAtLeastDepth(rows, position, isStart);
        if (outcome == NewtonOutcome.NotFinite && stack.MissingData() is { } lack)
        {
            return trajectory.Lacking(lack.Member, lack.Site);
        }

        stack.Settle();
        bool isSmooth = Extrapolation.AllExpect(history, layout.Families, stack.Values.AsSpan(stack.NewCell));
        bool isEvident = outcome == NewtonOutcome.Solved
            && (newton.IsSteady || (!hint.IsEmpty && Found(hint) && !WasSmooth(rows, position)))
            && (isSmooth || !Conditions.CrossesPole(stack.Rows, position));
        if (!isEvident && Search(rows, position, isStart, hint, outcome) is { } failure)
        {
            return failure;
        }

        stack.Settle();
        return Conditions.Undefined(stack.Rows, position) is { } term
            ? new(MarchStatus.OffDomain, "the solution leaves the domain: a logarithm in {0} has no value", term.Text)
            : null;
    }

    /// <summary>Whether the point that was found is a given one, but for rounding.</summary>
    public bool Found(ReadOnlySpan<double> point)
    {
        double step = 0;
        foreach (Extrapolation column in history)
        {
            step = Math.Max(step, column.Scale);
        }

        for (int column = 0, cell = stack.NewCell; column < point.Length; column++, cell++)
        {
            if (!(Math.Abs(stack.Values[cell] - point[column]) <= Agreement * (newton.Uncertainty(cell) + step)))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Writes the point that was found, and its multipliers, into the rows.</summary>
    /// <returns>How many given points were recomputed, and their largest change relative to the last step.</returns>
    public (int Count, double Mismatch) Accept(PointRows rows, long position)
    {
        (int count, double mismatch) = (0, 0);
        for (int back = 1; back <= stack.History && stack.IsStart; back++)
        {
            Span<double> given = rows.Point(position - back);
            Span<double> found = stack.Values.AsSpan(stack.NewCell - (back * stack.Unknowns), given.Length);
            (double change, double step) = (0, 0);
            for (int column = 0; column < given.Length; column++)
            {
                (change, step) = (double.Hypot(change, found[column] - given[column]), double.Hypot(step, history[column].Step));
            }

            if (change > Rounding * Dense.MaxNorm(given))
            {
                // A start at rest has no step to measure by.
                (count, mismatch) =
                    (back, Math.Max(mismatch, change / (step > 0 ? Math.Max(step, change) : SizeOf(given, found))));
            }
            else
            {
                given.CopyTo(found);
            }
        }

        stack.Store(rows, stack.NewCell + stack.Unknowns);
        return (count, mismatch);

        static double SizeOf(Span<double> given, Span<double> found) => Math.Max(Dense.MaxNorm(given), Dense.MaxNorm(found));
    }

    /// <summary>The Jacobian may be singular at the prediction alone, so the search begins again with no later points.</summary>
    private MarchStop? Search(PointRows rows, long position, bool isStart, ReadOnlySpan<double> hint, NewtonOutcome outcome)
    {
        bool wasSmooth = WasSmooth(rows, position);
        search ??= new RootSearch(layout, stack, newton, Conditions, history, prediction, errors);
        for (int trial = outcome == NewtonOutcome.Solved ? depth : 0; ; trial++)
        {
            if (search.Run(rows, position, trial, isStart, hint, outcome == NewtonOutcome.Solved, wasSmooth) is not { } doubt)
            {
                depth = trial;
                return null;
            }

            if (!search.IsSingular || trial >= depth)
            {
                return search.HasRoots ? new(MarchStatus.Ambiguous, doubt)
                    : outcome == NewtonOutcome.Singular ? MarchStop.Singular
                    : outcome == NewtonOutcome.NotFinite ? MarchStop.NotFinite
                    : MarchStop.NoSolution(search.LeastResidual);
            }
        }
    }

    /// <summary>Stacks as many later points as the last step needed, and otherwise the fewest that determine this one.</summary>
    private NewtonOutcome RunAtLeastDepth(PointRows rows, long position, bool isStart)
    {
        for (int column = 0; column < history.Length; column++)
        {
            history[column] = rows.Before(position, column);
        }

        NewtonOutcome outcome = Run(rows, position, depth, isStart);
        (int usual, bool tryAll) = (depth, outcome == NewtonOutcome.Singular || (depth > 0 && outcome != NewtonOutcome.Solved));
        for (int trial = 0; trial <= PointLayout.MaxDepth && tryAll; trial++)
        {
            outcome = Run(rows, position, trial, isStart);
            (depth, tryAll) = outcome == NewtonOutcome.Singular ? (usual, true) : (trial, false);
        }

        return outcome;
    }

    /// <summary>Whether the step before the one to a position was smooth.</summary>
    private bool WasSmooth(PointRows rows, long position)
    {
        for (int column = 0; column < earlier.Length; column++)
        {
            earlier[column] = rows.Before(position - 1, column);
        }

        return Extrapolation.AllExpect(earlier, layout.Families, rows.Point(position - 1), Extrapolation.Resting);
    }

    private NewtonOutcome Run(PointRows rows, long position, int trialDepth, bool isStart)
    {
        stack.Pose(rows, position, trialDepth, isStart);
        rows.Extrapolate(position, WasSmooth(rows, position) ? HighestDegree : 1, prediction, errors);
        prediction.CopyTo(stack.Values, stack.NewCell);
        stack.GuessTheRest();
        return newton.Run(NewtonDamping.None);
    }
}
