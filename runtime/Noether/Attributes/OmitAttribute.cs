namespace Noether;

/// <summary>Leaves parts out of a declaration's generated code, which then compiles faster.</summary>
/// <param name="parts">The parts, joined by <c>|</c>.</param>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, Inherited = false)]
public sealed class OmitAttribute(Parts parts) : Attribute
{
    /// <summary>The parts that are left out.</summary>
    public Parts Parts { get; } = parts;
}
