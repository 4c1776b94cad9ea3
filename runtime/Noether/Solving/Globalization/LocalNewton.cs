namespace Noether.Solving;

/// <summary>
/// Newton's method with full steps, each of which leaves its defects to the next. It is the fastest way, and serves while the
/// steps shrink.
/// </summary>
internal sealed class LocalNewton(NewtonState state)
{
    /// <summary>The linearized tie holds only while no frame turns much more than a radian.</summary>
    private const double LongestTurn = 1.5;

    /// <summary>A step of this size opens defects that the next can close along with its own work.</summary>
    private const double Short = 1e-2;

    /// <summary>After this many short steps that do not halve, there is no quadratic convergence to wait for.</summary>
    private const int MostSlowSteps = 4;

    /// <summary>Constraints that a step still misses after so many stiffenings contradict each other to first order.</summary>
    private const int MostStiffenings = 1;

    /// <summary>The last factors serve again only if they promise to leave less than this share of a tiny step.</summary>
    private const double ChordMargin = 0.1;

    private readonly BoundaryValueProblem problem = state.Problem;
    private readonly ActiveSet bounds = new(state);

    /// <summary>The size of the last step taken, or NaN.</summary>
    public double LastSize { get; private set; }

    /// <summary>Whether the last step was short, so that the iterate is near enough to a true curve to go on from.</summary>
    public bool IsNearCurve => LastSize <= Short;

    /// <summary>
    /// Iterates from the state, and tells whether it has converged. The state's residual is up to date either way.
    /// </summary>
    /// <param name="minimize">
    /// Whether to stop at negative curvature or a step that grows. If not, long steps are cut short.
    /// </param>
    /// <param name="mostSteps">When to stop in any case.</param>
    public bool Run(bool minimize, int mostSteps)
    {
        LastSize = double.NaN;

        // The size of the step before, if it had factors of its own and so squared its error.
        (double newtonSize, bool isChord) = (double.NaN, false);
        for (int steps = 0, slow = 0; steps < mostSteps && state.Iterations < state.Limit && slow < MostSlowSteps; steps++)
        {
            KktVector step = state.Residual;
            StepSize? found = isChord ? Solve() : FindStep(minimize, newtonSize);
            double length = found is null ? 0 : minimize ? FullOrNothing(step, found.Value) : Shortened(step, found.Value);
            if (found is not { } size || length == 0)
            {
                state.Evaluator.Evaluate(state.Current, state.Residual);
                return false;
            }

            state.Current.Move(state.Current, step, length, size.Turn);
            Dense.AddMultiple(state.Current.Multipliers, step.Rows, length);
            bool changed = bounds.Release();
            state.Evaluator.Evaluate(state.Current, state.Residual);
            changed |= bounds.Hold();
            state.Record(length * size.Size);
            if (length == 1 && !changed && !isChord && state.Convergence.IsSolved(state.Residual, size, newtonSize))
            {
                return true;
            }

            slow += size.Size <= Short && size.Size >= LastSize / 2 && !changed ? 1 : 0;
            state.Regularization.ExpectsFlat |= slow > 1;
            state.Scales.ReadsAll |= slow > 1 && size.Size <= state.Convergence.Tiny;
            newtonSize = isChord ? double.NaN : length * size.Size;
            isChord = !isChord && minimize && problem.Rows == 0 && FactorsServeAgain(size.Size);
            LastSize = length * size.Size;
        }

        return false;
    }

    /// <summary>Replaces the residual by Newton's step.</summary>
    private StepSize? FindStep(bool minimize, double sizeBefore)
    {
        for (int stiffenings = 0; !minimize || stiffenings <= MostStiffenings; stiffenings++)
        {
            bounds.Weigh();
            int? negative = state.Regularization.FactorUnshifted(state.Current, minimize ? 0 : int.MaxValue);
            state.MetSaddle |= negative != 0;
            if (negative is null)
            {
                return null;
            }

            // After a tiny step the defects are only new rounding in the frames, which the invariants would chase for ever.
            if (sizeBefore <= state.Convergence.Tiny)
            {
                state.Residual.ClearPart(primal: false);
            }

            StepSize size = Solve();
            if (!state.Penalties.Stiffen(state.Residual, size.Size, bounds.Violations))
            {
                return double.IsFinite(size.Size) ? size : null;
            }

            state.Evaluator.Evaluate(state.Current, state.Residual);
        }

        return null;
    }

    private StepSize Solve()
    {
        state.System.Solve(state.Residual);
        return StepSize.Of(state.Residual, problem, state.Scales);
    }

    /// <summary>
    /// Whether the next step may be the chord method's. At the rate of the last two it will be too long to be the last, which
    /// needs factors of its own to judge the curvature, and it will leave a tiny error even with the old factors.
    /// </summary>
    private bool FactorsServeAgain(double size)
    {
        double next = size * (size / LastSize) * (size / LastSize), tiny = state.Convergence.Tiny;
        return next > tiny && 2 * next * next / size < ChordMargin * tiny;
    }

    private double FullOrNothing(KktVector step, StepSize size) =>
        size.Turn <= LongestTurn && double.IsFinite(size.Size) && !(size.Size > Math.Max(LastSize, Short))
            && state.Obstacle(state.Current, step, 1) is null
            ? 1
            : 0;

    private double Shortened(KktVector step, StepSize size)
    {
        double length = Math.Min(1, 1 / size.Turn);
        while (length > 0 && state.Obstacle(state.Current, step, length) is not null)
        {
            length = length * size.Size > state.Convergence.Tiny ? length / 2 : 0;
        }

        return length;
    }
}
