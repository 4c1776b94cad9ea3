using System.ComponentModel;

namespace Noether.CompilerServices;

/// <summary>
/// One formula over a run of sites, on vectors. Each method writes a whole number of vectors, at least one, and returns false if
/// any site may lie off the domain; the scalar code then decides. It is no part of the public contract.
/// </summary>
/// <param name="points">For a formula in the points, all that it and its checks read.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class RangeKernel(ShiftRange points)
{
    internal ShiftRange Points { get; } = points;

    internal bool Run(
        int lanes, Sequence input, Sequence output, int first, int count, ReadOnlySpan<double> constants,
        ReadOnlySpan<double[]> data) =>
        lanes == 8 ? Run512(input, output, first, count, constants, data)
        : RunNatural(input, output, first, count, constants, data);

    /// <summary>Eight sites at a time.</summary>
    protected abstract bool Run512(
        Sequence input, Sequence output, int first, int count, ReadOnlySpan<double> constants, ReadOnlySpan<double[]> data);

    /// <summary>As many sites at a time as a <see cref="System.Numerics.Vector{T}"/> holds.</summary>
    protected abstract bool RunNatural(
        Sequence input, Sequence output, int first, int count, ReadOnlySpan<double> constants, ReadOnlySpan<double[]> data);
}
