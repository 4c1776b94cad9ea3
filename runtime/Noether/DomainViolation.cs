namespace Noether;

/// <summary>A condition of the frame's domain that fails at a site of a curve.</summary>
/// <param name="Site">The site.</param>
/// <param name="Condition">The condition, with shifts counted from the site.</param>
public readonly record struct DomainViolation(int Site, string Condition)
{
    /// <inheritdoc/>
    public override string ToString() =>
        FormattableString.Invariant($"Off the domain at site {Site}: {Condition} does not hold.");
}
