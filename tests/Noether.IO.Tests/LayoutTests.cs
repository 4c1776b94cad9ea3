namespace Noether.IO.Tests;

/// <summary>
/// Files that are more than a table: tuples, units, OBJ, airfoils with a heading or notes, and formats of other kinds.
/// </summary>
public sealed class LayoutTests
{
    private const string Section = "1.0 0.0\n0.5 0.06\n0.1 0.04\n0.0 0.0\n0.1 -0.03\n0.5 -0.04\n1.0 0.0\n";

    private static readonly double[][] Path = [[0, 0, 0], [1.5, -0.4, 2], [2.5, 0.7, 1e-3]];

    [Theory]
    [InlineData("{0, 0, 0}\n{1.5, -0.4, 2}\n{2.5, 0.7, 1e-3}")]
    [InlineData("x,y,z\n(0,0,0),\n(1.5,-0.4,2),\n(2.5,0.7,1e-3)")]
    [InlineData("{0;0}\n0. {0, 0, 0}\n1. {1.5, -0.4, 2}\n2. {2.5, 0.7, 1e-3}")]
    [InlineData("{0, 0, 0}\n{1,5, -0,4, 2}\n{2,5, 0,7, 1e-3}")]
    [InlineData("(0; 0; 0)\n(1,5; -0,4; 2)\n(2,5; 0,7; 1e-3)")]
    [InlineData("[[0,0,0],[1.5,-0.4,2],[2.5,0.7,1e-3]]")]
    [InlineData("[[ 0.   0.   0. ]\n [ 1.5 -0.4  2. ]\n [ 2.5  0.7  0.001]]")]
    [InlineData("array([[0. , 0. , 0. ],\n       [1.5, -0.4, 2. ],\n       [2.5, 0.7, 0.001]])")]
    [InlineData("points = [\n  [0, 0, 0],\n  [1.5, -0.4, 2],\n  [2.5, 0.7, 0.001],\n]")]
    [InlineData("[\n [\n  0,\n  0,\n  0\n ],\n [\n  1.5,\n  -0.4,\n  2\n ],\n [\n  2.5,\n  0.7,\n  0.001\n ]\n]")]
    [InlineData("new Vector3(0f, 0f, 0f),\nnew Vector3(1.5f, -0.4f, 2f),\nnew Vector3(2.5f, 0.7f, 1e-3f)")]
    [InlineData("Point 1: <0, 0, 0>\nPoint 2: <1.5, -0.4, 2>\nPoint 3: <2.5, 0.7, 0.001>")]
    [InlineData("\"(0, 0, 0)\"\n\"(1.5, -0.4, 2)\"\n\"(2.5, 0.7, 0.001)\"")]
    [InlineData("0mm\t0mm\t0mm\n1.5mm\t-0.4mm\t2mm\n2.5mm\t0.7mm\t1e-3mm")]
    [InlineData("x,y,z\n0,0 in,0\n1.5 in,-0.4 in,2 in\n2.5 in,0.7 in,0.001 in")]
    [InlineData("0m;0m;0m\n1,5m;-0,4m;2m\n2,5m;0,7m;1e-3m")]
    [InlineData(",0,1,2\n0,0,0,0\n1,1.5,-0.4,2\n2,2.5,0.7,0.001")]
    [InlineData("P1,0,0,0,2024-03-01\nP2,1.5,-0.4,2,2024-03-02\nP3,2.5,0.7,0.001,2024-03-03")]
    [InlineData("v1.2,0,0,0,left (2)\nv1.2,1.5,-0.4,2,left (3)\nv1.2,2.5,0.7,0.001,right (3)")]
    [InlineData("1st,12:00:01,0,0,0\n2nd,12:00:02,1.5,-0.4,2\n3rd,12:00:03,2.5,0.7,0.001")]
    [InlineData("Turn 1\t0\t0\t0\nTurn 2\t1.5\t-0.4\t2\nTurn 3\t2.5\t0.7\t0.001")]
    [InlineData("S1.5,0,0,0\nS2.5,1.5,-0.4,2\nS3.5,2.5,0.7,0.001")]
    [InlineData("# a b c\n0 0 0\n1.5 -0.4 2\n2.5 0.7 0.001")]
    [InlineData("# a b\n0 0 0\n1.5 -0.4 2\n2.5 0.7 0.001")]
    [InlineData("# a b c\n1 0 0 0\n2 1.5 -0.4 2\n3 2.5 0.7 0.001")]
    [InlineData("x\ty\tz\n(0,0, 0,0, 0,0)\n(1,5, -0,4, 2,0)\n(2,5, 0,7, 0,001)")]
    [InlineData("Hull (scale 1.25, 2.50, 3.75)\n0 0 0\n1.5 -0.4 2\n2.5 0.7 0.001")]
    [InlineData("v 0 0 0\nv 1.5 -0.4 2\nv 2.5 0.7 0.001")]
    [InlineData("# curve\no path\nv 2.5 0.7 0.001 1\nv 1.5 -0.4 2 1\nv 0 0 0 1\nvn 0 0 1\nl -1/1 2/1 \\\n1/1")]
    [InlineData("v 1.5 -0.4 2\nv 0 0 0\nv 9 9 9\nv 2.5 0.7 0.001\nl 1 4\nl 1 2\nf 1 2 3")]
    [InlineData("v 0 0 0\nv 1.5 -0.4 2\nv 2.5 0.7 0.001\ncstype bspline\ndeg 1\ncurv 0 2 1 2 3\nparm u 0 0 1 2 2\nend")]
    public void Every_layout_gives_the_same_points(string text) => Assert.Equal(Path, Rows(CurveFile.Parse(text)));

    [Theory]
    [InlineData("Demo\n", "Smoothed twice")]
    [InlineData("Demo\n", "Revised 1998")]
    [InlineData("Demo\n", "Thickness: 12.5\nCamber: 2.1% at 40%")]
    [InlineData("Demo\n", "26/10/2001 from a drawing")]
    [InlineData("Demo\n", "20 nov 2005")]
    [InlineData("Demo\n", "\nMeant for Reynolds numbers of\n200000 and above")]
    [InlineData("Demo\n", "999.0 999.0")]
    [InlineData("Demo\n-2.0 3.0 -2.5 3.5\n", "")]
    [InlineData("DEMO 2.5\n-2 3 -2 3\n", "")]
    [InlineData("DEMO 2.5\n", "")]
    [InlineData("63 215\n", "")]
    [InlineData("0012\n", "")]
    [InlineData("20-32C section\n", "")]
    [InlineData("Wing 0.25 0.75\n", "")]
    public void An_airfoil_is_read_without_its_heading_and_notes(string above, string below) =>
        Assert.Equal(Rows(CurveFile.Parse(Section)), Rows(CurveFile.Parse(above + Section + below)));

    [Theory]
    [InlineData("1.0")]
    [InlineData("1.0 -")]
    [InlineData("-")]
    [InlineData("1.0 abc")]
    [InlineData("last 1.0 0.01")]
    [InlineData("abc 0.01")]
    [InlineData("l.0 O.0")]
    [InlineData("1.0 (0.002)")]
    [InlineData("nan nan")]
    [InlineData("error error")]
    [InlineData("1.0 0.01 trailing edge")]
    [InlineData("Lower flap\n0.9 0.1")]
    public void A_broken_last_row_is_no_note(string row) =>
        Assert.Equal(9, Assert.Throws<CurveFileException>(() => CurveFile.Parse($"Demo\n{Section}{row}")).Line);

    [Theory]
    [InlineData("1.O 0.0\n" + Section, 1, "'1.O'")]
    [InlineData("abc 0.001\n" + Section, 1, "'abc'")]
    [InlineData("1.0 0.0 0.7 0.03\n" + Section, 1, "has 4 cells")]
    [InlineData(Section + "999. 999.\n1.3 -0.1\n1.02 -0.02", 8, "elements")]
    [InlineData("A,1.5,2\nB,3.5,4\nC,5.5,6\nEnd,,", 4, "no value")]
    [InlineData("$1.5,2,3\n$2.5,3,4", 1, "'$1.5' may be a coordinate")]
    [InlineData("x=1, 2, 3\nx=2, 3, 4", 1, "'x=1' may be a coordinate")]
    [InlineData("2 3 1.5furlongs\n3 4 2furlongs", 1, "may be a coordinate")]
    [InlineData("P = [0 0\n1.5 0.4\n2.5 0.7\n];", 1, "holds a point")]
    [InlineData("(0, 0)\n(1.5, 0.4)\n(2.5, 0.7)\n(3.5, 0", 4, "3.5")]
    [InlineData("(0, 0)\n(1.5, 0.4)\n(2.5, x)", 3, "'x'")]
    [InlineData("0.1 (0.25, 0.125)\n0.2 (1.25, 0.375)", 1, "outside a point's brackets")]
    [InlineData("[[[0, 0], [1, 1]],\n[[2, 0], [3, 1]]]", 2, "second list")]
    [InlineData("abc, 0.5}\n{1.5, 0.4}\n{2.5, 0.7}", 1, "no whole point")]
    [InlineData("{0.5, 0.5}\n{1.5, 0.4}\nabc, 0.7}", 3, "no whole point")]
    [InlineData("0.5 mm 1.5 mm\n1.5 mm 0.4 mm\nabc mm 0.7 mm", 3, "lacks the 2 numbers")]
    [InlineData("0.25\n1.5 mm, 0.4 mm\n2.5 mm, 0.7 mm", 1, "has 1 cell")]
    [InlineData("start 0.25 0.50\n1.50 0.40\n2.50 0.70", 1, "holds a point")]
    [InlineData("x,y\n,0\n1,1\n2,4", 2, "no value")]
    [InlineData(",0\n5,1.5\n7,4.5", 1, "no value")]
    [InlineData("a b c\nabc 64 26\n36 72 -17\n3 69 34", 2, "'abc'")]
    [InlineData("a\tb\nabout 10\t20\n11\t25\n13\t27\n14\t30", 2, "about")]
    [InlineData("P1 abc 64\nP2 36 72\nP3 3 69", 1, "'abc'")]
    [InlineData("Chord: 250\n1.O5\n1.31\n10.65\n27.52", 2, "'1.O5'")]
    [InlineData("(1,5, 2,5)\n(2,5, )\n(3,5, 4,5)", 2, "no value")]
    [InlineData("(NaN, NaN)\n(1.5, 0.4)\n(2.5, 0.7)", 1, "no whole point")]
    [InlineData("Origin (9, 9)\n(1.5, 0.4)\n(2.5, 0.7)", 1, "holds a point")]
    [InlineData("Version 2.10, build 7\n5,72\n12,84", 2, "two integers or one number")]
    [InlineData("28,NaN\n56,78\n68,88\nSource: survey of 1998", 1, "NaN")]
    [InlineData("84mm\n51mm\n47mm\nSource: survey of 1998", 4, "'1998'")]
    [InlineData("1mm 2mm\n3mm 4cm", 2, "different units")]
    [InlineData("1mm 2in\n3mm 4in", 1, "different units")]
    [InlineData("v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3", 4, "mesh")]
    [InlineData("v 0 0 0\nv 1 0 0\nv 0 1 0\nv 1 1 0\nl 1 2\nl 3 4", 6, "second polyline")]
    [InlineData("v 0 0 0\nv 1 0 0\nl 1 3", 3, "2 vertices")]
    [InlineData("v 0 0 0\nv 1 0 0\nv a b c", 3, "not three numbers")]
    [InlineData("v 0 0 0\nv 1 0 0\nv 0 1 0\ndeg 2\ncurv 0 1 1 2 3", 5, "spline")]
    [InlineData("LINESTRING Z (0 0 0, 1.5 0.4 2)", 1, "WKT")]
    [InlineData("  0\r\nSECTION\r\n  2\r\nENTITIES", 1, "DXF")]
    [InlineData("<?xml version=\"1.0\"?>\n<svg><polyline points=\"0 0 1 1\"/></svg>", 1, "SVG")]
    [InlineData("{\"type\": \"LineString\", \"coordinates\": [[0, 0], [1, 1]]}", 1, "GeoJSON")]
    [InlineData("solid a\n facet normal 0 0 1\n  outer loop\n   vertex 0 0 0", 1, "STL")]
    [InlineData("ply\nformat ascii 1.0\nelement vertex 3\nelement face 1\nend_header\n0 0 0", 1, "PLY")]
    [InlineData("G21\nG1 X1.5 Y2\nG1 X2.5", 1, "G-code")]
    public void What_is_no_single_curve_gets_its_line_and_cause(string text, int line, string cause)
    {
        CurveFileException fault = Assert.Throws<CurveFileException>(() => CurveFile.Parse(text));
        Assert.Contains(cause, fault.Cause);
        Assert.Equal(line, fault.Line);
    }

    [Fact]
    public void Chosen_columns_leave_the_others_alone()
    {
        Assert.Equal([[2, 3], [3, 4]], Rows(CurveFile.Parse("$1.5,2,3\n$2.5,3,4", new() { Columns = ["2", "3"] })));
        Assert.Equal([[2, 3], [3, 4]], Rows(CurveFile.Parse("width,x,y\n3 m,2,3\n9 ft,3,4")));
    }

    [Fact]
    public void Other_data_is_not_taken_for_an_airfoil()
    {
        double[][] hyperbola = [.. Enumerable.Range(-1, 12).Select(i => new[] { Math.Pow(2, -i), Math.Pow(2, i + 2) })];
        Assert.Equal(hyperbola,
            Rows(CurveFile.Parse(string.Join('\n', hyperbola.Select(p => FormattableString.Invariant($"{p[0]} {p[1]}"))))));
        Assert.Equal(5, CurveFile.Parse("996 996\n997 997\n998 998\n999 999\n1000 1000").Count);
    }

    private static double[][] Rows(Sequence sequence) =>
        [.. Enumerable.Range(sequence.First, sequence.Count).Select(sequence.Row)];
}
