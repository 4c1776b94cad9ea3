using static Noether.Tests.Solving.Curves;

namespace Noether.Tests.Solving;

public sealed class ConstraintTests
{
    public static TheoryData<int[]> Pins => [[0, 1, 38, 39], [0, 39], [0, 1, 12, 25, 26, 39], [5, 20, 33]];

    [Theory]
    [MemberData(nameof(Pins))]
    public void Multipliers_make_the_residual_vanish_and_enter_the_constants(int[] pins)
    {
        var rod = new Inextensible { Rest = 1.0 / 39 };
        SolveResult result = rod.Solve(Wavy(40), pins);

        Assert.True(result.IsMinimum, result.Message);
        Assert.All(rod.Invariants(result.Curve).Column(0)[..39].ToArray(), length => Assert.Equal(1, length * 39, 1e-9));
        Assert.Equal(3, result.Invariants.Dimension);
        Assert.True(double.IsNaN(result.Invariants[39, 2]));
        AssertStationary(rod, result, pins);
        Assert.All(
            result.Spans.Where(span => span.First + span.Last is > 6 and < 72),
            span => AssertClose(Constants(rod, result, (span.First + span.Last) / 2), span.Constants, 1e-6));
    }

    [Fact]
    public void A_constraint_is_the_limit_of_a_stiff_spring()
    {
        SolveResult exact = new Inextensible { Rest = 0.01 }.Solve(Wavy(101), Clamps(101));
        SolveResult stiff = new Elastica { Rest = 0.01, Stiffness = 1e8 }.Solve(Wavy(101), Clamps(101));

        Assert.Equal(0, Distance(exact.Curve, stiff.Curve), 1e-6);
        Assert.Equal(2e8 * ((100 * stiff.Invariants[50, 0]) - 1), exact.Invariants[50, 2], 1e-4);
    }

    [Fact]
    public void A_nonlinear_constraint_need_not_hold_on_the_guess()
    {
        var rod = new EvenRod();
        int[] pins = [0, 14, 29];
        Sequence guess =
            Sample(30, n => [Math.Sin((0.06 * n) + (0.001 * n * n)), Math.Cos((0.06 * n) + (0.001 * n * n)) + (0.02 * n)]);
        SolveResult result = rod.Solve(guess, pins);

        Assert.True(result.IsMinimum, result.Message);
        Assert.All(rod.Invariants(result.Curve).Column(0)[..29].ToArray(),
            length => Assert.Equal(result.Invariants[0, 0], length, 1e-9));
        AssertStationary(rod, result, pins);
    }

    [Fact]
    public void Pins_too_far_apart_are_infeasible()
    {
        SolveResult result = new Inextensible { Rest = 0.8 / 29 }.Solve(Turning(30, s => s), [0, 29]);

        Assert.Equal(SolveStatus.Infeasible, result.Status);
        Assert.Contains("len = Rest", result.Message, StringComparison.Ordinal);
        Assert.InRange(result.Residual, 1e-2, 2);
    }

    [Fact]
    public void Pins_that_break_a_constraint_themselves_are_named()
    {
        Sequence guess = Wavy(30);
        guess[29, 0] += 0.01;
        SolveResult result = new Inextensible { Rest = 1.0 / 29 }.Solve(guess, Clamps(30));

        Assert.Equal((SolveStatus.Infeasible, 28, 0), (result.Status, result.Site, result.Iterations));
    }

    private static void AssertStationary(IVariationalProblem rod, SolveResult result, int[] pins)
    {
        double[] residual = new double[2];
        foreach (int site in Enumerable.Range(3, result.Curve.Count - 7).Except(pins))
        {
            rod.EulerLagrange(result.Invariants, site, residual);
            Assert.All(residual, value => Assert.Equal(0, value, 1e-6));
        }
    }
}
