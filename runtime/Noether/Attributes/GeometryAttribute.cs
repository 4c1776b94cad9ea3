namespace Noether;

/// <summary>
/// Takes the group, action, normalization and invariants from another type: a ready-made one such as
/// <see cref="EuclideanPlane"/>, or one of your own. A normalization or invariants declared beside this attribute replace those
/// of that type.
/// </summary>
/// <param name="source">A type that carries the declaration's attributes.</param>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, Inherited = false)]
public sealed class GeometryAttribute(Type source) : Attribute
{
    /// <summary>The type that carries the declaration.</summary>
    public Type Source { get; } = source;
}
