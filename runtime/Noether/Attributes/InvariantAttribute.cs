namespace Noether;

/// <summary>Names a generating invariant. Declare one per variable, in the order of the invariants' columns, or none.</summary>
/// <param name="name">The name by which the Lagrangian refers to it.</param>
/// <param name="definition">An expression in the points, earlier invariants and <c>iota(...)</c>.</param>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, AllowMultiple = true, Inherited = false)]
public sealed class InvariantAttribute(string name, string definition) : Attribute
{
    /// <summary>The invariant's name.</summary>
    public string Name { get; } = name;

    /// <summary>The invariant's definition.</summary>
    public string Definition { get; } = definition;
}
