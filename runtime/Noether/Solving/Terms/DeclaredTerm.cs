using Noether.CompilerServices;

namespace Noether.Solving;

/// <summary>A Lagrangian, an external term or a constraint, whose derivatives are generated.</summary>
internal sealed class DeclaredTerm : StageTerm
{
    private readonly BoundaryValueProblem problem;
    private readonly int index;

    public DeclaredTerm(BoundaryValueProblem problem, int index, ConstraintRows? rows, int first, int count, int? column)
        : base(problem, rows, problem.Kernel.Terms[index].Variables, problem.Kernel.Terms[index].Hessian, column)
    {
        (this.problem, this.index) = (problem, index);
        (First, End, Age) = (first, first + count, problem.Kernel.Terms[index].Age);
    }

    /// <summary>The number of members and array entries that it reads.</summary>
    public int Inputs => problem.Kernel.Terms[index].Inputs.Length / 3;

    /// <summary>One of those. An entry's shift is counted from the stage's point.</summary>
    public (bool IsEntry, int Member, int Shift) Input(int input) =>
        problem.Kernel.Terms[index].Inputs is var all
            ? (all[3 * input] == 1, all[(3 * input) + 1], all[(3 * input) + 2])
            : default;

    /// <summary>Writes, for each input, the derivative by it of the value and then of the gradient.</summary>
    public void ExpandByMembers(Iterate at, int stage, Span<double> rates) =>
        problem.Kernel.ExpandByMembers(index, at.Window(stage), problem.Members, problem.FirstSite + stage, rates);

    public override void Expand(Iterate at, int stage, Span<double> gradient, Span<double> hessian) =>
        problem.Kernel.ExpandTerm(index, at.Window(stage), problem.Members, problem.FirstSite + stage, gradient, hessian);

    public override (string Name, int Site) Describe(int stage)
    {
        SolveTerm term = problem.Kernel.Terms[index];
        return (Rows?.ToString() ?? $"the term {term.Text}", problem.SiteOf(stage - Age, term.Points.Last));
    }
}
