using static Noether.Generator.Tests.OriginalVariables;

namespace Noether.Generator.Tests;

public sealed class GeometryTests
{
    [Theory]
    [InlineData("EuclideanPlane", """ "x + x[1] = 0", "y = 0", "y[1] = 0", "x[1] > 0" """, new[] { 5, 0.6435011087932844 })]
    [InlineData("SimilarityPlane", """ "x = -1", "y = 0", "x[1] = 0", "y[1] = 2" """, new[] { 0.4, 0.6435011087932844 })]
    [InlineData("EquiAffinePlane", """ "x = 0", "y = 0", "x[1] = 2", "y[1] = 0", "x[2] = 1" """, new[] { 25.0 / 2, 6 })]
    [InlineData("CentroAffinePlane", """ "x = 0", "y = 3", "y[1] = 1" """, new[] { 3.0 / 8, 1 })]
    public void A_geometry_keeps_its_invariants_under_another_normalization(
        string geometry, string normalization, double[] expected)
    {
        var curve = Sequence.FromRows([[1.0, 1], [4.0, 5], [4.0, 7], [3.0, 12]]);
        Assert.All(["", $"[Normalization({normalization})]"], replaced => AssertClose(
            expected,
            Harness.Run($"[Geometry(typeof({geometry}))] {replaced} partial class M;").Create<IMovingFrame>("M")
                .Invariants(curve).Row(0),
            1e-14));
    }

    [Fact]
    public void So_does_space()
    {
        // Right angles, and a plane that turns by an eighth of a turn about the middle edge.
        var curve = Sequence.FromRows([[0.0, 0, 0], [2.0, 0, 0], [2.0, 3, 0], [1.0, 3, 1]]);
        const string Other =
            """[Normalization("x[1] = 0", "y[1] = 0", "z[1] = 0", "x = 0", "y = 0", "x[2] = 0", "z > 0", "y[2] < 0")]""";
        Assert.All(["", Other], replaced => AssertClose(
            [2, Math.PI / 2, Math.PI / 4],
            Harness.Run($"[Geometry(typeof(EuclideanSpace))] {replaced} partial class M;").Create<IMovingFrame>("M")
                .Invariants(curve).Row(0),
            1e-14));
    }
}
