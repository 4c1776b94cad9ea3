namespace Noether.Solving;

/// <summary>The small dense system that the Riccati recursion leaves: the one for the state before its first stage.</summary>
internal abstract class Boundary<T>
    where T : struct, IReal<T>
{
    /// <summary>How many negative pivots of the recursion this system could yet make up for.</summary>
    public virtual int Restraints => 0;

    /// <summary>Sets the form P after the last stage, which starts as zero.</summary>
    public virtual void Terminate(T[] p)
    {
    }

    /// <summary>Factors, and returns what this adds to the number of negative directions, or null if it is singular.</summary>
    public abstract int? Factor(T[] p, Iterate at, Weights weights);

    /// <summary>Replaces a residual by the whole step.</summary>
    public abstract void Solve(KktVector vector);
}
