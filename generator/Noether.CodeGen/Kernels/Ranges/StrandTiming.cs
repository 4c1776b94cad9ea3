namespace Noether.CodeGen;

/// <summary>
/// Orders the operands of sums and products by when they are ready. A processor keeps only so many waiting operations, so the chain behind a
/// division, and not the count of operations, sets the speed of a short loop.
/// </summary>
internal static class StrandTiming
{
    /// <summary>Rough latencies in cycles. Only their order of size matters.</summary>
    private const int Arithmetic = 4, Shuffle = 4, Division = 14, Call = 30;

    public static void Arrange(StrandGraph graph)
    {
        HashSet<Strand> once = graph.ReadOnce();
        var ready = new Dictionary<Strand, int>();
        foreach (Strand strand in graph.Order())
        {
            if (strand.Kind == StrandKind.Product)
            {
                strand.Operands = [.. strand.Operands.SelectMany(Factors)];
            }

            if (strand.Kind is StrandKind.Sum or StrandKind.Product)
            {
                strand.Operands = [.. strand.Operands.OrderBy(When)];
            }

            ready[strand] = strand.Kind switch
            {
                StrandKind.Uniform or StrandKind.Input => 0,
                StrandKind.Reciprocal => When(strand.Operands[0]) + Division,
                StrandKind.Call => strand.Operands.Max(When) + Call,
                _ => strand.Operands.Skip(1).Aggregate(When(strand.Operands[0]), (time, operand) => Math.Max(time, When(operand)) + Arithmetic),
            };
        }

        int When(Tap tap) => ready[tap.Strand] + (tap.Strand.Kind > StrandKind.Input && !once.Contains(tap.Strand) ? Shuffle : 0);

        IEnumerable<Tap> Factors(Tap tap) => tap.Strand.Kind == StrandKind.Product && once.Contains(tap.Strand) && !tap.Negated
            ? tap.Strand.Operands.Select(factor => factor.Shifted(tap.Shift))
            : [tap];
    }
}
