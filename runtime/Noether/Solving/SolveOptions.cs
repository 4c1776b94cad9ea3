namespace Noether;

/// <summary>The settings of a solve.</summary>
public sealed record SolveOptions
{
    internal static SolveOptions Default { get; } = new();

    /// <summary>Whether the curve is closed: the point after the last is the first, which is not repeated.</summary>
    public bool Closed { get; init; }

    /// <summary>What holds the curve besides its pins: rollers, planes and directions, each as the guess has it.</summary>
    public IReadOnlyList<Support> Supports
    {
        get;
        init => field = value is null || value.Contains(null)
            ? throw new ArgumentNullException(nameof(Supports), "Neither the supports nor one of them may be null.")
            : value.Count == 0 ? Array.Empty<Support>() : [.. value];
    } = Array.Empty<Support>();

    /// <summary>
    /// A solution to start from, with its multipliers and active bounds. The guess then only says where the pins and supports
    /// are.
    /// </summary>
    public SolveResult? WarmStart
    {
        get;
        init => field = value is { Converged: false }
            ? throw new ArgumentException($"A warm start must be a solution. {value}", nameof(WarmStart))
            : value;
    }

    /// <summary>The largest <see cref="SolveResult.Residual"/> to accept. The default is 1e-10.</summary>
    public double Tolerance
    {
        get;
        init => field = value is >= 1e-14 and < 1
            ? value
            : throw new ArgumentOutOfRangeException(
                nameof(Tolerance), value, "The tolerance must be at least 1e-14 and below 1.");
    } = 1e-10;

    /// <summary>The most steps to take. The default is 300.</summary>
    public int MaxIterations
    {
        get;
        init => field = value > 0
            ? value
            : throw new ArgumentOutOfRangeException(nameof(MaxIterations), value, "At least one step is needed.");
    } = 300;

    /// <summary>
    /// Whether to go downhill, away from saddles, which is the default. Turn it off for the nearest stationary curve of any kind,
    /// as in mechanics over a long time.
    /// </summary>
    public bool PreferMinimum { get; init; } = true;

    /// <summary>
    /// The most threads on which <see cref="SolveExtensions.SolveAll"/> runs. The default is one for each processor.
    /// </summary>
    public int MaxThreads
    {
        get;
        init => field = value > 0
            ? value
            : throw new ArgumentOutOfRangeException(nameof(MaxThreads), value, "At least one thread is needed.");
    } = Environment.ProcessorCount;

    /// <summary>Receives a report after each step.</summary>
    public IProgress<SolveProgress>? Progress { get; init; }

    /// <summary>Stops the solve with an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken CancellationToken { get; init; }

    /// <summary>Memory to work in. Without it, each thread keeps memory of its own for a while.</summary>
    public SolveWorkspace? Workspace { get; init; }
}
