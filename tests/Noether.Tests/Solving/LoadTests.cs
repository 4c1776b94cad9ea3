using static Noether.Tests.Solving.Curves;
using static Noether.Tests.Solving.Rods;

namespace Noether.Tests.Solving;

/// <summary>External terms, supports and reactions.</summary>
public sealed class LoadTests
{
    private static readonly int[] Meshes = [20, 40, 80];

    [Theory]
    [InlineData(1, 0, 0.056433, 0.301721)]
    [InlineData(10, 0, 0.554996, 0.810609)]
    [InlineData(0, 10, 0.343646, 0.700200)]
    public void A_cantilever_converges_at_second_order_to_the_published_deflection(
        double force, double weight, double shortening, double drop)
    {
        double[] Tip(int edges) =>
            CantileverRod(edges, weight, force).Solve(Cantilever(edges), [0, 1]).Minimum().Curve.Row(edges);

        AssertSecondOrder(Meshes.Select(Tip).Select(tip => double.Hypot(1 - tip[0] - shortening, tip[1] + drop)), 2e-4);
        AssertClose([1 - shortening, -drop], Tip(4000), 1e-6);
    }

    [Fact]
    public void A_chain_converges_at_second_order_to_the_catenary()
    {
        const double Parameter = 0.3;
        (double span, double sag) = (2 * Parameter * Math.Asinh(0.5 / Parameter), double.Hypot(Parameter, 0.5) - Parameter);
        SolveResult[] results =
            [.. Meshes.Select(edges => new Chain { Rest = 1.0 / edges }.Solve(Line(edges, span, 0), [0, edges]).Minimum())];

        AssertSecondOrder(results.Select(result => result.Curve[result.Curve.Last / 2, 1] + sag), 1e-4);
        AssertClose([-Parameter, 0.5], results[^1].Reactions.Row(0), 2e-4);
    }

    [Fact]
    public void The_closed_curve_of_given_length_with_most_area_is_the_circle()
    {
        SolveResult[] results =
            [.. Meshes.Select(
                count => new Fence { Length = 1 }.Solve(Ellipse(count, 0.2, 0.05), [], new() { Closed = true }).Minimum())];

        AssertSecondOrder(results.Select(result => result.Action + (1 / (4 * Math.PI))), 1e-4);
        ActiveBound bound = Assert.Single(results[^1].ActiveBounds);
        Assert.Equal(("sum(len) <= Length", null), (bound.Constraint, bound.Site));
        Assert.Equal(-2 * results[^1].Action, bound.Multiplier, 1e-9);
    }

    [Fact]
    public void Steps_do_not_grow_with_the_mesh()
    {
        int Steps(int edges) => CantileverRod(edges, weight: 10).Solve(Cantilever(edges), [0, 1]).Minimum().Iterations;

        Assert.InRange(Steps(100_000), 1, Math.Min(15, Steps(100) + 1));
    }

    [Fact]
    public void Reactions_balance_the_loads_in_force_and_moment()
    {
        for (int seed = 0; seed < 30; seed++)
        {
            var random = new Random(seed);
            int edges = random.Next(12, 200), roller = random.Next(3, edges - 3);
            var rod = new LoadedRod(edges) { Weight = 50 * random.NextDouble() };
            (rod.Fx[edges], rod.Fy[random.Next(edges)]) = (20 * (random.NextDouble() - 0.5), 20 * (random.NextDouble() - 0.5));
            Sequence guess = Turning(edges + 1, s => 0.3 + Math.Sin(3 * s));
            double[] normal = [random.NextDouble() - 0.5, 1];
            SolveResult result = rod.Solve(guess, seed % 2 == 0 ? [0] : [], new()
            {
                Supports = [.. seed % 2 == 0 ? [] : (Support[])[Support.Hold(0, 1, 0)], Support.Direction(seed % 3),
                    Support.Plane(roller, normal)],
            }).Minimum();

            double[] total = new double[3];
            for (int n = 0; n <= edges; n++)
            {
                (double fx, double fy) =
                    (result.Reactions[n, 0] + rod.Fx[n], result.Reactions[n, 1] + rod.Fy[n] - (rod.Weight * rod.Rest));
                (total[0], total[1], total[2]) =
                    (total[0] + fx, total[1] + fy, total[2] + (result.Curve[n, 0] * fy) - (result.Curve[n, 1] * fx));
            }

            Assert.All(total, sum => Assert.Equal(0, sum, 1e-7));
            Assert.Equal(0, normal.Select((x, c) => x * (result.Curve[roller, c] - guess[roller, c])).Sum(), 1e-10);
            Assert.Equal(0, (result.Reactions[roller, 0] * normal[1]) - (result.Reactions[roller, 1] * normal[0]), 1e-9);
            Assert.Equal(Heading(guess, seed % 3), Heading(result.Curve, seed % 3), 1e-9);
        }

        static double Heading(Sequence curve, int n) => Math.Atan2(curve[n + 1, 1] - curve[n, 1], curve[n + 1, 0] - curve[n, 0]);
    }

    [Fact]
    public void Supports_hold_a_closed_curve_across_its_seam_and_serve_every_entry_point()
    {
        var ring = new LoadedRod(40) { Weight = 300 };
        Sequence guess = Ellipse(40, 0.17, 0.15);
        var options = new SolveOptions { Closed = true, Supports = [Support.Hold(10, 0, 1), Support.Direction(39)] };
        SolveResult result = ring.Solve(guess, [], options).Minimum();

        Assert.Equal(300, result.Reactions.Column(1).ToArray().Sum(), 1e-6);
        Assert.Equal((guess[0, 0] - guess[39, 0]) / (guess[0, 1] - guess[39, 1]),
            (result.Curve[0, 0] - result.Curve[39, 0]) / (result.Curve[0, 1] - result.Curve[39, 1]), 1e-9);
        Assert.Equal(result.Action, new[] { new SolveCase(ring, guess, []) }.SolveAll(options)[0].Action);

        // With no guess, a support holds what the smoothest curve through the pins has.
        SolveResult propped = new LoadedRod(40) { Weight = 300 }.SolveBetween(
            Sequence.FromRows([[0, 0]]), Sequence.FromRows([[0.9, 0]], 40), new() { Supports = [Support.Hold(20, 1)] }).Minimum();
        Assert.Equal(0, propped.Curve[20, 1], 1e-10);
    }

    [Fact]
    public void Supports_that_repeat_or_miss_the_curve_are_refused_by_name()
    {
        string Refusal(params Support[] supports) => Assert.ThrowsAny<ArgumentException>(
            () => new LoadedRod(10).Solve(Line(10, 0.9, 0), [0, 1], new() { Supports = supports })).Message;

        Assert.Contains("Hold(1, 0) repeats what the pins hold", Refusal(Support.Hold(1, 0)), StringComparison.Ordinal);
        Assert.Contains("Direction(0) repeats", Refusal(Support.Direction(0)), StringComparison.Ordinal);
        Assert.Contains(
            "Plane(5, 0, -2) repeats", Refusal(Support.Hold(5, 1), Support.Plane(5, 0, -2)), StringComparison.Ordinal);
        Assert.Contains("Hold(5, 2) names a coordinate", Refusal(Support.Hold(5, 2)), StringComparison.Ordinal);
        Assert.Contains("Direction(10) needs that site and the next", Refusal(Support.Direction(10)), StringComparison.Ordinal);
        Assert.Contains("Hold(-1, 0) lies off", Refusal(Support.Hold(-1, 0)), StringComparison.Ordinal);
        Assert.Throws<ArgumentException>(() => Support.Plane(3, 0, 0));
    }

    [Fact]
    public void An_entry_that_no_term_reads_is_named()
    {
        // The last point starts no edge.
        SolveResult result = new CentredRod { Rest = [.. Enumerable.Repeat(0.1, 11)] }.Solve(Wavy(11), [0, 10]).Minimum();

        Assert.Contains("Rest[10]", Assert.Single(result.Warnings), StringComparison.Ordinal);
        Assert.EndsWith(result.Warnings[0], result.Message, StringComparison.Ordinal);
    }
}
