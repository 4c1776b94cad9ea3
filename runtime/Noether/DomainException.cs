namespace Noether;

/// <summary>Thrown where points or invariants lie off the domain of the frame or of the Lagrangian.</summary>
public sealed class DomainException : ArgumentException
{
    /// <summary>Creates the exception for a condition that fails at a site.</summary>
    /// <param name="site">The site.</param>
    /// <param name="condition">The condition, with shifts counted from the site.</param>
    public DomainException(int site, string condition)
        : base(new DomainViolation(site, condition).ToString()) => (Site, Condition) = (site, condition);

    /// <summary>Creates the exception for a condition that fails on values that belong to no site.</summary>
    /// <param name="condition">The condition.</param>
    public DomainException(string condition)
        : base($"Off the domain: {condition} does not hold.") => Condition = condition;

    /// <summary>The site where the condition fails. It is 0 for an evaluator that takes no site.</summary>
    public int Site { get; }

    /// <summary>The condition that fails, with shifts counted from <see cref="Site"/>.</summary>
    public string Condition { get; }
}
