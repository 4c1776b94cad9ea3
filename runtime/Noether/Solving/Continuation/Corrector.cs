namespace Noether.Solving;

/// <summary>A direction along a path, of unit length: a step of the unknowns and of the parameter.</summary>
internal sealed class Tangent(BoundaryValueProblem problem)
{
    public KktVector Step { get; } = new(problem);

    public double Rate { get; set; }

    public void CopyFrom(Tangent other)
    {
        Step.CopyFrom(other.Step);
        Rate = other.Rate;
    }
}

/// <summary>
/// Keller's pseudo-arclength method in one chart: steps along a tangent, and corrects across it by Newton's method, with the
/// parameter as one more unknown. That system stays regular at a fold.
/// </summary>
internal sealed class Corrector
{
    private const int MostSteps = 8;

    /// <summary>A correction larger than this share of the step has left for another branch.</summary>
    private const double LargestCorrection = 0.5;

    private readonly NewtonState state;
    private readonly BoundaryValueProblem problem;
    private readonly ParameterSlot slot;
    private readonly ActiveSet bounds;
    private readonly Iterate origin;
    private readonly KktVector response;
    private readonly double[] weights;
    private readonly double range;
    private double originValue;

    /// <param name="chart">The solver, at a solution.</param>
    /// <param name="slot">The parameter.</param>
    /// <param name="range">The change of the parameter that counts as much as a change of the curve by its own size.</param>
    public Corrector(ChartSolver chart, ParameterSlot slot, double range)
    {
        (Chart, state, problem, this.slot, this.range) = (chart, chart.State, chart.Problem, slot, range);
        (bounds, origin, response) = (new(state), new(problem), new(problem));
        (Tangent, Next) = (new(problem), new(problem) { Rate = 1 });
        Next.Step.Clear();
        weights = Array.ConvertAll(state.Scales.Local, _ => double.PositiveInfinity);
        state.Limit = int.MaxValue;

        // A family of equal solutions, such as a ring that may slide, must not count as unstable by its rounding.
        state.Regularization.ExpectsFlat = true;
        Anchor();
    }

    public ChartSolver Chart { get; }

    /// <summary>The direction of the path at its origin, which is where the next step starts.</summary>
    public Tangent Tangent { get; }

    /// <summary>The direction at the solution last reached.</summary>
    public Tangent Next { get; }

    public ref double Value => ref slot.In(problem);

    /// <summary>The number of unstable directions at the solution last reached.</summary>
    public int Unstable { get; private set; }

    /// <summary>Whether the same bounds are active as at the origin.</summary>
    public bool KeepsBounds =>
        Enumerable.Range(0, origin.Slacks.Length).All(row => (origin.Slacks[row] == 0) == (state.Current.Slacks[row] == 0));

    /// <summary>Makes the solution last reached the origin.</summary>
    public void Anchor()
    {
        origin.CopyFrom(state.Current);
        originValue = Value;
        state.Measure();
        for (int i = 0; i < weights.Length; i++)
        {
            // By the largest size so far: steps that shrank with the curve would never take it through a point.
            weights[i] = Math.Min(weights[i], 1 / state.Scales.Local[i] / state.Scales.Local[i] / problem.Count);
        }

        Normalize(Next);
        Tangent.CopyFrom(Next);
    }

    /// <summary>
    /// Finds the direction at the current solution, on the side of a rate of the parameter and of the origin's tangent.
    /// </summary>
    public bool FindTangent(double side = 0)
    {
        if (!Linearize())
        {
            return false;
        }

        Next.Step.CopyFrom(response);
        Next.Rate = 1;
        Normalize(Next, side != 0 ? side : Dot(Tangent, Next.Step, 1));
        return true;
    }

    /// <summary>Takes for the direction the mode that is critical at the current solution, by inverse iteration.</summary>
    public void TurnOntoMode(double side)
    {
        Linearize();
        NegativeCurvature.Start(state, Next.Step);
        Next.Rate = 0;
        for (int i = 0; i < 4; i++)
        {
            NegativeCurvature.Push(state, Next.Step);
            state.System.Solve(Next.Step);
            Normalize(Next);
        }

        double[] motions = new double[problem.Count * problem.Dimension];
        Chart.Linearization.Displace(Next.Step, motions);
        Normalize(Next, side * motions.MaxBy(Math.Abs));
        Tangent.CopyFrom(Next);
    }

    /// <summary>
    /// Goes a length along the tangent from the origin, and back onto the path. It returns the steps taken, or null.
    /// </summary>
    /// <param name="length">The length.</param>
    /// <param name="value">The value at which to hold the parameter, or null to let it move.</param>
    public int? Advance(double length, double? value = null)
    {
        state.Current.CopyFrom(origin);
        state.Iterations = 0;
        if (!Move(Tangent.Step, length))
        {
            return null;
        }

        Value = value ?? originValue + (length * Tangent.Rate);
        Evaluate();
        for ((int steps, double before) = (1, double.NaN); steps <= MostSteps; steps++)
        {
            if (!Linearize())
            {
                return null;
            }

            KktVector step = state.Residual;
            state.System.Solve(step);
            double change = value is null ? -Dot(Tangent, step, 0) / Dot(Tangent, response, 1) : 0;
            step.Add(response, change);
            var size = StepSize.Of(step, problem, state.Scales);
            size = size with { Size = Math.Max(size.Size, Math.Abs(change) / range) };
            state.Penalties.Stiffen(step, size.Size, bounds.Violations);
            double correction = Math.Sqrt(Dot(step, step) + (change * change / range / range));
            bool strays = !(correction <= Math.Max(LargestCorrection * length, state.Convergence.Tiny));
            if (strays || !Move(step, 1))
            {
                return null;
            }

            Value += change;
            bool changed = Evaluate();
            state.Scales.MeasureEnergy(state.Current, state.Residual.ActionSize);
            state.Iterations = steps;
            if (!changed && state.Convergence.IsSolved(state.Residual, size, before))
            {
                return FindTangent() ? steps : null;
            }

            before = size.Size;
        }

        return null;
    }

    /// <summary>The cosine of the angle by which the path has turned since the origin.</summary>
    public double Alignment => Dot(Tangent, Next.Step, Next.Rate);

    private bool Move(KktVector step, double length)
    {
        double turn = state.Scales.Turn(step.Stages);
        if (!(turn * length <= 1) || state.Obstacle(state.Current, step, length) is not null)
        {
            return false;
        }

        state.Current.Move(state.Current, step, length, turn);
        Dense.AddMultiple(state.Current.Multipliers, step.Rows, length);
        return true;
    }

    /// <summary>Evaluates, and tells whether the active bounds have changed.</summary>
    private bool Evaluate()
    {
        bool released = bounds.Release();
        state.Evaluator.Evaluate(state.Current, state.Residual);
        return bounds.Hold() | released;
    }

    /// <summary>Factors, and finds the response to the parameter.</summary>
    private bool Linearize()
    {
        bounds.Weigh();
        if (state.Regularization.FactorUnshifted(state.Current, int.MaxValue) is not { } unstable)
        {
            return false;
        }

        Unstable = unstable;
        Chart.Linearization.WriteSide(slot, response);
        state.System.Solve(response);
        return true;
    }

    private void Normalize(Tangent tangent, double side = 1)
    {
        double factor = Math.CopySign(1 / Math.Sqrt(Dot(tangent, tangent.Step, tangent.Rate)), side);
        tangent.Step.Scale(factor);
        tangent.Rate *= factor;
    }

    private double Dot(Tangent tangent, KktVector step, double rate) =>
        Dot(tangent.Step, step) + (tangent.Rate * rate / range / range);

    /// <summary>The mean over the sites of the relative changes' products.</summary>
    private double Dot(KktVector left, KktVector right)
    {
        ReadOnlySpan<double> first = left.Stages, second = right.Stages;
        double sum = 0;
        for (int column = 0, width = problem.Layout.VectorWidth; column < weights.Length; column++)
        {
            for (int i = column; i < first.Length; i += width)
            {
                sum += weights[column] * first[i] * second[i];
            }
        }

        return sum;
    }
}
