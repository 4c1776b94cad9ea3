namespace Noether.Solving;

/// <summary>Chooses how much of a step to take, and leaves the outcome in a trial iterate.</summary>
/// <remarks>
/// The merit is the action plus the equations' gaps times the step's multipliers. To second order that is the action of the nearest curve
/// without gaps, so it accepts Newton's full steps near a solution, and it needs no weights.
/// </remarks>
internal sealed class LineSearch(Chain chain, Step step, Scales scales)
{
    /// <summary>The linearized tie holds only while no frame turns much more than a radian.</summary>
    public const double LongestTurn = 1.5;

    /// <summary>A step of this size opens gaps that the next can close along with its own work.</summary>
    public const double Short = 1e-2;

    // No condition of the domain may lose more than nine tenths of its margin in one step.
    private const double KeptMargin = 0.1;

    /// <summary>The size of a step whose square is negligible.</summary>
    public double Tiny { get; set; }

    /// <summary>The second variation along the latest step.</summary>
    public double Curvature { get; private set; }

    /// <summary>The fraction of the step that the linearized tie allows.</summary>
    public double Longest => Math.Min(1, LongestTurn / step.Turn);

    /// <summary>Moves the trial's invariants, and returns a condition of the domain that this brings too near to failing, if there is one.</summary>
    public (int Condition, int Stage)? Obstacle(Iterate from, Iterate trial, double length)
    {
        trial.MoveInvariants(from, step, length);
        return FirstObstacle(from, trial, KeptMargin);
    }

    /// <summary>
    /// The fraction of the step taken, or 0 if none will do. Without a restoration there is one attempt, which <see cref="Obstacle"/> has begun.
    /// </summary>
    public double Search(Iterate from, Iterate trial, Restoration? restoration, bool minimize)
    {
        (double gaps, double gapSize) = step.Multipliers.Dot(from.Gaps);
        double merit = from.Action + gaps, slope = step.Slope - gaps;
        Curvature = -slope;

        // While there are gaps to close, the merit may have to rise.
        double allowed = (slope < 0 ? 1e-2 * slope : 2 * slope) + gapSize;
        double rounding = 1e-14 * (from.ActionSize + (chain.Count * scales.Slope));
        for (double length = Longest; length > 0; length = restoration is null ? 0 : Shorter(length))
        {
            double change = Attempt(from, trial, length, restoration) - merit;
            if (double.IsFinite(change) && (!minimize || step.Size < 1e-9 || change <= (length * allowed) + rounding))
            {
                return length;
            }
        }

        return 0;
    }

    /// <summary>Moves along a direction of negative curvature, by as much of the given size as the domain allows.</summary>
    public bool Leap(Iterate from, Iterate trial, Restoration restoration, double size)
    {
        for (double length = size / step.Size; length > 0; length = Shorter(length))
        {
            if (double.IsFinite(Attempt(from, trial, length, restoration)))
            {
                return true;
            }
        }

        return false;
    }

    private double Shorter(double length) => length * step.Size is > 1e-12 and < double.PositiveInfinity ? length / 2 : 0;

    /// <summary>The merit after a fraction of the step, or NaN if that leads off the domain or too far from any curve.</summary>
    private double Attempt(Iterate from, Iterate trial, double length, Restoration? restoration)
    {
        chain.Cancellation.ThrowIfCancellationRequested();
        if (restoration is not null && Obstacle(from, trial, length) is not null)
        {
            return double.NaN;
        }

        trial.MoveFrames(from, step, length);
        trial.Measure(closed: length == 1 && step.Size <= Tiny);
        bool sound = restoration is null || length * step.Size <= Tiny
            || (double.IsFinite(trial.Action) && restoration.Restore(trial, length * step.Size)
                && FirstObstacle(from, trial, KeptMargin / 2) is null);
        return sound ? trial.Action + step.Multipliers.Dot(trial.Gaps).Sum : double.NaN;
    }

    private (int Condition, int Stage)? FirstObstacle(Iterate from, Iterate trial, double kept) =>
        chain.Kernel.Obstacle(chain.Count, from.Windows(0, chain.Count), trial.Windows(0, chain.Count), kept);
}
