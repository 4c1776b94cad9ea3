namespace Noether.Solving;

/// <summary>
/// The method that needs no good guess. It first finds a curve that obeys the constraints, and then goes from one such curve to
/// another of less action. So each of its verdicts has evidence.
/// </summary>
internal sealed class Descent(NewtonState state)
{
    /// <summary>
    /// From this violation, relative to its scale, Newton's steps meet the constraints along with their other work.
    /// </summary>
    private const double NearlyFeasible = 1e-6;

    /// <summary>A violation of which Newton's step can gain less than this share is at its least.</summary>
    private const double LeastViolationGain = 1e-9;

    /// <summary>This many steps in a row that gain nothing end a descent.</summary>
    private const int MostIdleSteps = 8;

    /// <summary>After this many steps have been turned away by the edge of the chart, another chart is the better way.</summary>
    private const int MostObstacles = 6;

    private readonly BoundaryValueProblem problem = state.Problem;
    private readonly TrustRegion region = new(state);
    private readonly InteriorPoint interior = new(state);
    private (int Condition, int Stage)? obstacle;
    private int obstacles, idle, sinceObstacle;

    /// <summary>Whether the edge of the chart has stood in the way.</summary>
    public bool MetEdge => obstacles > 0;

    /// <summary>Whether to stop, with no verdict, once it has done so often.</summary>
    public bool YieldsAtEdge { get; set; }

    /// <summary>Descends from the state's iterate. It returns null if it yields.</summary>
    public Verdict? Run()
    {
        obstacles = 0;
        return FindFeasible(NearlyFeasible) is var verdict && verdict is { Status: SolveStatus.Converged } ? Minimize() : verdict;
    }

    /// <summary>Lowers the violation of the constraints until it is negligible, which it calls Converged, or least.</summary>
    public Verdict? FindFeasible(double negligible = NearlyFeasible)
    {
        bool IsFeasible() => state.Convergence.Violation(state.Residual, smooth: negligible >= NearlyFeasible).Size <= negligible;
        if (IsFeasible())
        {
            return Verdict.Converged;
        }

        var subproblem = new LeastViolation(state);
        Verdict? verdict = Verdict.Converged;
        Begin();
        for (int stationary = 0; !IsFeasible();)
        {
            double cost = subproblem.Cost(state.Current, state.Residual).Value;
            if (Advance(subproblem, out verdict) is not { } progress)
            {
                break;
            }

            // Only after one such step are the multipliers, and so the curvature, those of the stationary curve.
            stationary = progress.Decrement <= LeastViolationGain * cost ? stationary + 1 : 0;
            if (progress.IsNewton && stationary > 1)
            {
                verdict = Verdict.Infeasible(problem, state.Convergence.Violation(state.Residual), state.Residual);
                break;
            }

            verdict = Verdict.Converged;
        }

        state.Restart();
        return verdict;
    }

    private Verdict? Minimize()
    {
        Begin();
        interior.Start();
        var runaway = new RunawayTest(state);
        var schedule = new BarrierSchedule(state, interior, region.Acceptance);
        for (double before = double.NaN; ;)
        {
            if (Advance(interior, out Verdict? verdict) is not { } progress)
            {
                return verdict?.Status switch
                {
                    not null when runaway.IsPersistent => runaway.Verdict,
                    SolveStatus.IterationLimit when runaway.IsSuspected => runaway.Suspicion,
                    SolveStatus.Stalled => Explain(verdict.Value),
                    _ => verdict,
                };
            }

            runaway.Observe(region.Acceptance);
            if (runaway.IsCertain || (runaway.IsFar && YieldsAtEdge))
            {
                return runaway.IsCertain ? runaway.Verdict : null;
            }

            bool isSolved = progress is { IsNewton: true, Length: 1 }
                && state.Convergence.IsSolved(state.Residual, progress.Size, before, isIdle: idle > 2);
            before = progress.Taken;
            if (problem.HasBounds ? schedule.Finishes(progress, isSolved) : isSolved)
            {
                return Verdict.Converged;
            }

            idle = schedule.HasChanged ? 0 : idle;
        }
    }

    private void Begin()
    {
        region.Reset();
        (obstacle, idle) = (null, 0);
    }

    /// <summary>Takes a step, or gives the reason to stop, which is null if it yields.</summary>
    private Progress? Advance(Subproblem subproblem, out Verdict? verdict)
    {
        verdict = null;
        if (YieldsAtEdge && obstacles >= MostObstacles)
        {
            return null;
        }

        if (state.Iterations >= state.Limit)
        {
            verdict = Verdict.IterationLimit(state.Iterations);
            return null;
        }

        if (idle >= MostIdleSteps && (obstacle is not null || !Recover()))
        {
            verdict = obstacle is var (condition, stage)
                ? Verdict.LeftDomain(problem, condition, stage, subproblem.Objective == 0)
                : Verdict.Stalled(problem, state.Convergence.WorstPoint(state.Residual));
            return null;
        }

        double rounding = region.Acceptance.Rounding(subproblem);
        if (region.Advance(subproblem) is not { } progress)
        {
            verdict = Verdict.NotSmooth(state.Evaluator.FirstNotFinite(state.Current, derivatives: true));
            return null;
        }

        state.Record(progress.Taken);
        (obstacles, sinceObstacle) = region.Obstacle is null ? (obstacles, sinceObstacle + 1) : (obstacles + 1, 0);
        obstacle = region.Obstacle ?? (sinceObstacle > MostIdleSteps ? null : obstacle);
        bool gains =
            progress.Taken > state.Convergence.Tiny * state.Convergence.Tiny && progress.Length * progress.Decrement > rounding;
        idle = gains ? 0 : idle + (progress.Length == 0 ? MostIdleSteps / 2 : 1);

        // Steps that go on although they gain nothing follow rounding along a family of equal minima.
        state.Regularization.ExpectsFlat = idle > 1 || (state.Regularization.ExpectsFlat && progress.Taken < 1e-3);
        state.Scales.ReadsAll |= idle > 3;
        return progress;
    }

    /// <summary>Tries more digits, unless it has them already.</summary>
    private bool Recover()
    {
        Begin();
        return state.System.Refine();
    }

    /// <summary>A descent may stall because the constraints are missed by less than it took for feasible.</summary>
    private Verdict Explain(Verdict stalled) =>
        FindFeasible(problem.Posing.Options.Tolerance) is { Status: SolveStatus.Infeasible } infeasible ? infeasible : stalled;
}
