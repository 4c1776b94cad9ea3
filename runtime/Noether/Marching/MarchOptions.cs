using Noether.CompilerServices;

namespace Noether;

/// <summary>Settings for a march.</summary>
public sealed record MarchOptions
{
    internal static MarchOptions Default { get; } = new();

    /// <summary>
    /// The largest residual that a step may leave, relative to the size of the equations' terms; 1e-12 by default. Newton's
    /// method goes on to rounding error wherever it can, so a looser tolerance is no faster.
    /// </summary>
    public double Tolerance
    {
        get;
        init => field = value is >= 1e-15 and < 1
            ? value
            : throw new ArgumentOutOfRangeException(
                nameof(Tolerance), value, "The tolerance must be at least 1e-15 and below 1.");
    } = NewtonRules.UsualTolerance;

    /// <summary>
    /// The limit on damped Newton iterations from each first guess, at a site where plain ones fail; 50 by default.
    /// </summary>
    public int MaxIterations
    {
        get;
        init => field = value > 0
            ? value
            : throw new ArgumentOutOfRangeException(nameof(MaxIterations), value, "It must be positive.");
    } = 50;

    /// <summary>
    /// The most threads that an ensemble may use; by default, one for each processor. Results do not depend on it.
    /// </summary>
    public int MaxThreads
    {
        get;
        init => field = value > 0
            ? value
            : throw new ArgumentOutOfRangeException(nameof(MaxThreads), value, "It must be positive.");
    } = Environment.ProcessorCount;

    /// <summary>Stops the march with <see cref="MarchStatus.Canceled"/>, keeping the sites so far.</summary>
    public CancellationToken CancellationToken { get; init; }

    /// <summary>
    /// Receives the fraction of the work that is done, up to a hundred times. A <see cref="Marcher"/> reports none.
    /// </summary>
    public IProgress<double>? Progress { get; init; }
}
