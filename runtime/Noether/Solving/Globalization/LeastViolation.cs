namespace Noether.Solving;

/// <summary>
/// The search for a curve that obeys the constraints: the sum of the squares of their violations, with no action.
/// </summary>
internal sealed class LeastViolation : Subproblem
{
    // Fixed for the whole search, so that the cost is one function.
    private readonly double[] weights;

    public LeastViolation(NewtonState state)
        : base(state)
    {
        weights =
            Array.ConvertAll(Problem.Constraints, rows => (rows.IsPerSite ? 1 : Problem.LongestGap) / rows.Scale / rows.Scale);
        state.Current.ClearMultipliers();
        state.System.Weights.Objective = 0;
        Accept();
    }

    public override double Objective => 0;

    public override void Weigh()
    {
        Span<double> penalties = State.System.Weights.Penalties, values = State.Residual.Rows;
        for (int c = 0; c < weights.Length; c++)
        {
            ConstraintRows rows = Problem.Constraints[c];
            for (int row = rows.First; row < rows.End; row += rows.Stride)
            {
                penalties[row] = Problem.IsFixed(row) || (rows.IsInequality && values[row] <= 0) ? 0 : weights[c];
            }
        }
    }

    // The multipliers are the weights times the violations, so the gradient already holds all that the rows ask for.
    public override void WriteSides(Span<double> rows) => rows.Clear();

    public override bool GainsMuch(KktVector step) =>
        -State.Residual.Dot(step).Primal > Cost(State.Current, State.Residual).Value / 4;

    public override void Move(Iterate trial, KktVector step, double length) =>
        State.Current.Multipliers.CopyTo(trial.Multipliers);

    public override void WriteCorrectionSides(Iterate trial, Span<double> rows, double kept) => rows.Clear();

    public override (double Value, double Size) Cost(Iterate at, KktVector residual)
    {
        ReadOnlySpan<double> values = residual.Rows;
        double sum = 0;
        for (int c = 0; c < weights.Length; c++)
        {
            ConstraintRows rows = Problem.Constraints[c];
            for (int row = rows.First; row < rows.End; row += rows.Stride)
            {
                sum += rows.IsInequality && values[row] <= 0 ? 0 : weights[c] * values[row] * values[row] / 2;
            }
        }

        return (sum, Math.Sqrt(sum * Problem.Count));
    }

    public override void Accept()
    {
        Span<double> multipliers = State.Current.Multipliers, values = State.Residual.Rows;
        for (int c = 0; c < weights.Length; c++)
        {
            ConstraintRows rows = Problem.Constraints[c];
            for (int row = rows.First; row < rows.End; row += rows.Stride)
            {
                multipliers[row] = rows.IsInequality && values[row] <= 0 ? 0 : weights[c] * values[row];
            }
        }

        State.Evaluator.Evaluate(State.Current, State.Residual, Objective);
        State.Regularization.Violation = Math.Sqrt(2 * Cost(State.Current, State.Residual).Value / Problem.Count);
    }
}
