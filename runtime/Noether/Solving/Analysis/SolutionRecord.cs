using Noether.CompilerServices;

namespace Noether.Solving;

/// <summary>
/// What a result keeps so that its problem can be taken up again. It holds nothing that grows with the curve but its active
/// bounds. The solver's state stays with its workspace until that is used again, and is otherwise rebuilt when first needed.
/// </summary>
internal sealed class SolutionRecord
{
    /// <summary>
    /// A rebuilt state has the solution's residual and the points' rounding. Far more shows that something has changed.
    /// </summary>
    private const double Unchanged = 1e-6;

    private readonly WeakReference<ChartSolver>? parked;
    private readonly object gate = new();
    private ChartSolver? rebuilt;

    /// <param name="chart">The solver, at the solution.</param>
    /// <param name="curve">The result's points.</param>
    /// <param name="invariants">The result's invariants and multipliers.</param>
    /// <param name="movesOn">Whether the solver is about to go on to another solution, with other members.</param>
    public SolutionRecord(ChartSolver chart, Sequence curve, Sequence invariants, bool movesOn)
    {
        BoundaryValueProblem problem = chart.Problem;
        SolveOptions options = problem.Posing.Options;
        Posing =
            problem.Posing with { Guess = curve, Options = new() { Closed = options.Closed, Tolerance = options.Tolerance } };
        (Members, Invariants, IsPlain) = (movesOn ? problem.Members.Copy() : problem.Members, invariants, problem.Layout.IsPlain);
        ActiveRows = problem.HasBounds
            ? [.. Enumerable.Range(0, problem.Rows).Where(row => chart.State.Current.Slacks[row] == 0)]
            : [];
        if (!movesOn)
        {
            (parked, problem.Workspace.Parked) = (new(chart), chart);
        }
    }

    /// <summary>The problem, with the solution as its guess.</summary>
    public Posing Posing { get; }

    public MemberValues Members { get; }

    public Sequence Invariants { get; }

    public bool IsPlain { get; }

    public int[] ActiveRows { get; }

    /// <summary>Does some work with the solver at the solution.</summary>
    /// <exception cref="InvalidOperationException">The curve or an array member has been changed since the solve.</exception>
    public T Use<T>(Func<Linearization, T> work)
    {
        lock (gate)
        {
            if (rebuilt is null && parked is not null && parked.TryGetTarget(out ChartSolver? chart)
                && chart.Problem.Workspace.TryResume(chart))
            {
                try
                {
                    chart.Problem.Posing = Posing;
                    return work(Checked(chart, isFresh: Members.Arrays.Length == 0).Linearization);
                }
                finally
                {
                    chart.Problem.Workspace.Exit();
                }
            }

            return work(Checked(rebuilt ??= Rebuild(Posing, Members, IsPlain), isFresh: false).Linearization);
        }
    }

    /// <summary>A solver of its own at the solution, in either chart.</summary>
    public ChartSolver Rebuild(Posing posing, MemberValues members, bool isPlain)
    {
        ProblemKernel kernel = posing.Problem.ProblemKernel;
        var problem = new BoundaryValueProblem(
            posing, isPlain ? kernel.PlainSolveKernel ?? kernel.SolveKernel : kernel.SolveKernel, members, new());
        var chart = new ChartSolver(problem, Posing.Guess.Copy(), Invariants.Copy());
        if (!chart.Resume(this))
        {
            throw Changed();
        }

        chart.HoldGauge();
        return Checked(chart, isFresh: true, always: true);
    }

    private static InvalidOperationException Changed() =>
        new("The curve is no longer a solution: it, or an array member, has been changed since the solve. Solve again.");

    private ChartSolver Checked(ChartSolver chart, bool isFresh, bool always = false)
    {
        NewtonState state = chart.State;
        if (!isFresh)
        {
            state.Evaluator.Evaluate(state.Current, state.Residual);
        }

        return (isFresh && !always)
            || state.Convergence.Residual(state.Residual) <= Math.Max(Unchanged, 10 * Posing.Options.Tolerance)
            ? chart
            : throw Changed();
    }
}
