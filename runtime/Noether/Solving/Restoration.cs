namespace Noether.Solving;

/// <summary>Closes the gaps in the ties and pins that a long step has opened, by the changes that the Lagrangian's Hessian finds cheapest.</summary>
internal sealed class Restoration
{
    private const int MostCorrections = 6;

    private readonly InertiaCorrection inertia;
    private readonly Scales scales;
    private readonly Equations none;
    private readonly Step correction;

    public Restoration(Chain chain, InertiaCorrection inertia, Scales scales)
    {
        (this.inertia, this.scales, none, correction) = (inertia, scales, new Equations(chain), new Step(chain));
        none.Clear();
    }

    /// <summary>
    /// Estimates the multipliers of the ties and pins afresh, by least squares in the metric of the corrections. With these, Newton's model is
    /// the second-order expansion of the action after restoring, which the multipliers left by a long or damped step are far from giving.
    /// </summary>
    public void Estimate(Iterate at, Equations multipliers)
    {
        multipliers.Constraints.All.CopyTo(none.Constraints.All);
        if (inertia.FactorMetric(at, none, gradient: 1))
        {
            inertia.Sweep.Forward(at, correction);
            correction.Multipliers.Ties.All.CopyTo(multipliers.Ties.All);
            correction.Multipliers.Pins.All.CopyTo(multipliers.Pins.All);
        }

        none.Constraints.All.Clear();
    }

    /// <summary>Corrects a measured iterate in place. It fails unless the corrections shrink fast, which shows that the step was too long.</summary>
    public bool Restore(Iterate trial, double stepSize)
    {
        double limit = Math.Min(1, 4 * stepSize);
        for (int i = 0; i < MostCorrections; i++)
        {
            if (!inertia.FactorMetric(trial, none, gradient: 0))
            {
                return false;
            }

            inertia.Sweep.Forward(trial, correction);
            correction.Measure(scales);
            if (!(correction.Size <= limit))
            {
                return false;
            }

            trial.MoveInvariants(trial, correction, 1);
            trial.MoveFrames(trial, correction, 1);
            trial.Measure();
            if (correction.Size <= 0.05 * stepSize)
            {
                return true;
            }

            limit = 0.6 * correction.Size;
        }

        return false;
    }
}
