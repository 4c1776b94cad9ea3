using System.Text.RegularExpressions;

namespace Noether.IO.Files;

/// <summary>The text that names a table's points, such as <c>P1</c>, in its first or last column.</summary>
internal sealed partial class Labels(string[][] sample, bool[] isNumeric)
{
    private readonly HashSet<string> leading = isNumeric[0] ? [] : Repeated(sample.Select(cells => cells[0]));
    private readonly HashSet<string> trailing = isNumeric[^1] ? [] : Repeated(sample.Select(cells => cells[^1]));

    /// <summary>Checks that none of some columns is left out, as labels are, only because text is stuck to its numbers.</summary>
    public static void Check(TextTable table, int[] columns)
    {
        (Line Line, string Text)[][] suspects = [.. columns
            .Select(column => table.Rows.Where(row => column < row.Cells.Length && Numbers.IsDecorated(row.Cells[column]))
                .Select(row => (row.Line, row.Cells[column])).ToArray())
            .Where(cells => 2 * cells.Length >= table.Rows.Count)];
        foreach ((Line Line, string Text)[] cells in suspects)
        {
            // Words that are the same in every row, such as a version, are no coordinate unless they name an axis.
            string first = cells[0].Text;
            bool isConstant = cells.Length > 1 && cells.All(cell => cell.Text == first) && Version().IsMatch(first);

            // Letters on one coordinate would come with letters on another.
            bool isNumbering =
                suspects.Length == 1 && table.NumericColumns.Length > 1 && cells.All(cell => Numbering().IsMatch(cell.Text));
            if (!isConstant && !isNumbering)
            {
                throw new CurveFileException(
                    cells[0].Line.Number,
                    $"'{Line.Excerpt(first)}' may be a coordinate or a label. Remove its text, or choose the columns.");
            }
        }
    }

    /// <summary>Whether a line has a label like the rows' and digits beside it. It is then a point, however damaged.</summary>
    public bool Mark(string[] cells) =>
        (cells is [string first, .. string[] after] && leading.Contains(Pattern(first)) && AreRemains(after))
        || (cells is [.. string[] before, string last] && trailing.Contains(Pattern(last)) && AreRemains(before));

    private static bool AreRemains(string[] cells) =>
        cells.Any(cell => cell.Any(char.IsAsciiDigit)) && cells.Sum(Line.CountWords) <= 1;

    private static HashSet<string> Repeated(IEnumerable<string> labels) => [.. labels.Where(label => label.Length > 0)
        .GroupBy(Pattern).Where(alike => alike.Count() > 1).Select(alike => alike.Key)];

    private static string Pattern(string label) => Digits().Replace(label, "0");

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();

    [GeneratedRegex(@"^(?![xyzXYZ]\P{L})\p{L}[^=:(]*$")]
    private static partial Regex Version();

    // "S1.2", "Station 10.5" or "3L".
    [GeneratedRegex(@"^(?:(?![xyzXYZ]\P{L})\p{L}+[ _]?[0-9]+\.[0-9]+|[0-9]+\p{Lu}{1,2})$")]
    private static partial Regex Numbering();
}
