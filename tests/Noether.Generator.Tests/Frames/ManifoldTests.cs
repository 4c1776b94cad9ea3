using Noether.Frames;
using static Noether.Generator.Tests.OriginalVariables;
using static Noether.Generator.Tests.WideCatalogue;

namespace Noether.Generator.Tests;

public sealed class ManifoldTests
{
    private static IVariationalProblem PoseModel => WideFrameTests.Model("poses");

    [Fact]
    public void Poses_and_rotations_have_Cayley_coordinates_as_invariants()
    {
        double[][] rows = [.. Enumerable.Range(0, 12).Select(n => All["poses"].Curve(0.7 * n))];
        Sequence invariants = PoseModel.Invariants(Sequence.FromRows(rows));
        Sequence turns = WideFrameTests.Model("rotations").Invariants(Sequence.FromRows([.. rows.Select(row => row[3..])]));
        Assert.Equal(["u1", "u2", "u3", "w1", "w2", "w3"], PoseModel.Shape.Invariants);
        Assert.Equal(["x", "y", "z", "qw", "qx", "qy", "qz"], PoseModel.Shape.Variables);
        for (int n = 0; n < rows.Length - 1; n++)
        {
            double[] q = rows[n][3..], back = [q[0], -q[1], -q[2], -q[3]], p = Times(back, rows[n + 1][3..]);
            double[] w = [0, .. p[1..].Select(x => 2 * x / p[0])];
            double[] t = Times(Times(back, [0, .. rows[n + 1][..3].Zip(rows[n], (a, b) => a - b)]), q);
            AssertClose([.. t.Zip(Times(w, t), (a, cross) => a - (cross / 2)).Skip(1), .. w[1..]], invariants.Row(n), 1e-14);
            AssertClose(w[1..], turns.Row(n), 1e-14);
        }
    }

    [Theory]
    [InlineData("sphere", new[] { 1.0, 0, 0, 0, 1, 0, 0, 0.6, 0.8 }, Math.PI / 2, Math.PI / 2)]
    [InlineData("hyperbolic plane", new[] { 1.25, -0.75, 0, 1, 0, 0, 2.6, 0, -2.4 }, 0.6931471805599453, -Math.PI / 2)]
    public void Curved_planes_measure_an_edge_and_a_turn_to_the_left(string name, double[] points, double length, double turn) =>
        AssertClose([length, turn], WideFrameTests.Model(name).Invariants(Sequence.FromRows([.. points.Chunk(3)])).Row(0), 1e-14);

    [Fact]
    public void Quaternions_stay_unit_over_a_million_steps()
    {
        const int Count = 1_000_000;
        var turns = new Sequence(3, Count);
        double[] turn = [0.03, -0.04, 0.12];
        Array.ForEach([0, 1, 2], a => turns.Column(a).Fill(turn[a]));
        Sequence curve = WideFrameTests.Model("rotations").Reconstruct(turns, Sequence.FromRows([[1.0, 0, 0, 0]]));
        Assert.InRange(Enumerable.Range(0, Count + 1).Max(n => Math.Abs(curve.Row(n).Sum(x => x * x) - 1)), 0, 3e-15);
        double half = Count * Math.Atan(0.13 / 2);
        AssertClose([Math.Cos(half), .. turn.Select(w => w / 0.13 * Math.Sin(half))], curve.Row(Count), 1e-9);
    }

    [Theory]
    [InlineData(1.0004)]
    [InlineData(-3)]
    [InlineData(1e-4)]
    public void A_quaternion_is_normalized_in_a_copy(double scale)
    {
        double[] unit = [1e6, 2, 3, 0.5, 0.5, -0.5, 0.5], given = [.. unit.Select((x, a) => a < 3 ? x : scale * x)];
        var curve = Sequence.FromRows([given]);
        double[] image = PoseModel.Transform([.. Enumerable.Range(0, 64).Select(e => e % 9 == 0 ? 1.0 : 0)], curve).Row(0);
        Assert.Equal(unit[..3], image[..3]);
        AssertClose([.. unit[3..].Select(x => Math.Sign(scale) * x)], image[3..], 2e-15);
        Assert.Equal(given, curve.Row(0));
    }

    [Theory]
    [InlineData("poses", new[] { 1.0, 2, 3, 0, 0, 0, 0 })]
    [InlineData("sphere", new[] { 0.0, 0, 0 })]
    [InlineData("hyperbolic plane", new[] { -1.0, 0, 0 })]
    public void A_point_that_cannot_be_projected_is_refused_at_its_site(string name, double[] point)
    {
        IVariationalProblem model = WideFrameTests.Model(name);
        var curve = Sequence.FromRows([.. Enumerable.Range(0, 60).Select(n => n == 31 ? point : All[name].Curve(0.1 * n))], 10);
        DomainException error = Assert.Throws<DomainException>(() => model.Invariants(curve));
        Assert.Equal(41, error.Site);
        Assert.Contains("manifold", error.Message);
        Assert.Contains(model.ScanDomain(curve), violation => violation.Site == 41 && violation.Condition.Contains("manifold"));
        Assert.Throws<DomainException>(
            () => model.Reconstruct(new Sequence(model.Shape.Invariants.Count, 60), curve.Slice(41, 2)));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_polyline_gets_frames_along_it_with_no_twist_or_an_even_one(bool closed)
    {
        const int Count = 40;
        double[] Knot(double t) =>
            [(2 + Math.Cos(3 * t)) * Math.Cos(2 * t), (2 + Math.Cos(3 * t)) * Math.Sin(2 * t), Math.Sin(3 * t)];
        double[][] points = [.. Enumerable.Range(0, Count).Select(n => Knot(2 * Math.PI * n / Count))];
        Sequence poses = Poses.FromPolyline(Sequence.FromRows(points, 5), closed);
        double[][] rows = [.. Enumerable.Range(0, closed ? Count + 1 : Count).Select(n => poses.Row(5 + (n % Count)))];
        Sequence invariants = PoseModel.Invariants(Sequence.FromRows(rows));
        double twist = closed ? invariants[0, 3] : 0;
        Assert.True(closed == Math.Abs(twist) > 1e-3 && Math.Abs(twist) < 1.01 * Math.PI / Count);
        for (int n = 1; n < rows.Length - 1; n++)
        {
            double[] q = rows[n][3..], axis = Times(Times(q, [0, 1, 0, 0]), [q[0], -q[1], -q[2], -q[3]])[1..];
            double[] bisector = [.. Direction(rows[n - 1], rows[n]).Zip(Direction(rows[n], rows[n + 1]), (a, b) => a + b)];
            Assert.Equal(points[n], rows[n][..3]);
            AssertClose(Direction([0, 0, 0], bisector), axis, 1e-13);
            Assert.Equal(twist, invariants[n, 3], 1e-13);
        }

        static double[] Direction(double[] from, double[] to) => to[..3].Zip(from, (a, b) => a - b).ToArray() is var edge
            ? [.. edge.Select(x => x / Math.Sqrt(edge.Sum(y => y * y)))]
            : [];
    }

    [Fact]
    public void A_straight_polyline_in_the_plane_may_point_backward() =>
        AssertClose(
            [1, 0, 0, 0, 0, 0], PoseModel.Invariants(Poses.FromPolyline(Sequence.FromRows([[0.0, 0], [-1.0, 0]]))).Row(0), 1e-15);

    [Theory]
    [InlineData(new[] { 0.0, 0 }, "needs 2 points")]
    [InlineData(new[] { 0.0, 0, 1, 0, 1, 0 }, "sites 1 and 2 are the same")]
    [InlineData(new[] { 0.0, 0, 1, 0, 0.5, 0 }, "turns straight back at site 1")]
    [InlineData(new[] { 0.0, 0, double.NaN, 0 }, "site 1 is not finite")]
    public void A_polyline_with_no_frames_is_told_why(double[] points, string message) => Assert.Contains(
        message, Assert.Throws<ArgumentException>(() => Poses.FromPolyline(Sequence.FromRows([.. points.Chunk(2)]))).Message);

    [Theory]
    [InlineData("""[Manifold("x^2 + y^2 = -1")]""", "No real point")]
    [InlineData("""[Manifold("(x^2 + y^2 - 1)^2 = 0")]""", "No real point")]
    [InlineData("""[Manifold("x^2 + y^2 = 1", "x = 0")]""", "no freedom")]
    [InlineData("""[Manifold("x^2 + y^2 + abs(y + 9) - y = 10")]""", "moves points off")]
    [InlineData("""[Manifold("x^2 + y^2 = 1", UpToSign = "x")]""", "does not commute")]
    [InlineData("""[Manifold("x^2 + y^2 = 1", UpToSign = "x, x")]""", "listed twice")]
    [InlineData("""[Manifold("x^2 + y^2 = 1", UpToSign = "x, y")] [Invariant("k", "iota(y[1])")]""", "changes with the sign")]
    [InlineData("""[Manifold("x^2 + y^2 = 1")] [Invariant("k", "iota(y[1])")] [Invariant("r", "iota(x)")]""", "per dimension")]
    public void A_wrong_manifold_is_explained(string attributes, string message) => Assert.Contains(
        message,
        Assert.Throws<DeclarationException>(() =>
            WideFrameTests.Derive($"""{Turns} [GroupAction({Turn})] [Normalization("y = 0", "x > 0")] {attributes}""")).Message);

    private static double[] Times(double[] a, double[] b) =>
    [
        (a[0] * b[0]) - (a[1] * b[1]) - (a[2] * b[2]) - (a[3] * b[3]),
        (a[0] * b[1]) + (a[1] * b[0]) + (a[2] * b[3]) - (a[3] * b[2]),
        (a[0] * b[2]) + (a[2] * b[0]) + (a[3] * b[1]) - (a[1] * b[3]),
        (a[0] * b[3]) + (a[3] * b[0]) + (a[1] * b[2]) - (a[2] * b[1]),
    ];
}
