using Noether.Marching;

namespace Noether;

/// <summary>
/// One member of an ensemble, as a selector sees it. Its memory goes to the next member when the selector returns, so the
/// compiler does not let it be stored; <see cref="ToResult"/> makes a copy that can be.
/// </summary>
public readonly ref struct MarchView
{
    private readonly Trajectory trajectory;
    private readonly ResultArena arena;
    private readonly Sequence values;

    internal MarchView(Trajectory trajectory, ResultArena arena) =>
        (this.trajectory, this.arena, values) = (trajectory, arena, trajectory.Known.Sequence);

    /// <inheritdoc cref="MarchResult.Converged"/>
    public bool Converged => Status == MarchStatus.Converged;

    /// <inheritdoc cref="MarchResult.Status"/>
    public MarchStatus Status => trajectory.Status;

    /// <inheritdoc cref="MarchResult.Site"/>
    public int? Site => (int?)trajectory.FailedSite;

    /// <inheritdoc cref="MarchResult.Message"/>
    public string Message => trajectory.Message;

    /// <inheritdoc cref="MarchResult.Residual"/>
    public double Residual => trajectory.Residual;

    /// <inheritdoc cref="MarchResult.StartMismatch"/>
    public double StartMismatch => trajectory.Revisions.Mismatch;

    /// <summary>As <see cref="MarchResult.Drift"/>. It is measured each time it is read.</summary>
    public double Drift => DriftMeter.Measure(trajectory, bySite: null).Drift;

    /// <summary>The number of columns: the invariants, then the multipliers.</summary>
    public int Dimension => values.Dimension;

    /// <summary>The number of the first site that has a value.</summary>
    public int First => values.First;

    /// <summary>The number of the last site that has a value.</summary>
    public int Last => values.Last;

    /// <summary>An invariant or a multiplier at one site, as in <see cref="MarchResult.Invariants"/>.</summary>
    /// <param name="site">A site number, from <see cref="First"/> to <see cref="Last"/>.</param>
    /// <param name="column">A column index, from 0.</param>
    public double this[int site, int column] => values[site, column];

    /// <summary>An invariant or a multiplier at every site. Index 0 is site <see cref="First"/>.</summary>
    /// <param name="column">A column index, from 0.</param>
    public ReadOnlySpan<double> Column(int column) => values.Column(column);

    /// <summary>The whole result, with storage that is not reused.</summary>
    public MarchResult ToResult() => new(trajectory.Copy(arena));
}
