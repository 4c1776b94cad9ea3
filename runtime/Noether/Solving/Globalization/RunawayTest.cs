namespace Noether.Solving;

/// <summary>
/// Tells when a descent, whose curves all obey the constraints and whose action falls, is leaving for infinity.
/// </summary>
internal sealed class RunawayTest
{
    /// <summary>No curve is this many times the size of a guess that was meant for it.</summary>
    private const double Certain = 1e7;

    /// <summary>
    /// This much growth tells as much, once the descent has run out of steps or of digits while it still grows.
    /// </summary>
    public const double Persistent = 1e3;

    /// <summary>
    /// A part that has long been growing, and is this many times the scale of the rest, must be judged now. Soon its slope, taken
    /// on that scale, would pass for zero.
    /// </summary>
    private const double Outgrown = 1e5;

    /// <summary>
    /// A curve that has moved by this many of its lengths is travelling, which frames that turn do only slowly.
    /// </summary>
    private const double Far = 8;

    /// <summary>Growth counts as steady after this many steps.</summary>
    private const int SteadySteps = 8;

    /// <summary>Down an exponential tail, each step adds only a fixed length. This many such steps are as telling.</summary>
    private const int CreepingSteps = 24;

    private readonly NewtonState state;
    private readonly BoundaryValueProblem problem;
    private readonly double[] sizes, firstPoint, point;
    private readonly double length;
    private (double Growth, int? Column, int Stage) most;
    private int growing, creeping;

    public RunawayTest(NewtonState state)
    {
        (this.state, problem) = (state, state.Problem);
        sizes = [.. state.Scales.Local.Take(problem.Layout.Controls).Select((scale, a) => scale + Largest(a).Size)];
        (firstPoint, point, length) =
            (new double[problem.Dimension], new double[problem.Dimension], state.Scales.Edge * problem.Count);
        problem.Kernel.Place(1, state.Current.Window(problem.Count - 1), firstPoint);
    }

    public bool IsCertain { get; private set; }

    public bool IsPersistent => growing > SteadySteps && most.Growth > Persistent;

    /// <summary>Whether the growth is steady, and more than a poor guess would explain, though it proves nothing yet.</summary>
    public bool IsSuspected =>
        (growing > SteadySteps && most.Growth > Math.Sqrt(Persistent)) || (creeping > CreepingSteps && most.Growth > 2);

    /// <summary>Whether the curve as a whole has travelled far.</summary>
    public bool IsFar { get; private set; }

    public Verdict Suspicion => Verdict.StillGrowing(problem, most.Column, most.Stage, state.Iterations);

    public Verdict Verdict => Verdict.Unbounded(problem, most.Column, most.Stage);

    /// <summary>Finds what has grown most: an invariant, or the distance that the curve has travelled.</summary>
    /// <param name="spare">Has an iterate and a vector to work in.</param>
    public void Observe(StepAcceptance spare)
    {
        (double before, most) = (most.Growth, default);
        for (int a = 0; a < sizes.Length; a++)
        {
            (double size, int stage) = Largest(a);
            most = size / sizes[a] > most.Growth ? (size / sizes[a], a, stage) : most;
        }

        if (problem.Kernel.ReadsPoints && problem.Pins.Length == 0)
        {
            problem.Kernel.Place(1, state.Current.Window(problem.Count - 1), point);
            Dense.AddMultiple(point, firstPoint, -1);
            double travelled = Dense.MaxNorm(point) / length;
            if (travelled > Math.Max(Far, most.Growth))
            {
                most = (travelled, null, problem.Count - 1);
                IsCertain = !IsFar && FreeFall.Proves(state, spare.Trial, spare.Scratch);
                IsFar = true;
            }
        }

        growing = most.Growth >= before * (1 - 1e-3) ? growing + 1 : 0;
        creeping = growing == 0 ? 0 : creeping + (most.Growth > before * (1 + 1e-3) ? 1 : 0);
        IsCertain |= most.Growth > Certain || (IsPersistent && creeping > CreepingSteps && most.Column is { } column
            && most.Growth * sizes[column] > Outgrown * state.Scales.Local[column]);
    }

    private (double Size, int Stage) Largest(int column)
    {
        ReadOnlySpan<double> table = state.Current.Stages;
        (double largest, int at, int width) = (0, 0, problem.Layout.IterateWidth);
        for (int i = column; i < table.Length; i += width)
        {
            (largest, at) = Math.Abs(table[i]) > largest ? (Math.Abs(table[i]), i) : (largest, at);
        }

        return (largest, at / width);
    }
}
