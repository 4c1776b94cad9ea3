using Noether.CompilerServices;

namespace Noether.Solving;

/// <summary>
/// Evaluates the action, every equation, and the gradient of the action plus the multipliers times the equations.
/// </summary>
internal sealed class ResidualEvaluator(BoundaryValueProblem problem)
{
    private readonly double[] gradient = new double[1 + problem.Layout.Variables];
    private readonly double[] hessian = new double[problem.Layout.Variables * problem.Layout.Variables];

    /// <summary>The value of each of the problem's fixed rows, which the residual gives as 0.</summary>
    public double[] FixedValues { get; } = new double[problem.FixedRows.Length];

    /// <param name="at">The iterate.</param>
    /// <param name="residual">Receives the result.</param>
    /// <param name="objective">The factor of the action in the gradient.</param>
    /// <param name="isTied">Whether the frames are a curve's and their multipliers zero, so that the ties add nothing.</param>
    public void Evaluate(Iterate at, KktVector residual, double objective = 1, bool isTied = false)
    {
        problem.ThrowIfCanceled();
        residual.ClearAround(isTied ? problem.Count : problem.FirstStage);
        int first = problem.IsUnrolled ? problem.FirstFullStage : problem.Count;
        (double action, double lost, double actionSize) = (0, 0, 0);
        for (int start = problem.FirstStage; start < problem.Count; start += KktVector.CachedRows)
        {
            int end = Math.Min(problem.Count, start + KktVector.CachedRows), from = Math.Max(start, first);
            if (!isTied)
            {
                problem.Kernel.WriteTies(Run(at, residual, start, end - start));
            }

            if (from < end)
            {
                (double sum, double size) = problem.Kernel.AddTerms(Run(at, residual, from, end - from), objective);
                AddCompensated(ref action, ref lost, sum);
                actionSize += size;
            }
        }

        (residual.Action, residual.ActionSize) = (action, actionSize);
        Add(problem.Terms, first, at, residual, objective);
        Add(problem.HeadTerms, int.MaxValue, at, residual, objective);
        Add(problem.SupportTerms, int.MaxValue, at, residual, objective);
        problem.PinEquations.Evaluate(at, residual);
        residual.Fold();

        for (int i = 0; i < FixedValues.Length; i++)
        {
            ref double value = ref residual.Rows[problem.FixedRows[i].Row];
            (FixedValues[i], value) = (value, 0);
        }

        foreach (ConstraintRows constraint in problem.Constraints)
        {
            if (constraint.Sum >= 0)
            {
                residual.Rows[constraint.First] += problem.Kernel.SumOffset(constraint.Term!.Constraint, -1, problem.Members);
            }
        }
    }

    /// <summary>
    /// The first term, and its site, whose value is not finite, or with <paramref name="derivatives"/> one of those.
    /// </summary>
    public (string Name, int Site)? FirstNotFinite(Iterate at, bool derivatives)
    {
        foreach (StageTerm term in problem.HeadTerms.Concat(problem.Terms))
        {
            for (int stage = term.First; stage < term.End; stage++)
            {
                term.Expand(at, stage, gradient, hessian);
                double size = !derivatives ? gradient[0]
                    : gradient.Take(1 + term.Variables.Length).Concat(hessian.Take(term.Hessian.Length / 2)).Sum(Math.Abs);
                if (!double.IsFinite(size))
                {
                    return term.Describe(stage);
                }
            }
        }

        return null;
    }

    /// <summary>Kahan's sum, since steps are judged by actions that agree in nearly every digit.</summary>
    private static void AddCompensated(ref double sum, ref double lost, double value)
    {
        double addend = value - lost, total = sum + addend;
        (lost, sum) = (total - sum - addend, total);
    }

    private StageRun Run(Iterate at, KktVector residual, int first, int count) => at.Run(first, count) with
    {
        Vector = residual.Windows(first, count),
        Constraints = residual.Rows.Slice(first * problem.RowsPerStage, count * problem.RowsPerStage),
    };

    private void Add(StageTerm[] terms, int end, Iterate at, KktVector residual, double objective)
    {
        foreach (StageTerm term in terms)
        {
            double sum = 0, lost = 0;
            for (int stage = term.First; stage < Math.Min(end, term.End); stage++)
            {
                term.Expand(at, stage, gradient, hessian);
                term.Scatter(
                    gradient.AsSpan(1), term.Rows is null ? objective : at.Multipliers[term.RowAt(stage)], stage, residual);
                if (term.Rows is { Sum: < 0 })
                {
                    residual.Rows[term.RowAt(stage)] = gradient[0];
                    continue;
                }

                AddCompensated(ref sum, ref lost, gradient[0]);
                residual.ActionSize += term.Rows is null ? Math.Abs(gradient[0]) : 0;
            }

            if (term.Rows is null)
            {
                residual.Action += sum;
            }
            else if (term.Rows.Sum >= 0)
            {
                residual.Rows[term.Rows.First] += sum;
            }
        }
    }
}
