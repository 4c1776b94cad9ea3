using static System.FormattableString;

namespace Noether;

/// <summary>
/// Holds part of a point, or the direction of an edge, as the guess has it. See <see cref="SolveOptions.Supports"/>.
/// </summary>
public sealed class Support
{
    private Support(int site, int[]? components, double[]? normal) => (Site, Components, Normal) = (site, components, normal);

    /// <summary>The site of the point, or of the first point of the edge.</summary>
    public int Site { get; }

    internal int[]? Components { get; }

    internal double[]? Normal { get; }

    internal bool IsDirection => Components is null && Normal is null;

    /// <summary>Some coordinates of a point stay as they are: a roller, or a hinge for a pose.</summary>
    /// <param name="site">The point's site.</param>
    /// <param name="components">The coordinates, counted from 0.</param>
    public static Support Hold(int site, params int[] components)
    {
        ArgumentNullException.ThrowIfNull(components);
        return components.Length > 0 ? new(site, [.. components], null)
            : throw new ArgumentException("Name at least one coordinate to hold.", nameof(components));
    }

    /// <summary>The point moves only across a normal.</summary>
    /// <param name="site">The point's site.</param>
    /// <param name="normal">A vector of any length. Coordinates that are left off its end count as 0.</param>
    public static Support Plane(int site, params double[] normal)
    {
        ArgumentNullException.ThrowIfNull(normal);
        return Array.TrueForAll(normal, double.IsFinite) && Array.Exists(normal, x => x != 0) ? new(site, null, [.. normal])
            : throw new ArgumentException("The normal must be finite, and not zero.", nameof(normal));
    }

    /// <summary>The edge from a point to the next keeps its direction, but not its length.</summary>
    /// <param name="site">The first point's site.</param>
    public static Support Direction(int site) => new(site, null, null);

    /// <inheritdoc/>
    public override string ToString() =>
        Components is not null ? Invariant($"Hold({Site}, {string.Join(", ", Components)})")
        : Normal is not null ? Invariant($"Plane({Site}, {string.Join(", ", Normal.Select(x => Invariant($"{x}")))})")
        : Invariant($"Direction({Site})");
}
