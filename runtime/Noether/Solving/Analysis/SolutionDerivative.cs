namespace Noether;

/// <summary>The rate at which a solution changes with one parameter, while the pins, supports and active bounds hold.</summary>
public sealed class SolutionDerivative
{
    private readonly (int Point, double[] Force)[] forces;
    private Sequence? reactions;

    internal SolutionDerivative(Sequence curve, double action, (int Point, double[] Force)[] forces) =>
        (Curve, Action, this.forces) = (curve, action, forces);

    /// <summary>The derivative of each point.</summary>
    public Sequence Curve { get; }

    /// <summary>The derivative of the action.</summary>
    public double Action { get; }

    /// <summary>The derivative of <see cref="SolveResult.Reactions"/>.</summary>
    public Sequence Reactions => reactions ??= Solving.Reactions.Gather(forces, Curve);
}
