using System.Text.RegularExpressions;

namespace Noether.IO.Files;

/// <summary>A file's rows of numbers, told apart from the text above and below them.</summary>
internal sealed partial class TextTable
{
    private readonly bool[] isNumeric;
    private readonly Labels labels;

    public TextTable(List<Line> lines, char separator)
    {
        Separator = separator;
        string[][] sample =
            [.. Separators.Sample(lines).Select(line => line.Cells(separator)).Where(cells => cells.Any(Numbers.IsNumber))];
        if (sample.Length == 0)
        {
            throw lines.LastOrDefault(line => !line.IsComment) is { } last
                ? new CurveFileException(
                    last.Number, $"The file holds no rows of numbers. It ends with '{Line.Excerpt(last.Text)}'.")
                : new CurveFileException(1, $"The file holds no points.");
        }

        // A title may hold a number too, so rows without words have the say where they are not rare.
        string[][] wordless = [.. sample.Where(cells => cells.All(cell => cell.Length == 0 || IsValue(cell)))];
        sample = 2 * wordless.Length >= sample.Length ? wordless : sample;
        Width = sample.GroupBy(cells => cells.Length).MaxBy(group => group.Count())!.Key;
        isNumeric = [.. Enumerable.Range(0, Width).Select(column => HoldsNumbers(sample, column))];
        NumericColumns = [.. Enumerable.Range(0, Width).Where(column => isNumeric[column])];
        labels = new(sample, isNumeric);

        int first = 0, end = lines.Count;
        while (first < end && (lines[first].IsComment || IsAboveRows(lines[first]) || NumbersColumns(lines, first)))
        {
            Preamble.Add(lines[first++]);
        }

        // The notes start at the first line that cannot be a broken row. After that, or after a blank line, less is asked.
        for (int i = end - 1; i > first && (lines[i].IsComment || IsNote(lines[i], isSetOff: true)); i--)
        {
            end = lines[i].FollowsBlank || (!lines[i].IsComment && IsNote(lines[i], isSetOff: false)) ? i : end;
        }

        // Where more lines start with a digit below the table than in it, the table was cut short.
        IEnumerable<Line> notes = lines.Skip(end).TakeWhile(line => !line.FollowsBlank);
        if (notes.Count(line => line.Text.TrimStart(' ', '-') is [>= '0' and <= '9', ..]) > end - first)
        {
            end = lines.Count;
        }

        Rows = [.. lines[first..end].Where(line => !line.IsComment).Select(line => (line, line.Cells(separator)))];
        if (Rows.Count == 0)
        {
            throw new CurveFileException(
                lines[^1].Number, $"The file holds no rows of numbers. It ends with '{Line.Excerpt(lines[^1].Text)}'.");
        }

        TitleCheck.Run(this, lines[end..]);
        if (NumericColumns.Length > 1
            && Rows[0].Cells.Where(cell => cell.Length > 0).SequenceEqual([FormattableString.Invariant($"{Rows.Count - 1}")]))
        {
            // The first line counts the points.
            Rows.RemoveAt(0);
        }
    }

    public char Separator { get; }

    /// <summary>The number of cells in most rows.</summary>
    public int Width { get; }

    public int[] NumericColumns { get; }

    /// <summary>The comments, titles and headers above the first row.</summary>
    public List<Line> Preamble { get; } = [];

    public List<(Line Line, string[] Cells)> Rows { get; }

    /// <summary>
    /// Checks that each row is a point that lines up with the columns. Cells of text or of nothing may be left off a row's end.
    /// </summary>
    public void CheckRows(int namedWidth)
    {
        if (Summary().IsMatch(Rows[^1].Line.Text))
        {
            throw new CurveFileException(
                Rows[^1].Line.Number, $"'{Line.Excerpt(Rows[^1].Line.Text)}' is a summary, not a point. Start it with #.");
        }

        int least = NumericColumns.Length == 0 ? 0 : NumericColumns[^1] + 1, most = Math.Max(Width, namedWidth);
        foreach ((Line line, string[] cells) in Rows)
        {
            int filled = Array.FindLastIndex(cells, cell => cell.Length > 0) + 1;
            if (cells.Length < least || filled > most || (filled > Width && Numbers.IsNumber(cells[Width])))
            {
                string advice = line == Rows[0].Line ? " If it is a title, start it with #." : "";
                throw new CurveFileException(
                    line.Number,
                    $"'{Line.Excerpt(line.Text)}' has {filled} {(filled == 1 ? "cell" : "cells")}, ",
                    $"but most rows have {Width}.{advice}");
            }
        }
    }

    private static bool IsValue(string cell) => Numbers.IsNumber(cell) || Numbers.IsPlaceholder(cell);

    // A column with a few numbers among its words is taken as broken numbers, which fails aloud, and not as labels, which are
    // left out.
    private static bool HoldsNumbers(string[][] sample, int column) =>
        sample.Any(cells => column < cells.Length && (IsValue(cells[column]) || Measurement().IsMatch(cells[column])));

    // "1.5mm", "1.O5", or "28,NaN" among lines such as "56,78".
    private bool IsSpoiltNumber(string cell) => Measurement().IsMatch(cell)
        || (cell.TrimStart('-') is [>= '0' and <= '9', ..] && Numbers.IsDamaged(cell))
        || (Width == 1 && cell.Split(',') is [_, _] halves && halves.Any(Numbers.IsNumber));

    private bool IsHeader(Line line) =>
        !line.IsComment && Header.Names(line, Separator) is var names && Header.NamesCoordinates(names);

    // A data frame without names is saved with its columns' numbers, after an empty name for its rows' numbers. Under a header,
    // or above rows that are not numbered, the same line is a point with a gap.
    private bool NumbersColumns(List<Line> lines, int index) =>
        Width > 1 && lines[index].Cells(Separator).SequenceEqual(Numbers.Counting(0, Width - 1).Prepend(""))
        && !Preamble.Exists(NamesColumns)
        && lines.Skip(index + 1).Take(2).Select(line => line.Cells(Separator)[0]).SequenceEqual(Numbers.Counting(0, 2));

    private bool NamesColumns(Line line) =>
        !line.IsComment && line.Cells(Separator) is var cells && cells.Length == Width && !cells.Any(Numbers.IsNumber);

    // Straight under a header, whatever its names, a line that has most of a point is one.
    private bool IsAboveRows(Line line) => IsProse(line, Preamble.Exists(IsHeader))
        && !(Preamble is [.., { } above] && NamesColumns(above) && Line.CountWords(line.Text) <= 1
            && line.Cells(Separator).Count(Numbers.IsNumber) >= Math.Max(2, NumericColumns.Length - 1));

    // Text below the table that is no damaged point.
    private bool IsNote(Line line, bool isSetOff)
    {
        if (isSetOff && IsProse(line, underHeader: false))
        {
            return true;
        }

        string[] cells = line.Cells(Separator), filled = [.. cells.Where(cell => cell.Length > 0)];
        string[] values = [.. NumericColumns.Where(column => column < cells.Length).Select(column => cells[column])
            .Where(cell => IsValue(cell) || Numbers.IsDamaged(cell))];
        if (values.Length == NumericColumns.Length || Date().IsMatch(line.Text))
        {
            return values.Length == 0;
        }

        // In a table with labels, a word alone may be a point's label that has lost its numbers.
        int words = Line.CountWords(line.Text);
        bool isMostlyNumbers =
            cells.Count(cell => cell.Contains('.') && Numbers.IsNumber(cell)) >= Math.Max(words + 1, NumericColumns.Length);
        if (words == 0 || isMostlyNumbers || values.Any(Numbers.IsPlaceholder) || labels.Mark(cells)
            || (!isSetOff && !isNumeric[0]))
        {
            return false;
        }

        if (values.Length > 0 && values[0] == cells[0])
        {
            // "200000 and above" and "20 May 2005" are prose, and "0.5 abc" is a row.
            return filled.Length != Width && (words > 1 || Year().IsMatch(filled[^1]));
        }

        if (filled.Length != Width || cells[0].EndsWith(':'))
        {
            return isSetOff || values.Length == 0 || Separator == Line.Spaces || cells[0].EndsWith(':');
        }

        // Any two words are as wide as a row of x and y between spaces. Between other separators that would be a coincidence.
        return Separator == Line.Spaces && filled.Distinct().Count() > 1 && values.All(value => Year().IsMatch(value));
    }

    // Whatever might be a damaged point counts as a row, so that it is reported and not skipped.
    private bool IsProse(Line line, bool underHeader)
    {
        string[] cells = line.Cells(Separator);
        string[] values =
            [.. NumericColumns.Where(column => column < cells.Length).Select(column => cells[column]).Where(IsValue)];
        if (Date().IsMatch(line.Text) && values.Length == 0)
        {
            return true;
        }

        if (labels.Mark(cells) && !IsHeader(line))
        {
            return false;
        }

        bool hasWords = Word().IsMatch(line.Text);
        if (values.Length == 0)
        {
            return (hasWords && !cells.All(IsSpoiltNumber)) || !line.Text.Any(char.IsAsciiDigit);
        }

        // Titles such as "NACA 0012" and "Eppler 387 smoothed", and settings such as "Chord;250".
        bool fillsColumns = values.Length == NumericColumns.Length;
        bool startsWithWord = Word().Match(cells[0]) is { Success: true, Index: 0 } && !IsValue(cells[0]);
        bool hasOtherShape = Array.FindLastIndex(cells, cell => cell.Length > 0) + 1 != Width;
        bool isName = Separator == Line.Spaces && values.All(value => value.All(char.IsAsciiDigit));
        return !underHeader && !fillsColumns && startsWithWord && (hasOtherShape || isName || cells[0].EndsWith(':'));
    }

    [GeneratedRegex(
        @"^\W*(?:(?:grand |sub)?totals?|sum|summe|mean|average)\b",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Summary();

    [GeneratedRegex(@"^(?:19|20)\d\d$")]
    private static partial Regex Year();

    // A letter that is no exponent.
    [GeneratedRegex(@"(?<![\d.])\p{L}|[\p{L}-[eEdD]]")]
    private static partial Regex Word();

    [GeneratedRegex(@"^[-+−]?[0-9]*[.,][0-9]+\s*\p{L}{0,3}$")]
    private static partial Regex Measurement();

    [GeneratedRegex(@"^\W*(?:\d{4}-\d\d-\d\d|\d\d?[./]\d\d?[./]\d{4})\b")]
    private static partial Regex Date();
}
