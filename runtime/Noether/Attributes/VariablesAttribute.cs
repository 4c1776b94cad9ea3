namespace Noether;

/// <summary>
/// Declares a problem with no symmetry, in place of a group, an action and a normalization. The invariants are the variables.
/// </summary>
/// <param name="names">The names of a point's components, in order.</param>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, Inherited = false)]
public sealed class VariablesAttribute(params string[] names) : Attribute
{
    /// <summary>The names of a point's components.</summary>
    public IReadOnlyList<string> Names { get; } = names;
}
