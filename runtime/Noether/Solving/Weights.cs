namespace Noether.Solving;

/// <summary>How Newton's system departs from the true derivatives.</summary>
internal sealed class Weights(Chain chain)
{
    private readonly double[] values = [1, 0, .. new double[chain.Layout.Dimension + chain.Constraints]];

    /// <summary>All the weights, in the order in which they are listed here.</summary>
    public ReadOnlySpan<double> All => values;

    /// <summary>The factor of the gradient: 1, or 0 for a step that only closes gaps.</summary>
    public ref double Gradient => ref values[0];

    /// <summary>The multiple of the Hessian's own diagonal, and of <see cref="Damping"/>, that is added to make it positive.</summary>
    public ref double Shift => ref values[1];

    /// <summary>For each invariant, a stiffness that is positive even where the Lagrangian gives it none.</summary>
    public Span<double> Damping => values.AsSpan(2, chain.Layout.Dimension);

    /// <summary>For each constraint, the stiffness with which it is enforced. A finite one tolerates constraints that repeat the pins.</summary>
    public Span<double> Penalties => values.AsSpan(2 + chain.Layout.Dimension);
}
