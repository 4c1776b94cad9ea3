using Noether.CompilerServices;

namespace Noether.Solving;

/// <summary>
/// A solve within one chart: vets the start, tries the fast method and then the sure one, and checks the curve.
/// </summary>
internal sealed class ChartSolver(BoundaryValueProblem problem, Sequence curve, Sequence invariants)
{
    private const int MostBranchChanges = 2, MostLocalSteps = 16, StepsToNearSaddle = 12;

    /// <summary>Typed pins rarely obey a constraint to more digits than this.</summary>
    private const double TypedPins = 1e-6;

    private Descent? descent;
    private Linearization? linearization;

    public BoundaryValueProblem Problem => problem;

    public NewtonState State { get; } = new(problem);

    public SiteStageConverter Converter { get; } = new(problem);

    /// <summary>The system at the solution, once there is one.</summary>
    public Linearization Linearization => linearization ??= new(State);

    /// <summary>Whether the edge of the chart has stood in the way.</summary>
    public bool MetEdge => descent is { MetEdge: true };

    /// <summary>Whether the start was refused, so that there is no iterate.</summary>
    public bool IsRefused { get; private set; }

    /// <summary>Whether every term has finite derivatives on the current iterate.</summary>
    public bool IsSmooth => State.Evaluator.FirstNotFinite(State.Current, derivatives: true) is null;

    private SolveOptions Options => problem.Posing.Options;

    private Descent Descent => descent ??= new(State);

    /// <summary>Makes a curve the current iterate, unless it is off the domain.</summary>
    public Verdict? Start(Sequence start)
    {
        IsRefused = true;
        try
        {
            Converter.Read(start, State.Current, invariants);
        }
        catch (DomainException e)
        {
            return Verdict.GuessOffDomain(problem, e.Site, e.Condition);
        }

        State.Restart(isCurve: true);
        double size = State.Residual.Action + Dense.Dot(State.Residual.Rows, State.Residual.Rows);
        if (!double.IsFinite(size) && State.Evaluator.FirstNotFinite(State.Current, derivatives: false) is var (name, site))
        {
            return Verdict.GuessOffDomain(problem, site, name + " is finite");
        }

        IsRefused = false;
        return null;
    }

    /// <summary>
    /// Makes an earlier solution the current iterate, with its multipliers and active bounds, if the chart has it.
    /// </summary>
    public bool Resume(SolutionRecord solution)
    {
        if (Start(solution.Posing.Guess) is not null)
        {
            return false;
        }

        Converter.ReadResult(solution.Invariants, withInvariants: !solution.IsPlain, State.Current);
        Array.ForEach(solution.ActiveRows, row => State.Current.Slacks[row] = 0);
        return State.EstimateMultipliers();
    }

    /// <summary>
    /// Nobody minds where a closed curve lies, and no pin could fix that without also fixing some of its shape.
    /// </summary>
    public void HoldGauge() =>
        problem.Gauge = problem.Closed && problem.Posing.IsSymmetric && !problem.Layout.IsPlain
            ? Stabilizer.Gauge(problem, State.Current)
            : [];

    /// <summary>Solves by full steps from a resumed solution. It returns null if they do not converge.</summary>
    public Verdict? SolveNearby()
    {
        State.Limit = Options.MaxIterations;
        return new LocalNewton(State).Run(Options.PreferMinimum, MostLocalSteps) && CheckBranch() is null
            ? CheckPins() ?? Verdict.Converged
            : null;
    }

    /// <summary>
    /// The result for the current iterate, which is a solution, in sequences of its own. It is null if it is none.
    /// </summary>
    public SolveResult? Snapshot() =>
        CheckBranch() is null && CheckPins() is null
            ? ResultWriter.Write(this, Verdict.Converged, curve.Copy(), invariants.Copy(), movesOn: true)
            : null;

    /// <summary>Finds what is wrong with the pins themselves, if the current iterate passes through them.</summary>
    public Verdict? CheckPins()
    {
        for (int i = 0; i < problem.FixedRows.Length; i++)
        {
            ((ConstraintRows rows, int row), double value) = (problem.FixedRows[i], State.Evaluator.FixedValues[i]);
            if ((rows.IsInequality ? value : Math.Abs(value)) > TypedPins * rows.TermSize)
            {
                IsRefused = true;
                return Verdict.PinsBreakConstraint(problem, rows, row, value);
            }
        }

        return null;
    }

    /// <summary>Solves from a start that has been made current. It returns null if it yields to another chart.</summary>
    public Verdict? Solve(Sequence start, bool yieldsAtEdge)
    {
        State.Limit = State.Iterations + Math.Min(Options.MaxIterations, int.MaxValue - State.Iterations);
        Verdict? verdict = UntilOnBranch(start, Options.PreferMinimum, yieldsAtEdge);
        if (verdict is null or { Status: SolveStatus.Converged or SolveStatus.Infeasible } || !Options.PreferMinimum
            || !State.MetSaddle)
        {
            return verdict;
        }

        // There is no minimum downhill from the start, but there may be a stationary curve beside it.
        var (failed, residual) = (new Iterate(problem), new KktVector(problem));
        (failed, State.Current, residual, State.Residual) = (State.Current, failed, State.Residual, residual);
        int iterations = State.Iterations;
        if (Start(start) is null && new LocalNewton(State).Run(minimize: false, StepsToNearSaddle) && CheckBranch() is null)
        {
            return Verdict.Converged;
        }

        (State.Current, State.Residual, State.Iterations, IsRefused) = (failed, residual, iterations, false);
        State.Measure();
        return verdict;
    }

    /// <summary>
    /// Iterates until the points give the invariants back. An angle that has passed ±π does not come back, so it starts again
    /// from the points: a periodic Lagrangian is then solved already, and any other gets the chance of a true solution.
    /// </summary>
    private Verdict? UntilOnBranch(Sequence start, bool minimize, bool yieldsAtEdge)
    {
        for (int changes = 0; ; changes++)
        {
            Verdict? verdict = minimize ? Minimize(start, yieldsAtEdge) : FindStationary(start);
            if (verdict is not { Status: SolveStatus.Converged } || CheckBranch() is not { } wrong)
            {
                return verdict;
            }

            if (changes == MostBranchChanges || State.Iterations >= State.Limit
                || problem.Posing.Problem.ScanDomain(curve).Count > 0)
            {
                return wrong;
            }

            if (Start(start = curve.Copy()) is not null)
            {
                return wrong;
            }
        }
    }

    private Verdict? Minimize(Sequence start, bool yieldsAtEdge)
    {
        // Full steps could carry the curve through a bound, to its far side.
        if (!problem.HasBounds)
        {
            var newton = new LocalNewton(State);
            (double action, double size) = (State.Residual.Action, State.Residual.ActionSize);
            bool wasFeasible = State.Convergence.Violation(State.Residual).Size <= Options.Tolerance;
            bool converged = newton.Run(minimize: true, MostLocalSteps);
            bool rose =
                wasFeasible && State.Residual.Action > action + (TypedPins * (size + (problem.Count * State.Scales.Energy)));
            if (converged && !rose)
            {
                return Verdict.Converged;
            }

            if (State.Iterations >= State.Limit)
            {
                return Verdict.IterationLimit(State.Iterations);
            }

            if (rose || !newton.IsNearCurve)
            {
                Start(start);
            }
            else if (State.Convergence.Violation(State.Residual, smooth: true).Size > TypedPins)
            {
                State.Restart();
            }
        }

        // An invariant that reads one point is a coordinate. Terms in its differences are as ill-conditioned as in the points,
        // and nothing keeps a damped step of it smooth. The plain chart has those differences as its unknowns.
        if (yieldsAtEdge && problem.Layout.Spans.Contains(0))
        {
            return null;
        }

        Descent.YieldsAtEdge = yieldsAtEdge;
        return Descent.Run();
    }

    private Verdict? FindStationary(Sequence start)
    {
        var newton = new LocalNewton(State);
        if (newton.Run(minimize: false, problem.Rows > 0 ? 2 * MostLocalSteps : int.MaxValue))
        {
            return Verdict.Converged;
        }

        if (problem.Rows > 0 && State.Iterations < State.Limit)
        {
            Start(start);
            Descent.YieldsAtEdge = false;
            if (Descent.FindFeasible() is { Status: not SolveStatus.Converged } failure)
            {
                return failure;
            }
        }

        if ((problem.Rows > 0 || State.System.Refine()) && newton.Run(minimize: false, int.MaxValue))
        {
            return Verdict.Converged;
        }

        return State.Iterations >= State.Limit ? Verdict.IterationLimit(State.Iterations)
            : State.Evaluator.FirstNotFinite(State.Current, derivatives: true) is { } term ? Verdict.NotSmooth(term)
            : Verdict.Stalled(problem, State.Convergence.WorstPoint(State.Residual));
    }

    /// <summary>Places the points, and tells what is wrong if they do not give the iterate's invariants back.</summary>
    private Verdict? CheckBranch()
    {
        Converter.WriteCurve(State.Current, curve);
        Converter.WritePins(curve);
        try
        {
            return Converter.FirstMismatch(curve, State.Current, State.Scales, invariants) is var (column, stage)
                ? Verdict.WrongBranch(problem, column, stage)
                : null;
        }
        catch (DomainException e)
        {
            return Verdict.LeftDomain(problem.Members.Wrap(e.Site), e.Condition);
        }
    }
}
