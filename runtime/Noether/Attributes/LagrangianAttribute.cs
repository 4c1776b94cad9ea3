namespace Noether;

/// <summary>
/// Declares a discrete Lagrangian, whose sum over the sites is the action. Of several, each is summed over every site where it is
/// itself defined.
/// </summary>
/// <param name="expression">
/// An invariant expression in the invariants or the points, their shifts, the site <c>n</c>, and the type's own numeric members.
/// </param>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, AllowMultiple = true, Inherited = false)]
public sealed class LagrangianAttribute(string expression) : Attribute
{
    /// <summary>The Lagrangian at one site.</summary>
    public string Expression { get; } = expression;
}
