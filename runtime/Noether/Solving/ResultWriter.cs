using static System.FormattableString;

namespace Noether.Solving;

/// <summary>Turns the last iterate of a solve into what its caller gets.</summary>
internal static class ResultWriter
{
    public static SolveResult Write(ChartSolver chart, Verdict verdict, Sequence curve, Sequence invariants, bool movesOn = false)
    {
        (BoundaryValueProblem problem, NewtonState state) = (chart.Problem, chart.State);
        bool converged = verdict.Status == SolveStatus.Converged, isMinimum = converged && !state.Regularization.IsIndefinite;
        if (!converged)
        {
            // A solution's points have been placed already, to check them.
            chart.Converter.WriteCurve(state.Current, curve);
            chart.Converter.WritePins(curve);
        }

        chart.Converter.WriteInvariants(state.Current, curve, invariants);
        (int Point, double[] Force)[] reactions = converged
            ? Reactions.Of(problem, state.Current.PinMultipliers, state.Current.Multipliers)
            : [];
        (IReadOnlyList<SolveSpan> spans, IReadOnlyList<double> constants) =
            converged ? SpanConstants.Of(problem, state.Current, curve, reactions) : ([], []);
        string[] warnings = [.. Warnings(chart, curve, converged)];
        string kind = isMinimum ? "minimum" : "stationary curve that is no minimum";
        string message = converged ? Invariant($"Converged to a {kind} in {state.Iterations} iterations.") : verdict.Message;
        return new SolveResult(verdict.Status, string.Join(' ', [message, .. warnings]), curve, invariants)
        {
            Site = verdict.Site,
            Action = state.Residual.Action,
            Spans = spans,
            Constants = constants,
            Iterations = state.Iterations,
            Residual = state.Convergence.Residual(state.Residual),
            IsMinimum = isMinimum,
            Forces = converged ? reactions : null,
            ActiveBounds = converged ? ActiveBounds(problem, state.Current) : [],
            Warnings = warnings,
            Record = converged ? new(chart, curve, invariants, movesOn) : null,
        };
    }

    private static ActiveBound[] ActiveBounds(BoundaryValueProblem problem, Iterate at)
    {
        List<ActiveBound>? active = null;
        foreach (ConstraintRows rows in problem.Constraints)
        {
            for (int row = rows.First; row < rows.End && rows.IsInequality; row += rows.Stride)
            {
                if (at.Slacks[row] == 0)
                {
                    (active ??= []).Add(new(rows.Term!.Text, rows.SiteOf(row, problem), Math.Max(0, at.Multipliers[row])));
                }
            }
        }

        return active is null ? [] : [.. active];
    }

    private static IEnumerable<string> Warnings(ChartSolver chart, Sequence curve, bool converged)
    {
        BoundaryValueProblem problem = chart.Problem;
        IVariationalProblem declared = problem.Posing.Problem;
        if (!problem.Closed && problem.Members.Arrays.Length > 0
            && declared.ProblemKernel.DescribeUnreadData(problem.Members.Arrays, new(curve.First, curve.Last)) is { } unread)
        {
            yield return unread;
        }

        if (converged && problem.Layout.IsPlain && declared.Shape.GroupDimension > 0)
        {
            DomainViolation[] violations =
                [.. declared.ScanDomain(curve), .. problem.Closed ? declared.ScanDomain(chart.Converter.Seam(curve)) : []];
            if (violations.Length > 0)
            {
                yield return Invariant(
                    $"The curve leaves the frame's domain, first at site {problem.Members.Wrap(violations[0].Site)}, ")
                    + "so the invariants there do not determine it.";
            }
        }
    }
}
