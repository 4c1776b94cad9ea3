namespace Noether.Solving;

/// <summary>
/// What the methods that iterate on one chart share: the iterate, its residual, the linear system and the count.
/// </summary>
internal sealed class NewtonState
{
    /// <summary>After a step of this size the geometry has changed enough to measure it again.</summary>
    private const double Reshaping = 0.1;

    /// <summary>A step may not take more than nine tenths of what is left of any condition of the domain.</summary>
    private const double KeptMargin = 0.1;

    private double moved;

    public NewtonState(BoundaryValueProblem problem)
    {
        (Problem, Scales, Evaluator, Penalties) = (problem, new(problem), new(problem), new(problem));
        (Current, Residual, System) = (new(problem), new(problem), new(problem, Scales));
        Regularization = new(problem, Scales, System);
        Convergence = new(problem, Scales, Regularization);
    }

    public BoundaryValueProblem Problem { get; }

    public Scales Scales { get; }

    public ResidualEvaluator Evaluator { get; }

    public NewtonSystem System { get; }

    public Regularization Regularization { get; }

    public Penalties Penalties { get; }

    public ConvergenceTest Convergence { get; }

    public Iterate Current { get; set; }

    /// <summary>The residual of <see cref="Current"/>.</summary>
    public KktVector Residual { get; set; }

    /// <summary>The number of steps so far, with those in an earlier chart.</summary>
    public int Iterations { get; set; }

    /// <summary>The count at which to give up.</summary>
    public int Limit { get; set; }

    /// <summary>Whether any step has met negative curvature, without which it makes no difference whether it minimizes.</summary>
    public bool MetSaddle { get; set; }

    /// <summary>Forgets all multipliers, and measures the current iterate afresh.</summary>
    /// <param name="isCurve">Whether the iterate has just been read from a curve.</param>
    public void Restart(bool isCurve = false)
    {
        Current.ClearMultipliers();
        Penalties.Reset();
        (System.IsRefined, Regularization.FloorShare) = (false, 1);
        (Regularization.Violation, Regularization.ExpectsFlat, System.Weights.Objective) = (null, false, 1);
        Evaluator.Evaluate(Current, Residual, isTied: isCurve);
        Measure();
    }

    /// <summary>Finds the multipliers that leave the least gradient at the current iterate, which does not move.</summary>
    public bool EstimateMultipliers()
    {
        Evaluator.Evaluate(Current, Residual);
        Scales.MeasureEnergy(Current, Residual.ActionSize);
        new ActiveSet(this).Weigh();
        if (!Regularization.FactorAmply(Current, 1))
        {
            return false;
        }

        // A support's multiplier starts at zero, and its penalty leaves a little of it to a second pass.
        for (int pass = Problem.Posing.Supports.Length > 0 ? 0 : 1; pass < 2; pass++)
        {
            Residual.ClearPart(primal: false);
            Residual.Rows.Clear();
            System.Solve(Residual);
            Residual.ClearPart(primal: true);
            Current.Move(Current, Residual, 1, 0);
            Dense.AddMultiple(Current.Multipliers, Residual.Rows, 1);
            Evaluator.Evaluate(Current, Residual);
        }

        Scales.MeasureEnergy(Current, Residual.ActionSize);
        return true;
    }

    public void Measure()
    {
        Scales.MeasureGeometry(Current);
        Scales.MeasureEnergy(Current, Residual.ActionSize);
        moved = 0;
    }

    /// <summary>Counts a step that has been taken, brings the scales up to date, and reports progress.</summary>
    public void Record(double size)
    {
        Iterations++;
        if ((moved += size) > Reshaping)
        {
            Measure();
        }
        else
        {
            Scales.MeasureEnergy(Current, Residual.ActionSize);
        }

        Problem.Posing.Options.Progress?.Report(new(Iterations, Residual.Action, Convergence.Residual(Residual), size));
    }

    /// <summary>A condition of the domain, and its stage, that a fraction of a step would bring too near to failing.</summary>
    public (int Condition, int Stage)? Obstacle(Iterate from, KktVector step, double length) =>
        Problem.Kernel.Obstacle(
            Problem.Count, from.Windows(0, Problem.Count), step.Windows(0, Problem.Count), length, KeptMargin);
}
