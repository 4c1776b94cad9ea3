namespace Noether.CompilerServices;

public abstract partial class ProblemKernel
{
    private SolveKernel? solveKernel;

    internal SolveKernel SolveKernel => solveKernel ??= CreateSolveKernel();

    /// <summary>The derivatives that Solve needs.</summary>
    protected abstract SolveKernel CreateSolveKernel();
}
