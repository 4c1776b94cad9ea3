using Noether.CompilerServices;

namespace Noether.Solving;

/// <summary>
/// The tie's multiplier is the momentum V, so each run of free points has its constants k = V·Ad(ρ) for the asking (the paper's
/// section 2.3).
/// </summary>
internal static class SpanConstants
{
    public static (IReadOnlyList<SolveSpan> Spans, IReadOnlyList<double> Longest) Of(
        BoundaryValueProblem problem, Iterate at, Sequence curve, (int Point, double[] Force)[] reactions)
    {
        int[] held = problem.Posing.Supports.Length == 0 ? problem.Pins : [.. reactions.Select(r => r.Point).Distinct().Order()];
        var spans = new List<SolveSpan>();
        (int length, int count, IReadOnlyList<double> constants) = (0, problem.Count, []);
        bool wraps = problem.Closed && held.Length > 0;
        for (int i = wraps ? 1 : 0; i <= held.Length; i++)
        {
            int from = i > 0 ? held[i - 1] + 1 : 0, to = i < held.Length ? held[i] - 1 : count - 1 + (wraps ? held[0] : 0);
            if (from <= to)
            {
                int middle = (from + ((to - from) / 2)) % count;
                double[] k = middle < problem.FirstStage ? FromReactions(problem, curve, reactions, middle)
                    : problem.Layout.IsPlain ? FromPoints(problem, at, curve, middle)
                    : FromMomentum(problem, at, middle);
                spans.Add(new SolveSpan(problem.FirstSite + (from % count), problem.FirstSite + (to % count), k));
                (length, constants) = to - from >= length ? (to - from + 1, spans[^1].Constants) : (length, constants);
            }
        }

        spans.Sort((left, right) => left.First.CompareTo(right.First));
        return (spans.AsReadOnly(), constants);
    }

    private static double[] FromMomentum(BoundaryValueProblem problem, Iterate at, int stage)
    {
        int group = problem.Layout.Group, size = problem.Posing.Problem.Shape.MatrixSize;
        Span<double> inverse = stackalloc double[size * size], rho = stackalloc double[size * size];
        Span<double> adjoint = stackalloc double[group * group];
        problem.Layout.Unpack(at.FrameAt(stage), inverse);
        Dense.Invert(inverse, rho, size);
        problem.Posing.Problem.Adjoint(rho, adjoint);
        double[] constants = new double[group];
        NoetherLaw.Constants(at.MomentumAt(stage), adjoint, constants);
        return constants;
    }

    /// <summary>
    /// No tie leads into the head of an open curve. There the momentum is what the supports before the point put in.
    /// </summary>
    private static double[] FromReactions(
        BoundaryValueProblem problem, Sequence curve, (int Point, double[] Force)[] reactions, int point)
    {
        double[] constants = new double[problem.Posing.Problem.Shape.GroupDimension];
        foreach ((int held, double[] force) in reactions.Where(reaction => reaction.Point < point))
        {
            for (int c = 0; c < force.Length; c++)
            {
                Add(constants, problem, curve, held, c, -force[c]);
            }
        }

        return constants;
    }

    /// <summary>
    /// The classical Noether sum: minus the rate of the terms after a point, when the group moves the points up to it.
    /// </summary>
    private static double[] FromPoints(BoundaryValueProblem problem, Iterate at, Sequence curve, int point)
    {
        StageLayout layout = problem.Layout;
        double[] constants = new double[problem.Posing.Problem.Shape.GroupDimension];
        double[] gradient = new double[1 + layout.Variables], hessian = new double[layout.Variables * layout.Variables];
        for (int c = 0; c < problem.Dimension; c++)
        {
            Add(constants, problem, curve, point, c, at.MomentumAt(point)[c]);
        }

        foreach (StageTerm term in problem.Terms)
        {
            for (int later = 1; later <= layout.History; later++)
            {
                int stage = problem.Closed ? (point + later) % problem.Count : point + later;
                if (stage < term.First || stage >= term.End)
                {
                    continue;
                }

                term.Expand(at, stage, gradient, hessian);
                for (int i = 0; i < term.Variables.Length; i++)
                {
                    (int column, int back) = (layout.Columns[term.Variables[i]], layout.Lags[term.Variables[i]] - later);
                    if (column >= 0 && back >= 0)
                    {
                        double rate = gradient[1 + i] * (term.Rows is null ? 1 : at.Multipliers[term.RowAt(stage)]);
                        Add(constants, problem, curve, point - back, column, -rate);
                        Add(constants, problem, curve, point - back - 1, column, rate);
                    }
                }
            }
        }

        return constants;
    }

    /// <summary>Adds a factor times the velocity of one coordinate of a point under each generator.</summary>
    private static void Add(
        double[] constants, BoundaryValueProblem problem, Sequence curve, int point, int coordinate, double factor)
    {
        Span<double> phi = stackalloc double[problem.Dimension * constants.Length];
        problem.Posing.Problem.ProblemKernel.SolveKernel.Infinitesimals(
            curve.Row(problem.SiteOf(point)), problem.SiteOf(point), phi);
        Dense.AddMultiple(constants, phi[(coordinate * constants.Length)..], factor);
    }
}
