namespace Noether;

/// <summary>A curve that was rebuilt from its invariants, and how much of it came from the closed form.</summary>
public sealed class ClosedFormResult
{
    internal ClosedFormResult(Sequence curve, int steps, int closedSteps) =>
        (Curve, Steps, ClosedSteps) = (curve, steps, closedSteps);

    /// <summary>The points.</summary>
    public Sequence Curve { get; }

    /// <summary>The number of steps from one frame to the next.</summary>
    public int Steps { get; }

    /// <summary>
    /// How many of them were in closed form. The others took ρ[1] = Kρ: those at the ends, where the invariants give no momentum,
    /// and those where it is zero or lost in their error.
    /// </summary>
    public int ClosedSteps { get; }

    /// <inheritdoc/>
    public override string ToString() =>
        FormattableString.Invariant($"{Curve.Count} points; {ClosedSteps} of {Steps} steps in closed form");
}
