using System.Text.RegularExpressions;

namespace Noether.IO.Files;

/// <summary>
/// Points in brackets, as programs print them: <c>{1, 2, 3}</c>, <c>Vector2(1f, 2f)</c> or <c>[[1, 2], [3, 4]]</c>.
/// </summary>
internal static partial class Tuples
{
    /// <summary>The lines with each tuple as a row of its own, or null if tuples do not hold most of the digits.</summary>
    public static List<Line>? ToRows(List<Line> lines)
    {
        lines = JoinBroken(lines);
        Line[] sample = Separators.Sample(lines);
        int inside = sample.Sum(line => Tuple().Matches(line.Text).Sum(tuple => tuple.Value.Count(char.IsAsciiDigit)));
        if (2 * inside <= sample.Sum(line => Index().Replace(line.Text, "").Count(char.IsAsciiDigit)))
        {
            return null;
        }

        // A title may hold a tuple too. Only the first point of all would have a word before it.
        Line[] tupleLines = [.. lines.Where(line => !line.IsComment && Tuple().IsMatch(line.Text))];
        if (tupleLines is [{ } top, _, ..] && tupleLines.Count(line => WordsBeforeTuple().IsMatch(line.Text)) == 1
            && WordsBeforeTuple().IsMatch(top.Text) && Tuple().Count(top.Text) == 1 && top.Text.TrimEnd()[^1] != ',')
        {
            throw TitleCheck.Ambiguous(top);
        }

        List<Line> rows = [];
        int depth = 0, listDepth = -1;
        bool listEnded = false;
        foreach (Line line in lines.Where((line, i) => i > 0 || !TreePath().IsMatch(line.Text) || !lines[^1].Text.Contains(',')))
        {
            // Text alternates with the tuples' contents.
            string[] parts = line.IsComment ? [line.Text] : Tuple().Split(line.Text);
            if (parts.Length == 1 && (line.IsComment || !Punctuation().IsMatch(line.Text)))
            {
                rows.Add(line.IsComment || !IsDamaged(line.Text)
                    ? line
                    : throw new CurveFileException(line.Number, $"'{Line.Excerpt(line.Text)}' is no whole point."));
                continue;
            }

            for (int i = 0; i < parts.Length; i += 2)
            {
                if (FreeNumber().Match(i == 0 ? Index().Replace(parts[i], "") : parts[i]) is { Success: true } stray)
                {
                    throw new CurveFileException(
                        line.Number, $"'{Line.Excerpt(stray.Value)}' stands outside a point's brackets.");
                }

                foreach (char c in parts[i])
                {
                    depth += "([{".Contains(c) ? 1 : ")]}".Contains(c) ? -1 : 0;
                    listEnded |= depth < listDepth && listDepth > 0;
                }

                if (i + 1 < parts.Length)
                {
                    listDepth = listDepth < 0 ? depth : listDepth;
                    rows.Add(!listEnded
                        ? line with { Text = string.Join('\t', Cells(parts[i + 1])), FollowsBlank = false }
                        : throw new CurveFileException(
                            line.Number, $"A second list of points starts here. Keep one curve in a file."));
                }
            }
        }

        return rows;
    }

    private static bool IsDamaged(string text) => DamagedTuple().IsMatch(text)
        || (text.TrimStart() is ['(' or '[' or '{' or '<', ..] && text.Split([.. "()[]{}<>,; \t"]).Any(Numbers.IsPlaceholder));

    // Indented JSON has a line for each number, between lines that hold only the brackets.
    private static List<Line> JoinBroken(List<Line> lines)
    {
        List<Line> joined = [];
        for (int i = 0; i < lines.Count; i++)
        {
            int end = lines[i].Text.Trim() == "["
                ? lines.FindIndex(i + 1, line => !Numbers.IsNumber(line.Text.Trim().TrimEnd(',')))
                : -1;
            bool isTuple = end > i + 1 && lines[end].Text.TrimStart().StartsWith(']');
            joined.Add(
                isTuple ? lines[i] with { Text = string.Join(' ', lines[i..(end + 1)].Select(line => line.Text)) } : lines[i]);
            i = isTuple ? end : i;
        }

        return joined;
    }

    // A comma between digits is a decimal mark where something else parts the numbers.
    private static IEnumerable<string> Cells(string tuple)
    {
        // In "(1,5, )" the last comma parts a decimal from a gap.
        tuple = DecimalAndGap().IsMatch(tuple) ? tuple : tuple.Trim().TrimEnd(',');
        string[] cells = tuple.Contains(';') ? tuple.Split(';')
            : CommaAndSpace().IsMatch(tuple) && tuple.Contains('.') ? tuple.Split(',')
            : CommaAndSpace().IsMatch(tuple) ? CommaAndSpace().Split(tuple)
            : tuple.Any(char.IsWhiteSpace) ? tuple.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)
            : tuple.Split(',');
        return cells.Select(cell => cell.Trim().TrimEnd('f', 'F'));
    }

    // Anything that starts as a number and has a second cell, so that a damaged point is a row and gets reported.
    [GeneratedRegex(@"[(\[{<]\s*([-+−.\d][^()\[\]{}<>,;\s]*[,;\s]+[^()\[\]{}<>,;\s][^()\[\]{}<>]*)[)\]}>]")]
    private static partial Regex Tuple();

    // What is left of a point has its opening bracket, or a number before its closing one. It must not pass for a title or a
    // note.
    [GeneratedRegex(@"^\s*[(\[{<].*\d|\d\s?\p{L}{0,3}\s*[)\]}>][\s,;)\]]*$")]
    private static partial Regex DamagedTuple();

    [GeneratedRegex(@"^\s*\p{L}[^()\[\]{}<>]*[(\[{<]\s*[-+−.\d]")]
    private static partial Regex WordsBeforeTuple();

    // "3.", "3:", "Point 3" or "p[3] =" before a point.
    [GeneratedRegex(@"^\s*(?:\d+[.:)](?!\d)|\p{L}+\s*\[?\d+\]?(?![.\d]))")]
    private static partial Regex Index();

    // Grasshopper heads a list with its place in a tree.
    [GeneratedRegex(@"^\s*\{\d+(?:;\d+)*\}\s*$")]
    private static partial Regex TreePath();

    [GeneratedRegex(@"(?<![\p{L}\d_])[-+]?\.?\d[\d.]*")]
    private static partial Regex FreeNumber();

    [GeneratedRegex(@"^[\s()\[\]{},;]*$|[(\[{]\s*$")]
    private static partial Regex Punctuation();

    [GeneratedRegex(@"^[-+−]?\d+,\d+,\s+$")]
    private static partial Regex DecimalAndGap();

    [GeneratedRegex(@",\s+")]
    private static partial Regex CommaAndSpace();
}
