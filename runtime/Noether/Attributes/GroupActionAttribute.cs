namespace Noether;

/// <summary>Declares how the group moves a point: a left action, rational in the variables.</summary>
/// <param name="maps">One map per variable, such as <c>x -> a*x + b*y</c>, in the order of a point's components.</param>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, Inherited = false)]
public sealed class GroupActionAttribute(params string[] maps) : Attribute
{
    /// <summary>The maps, in the order of a point's components.</summary>
    public IReadOnlyList<string> Maps { get; } = maps;
}
