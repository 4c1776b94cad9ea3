using static Noether.Tests.ClosedForm.Curves;

namespace Noether.Tests.ClosedForm;

public sealed class FromConstantsTests
{
    private const int Site = 6;

    [Theory]
    [InlineData(typeof(Linear), 1)]
    [InlineData(typeof(Contragredient), 1)]
    [InlineData(typeof(Projective), -7)]
    public void Either_row_of_the_frame_gives_an_SL2_solution_back(Type declaration, double scale)
    {
        var problem = (IVariationalProblem)Activator.CreateInstance(declaration)!;
        SolveResult solution = Solution(problem);
        double[] k = [.. solution.Constants], rho = [.. Frame(problem, solution.Curve, Site).Select(entry => scale * entry)];
        AssertNear(solution.Curve,
            problem.ReconstructClosedForm(solution.Invariants, k, Site, IntegrationConstants.BottomRow(rho[2], rho[3])));
        AssertNear(solution.Curve,
            problem.ReconstructClosedForm(solution.Invariants, k, Site, IntegrationConstants.TopRow(rho[0], rho[1])));
    }

    [Fact]
    public void The_entry_c_gives_an_SA2_solution_back()
    {
        var problem = new EquiAffine();
        SolveResult solution = Solution(problem);
        var c = IntegrationConstants.Entry(Frame(problem, solution.Curve, Site)[3]);
        AssertNear(solution.Curve, problem.ReconstructClosedForm(solution.Invariants, [.. solution.Constants], Site, c), 1e-8);
    }

    [Theory]
    [InlineData(0, 0.01)]
    [InlineData(0.01, 0)]
    [InlineData(0.02, -0.01)]
    public void Any_SA2_constants_with_the_right_first_integral_give_a_solution_that_has_them(double k4, double k5)
    {
        var problem = new EquiAffine();
        Sequence invariants = Solution(problem).Invariants;
        double[] v = Momentum(problem, invariants, Site);
        double mu = (v[0] * v[3] * v[4]) + (v[1] * v[4] * v[4]) - (v[2] * v[3] * v[3]), rest = mu - (0.03 * k4 * k5);
        double[] k = k4 == 0 ? [0.03, rest / (k5 * k5), 0.02, k4, k5] : [0.03, 0, -rest / (k4 * k4), k4, k5];
        Sequence curve = problem.ReconstructClosedForm(invariants, k, Site, IntegrationConstants.Shear(0.4));
        AssertNear(invariants, problem.Invariants(curve), 1e-7);
        AssertNear(k, Constants(problem, curve, Site + 3), 1e-7);
        if (k4 == 0)
        {
            Assert.Contains("Shear", Refusal(problem, invariants, k, IntegrationConstants.Entry(1)));
        }
    }

    [Fact]
    public void An_elastica_is_placed_by_its_force_its_moment_and_an_offset()
    {
        var problem = new Rigid();
        Sequence invariants = Solution(problem).Invariants;
        double[] v = Momentum(problem, invariants, Site), k = [0.25, 0, double.Hypot(v[1], v[2])];
        Sequence curve = problem.ReconstructClosedForm(invariants, k, Site, IntegrationConstants.Offset(3));
        AssertNear(invariants, problem.Invariants(curve));
        AssertNear(k, Constants(problem, curve, Site + 5), 1e-9);
        Assert.Equal(3, curve[Site, 1], 1e-12);
        Assert.Contains("first integral", Refusal(problem, invariants, [0.25, 0, 1.001 * k[2]], IntegrationConstants.Offset(3)));
        Assert.Contains("Offset", Refusal(problem, invariants, k, IntegrationConstants.Shear(3)));
    }

    [Fact]
    public void With_k3_zero_the_small_coordinate_stays_exact_for_hundreds_of_steps()
    {
        const double Growth = 1.7, Kappa = Growth + (1 / Growth), Tau = (1 / Growth) - Growth;
        var problem = new Linear { Area = Tau };
        Sequence invariants = Of(-300, 600, _ => [Kappa, Tau]);
        Sequence expected = Of(-300, 601, n => [Math.Pow(Growth, n), Math.Pow(Growth, -n)]);
        double k1 = Constants(problem, expected, 0)[0];
        Sequence curve = problem.ReconstructClosedForm(invariants, [k1, 0, 0], 0, IntegrationConstants.BottomRow(-1, 1));
        AssertNear(
            Of(-300, 601, _ => [1, 1]), Of(-300, 601, n => [curve[n, 0] / expected[n, 0], curve[n, 1] / expected[n, 1]]), 1e-11);
    }

    [Fact]
    public void Constants_that_fit_no_frame_are_refused_with_the_cause()
    {
        // V = (-1, 0.3, -1/0.3) and D = -3.
        var problem = new Linear();
        Sequence invariants = Of(0, 10, _ => [1, 0.3]);
        double[] k = [0, 0.3, -2.5];
        Assert.Equal(
            [1, 0], problem.ReconstructClosedForm(invariants, k, Site, IntegrationConstants.BottomRow(0, 1)).Row(Site),
            (a, b) => Math.Abs(a - b) < 1e-14);
        Assert.Contains("first integral", Refusal(problem, invariants, [0, 0.3, -2.6], IntegrationConstants.BottomRow(0, 1)));
        Assert.Contains("Multiply it by 0.5", Refusal(problem, invariants, k, IntegrationConstants.BottomRow(0, 2)));
        Assert.Contains("no real points", Refusal(problem, invariants, [0, -0.3, 2.5], IntegrationConstants.BottomRow(0, 1)));
        Assert.Contains("no frame", Refusal(problem, invariants, k, IntegrationConstants.BottomRow(0, 0)));
        Assert.Contains("finite", Refusal(problem, invariants, [0, double.NaN, 1], IntegrationConstants.BottomRow(0, 1)));
        Assert.Contains("needs 3", Refusal(problem, invariants, [0, 1], IntegrationConstants.BottomRow(0, 1)));
        Assert.Contains(
            "starting points", Refusal(new Linear { Rest = 1 }, invariants, [0, 0, 0], IntegrationConstants.BottomRow(0, 1)));
        Assert.Contains("sites 2 to", Assert.Throws<ArgumentOutOfRangeException>(
            () => problem.ReconstructClosedForm(invariants, k, 0, IntegrationConstants.BottomRow(0, 1))).Message);
    }

    private static string Refusal(IVariationalProblem problem, Sequence invariants, double[] k, IntegrationConstants remaining) =>
        Assert.Throws<ArgumentException>(() => problem.ReconstructClosedForm(invariants, k, Site, remaining)).Message;
}
