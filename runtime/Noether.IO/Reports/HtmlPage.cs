using System.Globalization;
using System.Text;
using static Noether.IO.Markup;

namespace Noether.IO.Reports;

/// <summary>Builds a page. Every string that it is given is text, never markup.</summary>
internal sealed class HtmlPage(string title)
{
    private const string Style = """
        body { font: 16px/1.5 system-ui, sans-serif; color: #1a1a1a; background: white; }
        body { max-width: 60rem; margin: 2rem auto; padding: 0 1rem; }
        h2 { border-bottom: 1px solid #ccc; margin-top: 2.5rem; }
        figure { margin: 1rem 0; }
        svg { max-width: 100%; height: auto; }
        table { border-collapse: collapse; font-variant-numeric: tabular-nums; }
        th, td { text-align: left; padding: 0.15rem 1.5rem 0.15rem 0; border-bottom: 1px solid #eee; }
        summary { cursor: pointer; }
        .formula { overflow-x: auto; overflow-y: hidden; padding: 0.4rem 0 0.4rem 1.5rem; }
        math { font-family: "Latin Modern Math", "STIX Two Math", "Cambria Math", "Noto Sans Math",
          "DejaVu Math TeX Gyre", math; }
        math { font-size: 1.1rem; math-style: normal; }
        mtd { padding: 0.25em 0.5em; math-style: normal; }
        msub > :nth-child(2) { padding-top: 0.2em; }
        msqrt > :first-child, mroot > :first-child { padding-top: 0.15em; }
        """;

    private readonly StringBuilder body = new();
    private int figures;

    /// <summary>A number for a table. One that is absent leaves its cell empty.</summary>
    public static string Number(double value) => double.IsNaN(value) ? "" : value.ToString("G10", CultureInfo.InvariantCulture);

    public void Heading(int level, string text) => Append(FormattableString.Invariant($"<h{level}>{Escape(text)}</h{level}>"));

    public void Paragraph(string text) => Append($"<p>{Escape(text)}</p>");

    public void Figures(IEnumerable<Figure> pictures)
    {
        foreach (Figure picture in pictures)
        {
            Append($"<figure>{picture.ToSvg(FormattableString.Invariant($"f{figures++}p"))}</figure>");
        }
    }

    public void Facts(IEnumerable<(string Name, string Value)> facts)
    {
        IEnumerable<string> rows = facts.Select(fact => $"<tr><th>{Escape(fact.Name)}</th><td>{Escape(fact.Value)}</td></tr>\n");
        Append($"<table>\n{string.Concat(rows)}</table>");
    }

    public void FoldedTable(string summary, IEnumerable<string> header, IEnumerable<IEnumerable<string>> rows) => Append(
        $"<details><summary>{Escape(summary)}</summary><table>\n{Row("th", header)}"
        + $"{string.Concat(rows.Select(row => Row("td", row)))}</table></details>");

    public void Formula(Derivation derivation, Formula formula) =>
        Append($"<div class=\"formula\">{derivation.ToMathML(formula)}</div>");

    public override string ToString() => $"""
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8"/>
        <meta name="viewport" content="width=device-width, initial-scale=1"/>
        <title>{Escape(title)}</title>
        <style>
        {Style}
        </style>
        </head>
        <body>
        <h1>{Escape(title)}</h1>
        {body}</body>
        </html>

        """.ReplaceLineEndings("\n");

    private static string Row(string tag, IEnumerable<string> cells) =>
        $"<tr>{string.Concat(cells.Select(cell => $"<{tag}>{Escape(cell)}</{tag}>"))}</tr>\n";

    private void Append(string html) => body.Append(html).Append('\n');
}
