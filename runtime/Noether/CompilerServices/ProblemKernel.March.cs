namespace Noether.CompilerServices;

public abstract partial class ProblemKernel
{
    /// <summary>The equations as a recurrence.</summary>
    protected internal virtual MarchKernel March => throw new NotSupportedException("The generator emitted no recurrence.");
}
