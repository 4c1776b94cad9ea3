using System.Net;

namespace Noether.Typesetting;

/// <summary>Writes boxes as MathML Core, which browsers typeset by themselves.</summary>
internal static class MathMLWriter
{
    private const string ThinSpace = """<mspace width="0.17em"></mspace>""";
    private const string Upright = """ mathvariant="normal" """, Italic = """ style="font-style:italic;padding-right:0.1em" """;
    private const string Sides = "border:solid;border-width:0 0.07em;padding:0.1em 0.25em;margin:0 0.1em";
    private const string RoundSides = Sides + ";border-radius:0.45em/1.2em";

    public static string Write(Box box) => box.Kind switch
    {
        BoxKind.Identifier => Identifier(GreekLetters.Named(box.Text)?.ToString() ?? box.Text),
        BoxKind.Number => Token("mn", box.Text),
        BoxKind.Operator => Token("mo", box.Text),
        BoxKind.Function or BoxKind.Upright => Token("mi", box.Text, Upright),
        BoxKind.Words => Token("mtext", box.Text.Replace(' ', '\u00A0')),
        BoxKind.Row or BoxKind.Phrase => Element("mrow", box.Parts),
        BoxKind.Product => $"<mrow>{string.Join(ThinSpace, box.Parts.Select(Write))}</mrow>",
        BoxKind.Fraction => Element("mfrac", box.Parts),
        BoxKind.Root => Element(box.Parts.Length == 1 ? "msqrt" : "mroot", box.Parts),
        BoxKind.Subscript => box.Parts is [{ Kind: BoxKind.Superscript, Parts: [{ } basis, { } above] }, { } below]
            ? Element("msubsup", [basis, below, above])
            : Element("msub", box.Parts),
        BoxKind.Superscript => box.Parts is [{ Kind: BoxKind.Subscript, Parts: [{ Parts: [] } basis, { } below] }, { } above]
            ? Element("msubsup", [basis, below, above])
            : Element("msup", box.Parts),
        BoxKind.Brackets => Fenced(box.Parts[0], "(", ")", RoundSides),
        BoxKind.Bars => Fenced(box.Parts[0], "|", "|", Sides),
        _ => Bordered($"<mtable>{string.Concat(box.Parts.Select(TableRow))}</mtable>", RoundSides),
    };

    private static string Token(string tag, string text, string attributes = "") =>
        $"<{tag}{attributes.TrimEnd()}>{WebUtility.HtmlEncode(text)}</{tag}>";

    private static string Element(string tag, Box[] parts) => $"<{tag}>{string.Concat(parts.Select(Write))}</{tag}>";

    // A browser slants only a single letter. Greek capitals stand upright, as in LaTeX.
    private static string Identifier(string name) => Token("mi", name, name switch
    {
        [char letter] => char.IsUpper(letter) && GreekLetters.NameOf(letter) is not null ? Upright : "",
        _ => Italic,
    });

    private static string TableRow(Box row) => $"<mtr>{string.Concat(row.Parts.Select(entry => Element("mtd", [entry])))}</mtr>";

    // A bracket stretches only in a mathematics font, which many systems lack. So tall ones are drawn as borders.
    private static string Fenced(Box inside, string open, string close, string sides) =>
        IsTall(inside) ? Bordered(Write(inside), sides) : $"<mrow>{Fence(open)}{Write(inside)}{Fence(close)}</mrow>";

    private static string Bordered(string inside, string sides) => $"""<mrow style="{sides}">{inside}</mrow>""";

    private static string Fence(string symbol) => $"""<mo stretchy="false" lspace="0" rspace="0">{symbol}</mo>""";

    private static bool IsTall(Box box) => box.Kind is BoxKind.Fraction or BoxKind.Matrix || box.Parts.Any(IsTall);
}
