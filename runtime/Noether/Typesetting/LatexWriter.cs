using System.Globalization;

namespace Noether.Typesetting;

/// <summary>Writes boxes as LaTeX mathematics in plain ASCII, which needs only amsmath.</summary>
internal static class LatexWriter
{
    private static readonly string[] Commands =
        ["exp", "ln", "sin", "cos", "tan", "arcsin", "arccos", "arctan", "sinh", "cosh", "tanh"];

    public static string Write(Box box) => box.Kind switch
    {
        BoxKind.Identifier => Identifier(box.Text),
        BoxKind.Number => box.Text,
        BoxKind.Operator => Operator(box.Text),
        BoxKind.Function => Commands.Contains(box.Text) ? $@"\{box.Text}" : $@"\operatorname{{{box.Text}}}",
        BoxKind.Upright => $@"\mathrm{{{box.Text}}}",
        BoxKind.Words => $@"\text{{{box.Text}}}",
        BoxKind.Row => Join("", box),
        BoxKind.Phrase => Join(" ", box),
        BoxKind.Product => Join(@"\,", box),
        BoxKind.Fraction => $@"\frac{Group(box.Parts[0])}{Group(box.Parts[1])}",
        BoxKind.Root => $@"\sqrt{(box.Parts is [_, { } degree] ? $"[{Write(degree)}]" : "")}{Group(box.Parts[0])}",
        BoxKind.Subscript => $"{Write(box.Parts[0])}_{Group(box.Parts[1])}",
        BoxKind.Superscript => $"{(IsBase(box.Parts[0]) ? Write(box.Parts[0]) : Group(box.Parts[0]))}^{Group(box.Parts[1])}",
        BoxKind.Brackets => $@"\left({Write(box.Parts[0])}\right)",
        BoxKind.Bars => $@"\left|{Write(box.Parts[0])}\right|",
        _ => $@"\begin{{pmatrix}} {string.Join(@" \\ ", box.Parts.Select(row => Join(" & ", row)))} \end{{pmatrix}}",
    };

    private static string Join(string separator, Box box) => string.Join(separator, box.Parts.Select(Write));

    private static string Group(Box box) => $"{{{Write(box)}}}";

    // Anything else is braced, which keeps a second superscript legal.
    private static bool IsBase(Box box) =>
        box.Kind is < BoxKind.Row or BoxKind.Matrix || (box.Kind == BoxKind.Subscript && IsBase(box.Parts[0]));

    private static string Operator(string symbol) => symbol switch
    {
        "−" => "-",
        "⋅" => @"\cdot",
        "∗" => @"\ast",
        "∑" => @"\sum",
        "≠" => @"\neq",
        "≤" => @"\le",
        "≥" => @"\geq",
        _ => symbol,
    };

    // Whatever a user's name holds comes out as text, never as a command of the user's choosing.
    private static string Identifier(string name)
    {
        if (GreekLetters.Named(name) is not null)
        {
            return $@"\{name}";
        }

        string letters = string.Concat(name.Select(c => GreekLetters.NameOf(c) is { } greek ? $@"{{\{greek}}}"
            : c == '_' ? @"\_"
            : char.IsAsciiLetterOrDigit(c) ? c.ToString()
            : string.Create(CultureInfo.InvariantCulture, $@"\text{{[U+{(int)c:X4}]}}")));
        return name.Length == 1 ? letters : $@"\mathit{{{letters}}}";
    }
}
