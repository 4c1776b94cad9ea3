using static Noether.Tests.ClosedForm.Curves;

namespace Noether.Tests.ClosedForm;

public sealed class FromPointsTests
{
    [Theory]
    [InlineData(typeof(Linear))]
    [InlineData(typeof(Contragredient))]
    [InlineData(typeof(Projective))]
    [InlineData(typeof(EquiAffine))]
    [InlineData(typeof(TranslationFirst))]
    [InlineData(typeof(Rigid))]
    [InlineData(typeof(TranslationInRow))]
    [InlineData(typeof(Inextensible))]
    public void A_solution_is_rebuilt_in_closed_form_from_any_site(Type declaration)
    {
        var problem = (IVariationalProblem)Activator.CreateInstance(declaration)!;
        SolveResult solution = Solution(problem);
        int points = problem.Shape.FramePoints;
        for (int site = solution.Curve.First; site + points - 1 <= solution.Curve.Last; site++)
        {
            (Sequence curve, int closedSteps) = Rebuild(problem, solution.Invariants, solution.Curve.Slice(site, points));
            AssertNear(solution.Curve, curve);

            // Rounding in V may send a step or two through K.
            Assert.InRange(StepsWithMomentum(problem, solution.Invariants) - closedSteps, 0, 2);
        }
    }

    [Fact]
    public void Steps_without_a_momentum_are_not_counted_as_closed()
    {
        var problem = new Rigid();
        Sequence line = Of(0, 10, n => [0.5 * n, 0]);
        ClosedFormResult result = problem.ClosedForm(problem.Invariants(line), line);
        Assert.Equal((8, 0), (result.Steps, result.ClosedSteps));
        AssertNear(line, result.Curve);
    }

    [Fact]
    public void The_constants_along_a_curve_are_the_momentum_seen_from_outside()
    {
        var problem = new EquiAffine();
        Sequence arc = Of(3, 14, Arc), constants = problem.NoetherConstants(arc);
        int sites = StepsWithMomentum(problem, problem.Invariants(arc)) + 1;
        Assert.Equal(sites, problem.Momentum(problem.Invariants(arc)).Count);
        AssertNear(Of(constants.First, sites, site => Constants(problem, arc, site)), constants);
    }

    [Fact]
    public void An_increasing_sequence_needs_no_real_frame()
    {
        var problem = new Projective();
        SolveResult falling = Solution(problem);
        Sequence rising = Of(falling.Curve.First, falling.Curve.Count, n => [-falling.Curve[n, 0]]);
        (Sequence curve, int closedSteps) = Rebuild(problem, falling.Invariants, rising.Slice(2, 3));
        AssertNear(rising, curve);
        Assert.InRange(StepsWithMomentum(problem, falling.Invariants) - closedSteps, 0, 2);
    }

    [Theory]
    [InlineData("negative")]
    [InlineData("zero")]
    [InlineData("nearly zero")]
    [InlineData("positive")]
    public void Every_discriminant_gives_its_conic(string discriminant)
    {
        Sequence conic = Of(0, 40, n => discriminant switch
        {
            "negative" => [2 * Math.Cos(0.4 * n), Math.Sin(0.4 * n)],
            "zero" => [1 + (0.25 * n), 2 - n],
            "nearly zero" => [Math.Cosh(1e-7 * n), 1e7 * Math.Sinh(1e-7 * n)],
            _ => [Math.Cosh(0.1 * n), 2 * Math.Sinh(0.1 * n)],
        });
        Linear problem = WithAreaOf(conic);
        (Sequence curve, int closedSteps) = Rebuild(problem, problem.Invariants(conic), conic.Slice(5, 2));

        // The rounded points put errors of up to 1e-13 into tau, and so of 4e-12 into V.
        AssertNear(conic, curve, 1e-10);
        Assert.Equal(36, closedSteps);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(20)]
    [InlineData(39)]
    public void The_decaying_mode_keeps_its_digits(int site)
    {
        Sequence hyperbola = Of(0, 41, n => [Math.Pow(1.7, n), Math.Pow(1.7, -n)]);
        Linear problem = WithAreaOf(hyperbola);
        Sequence curve = problem.ReconstructClosedForm(problem.Invariants(hyperbola), hyperbola.Slice(site, 2));
        AssertNear(Of(0, 41, _ => [1, 1]), Of(0, 41, n => [curve[n, 0] / hyperbola[n, 0], curve[n, 1] / hyperbola[n, 1]]), 1e-11);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1e-10)]
    public void A_zero_of_V2_costs_nothing(double v2)
    {
        var problem = new Linear { Rest = 1.5 };
        Sequence start = Sequence.FromRows([[1.51, 0.3], [1.5 + v2, 0.3001], [double.NaN, 0.3]]);
        Sequence invariants = problem.March(problem.March(start, 6).Invariants.Slice(1, 8), -5).Invariants;
        Assert.Equal(0, Momentum(problem, invariants, 2)[1], 1e-10);

        Sequence points = Sequence.FromRows([[1, 0], [0.5, 0.3]]);
        (Sequence curve, int closedSteps) = Rebuild(problem, invariants, points);
        AssertNear(problem.Reconstruct(invariants, points), curve, 1e-10);
        Assert.Equal(curve.Count - 4, closedSteps);
    }

    [Fact]
    public void Curves_with_no_force_are_rebuilt()
    {
        Sequence circle = Of(0, 30, n => [Math.Cos(0.4 * n), Math.Sin(0.4 * n)]), line = Of(
            0, 30, n => [1 + (0.3 * n), 2 + (0.4 * n)]);
        double radius = Math.Sqrt(0.06 / (2 * Math.Sin(Math.Acos(0.9)) * 0.1));
        Sequence ellipse = Of(0, 30, n => [2 * radius * Math.Cos(Math.Acos(0.9) * n), radius / 2 * Math.Sin(Math.Acos(0.9) * n)]);
        (IVariationalProblem, Sequence)[] cases =
            [(new Linear { Rest = 2 * Math.Cos(0.4), Area = Math.Sin(0.4) }, circle), (new Rigid(), line),
                (new EquiAffine(), ellipse)];
        foreach ((IVariationalProblem problem, Sequence curve) in cases)
        {
            AssertNear(curve, problem.ReconstructClosedForm(problem.Invariants(curve), curve), 1e-11);
        }
    }

    [Fact]
    public void A_long_projective_run_neither_overflows_nor_drifts()
    {
        // Points q^n converge on a fixed point, and their frames outgrow the doubles.
        var problem = new Projective();
        Sequence start = Of(0, 4, n => [1 + Math.Pow(0.5, n)]);
        double kappa = problem.Invariants(start)[0, 0];
        (Sequence curve, int closedSteps) = Rebuild(problem, Of(0, 5000, _ => [kappa]), start);
        AssertNear(Of(0, 5003, n => [1 + Math.Pow(0.5, n)]), curve, 1e-12);
        Assert.InRange(closedSteps, 4990, 5000);
    }

    [Fact]
    public void Invariants_that_are_no_solution_are_refused_with_the_site()
    {
        var problem = new Rigid();
        SolveResult solution = Solution(problem);
        Sequence spoiled = solution.Invariants.Copy();
        spoiled[5, 1] += 1e-5;
        string message = Assert.Throws<ArgumentException>(() => problem.ReconstructClosedForm(spoiled, solution.Curve)).Message;
        Assert.Contains("no solution", message);
        Assert.Contains("site 5", message);
        AssertNear(problem.Reconstruct(spoiled, solution.Curve),
            problem.ReconstructClosedForm(spoiled, solution.Curve, tolerance: 1e-3));
    }

    [Fact]
    public void A_fine_curve_with_an_inflection_is_accepted_from_its_rounded_points()
    {
        var problem = new Inextensible { Rest = [.. Enumerable.Repeat(1e-3, 3000)] };
        Sequence start = Sequence.FromRows([[1e-3, 1e-3], [1e-3, 1e-3], [1e-3, 1e-3 * (1 - 2e-6)], [1e-3, double.NaN]]);
        Sequence invariants = problem.March(start, 2500).Invariants;
        Sequence curve = problem.Reconstruct(invariants, Sequence.FromRows([[5, 5], [5.001, 5]]));
        problem.Invariants(curve).Slice(0, invariants.Count).Column(1).CopyTo(invariants.Column(1));
        Assert.True(invariants[2400, 1] < 0);
        AssertNear(curve, problem.ReconstructClosedForm(invariants, curve), 1e-7);
    }

    [Fact]
    public void Another_group_is_pointed_to_Reconstruct()
    {
        var problem = new Dilations();
        Sequence curve = Of(0, 8, n => [n, 0]);
        Assert.Contains(
            "Use Reconstruct",
            Assert.Throws<NotSupportedException>(() => problem.ReconstructClosedForm(problem.Invariants(curve), curve)).Message);
    }

    private static int StepsWithMomentum(IVariationalProblem problem, Sequence invariants)
    {
        int sites = Enumerable.Range(invariants.First, invariants.Count).Count(
            n => Record.Exception(() => Momentum(problem, invariants, n)) is null);
        Assert.InRange(sites, invariants.Count / 2, invariants.Count);
        return sites - 1;
    }

    private static Linear WithAreaOf(Sequence curve) =>
        new() { Area = (curve[0, 0] * curve[1, 1]) - (curve[1, 0] * curve[0, 1]) };
}
