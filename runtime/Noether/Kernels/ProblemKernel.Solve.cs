namespace Noether.CompilerServices;

public abstract partial class ProblemKernel
{
    private SolveKernel? solveKernel, plainSolveKernel;

    /// <summary>The chart in which Solve starts.</summary>
    internal SolveKernel SolveKernel => solveKernel ??= CreateSolveKernel();

    /// <summary>The chart in which it goes on where the frame is singular, if there is a second one.</summary>
    internal SolveKernel? PlainSolveKernel => plainSolveKernel ??= CreatePlainSolveKernel();

    /// <summary>The derivatives that Solve needs.</summary>
    protected abstract SolveKernel CreateSolveKernel();

    /// <summary>The same in the plain points, unless the first chart has no edge.</summary>
    protected virtual SolveKernel? CreatePlainSolveKernel() => null;
}
