namespace Noether.CompilerServices;

public abstract partial class ProblemKernel
{
    /// <summary>The equations as a recurrence.</summary>
    protected internal abstract MarchKernel March { get; }
}
