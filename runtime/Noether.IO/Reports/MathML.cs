using System.Runtime.CompilerServices;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace Noether.IO.Reports;

/// <summary>Turns the LaTeX that the generator writes into MathML Core, which browsers typeset by themselves.</summary>
internal sealed partial class MathML
{
    private const string End = "";

    private readonly string[] tokens;
    private int position;

    private MathML(string latex) => tokens = [.. Token().Matches(Markup.Printable(latex)).Select(token => token.Value)];

    /// <summary>A math element, or null for LaTeX beyond the subset.</summary>
    public static string? FromLatex(string latex)
    {
        try
        {
            var parser = new MathML(latex);
            return new XElement("math", parser.RowUntil(End)).ToString(SaveOptions.DisableFormatting);
        }
        catch (Exception fault) when (fault is FormatException or InsufficientExecutionStackException)
        {
            return null;
        }
    }

    private static XElement Operator(string symbol) => new("mo", symbol);

    private static XElement Space(string width) => new("mspace", new XAttribute("width", width), "");

    private static XElement Upright(string name) => new("mi", new XAttribute("mathvariant", "normal"), name);

    // A bracket stretches only in a mathematics font, which many systems lack. So tall ones are drawn as borders.
    private static XElement Fenced(string open, XElement inside, string close)
    {
        bool isTall = inside.DescendantsAndSelf().Any(part => part.Name.LocalName is "mfrac" or "mtable");
        if (isTall && (open, close) is ("(", ")") or ("|", "|"))
        {
            return new XElement("mrow", new XAttribute("class", open == "(" ? "fenced round" : "fenced"), inside);
        }

        XElement? Fence(string symbol) => symbol == "." ? null : new XElement(
            "mo", new XAttribute("stretchy", isTall), new XAttribute("lspace", "0"), new XAttribute("rspace", "0"),
            symbol.TrimStart('\\'));
        return new XElement("mrow", Fence(open), inside, Fence(close));
    }

    private static bool IsFunction(string token) =>
        token == @"\operatorname" || (token is ['\\', ..] && LatexSymbols.Functions.Contains(token[1..]));

    private string Peek()
    {
        while (position < tokens.Length && tokens[position] == " ")
        {
            position++;
        }

        return position < tokens.Length ? tokens[position] : End;
    }

    private string Next() => Peek() == End ? throw new FormatException() : tokens[position++];

    private bool Accept(string token)
    {
        bool isNext = Peek() == token;
        position += isNext ? 1 : 0;
        return isNext;
    }

    private XElement RowUntil(string closer)
    {
        XElement row = Row(closer);
        return Accept(closer) ? row : throw new FormatException();
    }

    private XElement Row(params ReadOnlySpan<string> closers)
    {
        var row = new XElement("mrow", "");
        XElement? previous = null;
        while (Peek() is not End and var token && !closers.Contains(token))
        {
            bool startsOperand = previous is null || previous is { Name.LocalName: "mo", Value: not (")" or "]" or "|") };
            if (IsFunction(token) && !startsOperand && previous?.Name != "mspace")
            {
                row.Add(Space(LatexSymbols.Spaces[","]));
            }

            row.Add(previous = Scripted());
            if (token is "-" or "+" && startsOperand)
            {
                previous.SetAttributeValue("form", "prefix");
            }

            if (IsFunction(token) && Peek() is not ("(" or @"\left" or @"\," or End))
            {
                row.Add(Space(LatexSymbols.Spaces[","]));
            }
        }

        return row;
    }

    private XElement Scripted()
    {
        XElement nucleus = Atom();
        XElement? below = null, above = null;
        while (Peek() is "_" or "^")
        {
            ref XElement? script = ref Next() == "_" ? ref below : ref above;
            script = script is null ? Atom() : throw new FormatException();
        }

        return below is null && above is null
            ? nucleus
            : new XElement(above is null ? "msub" : below is null ? "msup" : "msubsup", nucleus, below, above);
    }

    private XElement Atom()
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return Next() switch
        {
            "{" => RowUntil("}"),
            "}" or "&" or "^" or "_" => throw new FormatException(),
            "-" => Operator("−"),
            "*" => Operator("∗"),
            "'" => Operator("′"),
            ['\\', .. string command] => Command(command),
            [>= '0' and <= '9', ..] and string number => new XElement("mn", number),
            ("(" or ")" or "[" or "]" or "|") and string bracket => new XElement(
                "mo", new XAttribute("stretchy", "false"), bracket),
            string letter when Rune.IsLetter(Rune.GetRuneAt(letter, 0)) => new XElement("mi", letter),
            string symbol => Operator(symbol),
        };
    }

    private XElement Command(string name) => name switch
    {
        "frac" or "dfrac" or "tfrac" => new XElement("mfrac", Atom(), Atom()),
        "sqrt" => Accept("[") && RowUntil("]") is var index ? new XElement("mroot", Atom(), index) : new XElement(
            "msqrt", Atom()),
        "left" => Fenced(Next(), RowUntil(@"\right"), Next()),
        "begin" => Text() == "pmatrix" ? Fenced("(", Matrix(), ")") : throw new FormatException(),
        "mathit" => Text() is var word && word.Length == 1 ? new XElement("mi", word) : new XElement(
            "mi", new XAttribute("class", "italic"), word),
        "mathrm" or "operatorname" => Upright(Text()),
        "text" => new XElement("mtext", Text().Replace(' ', '\u00A0')),
        "_" or "%" or "#" or "&" or "$" => Upright(name),
        _ when LatexSymbols.Letters.TryGetValue(name, out string? letter) => char.IsUpper(name[0]) ? Upright(letter)
            : new XElement("mi", letter),
        _ when LatexSymbols.Operators.TryGetValue(name, out string? symbol) => Operator(symbol),
        _ when LatexSymbols.Spaces.TryGetValue(name, out string? width) => Space(width),
        _ when LatexSymbols.Functions.Contains(name) => Upright(name),
        _ => throw new FormatException(),
    };

    private XElement Matrix()
    {
        var table = new XElement("mtable");
        do
        {
            var row = new XElement("mtr");
            do
            {
                row.Add(new XElement("mtd", Row("&", @"\\", @"\end")));
            }
            while (Accept("&"));
            table.Add(row);
        }
        while (Accept(@"\\") && Peek() != @"\end");
        return Accept(@"\end") && Text() == "pmatrix" ? table : throw new FormatException();
    }

    // The words between braces, with their spaces.
    private string Text()
    {
        var text = new StringBuilder();
        for (int depth = Accept("{") ? 1 : throw new FormatException(); depth > 0;)
        {
            string token = position < tokens.Length ? tokens[position++] : throw new FormatException();
            depth += token == "{" ? 1 : token == "}" ? -1 : 0;
            text.Append(token switch
            {
                "{" or "}" => "",
                ['\\', .. string name] when LatexSymbols.Letters.TryGetValue(name, out string? letter) => letter,
                ['\\', .. string name] when LatexSymbols.Spaces.ContainsKey(name) => " ",
                ['\\', char escaped] when !char.IsLetter(escaped) => $"{escaped}",
                ['\\', ..] => throw new FormatException(),
                _ => token,
            });
        }

        return text.ToString();
    }

    [GeneratedRegex(@"\\[A-Za-z]+|\\.|[0-9]+(?:\.[0-9]+)?|[\uD800-\uDBFF].|.")]
    private static partial Regex Token();
}
