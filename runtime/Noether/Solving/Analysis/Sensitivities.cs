using System.Buffers;

namespace Noether.Solving;

/// <summary>Derivatives of a solution by the implicit function theorem: each is one more right side of Newton's system.</summary>
internal static class Sensitivities
{
    public static SolutionDerivative Forward(SolutionRecord solution, SolveParameter parameter)
    {
        var slot = ParameterSlot.Of(parameter, solution);
        return solution.Use(linearization =>
        {
            // The residual has served, and is evaluated again before it is next read.
            (BoundaryValueProblem problem, KktVector side) = (linearization.State.Problem, linearization.State.Residual);
            double action = linearization.WriteSide(slot, side);
            double cause = slot.Kind == ParameterKind.Pin ? linearization.State.Scales.Edge : Math.Abs(slot.In(problem));
            if (!linearization.Respond(side, cause))
            {
                throw NoDerivative($"by {parameter}");
            }

            double[] motions = ArrayPool<double>.Shared.Rent(problem.Count * problem.Dimension);
            linearization.Displace(side, motions);
            Sequence curve = linearization.ToSequence(motions);
            ArrayPool<double>.Shared.Return(motions);
            return new SolutionDerivative(curve, action, Reactions.Of(problem, side.Pins, side.Rows));
        });
    }

    /// <summary>The system is symmetric, so its response to the given gradient pairs with each parameter's right side.</summary>
    public static SolutionGradient Reverse(SolutionRecord solution, Sequence byCurve) => solution.Use(linearization =>
    {
        (NewtonState state, BoundaryValueProblem problem) = (linearization.State, linearization.State.Problem);
        KktVector adjoint = state.Residual;
        linearization.Load([.. Enumerable.Range(byCurve.First, byCurve.Count).SelectMany(byCurve.Row)], adjoint);
        if (!linearization.Respond(adjoint, cause: 0))
        {
            throw NoDerivative("in this direction");
        }

        double[] constants = new double[problem.Members.Constants.Length];
        double[][] data = Array.ConvertAll(problem.Members.Arrays, array => new double[array.Length]);
        foreach (DeclaredTerm term in problem.HeadTerms.Concat(problem.Terms).OfType<DeclaredTerm>())
        {
            int width = 1 + term.Variables.Length;
            double[] rates = new double[term.Inputs * width];
            for (int stage = term.First; stage < term.End && term.Inputs > 0; stage++)
            {
                term.ExpandByMembers(state.Current, stage, rates);
                (double factor, double pull) = term.Rows is null
                    ? (1, 0)
                    : (state.Current.Multipliers[term.RowAt(stage)], adjoint.Rows[term.RowAt(stage)]);
                for (int input = 0; input < term.Inputs; input++)
                {
                    (bool isEntry, int member, int shift) = term.Input(input);
                    ref double sum = ref isEntry ? ref data[member][problem.SiteOf(stage, -shift)] : ref constants[member];
                    sum += (pull * rates[input * width])
                        + (factor * term.Gather(rates.AsSpan((input * width) + 1), stage, adjoint));
                }
            }
        }

        foreach (ConstraintRows sum in problem.Constraints.Where(rows => rows.Sum >= 0))
        {
            for (int member = 0; member < constants.Length; member++)
            {
                constants[member] += adjoint.Rows[sum.First] * problem.Kernel.SumOffset(
                    sum.Term!.Constraint, member, problem.Members);
            }
        }

        return new SolutionGradient(solution, constants, data,
            Reactions.Gather(Reactions.Of(problem, adjoint.Pins, adjoint.Rows, withEdges: false), byCurve));
    });

    private static InvalidOperationException NoDerivative(string how) => new(
        $"The solution has no derivative {how}: its equations are singular, as at a fold, at a bifurcation, or where "
        + "constraints leave no room to move.");
}
