using System.Text.RegularExpressions;
using nietras.SeparatedValues;

namespace Noether.IO.Files;

/// <summary>A line that is not blank. A quoted cell may carry it over several lines of the file.</summary>
internal sealed partial record Line(int Number, string Text, bool IsComment, bool FollowsBlank)
{
    /// <summary>Stands for any run of white space.</summary>
    public const char Spaces = ' ';

    private const int LongestQuotedCell = 20;

    public static List<Line> Split(string text)
    {
        string[] raw = text.TrimEnd('\u001A').ReplaceLineEndings("\n").Split('\n');
        List<Line> lines = [];
        bool followsBlank = false;
        for (int i = 0; i < raw.Length; i++)
        {
            int number = i + 1;
            string line = raw[i].Replace("\uFEFF", "").Replace("\u200B", "");
            if (line.Contains('\0'))
            {
                throw new CurveFileException(number, $"The line holds a zero byte: the file is damaged, or is not text.");
            }

            if (Blank().IsMatch(line))
            {
                followsBlank = true;
                continue;
            }

            bool isComment = Comment().IsMatch(line);
            if (!isComment && line.Contains('"') && HasOpenQuote(line) && OpeningQuote().IsMatch(line))
            {
                int end = Array.FindIndex(raw, i + 1, Math.Min(LongestQuotedCell, raw.Length - i - 1), HasOpenQuote);
                if (end < 0 || !ClosingQuote().IsMatch(raw[end]))
                {
                    throw new CurveFileException(number, $"A quotation mark is not closed.");
                }

                line = string.Join(' ', [line, .. raw[(i + 1)..(end + 1)]]);
                i = end;
            }

            Match remark = isComment || !line.AsSpan().ContainsAny("#/%!") ? Match.Empty : TrailingComment().Match(line);
            lines.Add(new Line(number, remark.Success ? remark.Groups[1].Value : line, isComment, followsBlank));
            followsBlank = false;
        }

        return lines;
    }

    /// <summary>The cells, trimmed and without their quotes.</summary>
    public string[] Cells(char separator)
    {
        if (!Text.Contains('"') || HasOpenQuote(Text))
        {
            return separator == Spaces
                ? Text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)
                : Text.Split(separator, StringSplitOptions.TrimEntries);
        }

        if (separator == Spaces)
        {
            return [.. Word().Matches(Text).Select(word => word.Value.Trim('"').Trim())];
        }

        var options = new SepReaderOptions(new Sep(separator)) { HasHeader = false, Unescape = true, Trim = SepTrim.All };
        using SepReader reader = options.FromText(Text);
        return reader.MoveNext() ? reader.Current[..].ToStringsArray() : [];
    }

    /// <summary>The start of some text, fit to stand in a message.</summary>
    public static string Excerpt(string text) =>
        string.Concat(text.Trim().Take(40).Select(c => char.IsControl(c) ? ' ' : c)) + (text.Trim().Length > 40 ? "…" : "");

    /// <summary>The number of words of two letters or more. A unit that is stuck to its number is none.</summary>
    public static int CountWords(string text) => LongWord().Count(text);

    private static bool HasOpenQuote(string text) => text.AsSpan().Count('"') % 2 == 1;

    // Spreadsheets save an empty row as separators, reports rule off a header with dashes, and pasted text keeps its fences.
    [GeneratedRegex("""^(?:[\s,;|"]*|[\s|+:]*[-=_*]{3}[-=_*\s|+:]*|```\w*)$""", RegexOptions.NonBacktracking)]
    private static partial Regex Blank();

    // A spreadsheet's error value starts with # too, but its row is a broken point.
    [GeneratedRegex("""^\s*"?(?:#(?!N/A|NV\b|DIV/0|[A-Z]+[!?]|#{2,}[,;\t]\s*[-+.\d])|//|%|!)""")]
    private static partial Regex Comment();

    [GeneratedRegex("""^(\s*[-+−.\d][^"#]*?\d\.?)(?:\s+(?:#|//|!)|\s+%\s+\p{L})(?!N/A|DIV/0|[A-Z]+[!?])""")]
    private static partial Regex TrailingComment();

    [GeneratedRegex("(?:^|[,;|\t]) *\"(?:[^\"]|\"\")*$")]
    private static partial Regex OpeningQuote();

    [GeneratedRegex("^(?:[^\"]|\"\")*\" *(?:$|[,;|\t])")]
    private static partial Regex ClosingQuote();

    [GeneratedRegex("\"[^\"]*\"|\\S+")]
    private static partial Regex Word();

    [GeneratedRegex(@"(?<![\d\p{L}])\p{L}{2,}")]
    private static partial Regex LongWord();
}
