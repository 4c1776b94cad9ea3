namespace Noether.Solving;

/// <summary>Solves Newton's linear system, in some precision.</summary>
internal abstract class Sweep
{
    /// <summary>Whether the last backward pass met a direction of negative curvature.</summary>
    public bool IsIndefinite { get; protected set; }

    /// <summary>Whether a backward pass has lost most of a double's digits.</summary>
    public bool IsIllConditioned { get; protected set; }

    /// <summary>Factors the system. It fails at a singular pivot, and at a negative one if <paramref name="minimize"/> is set.</summary>
    public abstract bool Backward(Iterate at, Equations multipliers, Weights weights, bool minimize);

    /// <summary>After a backward pass that succeeded, writes Newton's step and the multipliers of the ties and pins.</summary>
    public abstract void Forward(Iterate at, Step step);

    /// <summary>After a backward pass that failed, writes the direction of negative curvature that it met, of any length.</summary>
    public abstract void Downhill(Iterate at, Step step);
}
