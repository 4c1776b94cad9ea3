namespace Noether.Solving;

/// <summary>How Newton's system departs from the true derivatives.</summary>
internal sealed class Weights(Chain chain)
{
    /// <summary>The factor of the gradient: 1, or 0 for a step that only closes gaps.</summary>
    public double Gradient { get; set; } = 1;

    /// <summary>The multiple of the Hessian's own diagonal, and of <see cref="Damping"/>, that is added to make it positive.</summary>
    public double Shift { get; set; }

    /// <summary>For each invariant, a stiffness that is positive even where the Lagrangian gives it none.</summary>
    public double[] Damping { get; } = new double[chain.Layout.Dimension];

    /// <summary>For each constraint, the stiffness with which it is enforced. A finite one tolerates constraints that repeat the pins.</summary>
    public double[] Penalties { get; } = new double[chain.Constraints];
}
