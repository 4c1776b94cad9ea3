namespace Noether.Frames;

internal enum TermKind
{
    Lagrangian,
    External,

    /// <summary>Value = 0, where the value is left − right.</summary>
    Equality,

    /// <summary>Value ≤ 0, so that its multiplier is not negative.</summary>
    Inequality,
}

/// <summary>
/// A term of the action, or a constraint. It applies at every site where the curve has its <see cref="Points"/>.
/// </summary>
internal sealed record ProblemTerm
{
    public required TermKind Kind { get; init; }

    /// <summary>The term as the user wrote it. Of a chain of inequalities, it is one link.</summary>
    public required string Text { get; init; }

    public required ArgumentLocation Location { get; init; }

    /// <summary>The term in the invariants, as far as the group leaves it alone. Points remain where it does not.</summary>
    public required Node Value { get; init; }

    /// <summary>The same in the points alone, in its <see cref="RegularForm"/>.</summary>
    public required Node InPoints { get; init; }

    /// <summary>The points that it reads, in either form. A term that reads none counts as reading point 0.</summary>
    public required ShiftRange Points { get; init; }

    /// <summary>Whether the constraint is on Σ value + <see cref="Offset"/>, with one multiplier for all sites.</summary>
    public bool IsSum { get; init; }

    /// <summary>For a sum, an expression in the scalar members. Otherwise it is zero.</summary>
    public required Node Offset { get; init; }

    /// <summary>The column of a constraint's multiplier, or −1.</summary>
    public int Column { get; init; } = -1;

    /// <summary>
    /// Its rate under each generator of the group, in the points. A rate is the constant zero only if that is proved.
    /// </summary>
    public required Node[] Variations { get; init; }

    /// <summary>
    /// For each generator, a B in the points whose difference B[1] − B is the variation, or null if the generator breaks the
    /// symmetry. It is zero where the term is left alone. Of a constraint at every site, whose multiplier varies, it is only ever
    /// zero or null.
    /// </summary>
    public required Node?[] Divergences { get; init; }

    public bool IsConstraint => Kind >= TermKind.Equality;

    /// <summary>Whether <see cref="Value"/> has no points left.</summary>
    public bool IsInvariant => !Value.Has(SymbolKind.Point);

    public ProblemTerm Map(Func<Node, Node> map) => this with
    {
        Value = map(Value),
        InPoints = map(InPoints),
        Offset = map(Offset),
        Variations = [.. Variations.Select(map)],
        Divergences = [.. Divergences.Select(b => b is null ? null : map(b))],
    };
}
