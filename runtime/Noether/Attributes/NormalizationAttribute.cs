namespace Noether;

/// <summary>Declares the cross-section: where the moving frame sends the points near a site.</summary>
/// <param name="conditions">
/// One equation per group dimension, such as <c>y[1] = 0</c>, and inequalities such as <c>x[1] > 0</c> to pick a branch.
/// </param>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, Inherited = false)]
public sealed class NormalizationAttribute(params string[] conditions) : Attribute
{
    /// <summary>The conditions on the transformed points.</summary>
    public IReadOnlyList<string> Conditions { get; } = conditions;
}
