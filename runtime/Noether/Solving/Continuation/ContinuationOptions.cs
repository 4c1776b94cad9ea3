namespace Noether;

/// <summary>The settings of a continuation.</summary>
public sealed record ContinuationOptions
{
    /// <summary>
    /// The longest step, as a share of the parameter's range or of the curve's size. The default is 0.05. Two crossings that undo
    /// each other within one step go unseen.
    /// </summary>
    public double MaxStep
    {
        get;
        init => field = value is > 0 and <= 1 ? value
            : throw new ArgumentOutOfRangeException(nameof(MaxStep), value, "The step must be above 0 and at most 1.");
    } = 0.05;

    /// <summary>The most points on the path. The default is 1,000.</summary>
    public int MaxPoints
    {
        get;
        init => field = value > 0
            ? value
            : throw new ArgumentOutOfRangeException(nameof(MaxPoints), value, "At least one point is needed.");
    } = 1000;

    /// <summary>Receives each point as it is found.</summary>
    public IProgress<PathPoint>? Progress { get; init; }

    /// <summary>Ends the path where it is, with <see cref="PathStatus.Canceled"/>.</summary>
    public CancellationToken CancellationToken { get; init; }
}
