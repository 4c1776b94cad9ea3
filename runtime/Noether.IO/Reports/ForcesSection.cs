using Noether.IO.Files;
using static System.FormattableString;

namespace Noether.IO.Reports;

/// <summary>The part of a report that only a solver knows: its verdict, the reactions and the active bounds.</summary>
internal static class ForcesSection
{
    private const int MostRows = 1000;

    public static void Write(HtmlPage page, FrameShape shape, SolveResult result)
    {
        page.Heading(2, "Solver");
        page.Paragraph(result.Message);
        int[] held = [.. HeldSites(result)];
        if (held.Length > 0)
        {
            page.FoldedTable(
                Summary("Reactions of the pins and supports", held.Length),
                [Header.Site, .. shape.Variables],
                held.Take(MostRows)
                    .Select(site => result.Reactions.Row(site).Select(HtmlPage.Number).Prepend(Invariant($"{site}"))));
        }

        if (result.ActiveBounds.Count > 0)
        {
            page.FoldedTable(
                Summary("Active bounds", result.ActiveBounds.Count),
                ["constraint", Header.Site, "multiplier"],
                result.ActiveBounds.Take(MostRows).Select(
                    bound => new[] { bound.Constraint, Invariant($"{bound.Site}"), HtmlPage.Number(bound.Multiplier) }));
        }
    }

    /// <summary>The sites at which a pin or a support exerts a force.</summary>
    public static IEnumerable<int> HeldSites(SolveResult result) => result.Converged
        ? Enumerable.Range(result.Curve.First, result.Curve.Count).Where(
            site => result.Reactions.Row(site).Any(force => force != 0))
        : [];

    private static string Summary(string what, int count) =>
        count > MostRows ? Invariant($"{what}: the first {MostRows} of {count}") : Invariant($"{what}: {count}");
}
