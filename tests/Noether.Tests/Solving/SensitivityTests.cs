using static Noether.Tests.Solving.Curves;
using static Noether.Tests.Solving.Rods;

namespace Noether.Tests.Solving;

/// <summary>Derivatives of solutions, held against differences of solves, and warm starts.</summary>
public sealed class SensitivityTests
{
    private static readonly SolveParameter[] Parameters =
    [
        SolveParameter.Member("Weight"), SolveParameter.Member("Rest"), SolveParameter.Member("Bend"), SolveParameter.Entry(
            "Fx", 17),
        SolveParameter.Pin(0, 1), SolveParameter.Pin(40, 0), SolveParameter.Pin(25, 1),
    ];

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Forward_and_reverse_derivatives_are_those_of_repeated_solves(bool isRebuilt)
    {
        SolveResult result = Propped(-1, 0);
        if (isRebuilt)
        {
            // Another solve takes over the memory that held the factors.
            Propped(0, 1);
        }

        var random = new Random(1);
        Sequence weights = Sample(41, _ => [random.NextDouble(), random.NextDouble() - 0.5]);
        SolutionDerivative[] derivatives = [.. Parameters.Select(result.Derivative)];
        SolutionGradient gradient = result.Gradient(weights);
        for (int i = 0; i < Parameters.Length; i++)
        {
            double change = i == 1 ? 1e-7 : 1e-5;
            (SolveResult up, SolveResult down) = (Propped(i, change), Propped(i, -change));
            double[] Difference(Func<SolveResult, Sequence> part) =>
                [.. Flat(part(up)).Zip(Flat(part(down)), (a, b) => (a - b) / (2 * change))];

            AssertClose(Difference(solved => solved.Curve), Flat(derivatives[i].Curve), 1e-5);
            AssertClose(Difference(solved => solved.Reactions), Flat(derivatives[i].Reactions), 1e-5);
            AssertClose([(up.Action - down.Action) / (2 * change)], [derivatives[i].Action], 1e-5);
            AssertClose([Flat(weights).Zip(Flat(derivatives[i].Curve), (a, b) => a * b).Sum()], [gradient[Parameters[i]]], 1e-6);
        }

        Assert.Equal(gradient[Parameters[3]], gradient.Entries("Fx")[17]);
    }

    [Fact]
    public void A_sum_and_a_bound_have_derivatives_by_their_members()
    {
        SolveResult fence = new Fence { Length = 2 }.Solve(
            Ellipse(30, 0.4, 0.2), [0], new() { Closed = true, Supports = [Support.Direction(0)] });
        SolveResult hose = new Hose { Rest = 0.02, Weight = 900, Floor = -0.1 }.Solve(Line(50, 1, 0), [0, 1]);

        AssertClose(Flat(Sample(30, n => [.. fence.Curve.Row(n).Zip(fence.Curve.Row(0), (p, o) => (p - o) / 2)])),
            Flat(fence.Sensitivity("Length")), 1e-6);
        Assert.Equal(1, hose.Sensitivity("Floor")[50, 1], 1e-6);
        Assert.Equal(
            hose.ActiveBounds.Sum(bound => bound.Multiplier), hose.Derivative(SolveParameter.Member("Floor")).Action, 1e-7);
    }

    [Fact]
    public void What_has_no_derivative_says_why()
    {
        var rod = new LoadedRod(20) { Weight = 3 };
        SolveResult result = rod.Solve(Line(20, 1, 0), [0, 1]),
            taut = new LoadedRod(20).Solve(Line(20, 1, 0), [0, 20]).EnsureConverged();
        string Refusal<T>(Func<object> call)
            where T : Exception => Assert.Throws<T>(call).Message;

        Assert.Contains("Weight", Refusal<ArgumentException>(() => result.Sensitivity("weight")), StringComparison.Ordinal);
        Assert.Contains("is an array", Refusal<ArgumentException>(() => result.Sensitivity("Fx")), StringComparison.Ordinal);
        Assert.Contains(
            "No pin", Refusal<ArgumentException>(() => result.Derivative(SolveParameter.Pin(5, 0))), StringComparison.Ordinal);
        Assert.Contains(
            "no derivative", Refusal<InvalidOperationException>(() => taut.Sensitivity("Rest")), StringComparison.Ordinal);
        rod.Fy[20] = 1;
        Assert.Contains(
            "changed since", Refusal<InvalidOperationException>(() => result.Sensitivity("Weight")), StringComparison.Ordinal);
    }

    [Fact]
    public void A_warm_start_follows_a_small_change_in_two_steps()
    {
        Hose Hose(double weight) => new() { Rest = 0.005, Weight = weight, Floor = -0.2 };
        Sequence guess = Line(200, 0.9, 0), moved = guess.Copy();
        moved[200, 0] += 1e-4;
        SolveResult first = Hose(900).Solve(guess, [0, 200]).Minimum();
        foreach ((Hose hose, Sequence pins) in ((Hose, Sequence)[])[(Hose(901), guess), (Hose(900), moved), (Hose(900), guess)])
        {
            SolveResult warm = hose.Solve(pins, [0, 200], new() { WarmStart = first }).Minimum();

            Assert.InRange(warm.Iterations, 1, 2);
            Assert.Equal(0, Distance(hose.Solve(pins, [0, 200]).Curve, warm.Curve), 1e-9);
        }

        Assert.Equal(
            Hose(20).Solve(guess, [0, 200]).Action, Hose(20).Solve(guess, [0, 200], new() { WarmStart = first }).Action, 1e-9);
        Assert.Throws<ArgumentException>(() => Hose(1).Solve(Line(100, 0.4, 0), [0, 100], new() { WarmStart = first }));
    }

    private static double[] Flat(Sequence values) => [.. Enumerable.Range(values.First, values.Count).SelectMany(values.Row)];

    /// <summary>A hinged rod over a roller, with one of the parameters changed.</summary>
    private static SolveResult Propped(int parameter, double change)
    {
        double By(int index) => index == parameter ? change : 0;
        var rod = new LoadedRod(40) { Weight = 40 + By(0), Rest = 0.025 + By(1), Bend = 1 + By(2) };
        rod.Fx[17] = 3 + By(3);
        Sequence guess = Sample(41, n => [0.02 * n, -0.25 * Math.Sin(Math.PI * n / 40)]);
        (guess[0, 1], guess[40, 0], guess[25, 1]) = (By(4), guess[40, 0] + By(5), guess[25, 1] + By(6));
        return rod.Solve(guess, [0, 40], new() { Supports = [Support.Hold(25, 1)] }).Minimum();
    }
}
