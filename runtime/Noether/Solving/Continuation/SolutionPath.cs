using Noether.Solving;

namespace Noether;

/// <summary>The solutions along one branch, in order of arc length.</summary>
public sealed class SolutionPath
{
    internal SolutionPath(SolveParameter parameter, List<PathPoint> points, PathStatus status, string message) =>
        (Parameter, Points, Status, Message) = (parameter, points.AsReadOnly(), status, message);

    /// <summary>What changes along the path.</summary>
    public SolveParameter Parameter { get; }

    /// <summary>The points, from the solution at which it began, with each fold and bifurcation in its place.</summary>
    public IReadOnlyList<PathPoint> Points { get; }

    /// <summary>How the continuation ended.</summary>
    public PathStatus Status { get; }

    /// <summary>That in words, with the folds and bifurcations.</summary>
    public string Message { get; }

    /// <summary>Follows the other branch through a bifurcation of this path.</summary>
    /// <param name="bifurcation">One of the <see cref="Points"/>.</param>
    /// <param name="to">The parameter's value at which to stop.</param>
    /// <param name="otherSide">Whether to leave by the opposite half of that branch.</param>
    /// <param name="options">The settings, if not the defaults.</param>
    public SolutionPath Branch(PathPoint bifurcation, double to, bool otherSide = false, ContinuationOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(bifurcation);
        if (bifurcation.Kind != PathPointKind.Bifurcation || !Points.Contains(bifurcation))
        {
            throw new ArgumentException("The point is no bifurcation of this path.", nameof(bifurcation));
        }

        return new PathFollower(bifurcation.Solution.Record!, Parameter, to, options ?? new()).Branch(bifurcation, otherSide);
    }

    /// <inheritdoc/>
    public override string ToString() => Message;
}
