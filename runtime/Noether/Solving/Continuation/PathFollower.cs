using static System.FormattableString;

namespace Noether.Solving;

/// <summary>Chooses the steps of a continuation, and locates what happens between them.</summary>
internal sealed class PathFollower
{
    /// <summary>A step is taken again if the path has turned by more than the angle of this cosine, about 25 degrees.</summary>
    private const double LeastAlignment = 0.9;

    /// <summary>No path bends so sharply that a step of this length misses it.</summary>
    private const double ShortestStep = 1e-7;

    /// <summary>A crossing is bracketed to this length. Nearer, the corrector would divide by rounding.</summary>
    private const double Located = 1e-8;

    private readonly SolutionRecord start;
    private readonly SolveParameter parameter;
    private readonly ParameterSlot slot;
    private readonly ContinuationOptions options;
    private readonly List<PathPoint> points = [];
    private readonly double to, range;
    private Corrector corrector;

    public PathFollower(SolutionRecord start, SolveParameter parameter, double to, ContinuationOptions options)
    {
        if (!double.IsFinite(to))
        {
            throw new ArgumentOutOfRangeException(nameof(to), to, "The value to reach must be finite.");
        }

        (this.start, this.parameter, slot, this.to, this.options) =
            (start, parameter, ParameterSlot.Of(parameter, start), to, options);
        if (slot.Kind == ParameterKind.Pin
            && start.Posing.Problem.ProblemKernel.SolveKernel.Layout.CurvedCoordinates.Contains(slot.Index))
        {
            throw new ArgumentException(
                $"The {parameter} cannot change alone, as the point would leave its manifold.", nameof(parameter));
        }

        ChartSolver chart = Resume(start, start.IsPlain);
        double from = slot.In(chart.Problem);
        range = to != from ? Math.Abs(to - from) : from != 0 ? Math.Abs(from) : 1;
        corrector = new(chart, slot, range);
    }

    public SolutionPath Follow() => Run(() =>
    {
        bool regular = corrector.FindTangent(side: to < corrector.Value ? -1 : 1);
        Add(PathPointKind.Regular, corrector.Unstable);
        corrector.Anchor();
        return corrector.Value == to ? PathStatus.Reached : regular ? Walk(watches: true) : PathStatus.Stalled;
    });

    public SolutionPath Branch(PathPoint bifurcation, bool otherSide) => Run(() =>
    {
        Add(bifurcation);
        corrector.TurnOntoMode(otherSide ? -1 : 1);
        return Walk(watches: false);
    });

    private static ChartSolver Resume(SolutionRecord solution, bool isPlain) =>
        solution.Rebuild(solution.Posing with { Guess = solution.Posing.Guess.Copy() }, solution.Members.Copy(), isPlain);

    private SolutionPath Run(Func<PathStatus> follow)
    {
        PathStatus status = follow();
        string where = Invariant($"{parameter} = {(points.Count > 0 ? points[^1].Value : to):G6}");
        IEnumerable<string> events = points.Skip(1).Where(point => point.Kind != PathPointKind.Regular)
            .Select(point =>
                Invariant($" {(point.Kind == PathPointKind.Fold ? "A fold" : "A bifurcation")} lies at {point.Value:G6}."));
        string message = status switch
        {
            PathStatus.Reached => Invariant($"Reached {where} in {points.Count} points."),
            PathStatus.PointLimit => Invariant(
                $"Stopped at {where} after {points.Count} points. The path may turn away, or close up."),
            PathStatus.Canceled => $"Canceled at {where}.",
            _ => $"No solution was found beyond {where}. The path may end there, or have a corner.",
        };
        return new(parameter, points, status, message + string.Concat(events));
    }

    /// <param name="watches">
    /// Whether the origin's stability is that of the path, which it is not on leaving a bifurcation.
    /// </param>
    private PathStatus Walk(bool watches)
    {
        for (double length = options.MaxStep / 4; ;)
        {
            if (options.CancellationToken.IsCancellationRequested || points.Count >= options.MaxPoints)
            {
                return points.Count >= options.MaxPoints ? PathStatus.PointLimit : PathStatus.Canceled;
            }

            (int unstable, double from) = (points[^1].UnstableDirections, points[^1].Value);
            int? steps = corrector.Advance(length);
            bool isGood = steps is not null && (corrector.Alignment >= LeastAlignment || !watches || !corrector.KeepsBounds);
            bool arrives = isGood && (corrector.Value - to) * (from - to) <= 0 && from != to;
            if (arrives)
            {
                length *= (to - from) / (corrector.Value - from);
                isGood = corrector.Advance(length, to) is not null;
            }

            if (isGood && watches && corrector.KeepsBounds && corrector.Unstable != unstable)
            {
                Locate(unstable, length);
                isGood = corrector.Advance(length, arrives ? to : null) is not null;
            }

            if (isGood && Add(PathPointKind.Regular, corrector.Unstable))
            {
                if (arrives)
                {
                    return PathStatus.Reached;
                }

                corrector.Anchor();
                (length, watches) = (Math.Min(options.MaxStep, length * (steps <= 4 ? 1.6 : 1)), true);
            }
            else if ((length /= 2) < ShortestStep)
            {
                if (!GoOnInPoints())
                {
                    return PathStatus.Stalled;
                }

                length = options.MaxStep / 4;
            }
        }
    }

    /// <summary>
    /// Adds each point of the last step at which the number of unstable directions changes, found by bisection.
    /// </summary>
    private void Locate(int unstable, double length)
    {
        (int last, double lastRate, double rate) = (corrector.Unstable, corrector.Next.Rate, corrector.Tangent.Rate);
        for (double low = 0; unstable != last && points.Count < options.MaxPoints - 1;)
        {
            (double high, int beyond, double rateBeyond, double reached) = (length, last, lastRate, double.NaN);
            while (high - low > Located && !options.CancellationToken.IsCancellationRequested
                && corrector.Advance((low + high) / 2) is not null)
            {
                reached = (low + high) / 2;
                bool isBefore = corrector.Unstable == unstable;
                (low, high, beyond) = isBefore ? (reached, high, beyond) : (low, reached, corrector.Unstable);
            }

            // Modes that a symmetry makes equal cross together, but for rounding.
            double past = Math.Min(length, high + (1e3 * Located));
            if (past < length && corrector.Advance(past) is not null)
            {
                (beyond, rateBeyond) = (corrector.Unstable, corrector.Next.Rate);
            }

            if (options.CancellationToken.IsCancellationRequested
                || corrector.Advance(double.IsNaN(reached) ? length : reached) is null)
            {
                return;
            }

            // A fold turns the parameter back with one crossing. A pitchfork met from its side turns it back with none.
            bool isFold = rate * lastRate < 0 && (beyond == last || rate * rateBeyond < 0);
            Add(isFold ? PathPointKind.Fold : PathPointKind.Bifurcation, Math.Min(unstable, beyond));
            (low, unstable, rate) = (past, past < length ? beyond : last, isFold ? -rate : rate);
        }
    }

    /// <summary>Takes the path up again in the plain points, where the frame's domain has ended it.</summary>
    private bool GoOnInPoints()
    {
        if (corrector.Chart.Problem.Layout.IsPlain || start.Posing.Problem.ProblemKernel.PlainSolveKernel is null)
        {
            return false;
        }

        double rate = corrector.Tangent.Rate;
        corrector = new(Resume(points[^1].Solution.Record!, isPlain: true), slot, range);
        bool regular = corrector.FindTangent(side: rate < 0 ? -1 : 1);
        corrector.Anchor();
        return regular;
    }

    private bool Add(PathPointKind kind, int unstable)
    {
        if (corrector.Chart.Snapshot() is not { } solution)
        {
            return false;
        }

        Add(new PathPoint(corrector.Value, solution, unstable, kind));
        return true;
    }

    private void Add(PathPoint point)
    {
        points.Add(point);
        options.Progress?.Report(point);
    }
}
