using Noether.CompilerServices;

namespace Noether.Solving;

/// <summary>
/// One solve from start to finish. The invariants are the fast and well-conditioned chart, but true solutions cross its edge. So
/// where the guess lies off it, or the descent runs into its edge, the solve goes on in the plain points.
/// </summary>
internal sealed class Solver
{
    private readonly Posing posing;
    private readonly SolveWorkspace workspace;
    private readonly MemberValues members;
    private readonly Sequence curve, invariants;
    private Sequence start;
    private int iterations;

    private Solver(Posing posing, Sequence start, SolveWorkspace workspace)
    {
        (this.posing, this.start, this.workspace) = (posing, start, workspace);
        (Sequence guess, FrameShape shape) = (posing.Guess, posing.Problem.Shape);
        members = new MemberValues(posing.Problem, guess.First, posing.Options.Closed ? guess.Count : 0);
        curve = workspace.Results.Take(shape.Dimension, guess.Count, guess.First);
        invariants = workspace.Results.Take(shape.Invariants.Count + shape.Multipliers.Count, guess.Count, guess.First);
    }

    private ProblemKernel Kernel => posing.Problem.ProblemKernel;

    /// <param name="posing">The problem.</param>
    /// <param name="start">The curve to start from. The posing's guess still says where the pins and supports are.</param>
    public static SolveResult Solve(Posing posing, Sequence start) => With(posing, start, solver => solver.Solve());

    /// <summary>The action of a curve, or NaN if no chart has it.</summary>
    public static double ActionOf(Posing posing, Sequence start) => With(posing, start, solver =>
    {
        foreach (SolveKernel? kernel in (SolveKernel?[])[solver.Kernel.SolveKernel, solver.Kernel.PlainSolveKernel])
        {
            if (kernel is not null && solver.Chart(kernel) is var chart && chart.Start(start) is null)
            {
                return chart.State.Residual.Action;
            }
        }

        return double.NaN;
    });

    private static T With<T>(Posing posing, Sequence start, Func<Solver, T> work)
    {
        posing.Options.CancellationToken.ThrowIfCancellationRequested();
        posing.Options.Workspace?.Enter();
        SolveWorkspace workspace = posing.Options.Workspace ?? WorkspaceCache.Enter();
        try
        {
            return work(new Solver(posing, start, workspace));
        }
        finally
        {
            workspace.Exit();
        }
    }

    private ChartSolver Chart(SolveKernel kernel) =>
        new(new BoundaryValueProblem(posing, kernel, members, workspace), curve, invariants);

    private SolveResult Solve()
    {
        if (posing.Options.WarmStart?.Record is { } before && SolveWarm(before) is { } warm)
        {
            return warm;
        }

        ChartSolver first = Chart(Kernel.SolveKernel);
        first.State.Iterations = iterations;
        Verdict? verdict = first.Start(start);
        if (verdict is null)
        {
            verdict = CheckSymmetry(first) ?? first.CheckPins() ?? first.Solve(
                start, yieldsAtEdge: Kernel.PlainSolveKernel is not null);
        }

        bool isFinal = verdict?.Status switch
        {
            null or SolveStatus.GuessOffDomain or SolveStatus.LeftDomain or SolveStatus.Stalled => false,
            SolveStatus.IterationLimit => !first.MetEdge,
            _ => true,
        };
        return isFinal || Kernel.PlainSolveKernel is not { } kernel
            ? Finish(first, verdict!.Value)
            : GoOnInPoints(first, verdict, Chart(kernel));
    }

    /// <summary>
    /// Takes full steps from an earlier solution. If they fail, the solve goes on as from any guess, with that curve.
    /// </summary>
    private SolveResult? SolveWarm(SolutionRecord before)
    {
        ChartSolver chart = Chart(before.IsPlain ? Kernel.PlainSolveKernel ?? Kernel.SolveKernel : Kernel.SolveKernel);
        start = before.Posing.Guess.Copy();
        chart.Converter.WritePins(start);
        if (!chart.Resume(before))
        {
            return null;
        }

        Verdict? verdict = CheckSymmetry(chart) ?? chart.SolveNearby();
        iterations = chart.State.Iterations;
        return verdict is null ? null : Finish(chart, verdict.Value);
    }

    private SolveResult GoOnInPoints(ChartSolver first, Verdict? verdict, ChartSolver plain)
    {
        if (plain.Start(start) is not null || (first.IsRefused && !plain.IsSmooth))
        {
            return Finish(first, verdict ?? Resume(first));
        }

        if (first.IsRefused)
        {
            return Finish(plain, CheckSymmetry(plain) ?? plain.CheckPins() ?? plain.Solve(start, yieldsAtEdge: false)!.Value);
        }

        Sequence reached = curve.Copy();
        first.Converter.WriteCurve(first.State.Current, reached);
        if (plain.Start(reached) is not null)
        {
            plain.Start(reached = start);
        }

        plain.State.Iterations = first.State.Iterations;
        Verdict second = plain.Solve(reached, yieldsAtEdge: false)!.Value;
        second = second.Status == SolveStatus.Unbounded ? NameRunaway(first, plain) ?? second : second;
        if (second.Status is SolveStatus.Converged or SolveStatus.Infeasible or SolveStatus.Unbounded)
        {
            return Finish(plain, second);
        }

        // The terms are no smoother across the edge than the frame is, so the first chart has the better account of the failure.
        return Finish(first, verdict ?? Resume(first));
    }

    /// <summary>A runaway in the plain points, in terms of the declared invariant that has grown most, if one has.</summary>
    private Verdict? NameRunaway(ChartSolver first, ChartSolver plain)
    {
        plain.Converter.WriteCurve(plain.State.Current, curve);
        plain.Converter.WriteInvariants(plain.State.Current, curve, invariants);
        (double most, Verdict? verdict) = (RunawayTest.Persistent, null);
        for (int a = 0; a < first.Problem.Layout.Controls; a++)
        {
            double[] sizes = [.. invariants.Column(a).ToArray().Select(Math.Abs)];
            double growth = sizes.Max() / first.State.Scales.Local[a];
            int stage = Array.IndexOf(sizes, sizes.Max()) + posing.Problem.FrameKernel.InvariantPoints[a].Last;
            (most, verdict) = growth > most ? (growth, Verdict.Unbounded(first.Problem, a, stage)) : (most, verdict);
        }

        return verdict;
    }

    private Verdict Resume(ChartSolver chart)
    {
        chart.State.Iterations = 0;
        chart.Start(start);
        return chart.Solve(start, yieldsAtEdge: false)!.Value;
    }

    /// <summary>Refuses an open curve that the group can carry off, and holds a closed one about where it is.</summary>
    private Verdict? CheckSymmetry(ChartSolver chart)
    {
        chart.HoldGauge();
        int freedoms =
            posing.Options.Closed || posing.Pins.Length > 1 || !posing.IsSymmetric ? 0 : Stabilizer.Unresisted(posing);
        return freedoms > 0 ? Verdict.TooFewPins(posing, freedoms) : null;
    }

    private SolveResult Finish(ChartSolver chart, Verdict verdict)
    {
        if (!chart.IsRefused && verdict.Status != SolveStatus.TooFewPins)
        {
            return ResultWriter.Write(chart, verdict, curve, invariants);
        }

        start.CopyTo(curve);
        chart.Converter.WritePins(curve);
        for (int c = 0; c < invariants.Dimension; c++)
        {
            invariants.Column(c).Fill(double.NaN);
        }

        return new SolveResult(verdict.Status, verdict.Message, curve, invariants) { Site = verdict.Site };
    }
}
