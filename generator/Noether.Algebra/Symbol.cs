namespace Noether.Algebra;

/// <summary>What a symbol stands for. The kinds up to <see cref="Site"/> live on the lattice, and a shift moves them.</summary>
internal enum SymbolKind
{
    /// <summary>A component of a point.</summary>
    Point,

    /// <summary>The difference x[shift + 1] − x[shift].</summary>
    Step,

    /// <summary>A component less the first of those that the group translates with it, at one shift.</summary>
    Offset,

    /// <summary>ι(x[shift]), a component of a point as the frame at site 0 sees it.</summary>
    Normalized,

    /// <summary>A column of the invariants' sequence: an invariant or, after those, a multiplier.</summary>
    Invariant,

    /// <summary>A component of σ.</summary>
    Velocity,

    /// <summary>An element of an array member.</summary>
    Data,

    /// <summary>A name for a derived sequence, such as E(L).</summary>
    Derived,

    /// <summary>The site number n + shift.</summary>
    Site,

    /// <summary>A numeric member of the user's type.</summary>
    Constant,

    /// <summary>A symbol of the group's matrix.</summary>
    Parameter,

    /// <summary>An entry of a matrix, row-major.</summary>
    Entry,

    /// <summary>Any other number that does not shift, such as an unknown or a local of generated code.</summary>
    Local,
}

/// <summary>A named number. The index is its column, or its place in whatever list holds its kind.</summary>
internal sealed record Symbol(SymbolKind Kind, string Name, int Index = 0, int Shift = 0)
{
    public bool Shifts => Kind <= SymbolKind.Site;

    public Symbol Shifted(int by) => Shifts && by != 0 ? this with { Shift = Shift + by } : this;

    /// <summary>A total order that does not depend on when a symbol was first met.</summary>
    public static int Compare(Symbol a, Symbol b) =>
        a.Kind != b.Kind ? a.Kind - b.Kind
        : a.Index != b.Index ? a.Index - b.Index
        : a.Shift != b.Shift ? a.Shift - b.Shift
        : string.CompareOrdinal(a.Name, b.Name);
}
