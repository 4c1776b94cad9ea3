using System.Buffers;
using static System.FormattableString;

namespace Noether.Solving;

/// <summary>One solve from start to finish: vets the guess, runs Newton's method, and checks the curve that comes of it.</summary>
internal sealed class Solver(Chain chain, SolveOptions options)
{
    private const int MostBranchChanges = 2, StepsToNearSaddle = 12;

    private readonly Newton newton = new(chain, options);
    private Exchange exchange = new(chain);

    /// <summary>Solves a problem whose arguments have been checked. The pins are indices from 0, ascending and distinct.</summary>
    public static SolveResult Solve(IVariationalProblem problem, Sequence guess, int[] pins, SolveOptions options) =>
        With(problem, guess, pins, options, solver => solver.Solve());

    /// <summary>The action of a guess, or NaN if it is off the domain.</summary>
    public static double ActionOf(IVariationalProblem problem, Sequence guess, int[] pins, SolveOptions options) =>
        With(problem, guess, pins, options, solver => solver.Start(guess) is null ? solver.newton.Current.Action : double.NaN);

    private static T With<T>(IVariationalProblem problem, Sequence guess, int[] pins, SolveOptions options, Func<Solver, T> work)
    {
        options.CancellationToken.ThrowIfCancellationRequested();
        SolveWorkspace workspace = options.Workspace ?? new SolveWorkspace(ArrayPool<double>.Shared);
        workspace.Enter();
        try
        {
            return work(new Solver(new Chain(problem, guess, pins, options, workspace), options));
        }
        finally
        {
            workspace.Exit();
        }
    }

    private SolveResult Solve()
    {
        if ((Start(chain.Guess) ?? CheckPins()) is { } refusal)
        {
            for (int c = 0; c < exchange.Invariants.Dimension; c++)
            {
                exchange.Invariants.Column(c).Fill(double.NaN);
            }

            return new SolveResult(refusal.Status, refusal.Message, chain.Guess.Copy(), exchange.Invariants) { Site = refusal.Site };
        }

        SolveResult result = Finish(Run(options.PreferMinimum, options.MaxIterations));
        if (result.Converged || !options.PreferMinimum || !newton.MetSaddle || newton.Iterations >= options.MaxIterations)
        {
            return result;
        }

        // There is no minimum downhill from the guess, but there may be a stationary curve beside it.
        exchange = new Exchange(chain);
        Start(chain.Guess);
        Verdict verdict = Run(minimize: false, Math.Min(options.MaxIterations, newton.Iterations + StepsToNearSaddle));
        return verdict.Status == SolveStatus.Converged ? Finish(verdict) : result;
    }

    /// <summary>Makes a curve the current iterate, unless it is off the domain.</summary>
    private Verdict? Start(Sequence curve)
    {
        try
        {
            exchange.Read(curve, newton.Current, withFrames: true);
        }
        catch (DomainException e)
        {
            return Verdict.GuessOffDomain(chain, e.Site, e.Condition);
        }

        newton.Multipliers.Clear();
        newton.Current.Measure();
        for (int term = double.IsFinite(newton.Current.Action) ? 1 : 0; term <= chain.Constraints; term++)
        {
            for (int stage = chain.FirstEnd(term); stage < chain.Count; stage++)
            {
                if (!double.IsFinite(ValueOf(term, stage)))
                {
                    string name = (term == 0 ? "" : "the constraint ") + chain.Kernel.Terms[term].Text;
                    return Verdict.GuessOffDomain(chain, chain.SiteOf(term, stage), name + " is finite");
                }
            }
        }

        newton.Survey();
        return null;
    }

    private Verdict? CheckPins()
    {
        // Nobody minds where a closed curve lies, and no pin could fix that without also fixing some of its shape.
        int anchor = chain.Closed ? chain.Count - 1 : chain.StageOf(chain.Pins.FirstOrDefault());
        chain.Gauge = Symmetry.Unresisted(chain, newton.Current.FrameAt(anchor));
        if (chain.Gauge.Length > 0 && !chain.Closed)
        {
            return Verdict.TooFewPins(chain, chain.Gauge.Length);
        }

        for (int term = 1; term <= chain.Constraints; term++)
        {
            foreach (int stage in chain.Pins)
            {
                bool isFixed = stage >= chain.FirstEnd(term) && !chain.IsActive(term, stage);
                if (isFixed && Math.Abs(ValueOf(term, stage)) > 1e-6 * newton.Scales.Constraints[term - 1])
                {
                    return Verdict.PinsBreakConstraint(chain, term, stage, ValueOf(term, stage));
                }
            }
        }

        return null;
    }

    private double ValueOf(int term, int stage) => chain.Kernel.Value(term, newton.Current.Window(stage), chain.Members, chain.Guess.First + stage);

    /// <summary>
    /// Iterates until the points give the invariants back. An angle that has passed ±π does not come back, so it starts again from the
    /// points: a periodic Lagrangian is then solved already, and any other gets the chance of a true solution.
    /// </summary>
    private Verdict Run(bool minimize, int limit)
    {
        for (int changes = 0; ; changes++)
        {
            Verdict verdict = newton.Run(minimize, bold: changes == 0, limit) ?? RunAgain(minimize, limit);
            exchange.WriteCurve(newton.Current, newton.Spare.Invariants);
            if (verdict.Status != SolveStatus.Converged)
            {
                return verdict;
            }

            try
            {
                exchange.Read(exchange.Curve, newton.Spare, withFrames: false);
            }
            catch (DomainException e)
            {
                return Verdict.LeftDomain(chain.Members.Wrap(e.Site), e.Condition);
            }

            if (FirstMismatch() is not { } mismatch)
            {
                return verdict;
            }

            if (changes == MostBranchChanges || newton.Iterations >= limit || Start(exchange.Curve) is not null)
            {
                return mismatch;
            }
        }
    }

    private Verdict RunAgain(bool minimize, int limit)
    {
        Start(chain.Guess);
        return newton.Run(minimize, bold: false, limit)!.Value;
    }

    private Verdict? FirstMismatch()
    {
        ReadOnlySpan<double> solved = newton.Current.Invariants, measured = newton.Spare.Invariants;
        for (int a = 0, q = chain.Layout.Dimension; a < q; a++)
        {
            double scale = newton.Scales.Invariants[a];
            for (int i = a; i < solved.Length; i += q)
            {
                if (Math.Abs(solved[i] - measured[i]) > 1e-3 * (scale + Math.Abs(solved[i])))
                {
                    return Verdict.WrongBranch(chain, a, i / q);
                }
            }
        }

        return null;
    }

    private SolveResult Finish(Verdict verdict)
    {
        bool converged = verdict.Status == SolveStatus.Converged;
        exchange.WriteInvariants(newton.Current, newton.Multipliers);
        (IReadOnlyList<SolveSpan> spans, IReadOnlyList<double> constants) =
            converged ? NoetherConstants.Of(chain, newton.Current, newton.LastStep) : ([], []);
        string kind = newton.IsMinimum ? "minimum" : "stationary curve that is no minimum";
        string message = converged ? Invariant($"Converged to a {kind} in {newton.Iterations} iterations.") : verdict.Message;
        return new SolveResult(verdict.Status, message, exchange.Curve, exchange.Invariants)
        {
            Site = verdict.Site,
            Action = newton.Current.Action,
            Spans = spans,
            Constants = constants,
            Iterations = newton.Iterations,
            Residual = newton.Residual,
            IsMinimum = converged && newton.IsMinimum,
        };
    }
}
