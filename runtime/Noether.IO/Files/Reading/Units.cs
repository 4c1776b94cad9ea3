using System.Text.RegularExpressions;

namespace Noether.IO.Files;

/// <summary>Numbers with a unit, such as <c>1.5mm</c>. The values are kept as they stand, so the units must agree.</summary>
internal static partial class Units
{
    /// <summary>The units that are known, as alternatives of a regular expression.</summary>
    public const string Lengths = "[mckdnuµμ]?m|in|inch|ft|yd|mil|px|pt", Angles = "deg|°|rad";

    /// <summary>The lines without their units, or null if most rows have none.</summary>
    /// <param name="lines">The file.</param>
    /// <param name="areColumnsChosen">Whether the caller chose the columns, which may then be lengths in different units.</param>
    public static List<Line>? Strip(List<Line> lines, bool areColumnsChosen)
    {
        // Among decimal points, the comma of "0,5 mm" parts two numbers.
        if (lines.Exists(line => Value().Matches(line.Text).Any(value => UnitOf(value).Length > 0 && value.Value.Contains('.'))))
        {
            lines = lines.ConvertAll(line => line with { Text = line.Text.Replace(",", ", ") });
        }

        (Line Line, Match[] Values)[] rows = [.. lines.Where(line => !line.IsComment)
            .Select(line => (line, Value().Matches(line.Text).ToArray())).Where(row => row.Item2.Length > 0)];
        (Line Line, Match[] Values)[] marked = [.. rows.Where(row => row.Values.Any(value => UnitOf(value).Length > 0))];
        if (2 * marked.Length <= rows.Length)
        {
            return null;
        }

        // Zero is the same in any unit, and is often written without one.
        int width = marked.GroupBy(row => row.Values.Length).MaxBy(group => group.Count())!.Key;
        var suspects = marked.SkipWhile(row => char.IsLetter(row.Line.Text.TrimStart()[0]));
        if (suspects.FirstOrDefault(row => row.Values.Length != width && !row.Line.FollowsBlank).Line is { } broken)
        {
            throw new CurveFileException(broken.Number, $"'{Line.Excerpt(broken.Text)}' lacks the {width} numbers of most rows.");
        }

        (Line Line, Match Value)? firstLength = null;
        for (int column = 0; column < width; column++)
        {
            (Line Line, Match Value)? first = null;
            foreach ((Line line, Match[] values) in rows.SkipWhile(row => row != marked[0])
                .Where(row => row.Values.Length == width))
            {
                if (values[column].Groups["number"].Value.Any(digit => digit is > '0' and <= '9'))
                {
                    ThrowUnlessSame(first ??= (line, values[column]), line, values[column]);
                }
            }

            if (first is { } cell && cell.Value.Groups["length"].Success && !areColumnsChosen)
            {
                ThrowUnlessSame(firstLength ??= cell, cell.Line, cell.Value);
            }
        }

        return [.. lines.Select(line => line.IsComment ? line : line with { Text = Value().Replace(line.Text, "${number}") })];
    }

    private static string UnitOf(Match value) => value.Groups["unit"].Value;

    private static void ThrowUnlessSame((Line Line, Match Value) first, Line line, Match value)
    {
        if (UnitOf(first.Value) != UnitOf(value))
        {
            throw new CurveFileException(
                line.Number,
                $"'{value.Value}' and '{first.Value.Value}' on line {first.Line.Number} have different units. ",
                $"Nothing is converted.");
        }
    }

    [GeneratedRegex(
        $$"""
        (?<=^|[\s,;|"])(?<number>[-+−]?(?:\d+\.\d+|(?<![\d,])\d+,\d+(?=\ ?[\p{L}°%])|\d+\.?|\.\d+)(?:[eE][-+]?\d+)?)
        (?:\ ?(?<unit>(?<length>{{Lengths}})|{{Angles}}|m?s|%))?(?=$|[\s,;|"])
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Value();
}
