namespace Noether;

/// <summary>
/// Declares that each point lies on a manifold, such as a sphere or the unit quaternions. A point then has fewer freedoms than
/// coordinates, and there is one invariant and one Euler–Lagrange equation for each freedom.
/// </summary>
/// <param name="conditions">
/// Equations in one point's coordinates, such as <c>x^2 + y^2 + z^2 = 1</c>, which the group must preserve; and inequalities that
/// pick a part, such as <c>t > 0</c>.
/// </param>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, AllowMultiple = true, Inherited = false)]
public sealed class ManifoldAttribute(params string[] conditions) : Attribute
{
    /// <summary>The conditions that a point obeys.</summary>
    public IReadOnlyList<string> Conditions { get; } = conditions;

    /// <summary>Coordinates, such as <c>qw, qx, qy, qz</c>, that give the same point when all of them are negated.</summary>
    public string? UpToSign { get; set; }
}
