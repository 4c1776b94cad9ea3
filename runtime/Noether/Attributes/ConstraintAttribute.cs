namespace Noether;

/// <summary>
/// Declares an equation or an inequality that the curve obeys, at every site or as a total. Its Lagrange multiplier is one more
/// column after the invariants.
/// </summary>
/// <param name="equation">
/// A relation in the points or the invariants, such as <c>len = Rest</c>, <c>y &gt;= Floor</c>, <c>-Most &lt;= theta &lt;=
/// Most</c> or <c>sum(len) = Length</c>.
/// </param>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, AllowMultiple = true, Inherited = false)]
public sealed class ConstraintAttribute(string equation) : Attribute
{
    /// <summary>The equation or inequality.</summary>
    public string Equation { get; } = equation;

    /// <summary>
    /// The name of the multiplier's column. The default is <c>multiplier</c>, numbered from 1 if there are several. A chain of
    /// two inequalities has two columns, and adds <c>Lower</c> and <c>Upper</c> to the name that is given here.
    /// </summary>
    public string? Multiplier { get; set; }
}
