using System.Globalization;
using static System.FormattableString;

namespace Noether.IO.Files;

/// <summary>
/// The lines of the formats that other programs read as shapes. Each method checks its arguments before it returns.
/// </summary>
internal static class ShapeWriter
{
    public static IEnumerable<string> Rows(Sequence curve) => Points(curve, least: 1).Select(Row);

    public static IEnumerable<string> Selig(Sequence outline, string title)
    {
        double[][] points = Points(outline, least: 3, 2);
        ArgumentNullException.ThrowIfNull(title);

        // XFOIL takes a first line that starts with two numbers for a point.
        if (!title.Any(char.IsLetter) || title.Any(char.IsControl)
            || title.Split(' ', ',').Where(word => word.Length > 0).Take(2).All(Numbers.IsNumber))
        {
            throw new ArgumentException("The title must be one line of words, or it would be read as a point.", nameof(title));
        }

        double nose = points.Min(point => point[0]), chord = points.Max(point => point[0]) - nose;
        if (Math.Min(points[0][0], points[^1][0]) <= nose + (chord / 2))
        {
            throw new ArgumentException(
                "A Selig outline starts and ends at the trailing edge, which is the end with the larger x.", nameof(outline));
        }

        // The upper surface comes first, which is counterclockwise. Twelve digits of the chord keep a line short and free of
        // exponents.
        double area = points.Zip([.. points[1..], points[0]], (p, q) => (p[0] * q[1]) - (q[0] * p[1])).Sum();
        string format = Invariant($"F{Math.Max(0, 12 - (int)Math.Floor(Math.Log10(chord)))}");
        string Cell(double value) => value.ToString(format, CultureInfo.InvariantCulture).PadLeft(16);
        return (area < 0 ? Enumerable.Reverse(points) : points).Select(p => $"{Cell(p[0])} {Cell(p[1])}").Prepend(title);
    }

    /// <summary>Release 12's POLYLINE, which needs no handles or tables, and which every reader of DXF knows.</summary>
    public static IEnumerable<string> Dxf(Sequence curve, bool closed)
    {
        const int Closed = 1, InSpace = 8, VertexInSpace = 32;
        double[][] points = Path(curve, closed);
        bool isFlat = curve.Dimension == 2;
        static string Group(int code, object value) => Invariant($"{code,3}\n{value}");
        static string At(double[] p) => string.Join('\n', Group(10, p[0]), Group(20, p[1]), Group(30, p[2]));
        return
        [
            Group(0, "SECTION"), Group(2, "HEADER"), Group(9, "$ACADVER"), Group(1, "AC1009"), Group(0, "ENDSEC"),
            Group(0, "SECTION"), Group(2, "ENTITIES"),
            Group(0, "POLYLINE"), Group(8, 0), Group(66, 1), At([0, 0, 0]), Group(
                70, (closed ? Closed : 0) + (isFlat ? 0 : InSpace)),
            .. points.Select(
                p => string.Join('\n', Group(0, "VERTEX"), Group(8, 0), At(p), Group(70, isFlat ? 0 : VertexInSpace))),
            Group(0, "SEQEND"), Group(8, 0), Group(0, "ENDSEC"), Group(0, "EOF"),
        ];
    }

    public static IEnumerable<string> Obj(Sequence curve, bool closed, double radius, int sides)
    {
        double[][] points = Path(curve, closed);
        if (!(radius >= 0 && double.IsFinite(radius)))
        {
            throw new ArgumentOutOfRangeException(nameof(radius), "The radius must be finite and not negative.");
        }

        ArgumentOutOfRangeException.ThrowIfLessThan(sides, 3);
        IEnumerable<int> indices = Enumerable.Range(1, points.Length);
        IEnumerable<string> line =
            ["o curve", .. points.Select(p => "v " + Row(p)), Element("l", closed ? indices.Append(1) : indices)];
        if (radius == 0)
        {
            return line;
        }

        var tube = new Tube(curve.Slice(curve.First, points.Length), closed, radius, sides);
        return line.Append("o tube").Concat(tube.Vertices.Select(p => "v " + Row(p)))
            .Concat(tube.Faces.Select(face => Element("f", face.Select(vertex => points.Length + 1 + vertex))));
    }

    private static string Element(string keyword, IEnumerable<int> indices) => $"{keyword} {string.Join(' ', indices)}";

    // The default format is the shortest that parses back to the same double.
    private static string Row(double[] point) => string.Join(' ', point.Select(x => x.ToString(CultureInfo.InvariantCulture)));

    // Positions in space. A closed path does not repeat its first.
    private static double[][] Path(Sequence curve, bool closed)
    {
        double[][] points =
            [.. Points(curve, closed ? 3 : 2, 2, 3, Pose.Dimension).Select(p => (double[])[p[0], p[1], p.Length > 2 ? p[2] : 0])];
        return closed && points[0].SequenceEqual(points[^1]) ? points[..^1] : points;
    }

    private static double[][] Points(Sequence curve, int least, params int[] dimensions)
    {
        ArgumentNullException.ThrowIfNull(curve);
        if (dimensions.Length > 0 && !dimensions.Contains(curve.Dimension))
        {
            throw new ArgumentException(
                Invariant($"This format takes points of {string.Join(" or ", dimensions)} components, not {curve.Dimension}."),
                nameof(curve));
        }

        double[][] points = [.. Enumerable.Range(curve.First, curve.Count).Select(curve.Row)];
        int gap = Array.FindIndex(points, point => !point.All(double.IsFinite));
        return gap >= 0 ? throw new ArgumentException(
            Invariant($"The point at site {curve.First + gap} is not finite."), nameof(curve))
            : points.Length >= least ? points
            : throw new ArgumentException(Invariant($"This needs {least} or more points, not {points.Length}."), nameof(curve));
    }
}
