namespace Noether;

/// <summary>
/// Declares an equation that the invariants obey at every site. Its Lagrange multiplier is one more column after the invariants.
/// </summary>
/// <param name="equation">An equation such as <c>len = Rest</c>, in the language of the Lagrangian.</param>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, AllowMultiple = true, Inherited = false)]
public sealed class ConstraintAttribute(string equation) : Attribute
{
    /// <summary>The equation.</summary>
    public string Equation { get; } = equation;

    /// <summary>The name of the multiplier's column. The default is <c>multiplier</c>, numbered from 1 if there are several.</summary>
    public string? Multiplier { get; set; }
}
