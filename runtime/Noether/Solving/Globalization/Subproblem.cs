namespace Noether.Solving;

/// <summary>
/// What a descent minimizes, and how the constraints' rows take part in that. Ties and pins are always equations.
/// </summary>
internal abstract class Subproblem(NewtonState state)
{
    protected NewtonState State { get; } = state;

    protected BoundaryValueProblem Problem { get; } = state.Problem;

    /// <summary>The factor of the action.</summary>
    public abstract double Objective { get; }

    /// <summary>Sets the rows' penalties for the current iterate.</summary>
    public abstract void Weigh();

    /// <summary>Turns the values in a copy of the current residual into the right sides of Newton's step.</summary>
    public abstract void WriteSides(Span<double> rows);

    /// <summary>Whether a step has shown that the weights must change and the step be found again.</summary>
    public virtual bool Reweighs(KktVector step, double size) => false;

    /// <summary>Whether a step, however short, takes a good share of all that there is to gain.</summary>
    public virtual bool GainsMuch(KktVector step) => false;

    /// <summary>Completes a step, and returns how much of it may be taken and what that adds to the merit's slope.</summary>
    /// <param name="step">The step.</param>
    /// <param name="isNewton">Whether it is Newton's, and not a direction of negative curvature.</param>
    public virtual (double Longest, double Slope) Complete(KktVector step, bool isNewton) => (1, 0);

    /// <summary>Gives a trial the rows of the current iterate, moved by a fraction of the step last completed.</summary>
    public abstract void Move(Iterate trial, KktVector step, double length);

    /// <summary>Turns the values in a copy of a trial's residual into the right sides of a correction.</summary>
    /// <param name="trial">The trial.</param>
    /// <param name="rows">The values.</param>
    /// <param name="kept">The share of the current violation that the step was not meant to remove.</param>
    public abstract void WriteCorrectionSides(Iterate trial, Span<double> rows, double kept);

    /// <summary>Applies a correction to a trial's rows.</summary>
    public virtual void Correct(Iterate trial, KktVector correction)
    {
    }

    /// <summary>What is minimized, and the size of its terms.</summary>
    public abstract (double Value, double Size) Cost(Iterate at, KktVector residual);

    /// <summary>The multipliers of one iterate times what another misses its equations by.</summary>
    public virtual double Pair(Iterate multipliers, Iterate at, KktVector residual) => multipliers.Pair(residual);

    /// <summary>Called when a trial has become the current iterate.</summary>
    public virtual void Accept()
    {
    }
}
