namespace Noether;

/// <summary>
/// What <see cref="OmitAttribute"/> can leave out. A call that needs such a part throws <see cref="NotSupportedException"/>.
/// </summary>
[Flags]
public enum Parts
{
    /// <summary>Nothing.</summary>
    None = 0,

    /// <summary>The derivatives that <c>Solve</c> needs.</summary>
    Solve = 1,

    /// <summary>The loops that <c>March</c> needs, for one trajectory or many.</summary>
    March = 2,

    /// <summary>The evaluators' loops on vectors. Calls over a curve still work without them, site by site.</summary>
    Vectors = 4,

    /// <summary>The formulas in other number types, which <c>Over</c> and <c>FrameOver</c> need.</summary>
    Numbers = 8,

    /// <summary>The derivation as text and as LaTeX, which reports need too.</summary>
    Derivation = 16,
}
