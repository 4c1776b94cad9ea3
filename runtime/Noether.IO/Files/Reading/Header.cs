using System.Globalization;
using System.Text.RegularExpressions;

namespace Noether.IO.Files;

/// <summary>The names of a table's columns, and the choice among them.</summary>
internal sealed partial class Header
{
    /// <summary>The first column of the files that we write.</summary>
    public const string Site = "site";

    private readonly TextTable table;
    private readonly string[] names;
    private readonly int line;

    public Header(TextTable table, IReadOnlyList<string> wanted)
    {
        this.table = table;
        (names, line) = ([], table.Rows[0].Line.Number);

        // A title or a row of units may fit the columns as well as the header does, so the line that names what is sought wins.
        int bestRank = 0;
        foreach (Line candidate in table.Preamble)
        {
            string[]? fitting = Fit(candidate);
            bool isSought =
                fitting is not null && (NamesCoordinates(fitting) || wanted.Any(name => Matches(fitting, name).Length > 0));
            int rank = fitting is null ? 0 : (isSought || IsSite(fitting) ? 3 : 1) + (candidate.IsComment ? 0 : 1);
            if (fitting is not null && rank >= bestRank)
            {
                (names, line, bestRank) = (fitting, candidate.Number, rank);
            }
        }

        if (bestRank < 3 && table.Preamble.LastOrDefault(above => !above.IsComment) is { } last
            && Names(last, table.Separator) is var misfit && NamesCoordinates(misfit)
            && (table.Separator != Line.Spaces || Stem(misfit[0]).Length == 1))
        {
            string advice = table.Separator == ',' && table.Width > misfit.Length
                ? " Decimal commas need another separator, or quotes."
                : "";
            throw new CurveFileException(
                last.Number, $"The header names {misfit.Length} columns, but the rows have {table.Width}.{advice}");
        }
    }

    public int Width => names.Length;

    /// <summary>Whether the first column numbers the sites, as in the files that we write.</summary>
    public bool HasSites => IsSite(names) && table.NumericColumns is [0, _, ..];

    // Data frames are saved with their row numbers under an empty name. Between spaces that name is the mark of a comment, which
    // may be any remark, so the column must plainly count the points.
    private bool HasRowNumbers =>
        names is ["" or "Unnamed: 0", _, ..] && table.Rows.All(row => row.Cells[0].All(char.IsAsciiDigit))
        && (table.Separator != Line.Spaces || (names.Length > 2 && (CountsFrom(0) || CountsFrom(1))));

    public static string[] Names(Line line, char separator)
    {
        string text = line.IsComment ? CommentMark().Replace(line.Text, "$1") : line.Text;

        // A unit in brackets belongs to the name before it.
        Line bare = line with { Text = separator == Line.Spaces ? SpaceBeforeUnit().Replace(text, "") : text };
        return [.. Enumerable.Reverse(bare.Cells(separator)).SkipWhile(name => name.Length == 0).Reverse()
            .Select(name => name.TrimEnd(',', ';').TrimStart('#', ' ').TrimStart('\''))];
    }

    public static bool NamesCoordinates(string[] names) => Matches(names, "x").Length > 0 && Matches(names, "y").Length > 0;

    /// <summary>A name in lower case, without its unit and without a word such as "position".</summary>
    public static string Stem(string name) => Decoration().Replace(name.Trim().ToLowerInvariant(), "");

    public string Describe(int column) =>
        IsNamed(column) ? $"column '{Line.Excerpt(names[column])}'" : FormattableString.Invariant($"column {column + 1}");

    public int[] Choose(CurveFileOptions options)
    {
        if (options.Columns.Count == 0 && !HasSites)
        {
            // Beside x and y, a column with a name of its own is plainly something else.
            int[] unread = [.. Enumerable.Range(0, table.Width).Except(table.NumericColumns)];
            Labels.Check(table, NamesCoordinates(names) ? [.. unread.Where(column => !IsNamed(column))] : unread);
        }

        int[] columns = options.Columns.Count > 0 ? [.. options.Columns.Select(Find)]
            : HasSites && (options.Dimension ?? (table.Width - 1)) == table.Width - 1 ? table.NumericColumns[1..]
            : NamesCoordinates(names) ? [.. "xyz".Select(c => $"{c}").Where(name => Matches(names, name).Length > 0).Select(Find)]
            : [.. table.NumericColumns.Where(column => column > 0 || !HasRowNumbers)];
        if (options.Dimension is { } dimension && columns.Length != dimension)
        {
            throw new CurveFileException(
                line, $"A point needs {dimension} components, but {columns.Length} were found. Choose the columns: {Offer()}.");
        }

        return columns.Length > 0
            ? columns
            : throw new CurveFileException(line, $"No column holds numbers. Choose the columns: {Offer()}.");
    }

    private static bool IsSite(string[] names) =>
        names is [string first, _, ..] && first.Equals(Site, StringComparison.OrdinalIgnoreCase);

    // The columns that match best: exactly, then in any case, then without a unit.
    private static int[] Matches(string[] names, string wanted)
    {
        Func<string, bool>[] tests =
        [
            name => name == wanted,
            name => name.Equals(wanted.Trim(), StringComparison.OrdinalIgnoreCase),
            name => Stem(name).Equals(wanted.Trim(), StringComparison.OrdinalIgnoreCase),
        ];
        return tests.Select(test => Enumerable.Range(0, names.Length).Where(i => test(names[i])).ToArray())
            .FirstOrDefault(columns => columns.Length > 0, []);
    }

    private bool IsNamed(int column) => column < names.Length && names[column].Length > 0;

    private bool CountsFrom(int first) =>
        table.Rows.Select(row => row.Cells[0]).SequenceEqual(Numbers.Counting(first, table.Rows.Count));

    private string[]? Fit(Line candidate)
    {
        int least = table.NumericColumns.Length == 0 ? table.Width : table.NumericColumns[^1] + 1;

        // The mark of a comment may itself name a column of row numbers.
        foreach (Line reading in (Line[])[candidate, candidate with { IsComment = false }])
        {
            string[] cells = Names(reading, table.Separator);
            if (cells.Length >= least
                && (cells.Length <= table.Width || (table.Separator != Line.Spaces && NamesCoordinates(cells))))
            {
                return cells;
            }

            // Typed headers often part their names in another way than the rows do.
            if (Separators.All.Select(separator => Names(reading, separator))
                .FirstOrDefault(other => other.Length == table.NumericColumns.Length && NamesCoordinates(other)) is { } typed)
            {
                return [.. Enumerable.Range(0, least)
                    .Select(column => Array.IndexOf(table.NumericColumns, column) is >= 0 and int i ? typed[i] : "")];
            }
        }

        return null;
    }

    private int Find(string wanted) => Matches(names, wanted) switch
    {
        [int column] => column,
        [int first, int second, ..] => throw new CurveFileException(
            line,
            $"'{wanted}' may be column {first + 1}, '{names[first]}', or column {second + 1}, '{names[second]}'. ",
            $"Choose by position."),
        _ when int.TryParse(wanted, NumberStyles.None, CultureInfo.InvariantCulture, out int position)
            && position >= 1 && position <= table.Width => position - 1,
        _ => throw new CurveFileException(line, $"There is no column '{wanted}'. The choices are {Offer()}."),
    };

    private string Offer() =>
        string.Concat(names.Where(name => name.Length > 0).Take(20).Select(name => $"'{Line.Excerpt(name)}', "))
        + FormattableString.Invariant($"{(names.Length > 0 ? "or " : "")}a position from 1 to {table.Width}");

    [GeneratedRegex("""^\s*("?)(?:#+|//+|%+|!+) *""")]
    private static partial Regex CommentMark();

    [GeneratedRegex(@"\s+(?=[(\[])")]
    private static partial Regex SpaceBeforeUnit();

    [GeneratedRegex(@"^(?:pos|position|coord|coordinate|point)[ _.-]?(?=[xyz](?:\b|_))"
        + @"|(?<=.)(?:\s*[(\[].*|\s*/\s*\w+|(?: in |[ _.-])"
        + @"(?:[mckuµ]?m|in|inch|ft|px|rad|deg|radpm|mps2?|s|pos|position|coord|coordinate))+$")]
    private static partial Regex Decoration();
}
