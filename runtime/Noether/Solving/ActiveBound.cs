namespace Noether;

/// <summary>An inequality that a solution meets with equality.</summary>
/// <param name="Constraint">The inequality, as declared.</param>
/// <param name="Site">Where, or null for a bound on a sum.</param>
/// <param name="Multiplier">The rate at which the action falls as the bound gives way, such as a contact force.</param>
public readonly record struct ActiveBound(string Constraint, int? Site, double Multiplier);
