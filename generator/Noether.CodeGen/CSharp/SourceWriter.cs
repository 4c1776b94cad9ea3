using System.Text;

namespace Noether.CodeGen;

/// <summary>Indented C# text, with the same line ends on every machine.</summary>
internal sealed class SourceWriter
{
    private readonly StringBuilder text = new();
    private int depth;
    private bool atBlockStart = true;

    /// <summary>A C# string literal.</summary>
    public static string Quote(string value) => Microsoft.CodeAnalysis.CSharp.SymbolDisplay.FormatLiteral(value, quote: true);

    public static string Xml(string value) => value.Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;");

    /// <summary>A list on one line if that is short, and otherwise one item a line.</summary>
    public static string List(IEnumerable<string> items) =>
        items.ToList() is var all && string.Join(", ", all) is { Length: <= 100 } line ? line : "\n    " + string.Join(",\n    ", all);

    public static string Offset(string index, int shift) => shift == 0 ? index : $"{index} {(shift > 0 ? "+" : "-")} {Math.Abs(shift).Text()}";

    /// <summary>Writes text that may hold several lines, each at the present depth.</summary>
    public void Line(string lines)
    {
        foreach (string line in lines.Split('\n'))
        {
            text.Append(' ', line.Length == 0 ? 0 : 4 * depth).Append(line.TrimEnd(' ', '\r')).Append('\n');
        }

        atBlockStart = false;
    }

    /// <summary>One empty line, unless a block has just begun.</summary>
    public void Gap()
    {
        text.Append(atBlockStart ? "" : "\n");
        atBlockStart = true;
    }

    public void Open(string header)
    {
        Line(header.Length == 0 ? "{" : header + "\n{");
        (depth, atBlockStart) = (depth + 1, true);
    }

    public void Close()
    {
        depth--;
        Line("}");
    }

    public void Block(string header, Action body)
    {
        Open(header);
        body();
        Close();
    }

    /// <summary>Closes every open block.</summary>
    public string Finish()
    {
        while (depth > 0)
        {
            Close();
        }

        return text.ToString();
    }
}
