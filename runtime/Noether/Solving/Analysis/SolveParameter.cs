using static System.FormattableString;

namespace Noether;

/// <summary>
/// One number on which a solution depends: a member, an entry of an array member, or a coordinate of a held point.
/// </summary>
public sealed class SolveParameter
{
    private SolveParameter(string? name, int? index, int component) => (Name, Index, Component) = (name, index, component);

    internal string? Name { get; }

    /// <summary>The index of an entry, or the site of a point.</summary>
    internal int? Index { get; }

    internal int Component { get; }

    /// <summary>A numeric member that a term reads.</summary>
    /// <param name="name">Its name, such as <c>nameof(rod.Weight)</c>.</param>
    public static SolveParameter Member(string name) => new(name ?? throw new ArgumentNullException(nameof(name)), null, 0);

    /// <summary>One entry of an array member.</summary>
    /// <param name="name">The member's name.</param>
    /// <param name="index">The entry's index, which is its site.</param>
    public static SolveParameter Entry(string name, int index) =>
        new(name ?? throw new ArgumentNullException(nameof(name)), index, 0);

    /// <summary>A coordinate of a pinned point, or of the place at which a roller or a plane holds a point.</summary>
    /// <param name="site">The point's site.</param>
    /// <param name="component">The coordinate, counted from 0.</param>
    public static SolveParameter Pin(int site, int component) => new(null, site, component);

    /// <inheritdoc/>
    public override string ToString() =>
        Name is null ? Invariant($"coordinate {Component} at site {Index}")
        : Index is null ? Name
        : Invariant($"{Name}[{Index}]");
}
