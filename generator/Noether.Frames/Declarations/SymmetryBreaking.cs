namespace Noether.Frames;

/// <summary>
/// Finds the terms of a Lagrangian that the group changes, and writes the [External] line that would hold them.
/// </summary>
internal static class SymmetryBreaking
{
    /// <summary>Every subset of this many terms is tried. Of more, only each one by itself.</summary>
    private const int MostCombined = 8, MostTried = 64;

    private const int LongestQuotation = 300;

    public static DeclarationException Error(ProblemTerm term, Syntax whole, Func<Syntax, bool> isInvariant)
    {
        ChainSyntax sum = whole is ChainSyntax { IsProduct: false } chain ? chain : new(whole.Span, false, [whole], [false]);
        int[] moving = [.. Enumerable.Range(0, sum.Operands.Count).Where(i => !isInvariant(sum.Operands[i]))];

        // Some of those, such as the squares of a distance, may be invariant together.
        bool IsInvariant(int[] terms) => isInvariant(sum with
        {
            Operands = [.. terms.Select(i => sum.Operands[i])],
            Inverted = [.. terms.Select(i => sum.Inverted[i])],
        });
        int[] culprits = Subsets(moving).FirstOrDefault(subset => IsInvariant([.. moving.Except(subset)])) ?? moving;

        string text = string.Concat(culprits.Select((i, place) =>
            (sum.Inverted[i] ? (place == 0 ? "-" : " - ") : place == 0 ? "" : " + ")
            + term.Text.Substring(sum.Operands[i].Span.Start, sum.Operands[i].Span.Length)));
        text = text.Length > LongestQuotation
            ? "..."
            : string.Join(" ", text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
        bool isAll = culprits.Length == sum.Operands.Count;
        (string what, string them) = isAll ? ("it", "it") : culprits.Length == 1 ? ("this term", "it") : ("some terms", "them");
        return (culprits is [int only] && !isAll ? term.Location.At(sum.Operands[only]) : term.Location).Error(
            ErrorCode.NotInvariant,
            $"The Lagrangian is not invariant: the group changes {what}; move {them} to [External(\"{text}\")], "
            + (OnlyWraps(term)
                ? "or, since it only jumps, as an angle does at ±π, wrap it in iota(...) to take it in the frame"
                : "or declare a smaller group"));
    }

    /// <summary>Whether the flow leaves it still, and it holds an angle of the points, which must then be what jumps.</summary>
    private static bool OnlyWraps(ProblemTerm term) => Array.TrueForAll(term.Variations, rate => rate.IsZero)
        && Traversal.Order([term.Value]).Exists(part => part.Is(Function.Atan2) && part.Has(SymbolKind.Point));

    /// <summary>Proper subsets, the smallest first.</summary>
    private static IEnumerable<int[]> Subsets(int[] terms) => terms.Length > MostCombined
        ? terms.Take(MostTried).Select(term => new[] { term })
        : Enumerable.Range(1, Math.Max(0, (1 << terms.Length) - 2))
            .Select(mask => terms.Where((_, i) => (mask >> i) % 2 == 1).ToArray()).OrderBy(subset => subset.Length);
}
