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

    public override void Expand(Iterate at, int stage, Span<double> gradient, Span<double> hessian) =>
        problem.Kernel.ExpandTerm(index, at.Window(stage), problem.Members, problem.FirstSite + stage, gradient, hessian);

    public override (string Name, int Site) Describe(int stage)
    {
        SolveTerm term = problem.Kernel.Terms[index];
        return (Rows?.ToString() ?? $"the term {term.Text}", problem.SiteOf(stage - Age, term.Points.Last));
    }
}
