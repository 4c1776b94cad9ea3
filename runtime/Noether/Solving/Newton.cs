namespace Noether.Solving;

/// <summary>Newton's method on the invariants and the frames together.</summary>
/// <remarks>
/// It starts boldly, with full steps that leave their gaps to the next step. That is fastest, and serves while the Hessian is positive and
/// the steps shrink. Otherwise it goes back to the guess and descends with care: the gaps are closed after every step, so the action falls.
/// </remarks>
internal sealed class Newton
{
    private const int MostEscapes = 4;

    private readonly Chain chain;
    private readonly SolveOptions options;
    private readonly Stage model;
    private readonly Weights weights;
    private readonly Step step;
    private readonly LineSearch search;
    private readonly Stationarity stationarity;
    private readonly InertiaCorrection inertia;
    private Restoration? restoration;

    public Newton(Chain chain, SolveOptions options)
    {
        (this.chain, this.options) = (chain, options);
        (model, weights, step) = (new Stage(chain), new Weights(chain), new Step(chain));
        (Current, Spare, Multipliers) = (new Iterate(chain), new Iterate(chain), new Equations(chain));
        (Scales, inertia) = (new Scales(chain, model), new InertiaCorrection(chain, model, weights));
        (search, stationarity) = (new LineSearch(chain, step, Scales), new Stationarity(chain, model, Scales));
    }

    public Iterate Current { get; private set; }

    /// <summary>An iterate that is free for other use between runs.</summary>
    public Iterate Spare { get; private set; }

    public Equations Multipliers { get; }

    public Step LastStep => step;

    public Scales Scales { get; }

    public int Iterations { get; private set; }

    /// <summary>The residual of the current iterate, after a run.</summary>
    public double Residual { get; private set; }

    public bool IsMinimum => !inertia.IsIndefinite;

    /// <summary>Whether any run has met negative curvature, without which it makes no difference whether it minimizes.</summary>
    public bool MetSaddle { get; private set; }

    private Restoration Restoration => restoration ??= new Restoration(chain, inertia, Scales);

    /// <summary>Finds the scales of the current iterate.</summary>
    public void Survey()
    {
        Scales.MeasureGeometry(Current, Multipliers, weights);
        Scales.MeasureEnergy(Current, weights, boost: 1);
    }

    /// <summary>Iterates from the current iterate, which has been measured and surveyed. It returns null if boldness has led it astray.</summary>
    public Verdict? Run(bool minimize, bool bold, int limit)
    {
        var course = new Course(Current.ActionSize, [.. Scales.Invariants], minimize) { IsBold = bold };
        search.Tiny = Math.Min(1e-5, Math.Sqrt(options.Tolerance));
        Verdict? verdict = null;
        while (verdict is null && !course.IsAstray)
        {
            verdict = Iterations < limit ? Iterate(course) : Verdict.IterationLimit(Iterations);
        }

        if (verdict is { Status: not SolveStatus.Converged })
        {
            MeasureResidual();
        }

        return verdict;
    }

    private Verdict? Iterate(Course course)
    {
        chain.Cancellation.ThrowIfCancellationRequested();
        if (!inertia.Factor(Current, Multipliers, course.Damping, course.Minimizes, insists: !course.IsBold))
        {
            return course.IsBold ? course.BeCareful() : Verdict.NotSmooth(chain, IsSmooth);
        }

        MetSaddle |= inertia.IsIndefinite;
        bool damped = weights.Shift > 0;
        inertia.Sweep.Forward(Current, step);
        step.Complete(model, Multipliers, weights, Scales);
        step.Measure(Scales);
        (int Condition, int Stage)? obstacle = search.Obstacle(Current, Spare, search.Longest);
        if (course.IsBold && (obstacle is not null || search.Longest < 1 || !course.Shrinks(step.Size)))
        {
            return course.BeCareful();
        }

        // Damping turns a step away from the edge of the domain, where shortening it would only creep up to the edge.
        if (obstacle is not null && course.AvoidObstacle(obstacle.Value, weights.Shift))
        {
            return null;
        }

        double shift = weights.Shift, violation = stationarity.Violation(Current).Size;
        double length = search.Search(Current, Spare, course.IsBold ? null : Restoration, course.Minimizes);
        if (length == 0 && course.IsBold)
        {
            return course.BeCareful();
        }

        Iterations++;
        bool multipliersHeld = false;
        if (length > 0)
        {
            (Current, Spare) = (Spare, Current);
            multipliersHeld = Multipliers.Approach(step.Multipliers, length) < 1e-4;
        }

        double gain = Math.Abs(search.Curvature) / (Current.ActionSize + (1e-6 * course.FirstActionSize) + (1e-16 * chain.Count * Scales.Stiffness));
        bool mayBeDone = length == 1 && (multipliersHeld || course.LastSize <= search.Tiny) && IsSettled(gain, damped);
        if (mayBeDone && course.Minimizes && course.Damping > 0)
        {
            inertia.Inspect(Current, Multipliers);
        }

        bool atSaddle = course.Minimizes && inertia.IsIndefinite && step.Size < 1e-4 && course.Escapes < MostEscapes && (mayBeDone || shift > 1e-5);
        mayBeDone &= !atSaddle;
        if (mayBeDone || options.Progress is not null)
        {
            MeasureResidual();
            options.Progress?.Report(new SolveProgress(Iterations, Current.Action, Residual, length * step.Size));
        }

        if (mayBeDone && Residual <= options.Tolerance)
        {
            return Verdict.Converged;
        }

        if (!course.Enforce(step, violation, options.Tolerance, trusted: length == 1 && !inertia.IsIndefinite))
        {
            return Verdict.Infeasible(chain, stationarity.Violation(Current));
        }

        // Small steps that do not shrink follow rounding in the frames, where those are ill-conditioned, or else a flat valley.
        bool wanders = step.Size <= LineSearch.Short && step.Size >= course.LastSize / 2;
        search.Tiny = wanders && inertia.IsRefined && !damped && step.Size < 1e-3 ? Math.Max(search.Tiny, 2 * step.Size) : search.Tiny;
        course.Record(length, step.Size, shift, isFlat: wanders && course.Damping == 0 && gain < 1e-10 && step.Size > search.Tiny);
        if (atSaddle)
        {
            Escape(course);
        }

        // Stiff constraints that are still far from met need the multipliers that their steps have built up.
        if (!course.IsBold && length > 0 && (violation < 1e-3 || course.Boost < 1e4) && (damped || !(course.LastSize <= search.Tiny)))
        {
            Restoration.Estimate(Current, Multipliers);
        }

        return Prepare(course);
    }

    /// <summary>Whether the last step leaves a negligible error. The residual alone cannot tell: a smooth error hardly shows in it.</summary>
    /// <remarks>An undamped step squares the error, but a damped one may be far shorter than the error.</remarks>
    private bool IsSettled(double gain, bool damped) => damped
        ? step.Size <= options.Tolerance || (step.Size <= search.Tiny && gain <= options.Tolerance * options.Tolerance)
        : step.Size <= Math.Max(search.Tiny, Math.Sqrt(options.Tolerance)) && !(gain > options.Tolerance);

    /// <summary>Brings the scales up to date for the next iteration, unless there is no point in one.</summary>
    private Verdict? Prepare(Course course)
    {
        if (course.IsStuck)
        {
            MeasureResidual(locates: true);
            (double Size, int Term, int Stage) violation = stationarity.Violation(Current);
            if (course.Obstacle is { } obstacle)
            {
                return violation.Size > 1e-6 ? Verdict.Infeasible(chain, violation) : Verdict.LeftDomain(chain, obstacle.Condition, obstacle.Stage);
            }

            if (!inertia.Refine())
            {
                return violation.Size > 1e-6 ? Verdict.Infeasible(chain, violation) : Verdict.Stalled(chain, stationarity.WorstPoint);
            }

            course.Resume();
        }

        if (course.LastSize > 0.1)
        {
            Scales.MeasureGeometry(Current, Multipliers, weights);
        }

        // Most runaways are slow, so patience wears thin.
        if (!course.IsBold && Scales.Runaway(Current, course.FirstScales, Iterations < 100 ? 1e7 : 1e3) is { } column)
        {
            return Verdict.Unbounded(chain, column);
        }

        Scales.MeasureEnergy(Current, weights, course.Boost);
        return null;
    }

    /// <summary>Leaves a saddle, where the gradient shows no way down, along a direction of negative curvature.</summary>
    private void Escape(Course course)
    {
        double size = Math.ScaleB(0.3, -2 * course.Escapes++);
        if (inertia.Downhill(Current, Multipliers, step))
        {
            step.Measure(Scales);
            if (search.Leap(Current, Spare, Restoration, size))
            {
                (Current, Spare) = (Spare, Current);
                course.Resume();
            }
        }
    }

    private bool IsSmooth(int stage)
    {
        weights.Shift = 0;
        model.Expand(Current, Multipliers, weights, Math.Max(stage, chain.FirstStage));
        return Array.TrueForAll(model.Hessian, double.IsFinite);
    }

    private void MeasureResidual(bool locates = false) =>
        Residual = Math.Max(stationarity.Measure(Current, Multipliers, options.Tolerance, locates), stationarity.Violation(Current).Size);
}
