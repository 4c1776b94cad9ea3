using System.Text;

namespace Noether.CodeGen;

/// <summary>Indented C# text, with the same line ends on every machine.</summary>
internal sealed class SourceWriter
{
    private const int ListWidth = 100;

    private readonly StringBuilder text = new();
    private int depth;
    private bool atBlockStart = true;

    /// <summary>A C# string literal.</summary>
    public static string Quote(string value) => Literals.Of(value);

    public static string Xml(string value) => value.Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;");

    /// <summary>A list on its own line if it is short, and otherwise filled into lines below.</summary>
    public static string List(IEnumerable<string> items)
    {
        var lines = new List<string>();
        foreach (string item in items)
        {
            if (lines.Count > 0 && lines[lines.Count - 1].Length + item.Length <= ListWidth)
            {
                lines[lines.Count - 1] += ", " + item;
            }
            else
            {
                lines.Add(item);
            }
        }

        return lines.Count <= 1 ? string.Concat(lines) : "\n    " + string.Join(",\n    ", lines);
    }

    public static string Offset(string index, int shift) =>
        shift == 0 ? index : $"{index} {(shift > 0 ? "+" : "-")} {Math.Abs(shift).Text()}";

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

    public void Indented(Action body)
    {
        depth++;
        body();
        depth--;
    }

    /// <summary>One section of a switch.</summary>
    public void Case(string label, string statement)
    {
        Line(label + ":");
        Indented(() => Line(statement + "\nbreak;"));
    }

    public void Block(string header, Action body)
    {
        Open(header);
        body();
        Close();
    }

    /// <summary>Writes a method on doubles, or an overload for each width of one on vectors.</summary>
    public void Method(MethodBuilder code)
    {
        Method method = code.Build();
        NumberSyntax[] types = !code.HasLanes ? [NumberSyntax.Double]
            : method.Tuning.HasOneWidth ? [VectorSyntax.Natural]
            : [VectorSyntax.Natural, VectorSyntax.Wide];
        foreach (NumberSyntax numbers in types)
        {
            Gap();
            MethodWriter.Write(this, method, numbers);
        }
    }

    /// <summary>Closes every open block.</summary>
    public void CloseAll()
    {
        while (depth > 0)
        {
            Close();
        }
    }

    public string Finish()
    {
        CloseAll();
        return text.ToString();
    }
}
