namespace Noether.Solving;

/// <summary>Newton's method on the invariants and the frames together.</summary>
internal sealed class Newton
{
    private const int MostEscapes = 4;
    private const double MostBoost = 1e10;

    private readonly Chain chain;
    private readonly SolveOptions options;
    private readonly Stage model;
    private readonly Weights weights;
    private readonly Step step;
    private readonly LineSearch search;
    private readonly Stationarity stationarity;
    private InertiaCorrection? inertia;

    public Newton(Chain chain, SolveOptions options)
    {
        (this.chain, this.options) = (chain, options);
        (model, weights, step, search) = (new Stage(chain), new Weights(chain), new Step(chain), new LineSearch(chain));
        (Current, Spare, Multipliers) = (new Iterate(chain), new Iterate(chain), new Equations(chain));
        Scales = new Scales(chain, model);
        stationarity = new Stationarity(chain, model, Scales);
    }

    public Iterate Current { get; private set; }

    /// <summary>An iterate that is free for other use between runs.</summary>
    public Iterate Spare { get; private set; }

    public Equations Multipliers { get; }

    public Scales Scales { get; }

    public int Iterations { get; private set; }

    /// <summary>The residual of the current iterate, after a run.</summary>
    public double Residual { get; private set; }

    public bool IsMinimum => !inertia!.IsIndefinite;

    /// <summary>Whether any run has met negative curvature, without which it makes no difference whether it minimizes.</summary>
    public bool MetSaddle { get; private set; }

    /// <summary>Finds the scales of the current iterate.</summary>
    public void Survey()
    {
        Scales.MeasureGeometry(Current, Multipliers, weights);
        Scales.MeasureEnergy(Current, weights, boost: 1);
    }

    /// <summary>Iterates from the current iterate, which must have been measured and surveyed.</summary>
    public Verdict Run(int[] gauge, bool minimize)
    {
        inertia ??= new InertiaCorrection(chain, model, gauge, weights);
        Verdict verdict = Iterate(inertia, minimize);
        if (verdict.Status != SolveStatus.Converged)
        {
            MeasureResidual();
        }

        return verdict;
    }

    private Verdict Iterate(InertiaCorrection inertia, bool minimize)
    {
        (double least, double boost, double lastSize, int escapes, int idle) = (0, 1, double.PositiveInfinity, 0, 0);
        (double firstEnergy, double[] firstScales) = (Current.ActionSize, [.. Scales.Invariants]);
        (int Condition, int Stage)? obstacle = null;
        while (Iterations < options.MaxIterations)
        {
            chain.Cancellation.ThrowIfCancellationRequested();
            if (!inertia.Factor(Current, Multipliers, least, minimize))
            {
                return Verdict.NotSmooth(chain, IsSmooth);
            }

            MetSaddle |= inertia.IsIndefinite;
            inertia.Sweep.Forward(Current, step);
            step.Complete(model, Multipliers, weights, Scales);
            step.Measure(Scales);
            double violation = stationarity.Violation(Current).Size, size = step.Size;
            double length = search.Search(Current, step, Spare, minimize);
            obstacle = search.Obstacle ?? (length == 1 && least == 0 ? null : obstacle);
            Accept(length);

            // A step that is tiny only because it was damped, or because it sits on a saddle, says nothing about the error.
            bool atSaddle = minimize && inertia.IsIndefinite && size < 1e-4 && escapes < MostEscapes;
            double energy = Math.Max(firstEnergy, Current.ActionSize) + (1e-16 * chain.Count * Scales.Stiffness);
            bool settled = size <= Math.Sqrt(options.Tolerance) && Math.Abs(search.Curvature) <= options.Tolerance * energy;
            bool atNoise = size <= 1e-3 && size >= lastSize / 2 && Math.Abs(search.Curvature) <= 1e-12 * energy;
            bool mayBeDone = length == 1 && least == 0 && !atSaddle && (settled || atNoise);
            if (mayBeDone || options.Progress is not null)
            {
                MeasureResidual();
                options.Progress?.Report(new SolveProgress(Iterations, Current.Action, Residual, length * size));
            }

            if (mayBeDone && Residual <= options.Tolerance)
            {
                return Verdict.Converged;
            }

            if (atSaddle && Escape(inertia, 0.3 / (1 << (2 * escapes++))))
            {
                (idle, least) = (0, 0);
                continue;
            }

            // Stiffen the constraints when the step, though trusted, leaves much of their violation.
            bool yields = step.Violation > Math.Max(0.01 * violation, 0.01 * options.Tolerance) && length == 1 && !inertia.IsIndefinite;
            if (yields && boost >= MostBoost && size < 1e-6 && step.Violation > 0.9 * violation && violation > options.Tolerance)
            {
                return Verdict.Infeasible(chain, stationarity.Violation(Current));
            }

            boost = yields ? Math.Min(MostBoost, boost * (size < 1e-2 ? 100 : 10)) : boost;
            least = length < 0.05 ? Math.Clamp(10 * Math.Max(least, weights.Shift), 1e-6, 1e12)
                : length < 1 ? least
                : size < 1e-4 || least < 1e-8 ? 0 : least / 10;
            idle = length * size > 1e-10 ? 0 : idle + 1;
            if (idle >= 8)
            {
                if (obstacle is null && inertia.Refine())
                {
                    (idle, least) = (0, 0);
                    continue;
                }

                return Stuck(obstacle);
            }

            if (length * size > 0.1)
            {
                Scales.MeasureGeometry(Current, Multipliers, weights);
            }

            if (HasRunAway(firstScales) is { } column)
            {
                return Verdict.Unbounded(chain, column);
            }

            Scales.MeasureEnergy(Current, weights, boost);
            lastSize = size;
        }

        return Verdict.IterationLimit(Iterations);
    }

    private void Accept(double length)
    {
        Iterations++;
        if (length > 0)
        {
            (Current, Spare) = (Spare, Current);
            Multipliers.Approach(step.Multipliers, length);
        }
    }

    /// <summary>Leaves a saddle, where the gradient shows no way down, along a direction of negative curvature.</summary>
    private bool Escape(InertiaCorrection inertia, double size)
    {
        if (!inertia.Factor(Current, Multipliers, 0, minimize: true) || !inertia.IsIndefinite || !inertia.Downhill(Current, Multipliers, step))
        {
            return false;
        }

        step.Measure(Scales);
        if (!search.Leap(Current, step, Spare, size))
        {
            return false;
        }

        (Current, Spare) = (Spare, Current);
        return true;
    }

    private bool IsSmooth(int stage)
    {
        weights.Shift = 0;
        model.Expand(Current, Multipliers, weights, Math.Max(stage, chain.FirstStage));
        return Array.TrueForAll(model.Hessian, double.IsFinite);
    }

    private int? HasRunAway(double[] firstScales)
    {
        for (int a = 0; a < firstScales.Length; a++)
        {
            if (Scales.Invariants[a] > 1e10 * firstScales[a])
            {
                return a;
            }
        }

        return null;
    }

    private Verdict Stuck((int Condition, int Stage)? obstacle)
    {
        MeasureResidual();
        (double Size, int Term, int Stage) violation = stationarity.Violation(Current);
        return violation.Size > 1e-6 ? Verdict.Infeasible(chain, violation)
            : obstacle is { } at ? Verdict.LeftDomain(chain, at.Condition, at.Stage)
            : Verdict.Stalled(chain, stationarity.WorstPoint);
    }

    private void MeasureResidual() =>
        Residual = Math.Max(stationarity.Measure(Current, Multipliers, options.Tolerance), stationarity.Violation(Current).Size);
}
