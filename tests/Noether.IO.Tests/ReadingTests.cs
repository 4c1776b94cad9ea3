using System.Globalization;
using System.Text;
using CsCheck;

namespace Noether.IO.Tests;

public sealed class ReadingTests
{
    private static readonly double[][] Points = [[0.5, -1.25], [2, 3.5], [1234.5, 0.001]];

    [Theory]
    [InlineData("0.5,-1.25\n2,3.5\n1234.5,0.001")]
    [InlineData("0.5, -1.25,\r\n2, 3.5,\r\n1234.5, 1e-3,\r\n\u001A")]
    [InlineData("0.5;-1.25\r2;3.5\r1234.5;0.001\r")]
    [InlineData("0,5;-1,25\n2;3,5\n1.234,5;0,001")]
    [InlineData("0,5;−1,25\n2;3,5\n1 234,5;1,0E-03")]
    [InlineData("0,5 -1,25\n2 3,5\n1234,5 0,001")]
    [InlineData("0,5\t-1,25\n2\t3,5\n1234,5\t0,001")]
    [InlineData("\"0,5\",\"-1,25\"\n2,\"3,5\"\n\"1234,5\",\"0,001\"")]
    [InlineData("0.5,-1.25\n2,3.5\n\"1,234.5\",0.001")]
    [InlineData("  .5   -1.25\n +2.\t3.5\n1.2345D+03 1.0d-3")]
    [InlineData("0.5\t\t-1.25\n2\t\t\t3.5\n1234.5\t0.001")]
    [InlineData("NACA 0012\n0.5 -1.25\n2 3.5\n1234.5 0.001")]
    [InlineData("MH 32  8.7%\n0.5 -1.25\n2 3.5\n1234.5 0.001\n\nDigitized from report 824")]
    [InlineData("12\" chord, v2\n3\n0.5 -1.25\n2 3.5\n1234.5 0.001")]
    [InlineData("# 1,2\n0.5,-1.25 # start\n\n,\n// 7,8\n2,3.5\n% 9,9\n1234.5,0.001\n# end")]
    [InlineData("Survey,,\n2024-03-01,,\n\nY (m),note,X (m)\n-1.25,\"a, \"\"b\"\"\nc\",0.5\n3.5,,2\n0.001,7,1234.5")]
    [InlineData("# s_m; x_m; y_m\n0;0.5;-1.25\n1;2;3.5\n2;1234.5;0.001")]
    [InlineData("sep=;\nt;x;y\ns;mm;mm\n0;0,5;-1,25\n1;2;3,5\n2;1234,5;0,001")]
    [InlineData("y [m]  x [m]\n-----  -----\n-1.25  0.5\n3.5  2\n0.001  1234.5")]
    [InlineData("# y, x\n-1.25 0.5\n3.5 2\n0.001 1234.5")]
    [InlineData("#,pos_x,pos_y\n1,0.5,-1.25\n2,2,3.5\n3,1234.5,0.001")]
    [InlineData("w,y,# x\n1,-1.25,0.5\n2,3.5,2\n3,0.001,1234.5")]
    [InlineData(",east,north\n0,0.5,-1.25\n1,2,3.5\n2,1234.5,0.001")]
    [InlineData("Turn 1,0.5,-1.25\nTurn 2,2,3.5\nTurn 3,1234.5,0.001")]
    [InlineData("x,y,remark\n0.5,-1.25\n2,3.5,apex\n1234.5,0.001")]
    [InlineData("| x | y |\n|---|---|\n| 0.5 | -1.25 |\n| 2 | 3.5 |\n| 1234.5 | 0.001 |")]
    public void Every_spelling_gives_the_same_points(string text) => Assert.Equal(Points, Rows(CurveFile.Parse(text)));

    [Theory]
    [InlineData("", 1, "no points")]
    [InlineData("x,y\n", 1, "no rows")]
    [InlineData("x,y\n1.5,2\n3.5\n4,5.5", 3, "has 1 cell")]
    [InlineData("1.5 2\n3.5 4 5\n4 5.5", 2, "has 3 cells")]
    [InlineData("1.5 2 7\n3.5 4\n4 5.5", 1, "has 3 cells")]
    [InlineData("x,y\n1.5,\n3.5,4", 2, "no value in column 'y'")]
    [InlineData("1.O 0.5\n2.0 0.6\n3.0 0.7", 1, "'1.O'")]
    [InlineData("O.5 0.5\n2.0 0.6\n3.0 0.7", 1, "'O.5'")]
    [InlineData("x y\nabc 1\n2 3\n4 5", 2, "'abc'")]
    [InlineData("1.5;0.5\n2.0,0.6\n3.0,0.7", 1, "has 1 cell")]
    [InlineData("NaN,NaN\n2.0,0.6\n3.0,0.7", 1, "'NaN'")]
    [InlineData("1.5,0.5\n#N/A,0.6\n3.0,0.7", 2, "'#N/A'")]
    [InlineData("1.5,0.5\n2.0,0.6\nabc,def", 3, "'abc'")]
    [InlineData("x,y\n1.5,0.5\nx,y\n2.0,0.6", 3, "'x'")]
    [InlineData("1.5,0.5\n1e999,0.6", 2, "too large")]
    [InlineData("1,5;2\n2.5;3", 2, "different decimal marks")]
    [InlineData("1,234\t5\n2,345\t6", 1, "may group thousands")]
    [InlineData("0,5;5\n2.345;6", 2, "may group thousands")]
    [InlineData("1,5\n2,25", 1, "two integers or one number")]
    [InlineData("x,y\n1,5,2,5\n3,5,4,5", 1, "Decimal commas")]
    [InlineData("x,x,y\n1.5,2,3", 1, "may be column 1")]
    [InlineData("x,y\n\"1.5,2\n3.5,4", 2, "not closed")]
    [InlineData("p,x,y\nA,1.5,2\nB,3,4\nTotal,4.5,6", 4, "summary")]
    [InlineData("site,x\n0,1.5\n2,2.5", 3, "Site 2 follows site 0")]
    [InlineData("Foil\n3. 4.\n0 0\n.5 .1\n1 0\n0 0\n.5 -.1\n1 0", 2, "surfaces have 3 and 3")]
    public void A_broken_or_ambiguous_file_gets_its_line_and_cause(string text, int line, string cause)
    {
        CurveFileException fault = Assert.Throws<CurveFileException>(() => CurveFile.Parse(text));
        Assert.Contains(cause, fault.Cause);
        Assert.Equal(line, fault.Line);
    }

    [Fact]
    public void A_header_or_an_option_settles_what_is_ambiguous()
    {
        double[][] pairs = [[1, 5], [2, 25]], decimals = [[1.5], [2.25]];
        Assert.Equal(pairs, Rows(CurveFile.Parse("x,y\n1,5\n2,25")));
        Assert.Equal(pairs, Rows(CurveFile.Parse("1,5\n2,25", new() { Dimension = 2 })));
        Assert.Equal(pairs, Rows(CurveFile.Parse("1,5\n2,25", new() { Separator = ',' })));
        Assert.Equal(decimals, Rows(CurveFile.Parse("x\n1,5\n2,25")));
        Assert.Equal(decimals, Rows(CurveFile.Parse("1,5\n2,25", new() { DecimalMark = ',' })));
        Assert.Equal([[1234, 5]], Rows(CurveFile.Parse("1,234\t5", new() { DecimalMark = '.' })));
    }

    [Fact]
    public void Columns_are_chosen_by_name_or_position()
    {
        const string Text = "s_m;x_m;y_m;Speed (m/s)\n1;2;3;4\n5;6;7;8";
        Assert.Equal([[4, 1], [8, 5]], Rows(CurveFile.Parse(Text, new() { Columns = ["speed", "s_m"] })));
        Assert.Equal([[3, 2], [7, 6]], Rows(CurveFile.Parse(Text, new() { Columns = ["3", "2"] })));
        Assert.Contains(
            "'s_m', 'x_m'", Assert.Throws<CurveFileException>(() => CurveFile.Parse(Text, new() { Columns = ["z"] })).Cause);
        Assert.Contains(
            "needs 2", Assert.Throws<CurveFileException>(() => CurveFile.Parse("1 2 3\n4 5 6", new() { Dimension = 2 })).Cause);
    }

    [Fact]
    public void A_Lednicer_airfoil_reads_as_its_Selig_twin()
    {
        Sequence selig = CurveFile.Parse("Foil 12\n1 .01\n.6 .08\n.2 .1\n0 0\n.5 -.05\n1 -.01");
        Assert.Equal(6, selig.Count);
        Assert.Equal(Rows(selig), Rows(CurveFile.Parse("Foil 12\n4. 3.\n\n0 0\n.2 .1\n.6 .08\n1 .01\n\n0 0\n.5 -.05\n1 -.01")));
    }

    [Fact]
    public void A_first_point_of_whole_numbers_is_no_Lednicer_count() =>
        Assert.Equal(6, CurveFile.Parse("2 3\n3 5\n4 4\n5 1\n3 0\n1 1").Count);

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    [InlineData("latin1", false)]
    public void Encodings_are_detected(string name, bool hasMark)
    {
        var encoding = Encoding.GetEncoding(name);
        using var stream =
            new MemoryStream([.. hasMark ? encoding.GetPreamble() : [], .. encoding.GetBytes("Höhe\tLänge\r\n1.5\t2\r\n")]);
        Assert.Equal([[2, 1.5]], Rows(CurveFile.Read(stream, new() { Columns = ["Länge", "Höhe"] })));
    }

    [Fact]
    public void Any_dialect_reads_right_or_is_refused_as_ambiguous()
    {
        Gen<int[][]> integers = Gen.Int[-9_999_999, 9_999_999].Array[2].Array[1, 6];
        foreach ((int[][] digits, int places, string separator, bool comma, bool header) in
            Gen.Select(integers, Gen.Int[0, 5], Gen.OneOfConst(",", ";", "\t", "  ", ", "), Gen.Bool, Gen.Bool).Samples(2000))
        {
            double[][] points = [.. digits.Select(row => row.Select(n => n / Math.Pow(10, places)).ToArray())];
            string Cell(double value) =>
                value.ToString(CultureInfo.InvariantCulture).Replace('.', comma && separator[0] != ',' ? ',' : '.');
            string text = (header ? $"x{separator}y\n" : "") + string.Join(
                "\n", points.Select(row => string.Join(separator, row.Select(Cell))));
            Exception? fault = Record.Exception(() => Assert.Equal(points, Rows(CurveFile.Parse(text))));
            Assert.True(fault is null || (fault is CurveFileException && fault.Message.Contains("may be")), $"{text}\n{fault}");
        }
    }

    [Fact]
    public void Arbitrary_text_gives_finite_points_or_a_located_message()
    {
        string[] pieces =
            ["1", "25", "0.5", "x", "y", "e", "-", ",", ",", ";", "\t", " ", "\n", "\n", "\n", "\"", "#", ".", "|", "(", "NaN"];
        var random = new Random(7);
        for (int trial = 0; trial < 5000; trial++)
        {
            string text = string.Concat(random.GetItems(pieces, random.Next(1, 20)));
            Exception? fault =
                Record.Exception(() => Assert.All(Rows(CurveFile.Parse(text)), row => Assert.True(row.All(double.IsFinite))));
            Assert.True(fault is null or CurveFileException { Line: > 0 }, $"{text}\n{fault}");
        }
    }

    private static double[][] Rows(Sequence sequence) =>
        [.. Enumerable.Range(sequence.First, sequence.Count).Select(sequence.Row)];
}
