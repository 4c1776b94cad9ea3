using static Noether.Tests.Solving.Curves;
using static Noether.Tests.Solving.Rods;

namespace Noether.Tests.Solving;

/// <summary>Solutions on and across the edge of the frame's domain, and families of equal minima.</summary>
public sealed class ChartTests
{
    [Fact]
    public void A_rod_in_space_buckles_from_straight_as_it_does_in_the_plane()
    {
        double Along(int n) => n == 0 ? 0 : n == 100 ? 0.8 : 0.01 + (0.78 * (n - 1) / 98);
        SolveResult plane = new Inextensible { Rest = 0.01 }.Solve(Sample(101, n => [Along(n), 0]), Clamps(101)).Minimum();
        SolveResult space = new SpaceCable { Rest = 0.01 }.Solve(Sample(101, n => [Along(n), 0, 0]), Clamps(101)).Minimum();

        Assert.Equal(plane.Action, space.Action, 1e-9);
        Assert.Equal(plane.Constants[1], space.Constants[3], 1e-7);
        Assert.Equal(plane.Reactions[0, 0], space.Reactions[0, 0], 1e-5);
    }

    [Fact]
    public void A_straight_cable_is_a_solution_and_the_result_says_that_it_has_no_frame()
    {
        Sequence line = Sample(21, n => [0.03 * n, 0.04 * n, 0]);
        SolveResult result = new SpaceCable { Rest = 0.05 }.Solve(line, Clamps(21)).Minimum();

        Assert.Equal(0, Distance(line, result.Curve), 1e-9);
        Assert.Contains("frame's domain", Assert.Single(result.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void Cables_between_any_two_clamps_in_space_are_in_equilibrium()
    {
        for (int seed = 0; seed < 30; seed++)
        {
            var random = new Random(seed);
            double[] Unit() =>
                Enumerable.Range(0, 3).Select(c => c == 2 && seed % 3 == 0 ? 0 : random.NextDouble() - 0.5).ToArray() is var v
                ? [.. v.Select(x => x / Math.Sqrt(v.Sum(y => y * y)))] : [];
            (int edges, double gap, double[] from, double[] far, double[] to) =
                (random.Next(12, 120), 0.8 * random.NextDouble(), Unit(), Unit(), Unit());
            SolveResult result = new SpaceCable { Rest = 1.0 / edges }.SolveBetween(
                Sample(2, n => [.. from.Select(x => x * (n - 1) / edges)]),
                Sample(2, n => [.. far.Zip(to, (p, t) => (gap * p) + (t * n / edges))], edges - 1));

            Assert.True(result.IsMinimum, $"Seed {seed}: {result}");

            // The bending moment θ·binormal/h and the moment of the end force add up to the same at every joint.
            for (int n = 2; n < edges - 2; n++)
            {
                double[] Edge(int i) => [.. result.Curve.Row(i + 1).Zip(result.Curve.Row(i), (p, q) => (p - q) * edges)];
                double[] cross = Cross(Edge(n - 1), Edge(n)), lever = Cross(result.Curve.Row(n), [.. result.Constants.Skip(3)]);
                double sine = Math.Sqrt(cross.Sum(x => x * x)), angle = Math.Atan2(
                    sine, Edge(n - 1).Zip(Edge(n), (p, q) => p * q).Sum());
                Assert.All(Enumerable.Range(0, 3),
                    c => Assert.Equal(result.Constants[c], (cross[c] * angle / sine * edges) + lever[c], 1e-5));
            }
        }

        static double[] Cross(double[] a, double[] b) =>
            [.. Enumerable.Range(1, 3).Select(c => (a[c % 3] * b[(c + 1) % 3]) - (a[(c + 1) % 3] * b[c % 3]))];
    }

    [Fact]
    public void Pins_may_leave_a_family_of_equal_minima()
    {
        var ends = new Dictionary<int, double[]> { [0] = [3, 4], [200] = [3, 4] };
        SolveResult teardrop = new Inextensible { Rest = 1.0 / 200 }.SolveThrough(ends).Minimum();
        SolveResult hinged = new SpaceCable { Rest = 1.0 / 60 }.Solve(Sample(61, n => [0.01 * n, 0, 0]), [0, 60]).Minimum();

        Assert.Equal(14.055, teardrop.Action, 2e-3);
        Assert.Equal(new Inextensible { Rest = 1.0 / 60 }.Solve(Line(60, 0.6, 0), [0, 60]).Action, hinged.Action, 1e-9);
    }
}
