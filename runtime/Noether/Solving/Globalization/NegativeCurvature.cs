namespace Noether.Solving;

/// <summary>Finds the direction in which the curvature is most negative against the metric, by inverse iteration.</summary>
internal static class NegativeCurvature
{
    private const int MostIterations = 30;

    /// <summary>
    /// Once the curvature changes by less than this share, what is left of other modes does not spoil the shape.
    /// </summary>
    private const double Settled = 1e-3;

    /// <summary>
    /// The start is smooth, so that the lowest of nearly equal modes wins. This much noise lets a local mode in.
    /// </summary>
    private const double Noise = 1e-3;

    /// <summary>Writes the direction, with a size of 1, and tells whether its curvature is negative.</summary>
    public static bool Find(NewtonState state, KktVector mode, KktVector scratch)
    {
        (BoundaryValueProblem problem, Regularization regularization) = (state.Problem, state.Regularization);
        if (!regularization.FactorBarelyPositive(state.Current))
        {
            return false;
        }

        Start(state, mode);
        double curvature = double.NaN;
        for (int i = 0; i < MostIterations; i++)
        {
            problem.ThrowIfCanceled();
            Push(state, mode);
            scratch.CopyFrom(mode);
            state.System.Solve(mode);
            (double before, curvature) =
                (curvature, (-mode.Dot(scratch).Primal / regularization.Square(mode).Metric) - regularization.Shift);
            mode.Scale(1 / StepSize.Of(mode, problem, state.Scales).Size);
            if (curvature < 0 && Math.Abs(curvature - before) <= -Settled * curvature)
            {
                break;
            }
        }

        return curvature < 0;
    }

    /// <summary>Writes a direction that has some of every mode.</summary>
    public static void Start(NewtonState state, KktVector mode)
    {
        BoundaryValueProblem problem = state.Problem;
        mode.Clear();
        uint noise = 1;
        for (int stage = problem.FirstStage; stage < problem.Count; stage++)
        {
            double along = (double)stage / problem.Count;
            for (int slot = 0; slot < state.Scales.Smooth.Length; slot++)
            {
                // No symmetry of a problem can make all of its unstable modes orthogonal to such a mixture.
                double wave = Math.Cos(3 * along) + (0.3 * Math.Sin(slot + (5 * along))) + (0.1 * slot);
                noise = (noise * 1664525) + 1013904223;
                mode[stage][slot] = state.Scales.Smooth[slot] * (wave + (Noise * (int)noise / int.MaxValue));
            }
        }
    }

    /// <summary>Replaces a direction by the residual of a force along it in the metric.</summary>
    public static void Push(NewtonState state, KktVector mode)
    {
        Span<double> table = mode.Stages;
        for (int slot = 0, width = state.Problem.Layout.VectorWidth; slot < width; slot++)
        {
            double weight = slot < state.Scales.Smooth.Length ? -state.Regularization.Metric(slot) : 0;
            for (int i = slot; i < table.Length; i += width)
            {
                table[i] *= weight;
            }
        }

        mode.All[..mode.IndexOf(0)].Clear();
        mode.Rows.Clear();
        mode.Pins.All.Clear();
    }
}
