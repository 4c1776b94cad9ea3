using System.Text.RegularExpressions;

namespace Noether.IO.Files;

/// <summary>Checks that the text above a table hides none of the file's points.</summary>
internal static partial class TitleCheck
{
    /// <param name="table">The table.</param>
    /// <param name="notes">The lines below it.</param>
    public static void Run(TextTable table, List<Line> notes)
    {
        // With a unit on every number, a note such as "12 points" is the only line that passes for a row.
        Line[] titles = [.. table.Preamble.Where(line => !line.IsComment)];
        Line[] rowlike = [.. titles.Where(line => RowWithUnits().IsMatch(line.Text))];
        if (rowlike.Length > table.Rows.Count)
        {
            throw new CurveFileException(rowlike[0].Number, $"'{Line.Excerpt(rowlike[0].Text)}' is not a row of plain numbers.");
        }

        if (titles is [.., { } last] && (OpensList(last, table, notes) || HoldsPoint(last, table)))
        {
            throw Ambiguous(last);
        }
    }

    public static CurveFileException Ambiguous(Line line) =>
        new(line.Number, $"'{Line.Excerpt(line.Text)}' holds a point beside its text. If it is a title, start it with #.");

    // "P = [0 0", where a later line closes the list.
    private static bool OpensList(Line line, TextTable table, List<Line> notes) =>
        OpenBracket().Match(line.Text) is { Success: true } list
        && (line with { Text = list.Groups[1].Value }).Cells(table.Separator) is var cells
        && cells.Count(Numbers.IsNumber) == table.NumericColumns.Length
        && notes.Prepend(table.Rows[^1].Line).Any(below => below.Text.AsSpan().ContainsAny(")]}"));

    // A point's worth of coordinates side by side, written as the rows write theirs, in a line that is no setting or sentence.
    private static bool HoldsPoint(Line line, TextTable table)
    {
        int size = Math.Max(2, table.NumericColumns.Length);
        string[] numbers = [.. line.Cells(table.Separator == '\t' ? Line.Spaces : table.Separator)
            .SkipWhile(cell => !Numbers.IsNumber(cell)).TakeWhile(Numbers.IsNumber)];
        bool isSettingOrSentence = line.Text.AsSpan().ContainsAny(':', '=') || Line.CountWords(line.Text) > 1;
        if (isSettingOrSentence || numbers.Sum(Numbers.CountPrecise) < size)
        {
            return false;
        }

        int[] places = [.. table.Rows
            .SelectMany(row => row.Cells.Where(Numbers.IsNumber)).Select(DecimalPlaces).Distinct().Take(2)];
        return places.Length > 1 || numbers.Any(number => places.Contains(DecimalPlaces(number)));
    }

    private static int DecimalPlaces(string number) =>
        number.AsSpan().LastIndexOfAny('.', ',') is >= 0 and int mark ? number.Length - mark - 1 : 0;

    [GeneratedRegex(@"[\[{(]\s*([-+.\d][^\[\]{}()]*)$")]
    private static partial Regex OpenBracket();

    // A number with its unit, alone or before another number; or a bracket and a number.
    [GeneratedRegex(
        $@"^\s*(?:[-+−]?[.,\d]+ ?(?:{Units.Lengths}|{Units.Angles})(?:[\s,;|]+[-+−.\d]|\s*$)|[(\[{{<]\s*[-+−.\d])")]
    private static partial Regex RowWithUnits();
}
