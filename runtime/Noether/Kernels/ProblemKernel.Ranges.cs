namespace Noether.CompilerServices;

public abstract partial class ProblemKernel
{
    /// <summary>L on vectors, unless it is too long for them.</summary>
    protected internal virtual RangeKernel? LagrangianRange => null;

    /// <summary>The residual on vectors, unless it is too long for them.</summary>
    protected internal virtual RangeKernel? ResidualRange => null;

    /// <summary>V on vectors, unless it is too long for them.</summary>
    protected internal virtual RangeKernel? MomentumRange => null;
}
