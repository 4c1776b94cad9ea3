using static Noether.Tests.Solving.Curves;
using static Noether.Tests.Solving.Rods;

namespace Noether.Tests.Solving;

/// <summary>Rods whose points are poses.</summary>
public sealed class PoseTests
{
    [Fact]
    public void The_bend_of_Bathe_and_Bolourchi_converges_at_second_order()
    {
        double[] Moved(int edges)
        {
            Sequence arc = Sample(edges + 1, n => Math.PI / 4 * n / edges is var t
                ? [100 * Math.Sin(t), 100 * (1 - Math.Cos(t)), 0, Math.Cos(t / 2), 0, 0, Math.Sin(t / 2)] : []);
            var beam = new CurvedBeam { Rest = 200 * Math.Tan(Math.PI / 8 / edges), Force = [.. new double[edges], 600] };
            return [.. beam.Solve(arc, [0]).Minimum().Curve.Row(edges).Zip(arc.Row(edges), (to, from) => to - from).Take(3)];
        }

        double[] known = [-23.5606, -13.6046, 53.4755];
        AssertSecondOrder(
            ((int[])[8, 16, 32]).Select(edges => Math.Sqrt(Moved(edges).Zip(known, (a, b) => (a - b) * (a - b)).Sum())), 0.06);
        AssertClose(known, Moved(1000), 2e-6);
    }

    [Theory]
    [InlineData(0.95, 4 * Math.PI)]
    [InlineData(0.4, 2 * Math.PI)]
    public void A_twisted_rod_leaves_the_plane_from_a_straight_guess(double gap, double twist)
    {
        SolveResult result = new Kirchhoff { Rest = 0.01, Twist = 0.8 }.Solve(Straight(100, gap, twist), [0, 100]).Minimum();

        // The twist of a round rod is the same all along it, and writhe has taken up part of what was put in.
        double[] twists = result.Invariants.Column(3)[..100].ToArray();
        Assert.All(twists, w => Assert.Equal(twists[0], w, 1e-4));
        Assert.InRange(twists.Sum(), 0, 0.98 * twist);
        Assert.All(Enumerable.Range(0, 101), n => Assert.Equal(1, result.Curve.Row(n)[3..].Sum(x => x * x), 1e-13));
    }

    [Fact]
    public void A_quaternion_may_be_negated_or_rounded_but_not_zero()
    {
        var rod = new Kirchhoff { Rest = 0.025, Weight = 30 };
        Sequence guess = Straight(40, 0.8, 1);
        Sequence Scaled(Func<int, double> factor) =>
            Sample(41, n => [.. guess.Row(n).Select((x, c) => c < 3 ? x : factor(n) * x)]);
        SolveResult result = rod.Solve(guess, [0, 40]).Minimum(), zero = rod.Solve(Scaled(n => n == 7 ? 0 : 1), [0, 40]);

        Assert.Equal(result.Action, rod.Solve(Scaled(n => n % 3 == 1 ? -1.001 : 1), [0, 40]).Action, 1e-9);
        Assert.Equal(result.Action, rod.SolveBetween(guess.Slice(0, 1), Scaled(_ => -1).Slice(40, 1)).Action, 1e-9);
        Assert.Equal((SolveStatus.GuessOffDomain, 7), (zero.Status, zero.Site));
    }

    [Fact]
    public void A_hinge_bears_force_and_no_moment()
    {
        var rod = new Kirchhoff { Rest = 0.025, Weight = 30 };
        SolveResult result = rod.Solve(Straight(40, 0.8), [0], new() { Supports = [Support.Hold(40, 0, 1, 2)] }).Minimum();

        Assert.Equal(30, result.Reactions[0, 2] + result.Reactions[40, 2], 1e-7);
        Assert.Equal(0.8, result.Curve[40, 0], 1e-10);
        Assert.InRange(Math.Abs(result.Invariants[39, 4]), 0, 0.1 * Math.Abs(result.Invariants[0, 4]));
    }

    [Fact]
    public void A_closed_rod_of_poses_is_a_ring()
    {
        Sequence guess = Poses.FromPolyline(
            Sample(60, n => [.. Ellipse(60, 0.2, 0.1).Row(n), 0.02 * Math.Sin(n * Math.PI / 15)]), closed: true);
        SolveResult result = new Kirchhoff { Rest = 1.0 / 60 }.Solve(guess, [], new() { Closed = true }).Minimum();

        Assert.Equal(2 * Math.Pow(60 * Math.Tan(Math.PI / 60), 2), result.Action, 1e-8);
    }
}
