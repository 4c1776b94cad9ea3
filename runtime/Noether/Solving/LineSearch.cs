namespace Noether.Solving;

/// <summary>Chooses how much of a step to take, and leaves the outcome in a trial iterate.</summary>
/// <remarks>
/// The merit is the action plus the equations' gaps times the step's multipliers. To second order that is the action of the nearest curve
/// without gaps, so it accepts Newton's full steps near a solution, and it needs no weights.
/// </remarks>
internal sealed class LineSearch(Chain chain)
{
    // The linearized tie holds only while no frame turns much more than a radian.
    private const double LongestTurn = 1.5;

    // No condition of the domain may lose more than nine tenths of its margin in one step.
    private const double KeptMargin = 0.1;

    /// <summary>The condition and stage that last cut the latest step short, if any did.</summary>
    public (int Condition, int Stage)? Obstacle { get; private set; }

    /// <summary>The second variation along the latest step.</summary>
    public double Curvature { get; private set; }

    /// <summary>The fraction of the step taken, or 0 if none will do.</summary>
    public double Search(Iterate from, Step step, Iterate trial, bool minimize)
    {
        (double gaps, double gapSize) = step.Multipliers.Dot(from.Gaps);
        double merit = from.Action + gaps, slope = step.Slope - gaps;
        Curvature = -slope;

        // While there are gaps to close, the merit may have to rise.
        double allowed = (slope < 0 ? 1e-2 * slope : 2 * slope) + gapSize;
        for (double length = Inside(from, step, trial, Math.Min(1, LongestTurn / step.Turn)); length > 0; length = Shorter(length, step))
        {
            chain.Cancellation.ThrowIfCancellationRequested();
            double change = Evaluate(from, step, trial, length) - merit;

            // The merit of a tiny step is all rounding.
            if (double.IsFinite(change) && (!minimize || step.Size < 1e-7 || change <= (length * allowed) + (1e-14 * from.ActionSize)))
            {
                return length;
            }

            if (Shorter(length, step) is > 0 and double shorter)
            {
                trial.MoveInvariants(from, step, shorter);
            }
        }

        return 0;
    }

    /// <summary>Moves along a direction of negative curvature, by as much of the given size as the domain allows.</summary>
    public bool Leap(Iterate from, Step step, Iterate trial, double size)
    {
        for (double length = Inside(from, step, trial, size / step.Size); length > 0; length = Inside(from, step, trial, Shorter(length, step)))
        {
            if (double.IsFinite(Evaluate(from, step, trial, length)))
            {
                return true;
            }
        }

        return false;
    }

    private static double Shorter(double length, Step step) => length * step.Size > 1e-12 ? length / 2 : 0;

    private static double Evaluate(Iterate from, Step step, Iterate trial, double length)
    {
        trial.MoveFrames(from, step, length);
        trial.Measure();
        return trial.Action + step.Multipliers.Dot(trial.Gaps).Sum;
    }

    private double Inside(Iterate from, Step step, Iterate trial, double length)
    {
        for (Obstacle = null; length > 0 && double.IsFinite(length * step.Size); length = Shorter(length, step))
        {
            trial.MoveInvariants(from, step, length);
            if (FirstObstacle(from, trial) is not { } obstacle)
            {
                return length;
            }

            Obstacle = obstacle;
        }

        return 0;
    }

    private (int Condition, int Stage)? FirstObstacle(Iterate from, Iterate trial)
    {
        Span<double> before = stackalloc double[chain.Kernel.ConditionTexts.Length], after = stackalloc double[before.Length];
        for (int stage = 0; stage < chain.Count && before.Length > 0; stage++)
        {
            chain.Kernel.Conditions(from.Window(stage), before);
            chain.Kernel.Conditions(trial.Window(stage), after);
            for (int i = 0; i < before.Length; i++)
            {
                // A condition that runs off the start of the curve is NaN, and passes.
                if (before[i] > 0 ? after[i] < KeptMargin * before[i] : after[i] > KeptMargin * before[i])
                {
                    return (i, stage);
                }
            }
        }

        return null;
    }
}
