namespace Noether;

/// <summary>
/// Declares a term of the action that the group need not leave alone, such as weight or a force. It is summed over every site
/// where it is defined. A type may have several, and then needs no <see cref="LagrangianAttribute"/>.
/// </summary>
/// <param name="expression">
/// An expression in the points, the invariants, their shifts, the site <c>n</c>, and the type's own numeric members.
/// </param>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, AllowMultiple = true, Inherited = false)]
public sealed class ExternalAttribute(string expression) : Attribute
{
    /// <summary>The term at one site.</summary>
    public string Expression { get; } = expression;
}
