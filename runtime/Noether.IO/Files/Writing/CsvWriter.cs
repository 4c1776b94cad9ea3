using System.Globalization;
using nietras.SeparatedValues;
using static System.FormattableString;

namespace Noether.IO.Files;

internal static class CsvWriter
{
    public static string[] DefaultNames(int dimension) =>
        [.. Enumerable.Range(0, dimension).Select(i => dimension <= 3 ? $"{"xyz"[i]}" : Invariant($"x{i + 1}"))];

    public static string[] Header(Sequence values, IReadOnlyList<string> names)
    {
        ArgumentNullException.ThrowIfNull(values);
        ArgumentNullException.ThrowIfNull(names);
        names = names.Count == 0 ? DefaultNames(values.Dimension) : names;
        if (names.Count != values.Dimension)
        {
            throw new ArgumentException(
                Invariant($"There are {names.Count} names for {values.Dimension} components."), nameof(names));
        }

        if (names.Any(name => string.IsNullOrWhiteSpace(name) || name.Any(char.IsControl))
            || names.Append(Files.Header.Site).Distinct().Count() <= names.Count)
        {
            throw new ArgumentException(
                $"Each name must be one line of text, and differ from the others and from '{Files.Header.Site}'.", nameof(names));
        }

        // After an apostrophe, a name is neither a spreadsheet formula nor a number.
        return [Files.Header.Site,
            .. names.Select(name => char.IsLetter(name[0]) && !Numbers.IsPlaceholder(name) ? name : "'" + name)];
    }

    public static void Write(TextWriter writer, Sequence values, string[] header)
    {
        var options = new SepWriterOptions(new Sep(',')) { CultureInfo = CultureInfo.InvariantCulture, Escape = true };
        using SepWriter csv = options.To(writer, leaveOpen: true);
        csv.Header.Add(header);
        for (int i = 0; i < values.Count; i++)
        {
            using SepWriter.Row row = csv.NewRow();
            row[0].Format(values.First + i);
            for (int component = 0; component < values.Dimension; component++)
            {
                // The default format is the shortest that parses back to the same double.
                row[component + 1].Format(values[values.First + i, component]);
            }
        }
    }
}
