using System.Text.RegularExpressions;

namespace Noether.IO.Files;

/// <summary>Finds the separator of a file's columns.</summary>
internal static partial class Separators
{
    public static readonly char[] All = ['\t', ';', '|', ',', Line.Spaces];

    private const int SampleSize = 300;

    public static char Detect(List<Line> lines, CurveFileOptions options)
    {
        if (options.Separator is { } given)
        {
            return given;
        }

        if (lines is [{ Text: ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', char declared] }, ..] && All.Contains(declared))
        {
            return declared;
        }

        // Our own files may have any names in the header, and rows such as 3,999.
        if (lines is [{ } header, ..] && header.Text.StartsWith(Header.Site + ",", StringComparison.Ordinal)
            && lines.Skip(1).All(line => SiteRow().IsMatch(line.Text)))
        {
            return ',';
        }

        // The right separator leaves the most digits inside cells that are numbers. Of equals, the first listed is the most
        // deliberate.
        Line[] sample = Sample(lines);
        char best = All
            .Where(separator => separator == Line.Spaces
                || sample.Any(line => line.Text.Contains(separator) && line.Text.Any(char.IsAsciiDigit)))
            .MaxBy(separator => DigitsInNumbers(sample, separator));
        return best switch
        {
            '\t' when TabsOnlyAlign(sample) => Line.Spaces,
            Line.Spaces when TabsPartLabels(sample) => '\t',
            ',' or Line.Spaces when IntegerPairsOrDecimals(lines) is { } example =>
                CommasAreDecimal(lines, example, options) ? Line.Spaces : ',',
            _ => best,
        };
    }

    /// <summary>Lines from all over the file, without comments.</summary>
    public static Line[] Sample(List<Line> lines)
    {
        Line[] plain = [.. lines.Where(line => !line.IsComment)];
        return [.. plain.Where((_, i) => i % ((plain.Length / SampleSize) + 1) == 0)];
    }

    // Spaces group thousands only between semicolons: elsewhere they more likely part two numbers.
    private static int DigitsInNumbers(Line[] sample, char separator) => sample
        .SelectMany(line => line.Cells(separator))
        .Where(cell => Numbers.IsNumber(cell) && (separator == ';' || !cell.Contains(' ')))
        .Sum(cell => cell.Count(char.IsAsciiDigit));

    private static bool TabsOnlyAlign(Line[] sample)
    {
        Line[] rows = [.. sample.Where(line => line.Cells(Line.Spaces).All(Numbers.IsNumber))];
        return rows.DistinctBy(row => row.Cells('\t').Length).Count() > 1
            && rows.DistinctBy(row => row.Cells(Line.Spaces).Length).Count() == 1;
    }

    // Spaces find more digits in rows such as "Turn 1<tab>0.5<tab>2.5", but the 1 belongs to the label.
    private static bool TabsPartLabels(Line[] sample) => 2 * sample.Count(line =>
        line.Cells('\t') is [string label, _, ..] cells && NumberedLabel().IsMatch(label) && cells[1..].All(Numbers.IsNumber))
        > sample.Length;

    // A file of lines such as 1,5 holds either pairs of integers or single decimals. The numbers in its title decide nothing.
    private static Line? IntegerPairsOrDecimals(List<Line> lines)
    {
        Line[] plain = [.. lines.Where(line => !line.IsComment)];
        int first = Array.FindIndex(plain, IsRow), last = Array.FindLastIndex(plain, IsRow);
        bool isTable = first >= 0 && plain[first..last].All(IsRow)
            && plain[..first].Concat(plain[(last + 1)..]).All(line =>
                !line.Cells(',').Any(Numbers.IsNumber) && !line.Cells(Line.Spaces).All(Numbers.IsNumber));
        return isTable ? plain[first..(last + 1)].FirstOrDefault(row => row.Text.Contains(',')) : null;

        static bool IsRow(Line line) => IntegerPairOrDecimal().IsMatch(line.Text);
    }

    private static bool CommasAreDecimal(List<Line> lines, Line example, CurveFileOptions options)
    {
        List<Line> above = [.. lines.TakeWhile(line => line.IsComment || !IntegerPairOrDecimal().IsMatch(line.Text))];
        string[] names = above.Count > 0 ? Header.Names(above[^1], ',') : [];
        bool namesOneColumn = names is [string name] && (Header.Stem(name).Length == 1 || options.Columns.Contains(name));
        bool namesTwoColumns = names.Length == 2 && names.Sum(Numbers.CountPrecise) == 0;
        return options.DecimalMark is { } mark ? mark == ','
            : namesTwoColumns || options.Columns.Count > 1 || options.Dimension > 1 ? false
            : namesOneColumn || options.Dimension == 1 ? true
            : throw new CurveFileException(
                example.Number,
                $"'{example.Text.Trim()}' may be two integers or one number with a decimal comma. Add a header, ",
                $"or set Dimension or DecimalMark.");
    }

    [GeneratedRegex(@"^\p{L}{2}[\p{L}. ]* [0-9]+$")]
    private static partial Regex NumberedLabel();

    [GeneratedRegex("^-?[0-9]+,[^ ;\t]+$")]
    private static partial Regex SiteRow();

    [GeneratedRegex(@"^\s*[-+−]?[0-9]+(?:,[0-9]+(?:[eE][-+]?[0-9]+)?)?\s*$")]
    private static partial Regex IntegerPairOrDecimal();
}
