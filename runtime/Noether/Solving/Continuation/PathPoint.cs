namespace Noether;

/// <summary>One solution on a path.</summary>
public sealed class PathPoint
{
    internal PathPoint(double value, SolveResult solution, int unstableDirections, PathPointKind kind) =>
        (Value, Solution, UnstableDirections, Kind) = (value, solution, unstableDirections, kind);

    /// <summary>The parameter's value.</summary>
    public double Value { get; }

    /// <summary>The solution for that value.</summary>
    public SolveResult Solution { get; }

    /// <summary>
    /// The number of unstable directions. At a fold or a bifurcation, it is the lesser of those on its two sides.
    /// </summary>
    public int UnstableDirections { get; }

    /// <summary>What happens here.</summary>
    public PathPointKind Kind { get; }
}
