namespace Noether.Solving;

/// <summary>Tries a step: moves along it, projects back onto curves that obey the equations, and sees what that gained.</summary>
/// <remarks>
/// The merit is the cost plus the multipliers times what the equations are still missed by. To second order that is the cost of
/// the nearest true curve, so it accepts Newton's full steps near a solution, and it needs no weights.
/// </remarks>
internal sealed class StepAcceptance(NewtonState state)
{
    private const int MostCorrections = 6, Relaxations = 2;

    /// <summary>What a correction of this share of the step leaves changes the merit by far less than the step does.</summary>
    private const double Restored = 1e-2;

    /// <summary>Corrections that shrink more slowly than this show that the step went beyond its linearization.</summary>
    private const double Contraction = 0.75;

    /// <summary>Up to this size of a step, its own factors serve for its corrections.</summary>
    private const double NearLinear = 1e-3;

    /// <summary>Corrections are shifted by at least this, so that they stay short where the curvature is nearly zero.</summary>
    private const double CorrectionShift = 1e-2;

    /// <summary>Costs agree to about this share of the size of their terms when only rounding differs.</summary>
    private const double CostRounding = 1e-14;

    /// <summary>Each frame is rounded, and the multipliers turn that into this share of the action for every point.</summary>
    private const double FrameRounding = 2e-16;

    private readonly BoundaryValueProblem problem = state.Problem;
    private readonly KktVector correction = new(state.Problem);
    private KktVector residual = new(state.Problem);

    /// <summary>The iterate that the last attempt reached. Between attempts it is free for other use.</summary>
    public Iterate Trial { get; private set; } = new(state.Problem);

    /// <summary>The trial's action.</summary>
    public double Action => residual.Action;

    /// <summary>A vector that is free for other use between attempts.</summary>
    public KktVector Scratch => correction;

    /// <summary>The least change of the merit that is not rounding.</summary>
    public double Rounding(Subproblem subproblem) =>
        subproblem.Cost(state.Current, state.Residual).Size
        * (CostRounding + (FrameRounding * problem.Count * state.Scales.Remoteness));

    /// <summary>
    /// The change of the merit, and what the trial's multipliers add to its slope, after a fraction of a step. It is null if that
    /// leads too far from any curve. It may replace the system's factors.
    /// </summary>
    /// <param name="subproblem">What is minimized.</param>
    /// <param name="step">The step.</param>
    /// <param name="size">Its size.</param>
    /// <param name="length">The fraction.</param>
    /// <param name="shift">The shift with which the step was found.</param>
    /// <param name="isNewton">Whether the step sets out to remove the current defects.</param>
    public (double Change, double Slope)? Attempt(
        Subproblem subproblem, KktVector step, StepSize size, double length, double shift, bool isNewton)
    {
        Trial.Move(state.Current, step, length, size.Turn);
        subproblem.Move(Trial, step, length);
        state.Evaluator.Evaluate(Trial, residual, subproblem.Objective);
        if (length * size.Size > state.Convergence.Tiny
            && !Restore(subproblem, length * size.Size, isNewton ? 1 - length : 1, shift))
        {
            return null;
        }

        return Gain(subproblem);
    }

    /// <summary>
    /// The same after a second-order correction of the last attempt. A straight step along a curved valley climbs its wall, and a
    /// damped step from there comes down again without moving along it.
    /// </summary>
    public (double Change, double Slope)? Relax(Subproblem subproblem, double stepSize)
    {
        for (int i = 0; i < Relaxations && state.Regularization.FactorAmply(Trial, CorrectionShift); i++)
        {
            // Corrections that no longer shrink have reached the floor.
            correction.CopyFrom(residual);
            if (Correction(Contraction * stepSize) is not { } size)
            {
                break;
            }

            Trial.Move(Trial, correction, 1, size.Turn);
            Dense.AddMultiple(Trial.Multipliers, correction.Rows, 1);
            state.Evaluator.Evaluate(Trial, residual);
            stepSize = size.Size;
        }

        return Gain(subproblem);
    }

    /// <summary>Makes the trial the current iterate.</summary>
    public void Accept(Subproblem subproblem)
    {
        (state.Current, Trial, state.Residual, residual) = (Trial, state.Current, residual, state.Residual);
        subproblem.Accept();
    }

    private (double Change, double Slope)? Gain(Subproblem subproblem)
    {
        double before = subproblem.Pair(Trial, state.Current, state.Residual);
        double change = subproblem.Cost(Trial, residual).Value - subproblem.Cost(state.Current, state.Residual).Value
            + (subproblem.Pair(Trial, Trial, residual) - before);
        return double.IsFinite(change + residual.Action)
            ? (change, subproblem.Pair(state.Current, state.Current, state.Residual) - before)
            : null;
    }

    /// <summary>Turns right sides into a correction of the trial, or null if that is too large or leaves the domain.</summary>
    private StepSize? Correction(double limit)
    {
        state.System.Solve(correction);
        var size = StepSize.Of(correction, problem, state.Scales);
        return size.Size <= limit && state.Obstacle(Trial, correction, 1) is null ? size : null;
    }

    /// <summary>Closes the defects that the step has opened, by the changes that Newton's matrix finds cheapest.</summary>
    private bool Restore(Subproblem subproblem, double stepSize, double kept, double shift)
    {
        double limit = 2 * stepSize;
        shift = Math.Max(2 * shift, CorrectionShift * (state.Regularization.Violation ?? 1));
        for (int i = 0; i < MostCorrections && double.IsFinite(residual.Action); i++)
        {
            if ((stepSize > NearLinear || i > 1) && !state.Regularization.FactorAmply(Trial, shift))
            {
                return false;
            }

            correction.CopyFrom(residual);
            Dense.AddMultiple(correction.All, state.Residual.All, -kept);
            Dense.AddMultiple(correction.Pins.All, state.Residual.Pins.All, -kept);
            correction.ClearPart(primal: true);
            subproblem.WriteCorrectionSides(Trial, correction.Rows, kept);
            if (Correction(limit) is not { } size)
            {
                return false;
            }

            if (size.Size <= Restored * Restored * stepSize)
            {
                return true;
            }

            correction.ClearPart(primal: false);
            Trial.Move(Trial, correction, 1, size.Turn);
            subproblem.Correct(Trial, correction);
            state.Evaluator.Evaluate(Trial, residual, subproblem.Objective);
            if (size.Size <= Restored * stepSize)
            {
                return true;
            }

            limit = Contraction * size.Size;
        }

        return false;
    }
}
