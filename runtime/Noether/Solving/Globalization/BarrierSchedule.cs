namespace Noether.Solving;

/// <summary>
/// Lowers the barrier as the descent settles, and in the end replaces it by holding the active bounds as equations.
/// </summary>
internal sealed class BarrierSchedule(NewtonState state, InteriorPoint interior, StepAcceptance acceptance)
{
    /// <summary>
    /// The barriers at which the active bounds are guessed and held. At the last the barrier is itself negligible.
    /// </summary>
    private static readonly double[] Crossovers = [1e-6, 1e-10, 1e-14];

    /// <summary>What the barrier is multiplied by after a full Newton step, and after any other.</summary>
    private const double FastFall = 0.03, SlowFall = 0.2;

    /// <summary>A step that the bounds cut to less than this share shows a barrier too weak to steer it.</summary>
    private const double Blocked = 0.2;

    /// <summary>Shifted steps say little of how near the centre is, so the barrier waits for this many.</summary>
    private const int ShiftedSteps = 4;

    private int crossover, shifted;
    private bool hasFallen;

    /// <summary>Whether the last call changed the barrier.</summary>
    public bool HasChanged { get; private set; }

    /// <summary>Takes note of a step, and tells whether the state now holds the solution.</summary>
    /// <param name="progress">The step.</param>
    /// <param name="isSolved">Whether the problem with the present barrier is solved.</param>
    public bool Finishes(Progress progress, bool isSolved)
    {
        HasChanged = !hasFallen && progress.Length is > 0 and < Blocked && progress.Decrement > 10 * interior.Gap;
        if (HasChanged)
        {
            interior.Raise(progress.Decrement / (3 * interior.Gap));
            return false;
        }

        // The barrier falls once a step has less left to gain than the barrier itself costs.
        bool isCentred =
            progress.Length > 0.5 && progress.Decrement <= interior.Gap && (progress.IsNewton || ++shifted >= ShiftedSteps);
        if (!isCentred && !isSolved)
        {
            return false;
        }

        if (crossover < Crossovers.Length && interior.Barrier <= Crossovers[crossover] && hasFallen)
        {
            if (!progress.IsNewton)
            {
                return false;
            }

            if (Cross(mostSteps: 4 + (2 * crossover++)))
            {
                return true;
            }
        }

        if (interior.Barrier > Crossovers[^1] || !hasFallen)
        {
            interior.Lower(progress is { IsNewton: true, Length: 1 } ? FastFall : SlowFall);
            (HasChanged, hasFallen, shifted) = (true, true, 0);
            return false;
        }

        if (isSolved)
        {
            interior.ChooseActiveSet(state.Current, dropsMultipliers: false);
        }

        return isSolved;
    }

    /// <summary>Holds the bounds that seem active as equations, and solves. If that fails, the iterate is as it was.</summary>
    private bool Cross(int mostSteps)
    {
        Iterate kept = acceptance.Trial;
        kept.CopyFrom(state.Current);
        interior.ChooseActiveSet(state.Current, dropsMultipliers: true);
        state.Evaluator.Evaluate(state.Current, state.Residual);
        if (new LocalNewton(state).Run(minimize: true, mostSteps))
        {
            return true;
        }

        state.Current.CopyFrom(kept);
        state.Evaluator.Evaluate(state.Current, state.Residual);
        state.Measure();
        return false;
    }
}
