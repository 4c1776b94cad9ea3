namespace Noether;

/// <summary>Declares the symmetry group, as a group of matrices.</summary>
/// <param name="matrix">
/// The general element, such as <c>[[a, b], [c, d]]</c>. Entries may hold <c>cos</c> and <c>sin</c> of a parameter.
/// </param>
/// <param name="constraints">Equations on the entries' symbols, such as <c>a*d - b*c = 1</c>, and inequalities.</param>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, Inherited = false)]
public sealed class LieGroupAttribute(string matrix, params string[] constraints) : Attribute
{
    /// <summary>The general element.</summary>
    public string Matrix { get; } = matrix;

    /// <summary>The conditions on the entries' symbols.</summary>
    public IReadOnlyList<string> Constraints { get; } = constraints;

    /// <summary>
    /// The symbols, such as <c>a, b, c</c>, by which the matrix is differentiated at the identity to give the Lie algebra's
    /// basis. The default is the first independent symbols in order of appearance.
    /// </summary>
    public string? Parameters { get; set; }
}
