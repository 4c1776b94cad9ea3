namespace Noether.Solving;

/// <summary>Tells when a descent, whose curves all obey the constraints and whose action falls, is leaving for infinity.</summary>
internal sealed class RunawayTest
{
    /// <summary>No curve is this many times the size of a guess that was meant for it.</summary>
    public const double Certain = 1e7;

    /// <summary>This much growth tells as much, once the descent has run out of steps or of digits while it still grows.</summary>
    public const double Persistent = 1e3;

    private readonly NewtonState state;
    private readonly double[] sizes;
    private readonly double reach;

    public RunawayTest(NewtonState state)
    {
        this.state = state;
        sizes = [.. state.Scales.Local.Take(state.Problem.Layout.Controls).Select((scale, a) => scale + Largest(a).Size)];
        reach = state.Scales.Edge * state.Problem.Count;
    }

    /// <summary>What has grown most since the start: an invariant, or with no column the distance of a point from the guess.</summary>
    public (double Growth, int? Column, int Stage) Measure()
    {
        (double Growth, int?, int) most = default;
        for (int a = 0; a < sizes.Length; a++)
        {
            (double size, int stage) = Largest(a);
            most = size / sizes[a] > most.Growth ? (size / sizes[a], a, stage) : most;
        }

        BoundaryValueProblem problem = state.Problem;
        Span<double> point = stackalloc double[problem.Dimension], given = stackalloc double[problem.Dimension];
        if (problem.Kernel.ReadsPoints)
        {
            problem.Kernel.Place(1, state.Current.Window(problem.Count - 1), point);
            problem.Posing.ReadPoint(problem.Count - 1, given);
            Dense.AddMultiple(point, given, -1);
            double growth = Dense.MaxNorm(point) / (reach + Dense.MaxNorm(given));
            most = growth > most.Growth ? (growth, null, problem.Count - 1) : most;
        }

        return most;
    }

    private (double Size, int Stage) Largest(int column)
    {
        ReadOnlySpan<double> table = state.Current.Stages;
        (double largest, int at, int width) = (0, 0, state.Problem.Layout.IterateWidth);
        for (int i = column; i < table.Length; i += width)
        {
            (largest, at) = Math.Abs(table[i]) > largest ? (Math.Abs(table[i]), i) : (largest, at);
        }

        return (largest, at / width);
    }
}
