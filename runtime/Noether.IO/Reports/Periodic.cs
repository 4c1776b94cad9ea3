namespace Noether.IO.Reports;

/// <summary>Lets what serves open curves measure a closed one, by going round again at both ends.</summary>
internal static class Periodic
{
    /// <summary>More sites than any formula reads on either side.</summary>
    private const int Overlap = 64;

    public static Sequence Repeated(Sequence values) => Repeated(values, Overlap, Overlap);

    public static Sequence Repeated(Sequence values, int before, int after) => values.Count == 0 ? values : Sequence.FromRows(
        [.. Enumerable.Range(-before, before + values.Count + after)
            .Select(i => values.Row(values.First + (((i % values.Count) + values.Count) % values.Count)))],
        values.First - before);

    /// <summary>The values at those of the curve's sites that they have.</summary>
    public static Sequence Within(Sequence values, Sequence curve)
    {
        int first = Math.Max(values.First, curve.First), last = Math.Min(values.Last, curve.Last);
        return first <= last ? values.Slice(first, last - first + 1) : values.Slice(values.First, 0);
    }

    public static Sequence Invariants(IMovingFrame model, Sequence curve)
    {
        try
        {
            return Within(model.Invariants(Repeated(curve)), curve);
        }
        catch (DomainException fault)
        {
            int offset = (((fault.Site - curve.First) % curve.Count) + curve.Count) % curve.Count;
            throw new DomainException(curve.First + offset, fault.Condition);
        }
    }
}
