using System.Globalization;
using System.Numerics;

namespace Noether.IO.Tests;

public sealed class ShapeWritingTests : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory();

    private string FilePath => Path.Combine(folder.FullName, "curve");

    public void Dispose() => folder.Delete(recursive: true);

    [Fact]
    public void Rows_and_OBJ_read_back_bit_for_bit_in_any_culture()
    {
        CultureInfo.CurrentCulture = new CultureInfo("") { NumberFormat = { NumberDecimalSeparator = ",", NegativeSign = "−" } };
        Sequence knot = Curve(30, Trefoil);
        CurveFile.WriteRows(FilePath, knot);
        Assert.Equal(knot.ToArray(), CurveFile.Read(FilePath).ToArray());
        CurveFile.WriteObj(FilePath, knot, closed: true, radius: 0.1);
        Sequence read = CurveFile.Read(FilePath);
        Assert.Equal(knot.ToArray(), read.Slice(0, 30).ToArray());
        Assert.Equal(knot.Row(0), read.Row(30));
    }

    [Fact]
    public void A_Selig_file_has_the_upper_surface_first()
    {
        double[][] upperFirst = [[1, 0.001], [0.4, 0.06], [1e-5, 0], [0.4, -0.04], [1, -0.001]];
        CurveFile.WriteSelig(FilePath, Sequence.FromRows([.. Enumerable.Reverse(upperFirst)]), "NACA 63 215");
        Assert.Equal(Sequence.FromRows(upperFirst).ToArray(), CurveFile.Read(FilePath).ToArray());
        Assert.Equal(["NACA 63 215", " 1.0000000000000  0.0010000000000"], File.ReadLines(FilePath).Take(2));
    }

    [Theory]
    [InlineData(2, false, "0")]
    [InlineData(3, true, "9")]
    public void A_DXF_polyline_has_its_points_and_flags(int dimension, bool closed, string flags)
    {
        Sequence curve = Curve(5, t => Trefoil(t)[..dimension]);
        CurveFile.WriteDxf(FilePath, curve, closed);
        ILookup<string, string> groups = File.ReadLines(FilePath).Chunk(2).ToLookup(pair => pair[0].Trim(), pair => pair[1]);
        Assert.Equal(flags, groups["70"].First());
        Assert.Equal(curve.Column(1).ToArray(), groups["20"].Skip(1).Select(Number));
        Assert.Equal(["SEQEND", "ENDSEC", "EOF"], groups["0"].TakeLast(3));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_tube_is_watertight_and_holds_its_section_times_its_length(bool closed)
    {
        const double Radius = 0.1;
        Sequence knot = Curve(400, Trefoil);
        CurveFile.WriteObj(FilePath, knot, closed, Radius, sides: 6);
        (Vector3[] vertices, int[][] faces) = Mesh();
        (int, int)[] edges = [.. faces.SelectMany(face => face.Select((from, i) => (from, face[(i + 1) % face.Length])))];
        Assert.Equal(edges.Order(), edges.Select(edge => (edge.Item2, edge.Item1)).Order());

        // The divergence theorem, over a fan of each face.
        double volume = faces.Sum(face => Enumerable.Range(1, face.Length - 2).Sum(
            i => (double)Vector3.Dot(vertices[face[0]], Vector3.Cross(vertices[face[i]], vertices[face[i + 1]])) / 6));
        double length = Enumerable.Range(0, closed ? 400 : 399).Sum(i => Vector3.Distance(vertices[i], vertices[(i + 1) % 400]));
        Assert.Equal(1, volume / (1.5 * Math.Sqrt(3) * Radius * Radius * length), 0.003);
    }

    [Fact]
    public void The_tube_of_poses_twists_with_them()
    {
        Quaternion[] turns = [.. Enumerable.Range(0, 4).Select(n => Quaternion.CreateFromAxisAngle(Vector3.UnitX, 0.5f * n))];
        Sequence poses = turns.Select((turn, n) => (n * Vector3.UnitX, turn)).ToSequence();
        CurveFile.WriteObj(FilePath, poses, radius: 1, sides: 5);
        Vector3[] vertices = Mesh().Vertices;
        Assert.All(Enumerable.Range(0, 4), n => Assert.InRange(
            Vector3.Distance(vertices[4 + (5 * n)], new Vector3(n, MathF.Cos(0.5f * n), MathF.Sin(0.5f * n))), 0, 1e-6));
        Assert.Equal(turns, poses.ToQuaternions());
        Assert.Equal(vertices[..4], poses.ToVector3s());
    }

    [Fact]
    public void What_a_format_cannot_hold_leaves_the_old_file_whole()
    {
        File.WriteAllText(FilePath, "old");
        Sequence foil = Sequence.FromRows([[1, 0], [0, 0.1], [1, -0.1]]), gap = Sequence.FromRows([[0, 0], [1, double.NaN]], 3);
        Assert.Contains("site 4", Assert.Throws<ArgumentException>(() => CurveFile.WriteRows(FilePath, gap)).Message);
        Assert.Throws<ArgumentException>(() => CurveFile.WriteSelig(FilePath, foil, "63 215 mod"));
        Assert.Throws<ArgumentException>(() => CurveFile.WriteSelig(FilePath, foil, "Foil\n1 0"));
        Assert.Throws<ArgumentException>(
            () => CurveFile.WriteSelig(FilePath, Sequence.FromRows([[0, 0], [1, 0], [0, 1]]), "Foil"));
        Assert.Throws<ArgumentException>(() => CurveFile.WriteDxf(FilePath, new Sequence(4, 3)));
        Assert.Throws<ArgumentException>(() => CurveFile.WriteObj(FilePath, new Sequence(3, 3), radius: 1));
        Assert.Throws<ArgumentException>(() => CurveFile.WriteObj(FilePath, new Sequence(7, 3), radius: 1));
        Assert.Equal("old", File.ReadAllText(FilePath));
    }

    private static double[] Trefoil(double t) =>
        [Math.Sin(t) + (2 * Math.Sin(2 * t)), Math.Cos(t) - (2 * Math.Cos(2 * t)), -Math.Sin(3 * t)];

    private static Sequence Curve(int count, Func<double, double[]> point) =>
        Sequence.FromRows([.. Enumerable.Range(0, count).Select(n => point(Math.Tau * n / count))]);

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private (Vector3[] Vertices, int[][] Faces) Mesh()
    {
        ILookup<string, string[]> lines = File.ReadLines(FilePath).Select(line => line.Split(' ')).ToLookup(
            w => w[0], w => w[1..]);
        return (
            [.. lines["v"].Select(v => new Vector3((float)Number(v[0]), (float)Number(v[1]), (float)Number(v[2])))],
            [.. lines["f"].Select(face => Array.ConvertAll(face, index => (int)Number(index) - 1))]);
    }
}
