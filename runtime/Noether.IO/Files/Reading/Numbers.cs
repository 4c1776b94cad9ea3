using System.Globalization;
using System.Text.RegularExpressions;

namespace Noether.IO.Files;

/// <summary>The ways in which a cell spells a number.</summary>
internal static partial class Numbers
{
    /// <summary>Whether a cell is a number with either decimal mark.</summary>
    public static bool IsNumber(string cell) => TryParse(cell, '.', out _) || TryParse(cell, ',', out _);

    /// <summary>Whether a cell says that a value is missing or infinite.</summary>
    public static bool IsPlaceholder(string cell) => Placeholder().IsMatch(cell);

    /// <summary>Whether a cell looks like a decimal with a slip or two, such as <c>1.O5</c>.</summary>
    public static bool IsDamaged(string cell) => cell.Contains('.') && cell.Any(char.IsAsciiDigit) && !cell.EndsWith('%')
        && cell.Count(c => !char.IsAsciiDigit(c) && c is not ('.' or '-')) <= 2 && !IsNumber(cell);

    /// <summary>
    /// Whether a cell is one number with text stuck to it, such as <c>{0</c>, <c>12mm</c> or <c>x=1</c>, and no label.
    /// </summary>
    public static bool IsDecorated(string cell) => Decorated().IsMatch(cell) && !IsNumber(cell);

    /// <summary>
    /// How many numbers in a text have two or more decimals, as coordinates do and the numbers of titles seldom do.
    /// </summary>
    public static int CountPrecise(string text) => Precise().Count(text);

    /// <summary>Consecutive whole numbers, as a data frame writes those of its rows and columns.</summary>
    public static IEnumerable<string> Counting(int first, int count) =>
        Enumerable.Range(first, count).Select(number => number.ToString(CultureInfo.InvariantCulture));

    /// <summary>Parses digits, never a word such as NaN. The value is infinite when it overflows.</summary>
    public static bool TryParse(string cell, char mark, out double value)
    {
        value = 0;
        if (cell.Length == 0 || !(char.IsAsciiDigit(cell[^1]) || cell[^1] == '.'))
        {
            return false;
        }

        if (mark == '.' && double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out value))
        {
            return true;
        }

        Match parts = (mark == '.' ? WithPoint() : WithComma()).Match(cell.Replace('−', '-').Replace('–', '-'));
        if (!parts.Success)
        {
            return false;
        }

        string whole = string.Concat(parts.Groups["whole"].Value.Where(char.IsAsciiDigit));
        string exponent = parts.Groups["exponent"].Success ? "e" + parts.Groups["exponent"].Value : "";
        return double.TryParse(
            $"{parts.Groups["sign"]}{whole}.{parts.Groups["fraction"]}{exponent}", NumberStyles.Float,
            CultureInfo.InvariantCulture, out value);
    }

    /// <summary>The decimal mark that the cells prove, for every column alike.</summary>
    public static char DecimalMark(IEnumerable<(Line Line, string Cell)> cells, char separator)
    {
        (Line Line, string Cell)? point = null, comma = null, openPoint = null, openComma = null;
        bool isGrouped = false;
        foreach ((Line Line, string Cell) entry in cells)
        {
            bool hasPoint = entry.Cell.Contains('.'), hasComma = entry.Cell.Contains(',');
            bool isKnown = hasPoint ? point is not null && openPoint is not null : comma is not null && openComma is not null;
            if (hasPoint == hasComma ? !hasPoint : isKnown)
            {
                continue;
            }

            // 1,234 and 1.234 are numbers with either mark, and prove nothing.
            switch (TryParse(entry.Cell, '.', out _), TryParse(entry.Cell, ',', out _))
            {
                case (true, true) when hasPoint: openPoint ??= entry; break;
                case (true, true): openComma ??= entry; break;
                case (true, false): point ??= entry; isGrouped |= hasComma; break;
                case (false, true): comma ??= entry; isGrouped |= hasPoint; break;
            }
        }

        if (point is { } first && comma is { } second)
        {
            (first, second) = first.Line.Number <= second.Line.Number ? (first, second) : (second, first);
            throw new CurveFileException(
                second.Line.Number,
                $"'{second.Cell}' and '{first.Cell}' on line {first.Line.Number} have different decimal marks.");
        }

        // Semicolons are what a spreadsheet writes where the comma is the decimal mark.
        char mark = comma is not null || (point is null && openComma is not null && separator == ';') ? ',' : '.';
        if ((mark == '.' ? openComma : openPoint) is { } open && !isGrouped)
        {
            throw new CurveFileException(
                open.Line.Number,
                $"The mark in '{open.Cell}' may be a decimal mark or may group thousands. Set DecimalMark to '.' or ','.");
        }

        return mark;
    }

    [GeneratedRegex(@"^(?<sign>[-+]?)(?<whole>[0-9]*|[1-9][0-9]{0,2}(?:[,'’ \u00A0\u202F][0-9]{3})+)(?:\.(?<fraction>[0-9]*))?"
        + "(?:[eEdD](?<exponent>[-+]?[0-9]+))?$")]
    private static partial Regex WithPoint();

    [GeneratedRegex(@"^(?<sign>[-+]?)(?<whole>[0-9]*|[1-9][0-9]{0,2}(?:[.'’ \u00A0\u202F][0-9]{3})+)(?:,(?<fraction>[0-9]+))?"
        + "(?:[eEdD](?<exponent>[-+]?[0-9]+))?$")]
    private static partial Regex WithComma();

    [GeneratedRegex(@"(?<![\d.])\d*\.\d{2,}(?![\d.%])")]
    private static partial Regex Precise();

    // A label has words before a whole number ("Turn 1", "P1"), or is an ordinal. Dates and times hold several numbers.
    [GeneratedRegex(
        """
        ^(?!(?:\d+(?:st|nd|rd|th|[a-dA-D])|\(\d+\))$)
        (?:[^\p{L}\d\#]*|.*(?:[=:]|[(\[{<](?!.*[)\]}>]))\s*(?<!\d:)|[xyzXYZ]|\D*(?=\d*\.\d))
        [-+−]?(?:\d+(?:[.,]\d*)?|\.\d+)(?:[eE][-+]?\d+)?\D*$
        | ^[-+−]?[.\d]+[^\d;\t|]*[;\t|]
        """,
        RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Decorated();

    [GeneratedRegex(
        @"^(?:[-+]?(?:nan(?:\(ind\))?|inf|infinity|∞)|n/?a|null|none|#n/a|#div/0!|#[a-z]+[!?])$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Placeholder();
}
