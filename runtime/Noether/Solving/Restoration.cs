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

    /// <summary>Corrects a measured iterate in place. It fails unless the corrections shrink fast, which shows that the step was too long.</summary>
    public bool Restore(Iterate trial, double stepSize)
    {
        double limit = Math.Min(1, 4 * stepSize);
        for (int i = 0; i < MostCorrections; i++)
        {
            if (!inertia.FactorWithoutGradient(trial, none))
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
