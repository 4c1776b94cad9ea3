namespace Noether.Solving;

/// <summary>The factors of Newton's matrix with the constraints' multipliers eliminated, in some precision.</summary>
internal abstract class Factorization
{
    /// <summary>Whether the last factorization lost most of a double's digits.</summary>
    public bool IsIllConditioned { get; protected set; }

    /// <summary>
    /// Factors, and returns the number of directions of negative curvature. It returns null, and leaves no factors, once it has
    /// found more than <paramref name="mostNegative"/>, or if the matrix is singular or not finite.
    /// </summary>
    public abstract int? Factor(Iterate at, Weights weights, int mostNegative);

    /// <summary>Replaces a residual by the step that removes it. The constraints' rows are not read.</summary>
    public abstract void Solve(KktVector vector);
}
