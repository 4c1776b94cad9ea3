namespace Noether;

/// <summary>Declares the discrete Lagrangian, whose sum over the sites is the action.</summary>
/// <param name="expression">
/// An invariant expression in the invariants or the points, their shifts, the site <c>n</c>, and the type's own numeric members.
/// </param>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, Inherited = false)]
public sealed class LagrangianAttribute(string expression) : Attribute
{
    /// <summary>The Lagrangian at one site.</summary>
    public string Expression { get; } = expression;
}
