using System.Globalization;

namespace Noether.IO.Files;

/// <summary>Text → lines → table → chosen columns → points.</summary>
internal static class PointReader
{
    public static Sequence Read(string text, CurveFileOptions options)
    {
        if (options.Columns.Any(string.IsNullOrWhiteSpace)
            || (options.Columns.Count > 0 && options.Columns.Count != (options.Dimension ?? options.Columns.Count)))
        {
            throw new ArgumentException(
                "Each column needs a name or a position, and their number must agree with Dimension.", nameof(options));
        }

        ForeignFormats.Refuse(text);
        List<Line> lines = Line.Split(text);
        if (ObjReader.ToRows(lines) is { } vertices)
        {
            return Read(vertices, options with { Separator = '\t' });
        }

        try
        {
            return Read(Airfoil.WithoutHeading(lines), options);
        }
        catch (CurveFileException)
        {
            // A plain table comes first, so that brackets or units among its remarks change nothing.
            List<Line>? tuples = Tuples.ToRows(lines), bare = Units.Strip(tuples ?? lines, options.Columns.Count > 0) ?? tuples;
            if (bare is null)
            {
                throw;
            }

            return Read(bare, tuples is null ? options : options with { Separator = '\t' });
        }
    }

    private static Sequence Read(List<Line> lines, CurveFileOptions options)
    {
        var table = new TextTable(lines, Separators.Detect(lines, options));
        var header = new Header(table, options.Columns);
        table.CheckRows(header.Width);
        int[] columns = header.Choose(options);
        char mark = options.DecimalMark
            ?? Numbers.DecimalMark(
                table.Rows.SelectMany(row => columns.Select(column => (row.Line, Cell(row.Cells, column)))), table.Separator);

        Sequence Values(int[] chosen, int first)
        {
            var values = new Sequence(chosen.Length, table.Rows.Count, first);
            for (int i = 0; i < values.Count; i++)
            {
                for (int component = 0; component < chosen.Length; component++)
                {
                    values[first + i, component] = Value(table.Rows[i], chosen[component], mark, header);
                }
            }

            return values;
        }

        if (header.HasSites)
        {
            return Values(columns, FirstSite(table));
        }

        Sequence points = Values(columns, 0);
        if (table.NumericColumns.Length != 2 || table.Rows.Count < 2 || !table.NumericColumns.All(columns.Contains))
        {
            return points;
        }

        ReadOnlySpan<double> x = points.Column(Array.IndexOf(columns, table.NumericColumns[0]));
        ReadOnlySpan<double> y = points.Column(Array.IndexOf(columns, table.NumericColumns[1]));
        if (Airfoil.EndOfElement(x, y) is >= 0 and int end)
        {
            Line line = table.Rows[end].Line;
            return end == x.Length - 1 ? points.Slice(0, end).Copy() : throw new CurveFileException(
                line.Number, $"'{Line.Excerpt(line.Text)}' parts the elements of a wing. Keep one curve in a file.");
        }

        int[]? order = Lednicer.Order(x, y, table.Rows[0].Line.Number);
        return order is null ? points : Sequence.FromRows([.. order.Select(points.Row)]);
    }

    private static string Cell(string[] cells, int column) => column < cells.Length ? cells[column] : "";

    private static double Value((Line Line, string[] Cells) row, int column, char mark, Header header)
    {
        string cell = Cell(row.Cells, column);
        if (Numbers.TryParse(cell, mark, out double value))
        {
            return double.IsFinite(value)
                ? value
                : throw new CurveFileException(row.Line.Number, $"'{Line.Excerpt(cell)}' is too large for a double.");
        }

        // Invariants that run off a curve's end are NaN, so our own files may hold it. In a file of points it is a gap.
        return header.HasSites && double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out value) ? value
            : cell.Length == 0 ? throw new CurveFileException(row.Line.Number, $"There is no value in {header.Describe(column)}.")
            : throw new CurveFileException(
                row.Line.Number, $"'{Line.Excerpt(cell)}' in {header.Describe(column)} is not a number.");
    }

    private static int FirstSite(TextTable table)
    {
        int first = 0;
        for (int i = 0; i < table.Rows.Count; i++)
        {
            (Line line, string[] cells) = table.Rows[i];
            if (!(Numbers.TryParse(cells[0], '.', out double site) || Numbers.TryParse(cells[0], ',', out site))
                || !double.IsInteger(site) || site < int.MinValue || site > (double)int.MaxValue - table.Rows.Count + i)
            {
                throw new CurveFileException(line.Number, $"'{Line.Excerpt(cells[0])}' is not a site number.");
            }

            first = i == 0 ? (int)site : first;
            if (site != first + i)
            {
                throw new CurveFileException(
                    line.Number,
                    $"Site {site} follows site {first + i - 1}. Restore the missing rows, or rename the column '{Header.Site}'.");
            }
        }

        return first;
    }
}
