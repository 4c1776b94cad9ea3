namespace Noether.Solving;

/// <summary>Decides whether an iterate is a solution.</summary>
internal sealed class ConvergenceTest(BoundaryValueProblem problem, Scales scales, Regularization regularization)
{
    /// <summary>A slope below this share of the forces that act is their rounding.</summary>
    private const double ForceRounding = 1e-13;

    /// <summary>
    /// The curvature that a factorization saw is the solution's only if the multipliers then changed by less than this.
    /// </summary>
    private const double SettledMultipliers = 1e-4;

    /// <summary>The step that a slope at the default tolerance gives, where only the regularization limits it.</summary>
    private const double FlatStep = 1e-4;

    private readonly double[] slopes = new double[scales.Forces.Length];

    /// <summary>The size of a step whose square is negligible.</summary>
    public double Tiny { get; } = Math.Min(1e-5, Math.Sqrt(problem.Posing.Options.Tolerance));

    private double Tolerance => problem.Posing.Options.Tolerance;

    /// <summary>
    /// Whether a full and unshifted step has left a negligible error. The residual alone cannot tell, since on a fine mesh a
    /// smooth error hardly shows in it. Newton's step is that error, and the step squares it.
    /// </summary>
    /// <param name="residual">The residual after the step.</param>
    /// <param name="step">The step.</param>
    /// <param name="before">The size of the one before it, or NaN.</param>
    /// <param name="isIdle">Whether steps have stopped gaining, so that their length only follows a flat direction.</param>
    public bool IsSolved(KktVector residual, StepSize step, double before, bool isIdle = false)
    {
        // Along a nearly flat direction, a step may be short only because of the regularization's floor. That hides a slope.
        double hidden = regularization.Floor * problem.Count * step.Size, root = Math.Sqrt(Tolerance);
        double level =
            (Tolerance * residual.ActionSize) + (ForceRounding * problem.Count * (scales.SpentEnergy + scales.MomentumWork));
        bool isShort = step.Size <= Math.Max(Tiny, root) || (isIdle && regularization.ExpectsFlat && step.Size <= FlatStep);
        return isShort && (step.Dual <= Math.Max(SettledMultipliers, root) || before <= Tiny)
            && hidden <= level && Residual(residual) <= Tolerance;
    }

    /// <summary>The largest gradient by an invariant or a frame, or violation of a constraint, relative to its terms.</summary>
    public double Residual(KktVector residual)
    {
        Array.Clear(slopes);
        residual.RaiseToLargest(slopes, 0, problem.Count);
        double worst = Violation(residual).Size;
        for (int slot = 0; slot < slopes.Length; slot++)
        {
            worst = Math.Max(worst, slopes[slot] / scales.Forces[slot]);
        }

        return worst;
    }

    /// <summary>The point with the largest gradient.</summary>
    public int WorstPoint(KktVector residual)
    {
        (double largest, int worst) = (0, 0);
        for (int stage = 0; stage < problem.Count; stage++)
        {
            for (int slot = 0; slot < scales.Forces.Length; slot++)
            {
                double size = Math.Abs(residual[stage][slot]) / scales.Forces[slot];
                (largest, worst) = size > largest ? (size, stage) : (largest, worst);
            }
        }

        return worst;
    }

    /// <summary>The largest violation of a constraint relative to the size of its terms, or else to its smooth scale.</summary>
    public (double Size, ConstraintRows? Constraint, int Row) Violation(KktVector residual, bool smooth = false)
    {
        (double Size, ConstraintRows?, int) worst = default;
        ReadOnlySpan<double> values = residual.Rows;
        foreach (ConstraintRows rows in problem.Constraints)
        {
            (double largest, int at, bool isInequality) = (0, 0, rows.IsInequality);
            for (int row = rows.First; row < rows.End && !double.IsNaN(largest); row += rows.Stride)
            {
                double size = isInequality ? values[row] : Math.Abs(values[row]);
                (largest, at) = size <= largest ? (largest, at) : (size, row);
            }

            largest /= smooth ? rows.Scale : rows.TermSize;
            worst = largest <= worst.Size || double.IsNaN(worst.Size) ? worst : (largest, rows, at);
        }

        return worst;
    }
}
