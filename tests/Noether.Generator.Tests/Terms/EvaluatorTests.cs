using Noether.Algebra;
using Noether.Frames;
using static Noether.Generator.Tests.Terms.Derived;

namespace Noether.Generator.Tests.Terms;

/// <summary>Problems of several terms, against their action written out in the original variables.</summary>
public class EvaluatorTests
{
    private const string Lean = "Omit(Parts.Solve | Parts.March), ";
    private const int Count = 14;

    private const string Loaded = Plane + """
        , Lagrangian("theta^2"), Lagrangian("(len - Rest)^2"), External("Tip*len[-1]*y + n*y[2]^2"), Constraint("y >= -9"),
        Constraint("sum(x*y[1] - x[1]*y) = 1"), Constraint("len <= 9")
        """;

    private static readonly double[] Tip = [.. Enumerable.Range(0, Count).Select(n => 1 + (0.1 * n))];
    private static readonly Lazy<IVariationalProblem> Hose = new(() => Create(Loaded));

    private static Sequence Wave =>
        Sequence.FromRows([.. Enumerable.Range(0, Count).Select(n => new[] { 0.7 * n, Math.Sin(0.9 * n) })]);

    [Fact]
    public void Each_term_is_summed_where_it_is_itself_defined()
    {
        IVariationalProblem springs = Create(Plane + """, Lagrangian("theta^2"), Lagrangian("(len - Rest)^2")""");
        Assert.Equal(Elastic(Wave), springs.Action(springs.Invariants(Wave)), 1e-12);
        Assert.Equal(Elastic(Wave), springs.ActionOf(Wave), 1e-12);
        Assert.Equal(Elastic(Wave) + Load(Wave), Hose.Value.ActionOf(Wave), 1e-12);
    }

    [Fact]
    public void On_a_closed_curve_each_term_is_summed_at_every_site()
    {
        Sequence square = Sequence.FromRows([[0, 0], [2, 0], [2, 2], [0, 2]]);
        double load = (2 * 2 * (Tip[2] + Tip[3])) + (0 * 4) + (1 * 4);
        Assert.Equal((Math.PI * Math.PI) + (4 * 1.5 * 1.5) + load, Hose.Value.ActionOf(square, closed: true), 1e-12);
    }

    [Fact]
    public void An_evaluator_that_would_leave_out_a_term_refuses()
    {
        IVariationalProblem hose = Hose.Value;
        Sequence invariants = WithMultipliers(hose);
        Assert.All(
            new Action[]
            {
                () => hose.Action(invariants), () => hose.EulerLagrange(invariants), () => hose.EulerLagrange(
                    invariants, 5, new double[2]),
                () => hose.Over<float>().EulerLagrange(new Sequence<float>(5, Count), 5, new float[2]),
            },
            call => Assert.Contains("\"Tip*len[-1]*y + n*y[2]^2\"", Assert.Throws<InvalidOperationException>(call).Message));
        Assert.Equal(Math.Pow(invariants[3, 1], 2) + Math.Pow(invariants[3, 0] - 0.5, 2), hose.Lagrangian(invariants, 3), 1e-14);
    }

    [Fact]
    public void The_residual_and_the_balance_law_match_the_gradient_of_the_action()
    {
        IVariationalProblem hose = Hose.Value;
        (Sequence curve, Sequence invariants) = (Wave, WithMultipliers(hose));
        Sequence residual = hose.EulerLagrangeOf(curve, invariants), k = hose.NoetherConstants(curve, invariants);
        Node[] sources = Problem(Loaded).PointLaws.Sources;
        Assert.Equal((3, Count - 4), (residual.First, residual.Last));
        for (int n = residual.First; n <= residual.Last; n++)
        {
            int site = n;
            (double x, double y, double dx, double dy) =
                (curve[n, 0], curve[n, 1], curve[n + 1, 0] - curve[n, 0], curve[n + 1, 1] - curve[n, 1]);
            (double gx, double gy) = (Slope(n, 0), Slope(n, 1));
            Assert.Equal(((gx * dx) + (gy * dy)) / Length(curve, n), residual[n, 0], 1e-6);
            Assert.Equal(((gy * dx) - (gx * dy)) / Length(curve, n), residual[n, 1], 1e-6);

            var at = new Sample(s => s.Kind switch
            {
                SymbolKind.Point => curve[site + s.Shift, s.Index],
                SymbolKind.Invariant => invariants[site + s.Shift, s.Index],
                SymbolKind.Data => Tip[site + s.Shift],
                _ => site + s.Shift,
            });
            double[] force = [(x * gy) - (y * gx), gx, gy];
            Assert.All([0, 1, 2], r => Assert.Equal(at[sources[r]] - force[r], k[site + 1, r] - k[site, r], 1e-5));
        }

        double Slope(int site, int component) => (Augmented(site, component, 1e-5) - Augmented(site, component, -1e-5)) / 2e-5;

        double Augmented(int site, int component, double step)
        {
            Sequence c = Wave;
            c[site, component] += step;
            return Elastic(c) + Load(c) + Sum(0, 0, n => invariants[n, 2] * (-9 - c[n, 1])) + Sum(0, 1, n =>
                (invariants[n, 3] * ((c[n, 0] * c[n + 1, 1]) - (c[n + 1, 0] * c[n, 1])))
                    + (invariants[n, 4] * (Length(c, n) - 9)));
        }
    }

    [Fact]
    public void The_derivation_says_which_constants_survive()
    {
        string[] lines = Hose.Value.Derivation.ToString().Split('\n', StringSplitOptions.TrimEntries);
        Assert.All(
            [
                "L2 = (len - Rest)^2", "constraint1 = -y[0] - 9 <= 0", "constraint2 = -1 + sum(x[0]*y[1] - x[1]*y[0])",
                "B_a(constraint2) = y[0]", "k_a is constant",
            ],
            line => Assert.Contains(line, lines));
        Assert.Contains(lines, line => line.StartsWith("k_b[1] - k_b = ", StringComparison.Ordinal));
    }

    [Fact]
    public void The_SymPy_script_has_exact_numbers_and_names_that_Python_allows()
    {
        string script = Create("""Variables("lambda", "θ"), Lagrangian("0.3*lambda[1]^2*cbrt(θ) + Rest*n + 1/3")""")
            .Derivation.ToSymPy();
        Assert.Contains("""u03b8 = sp.IndexedBase("\u03b8", real=True)""", script);
        Assert.Contains(
            "sp.Rational(3, 10)*lambda_[n + 1]**2*sp.real_root(u03b8[n], 3) + Rest*(n) + sp.Rational(1, 3)", script);
    }

    [Fact]
    public void A_charge_in_a_magnetic_field_keeps_all_three_constants()
    {
        IVariationalProblem charge =
            Create(Plane + """, Lagrangian("((x[1] - x)^2 + (y[1] - y)^2)/2 + Most*(x*y[1] - x[1]*y)/2")""");

        // The discrete orbit is a circle, on which each step turns by −2 atan(B/2).
        double turn = -2 * Math.Atan(0.1 / 2);
        var orbit =
            Sequence.FromRows([.. Enumerable.Range(0, 30).Select(n => new[] { 3 + Math.Cos(turn * n), Math.Sin(turn * n) - 2 })]);
        Sequence residual = charge.EulerLagrangeOf(orbit), k = charge.NoetherConstants(orbit);
        Assert.All([.. residual.Column(0), .. residual.Column(1)], value => Assert.Equal(0, value, 1e-14));
        Assert.All([0, 1, 2], r => Assert.All(k.Column(r).ToArray(), value => Assert.Equal(k[k.First, r], value, 1e-13)));
        Assert.Equal((28, 0.2, 0.3), (k.Count, Math.Round(k[5, 1], 12), Math.Round(k[5, 2], 12)));
        Assert.Throws<InvalidOperationException>(() => charge.Momentum(charge.Invariants(orbit), 3, new double[3]));
    }

    [Fact]
    public void A_falling_body_keeps_the_constants_of_boosts_and_translations()
    {
        IVariationalProblem body = Create("""
            LieGroup("[[1, 0, 0], [v, 1, 0], [a, 0, 1]]"), GroupAction("x -> x + v*n + a"), Normalization("x[0] = 0", "x[1] = 0"),
            Lagrangian("(x[1] - x)^2/2 - Weight*x"), Lagrangian("(x[2] - 2*x[1] + x)^2")
            """);
        var fall = Sequence.FromRows([.. Enumerable.Range(0, Count).Select(n => new[] { 3 + (5.0 * n) - (n * n) })]);
        Sequence k = body.NoetherConstants(fall);
        Assert.Equal(new double[Count - 4], body.EulerLagrangeOf(fall).Column(0).ToArray());
        Assert.All([0, 1], r => Assert.Single(k.Column(r).ToArray().Distinct()));
        Assert.Equal(6, k[k.First, 1]);
    }

    [Fact]
    public void A_heavy_top_that_is_marched_has_no_residual_and_keeps_its_vertical_momentum()
    {
        var top = Harness.Run(Source("""
            Omit(Parts.Solve | Parts.Vectors | Parts.Numbers), Geometry(typeof(Rotations)),
            Lagrangian("(w1^2 + w2^2 + w3^2/2)/(2*Most)"), External("-Most*(1 - 2*(qx^2 + qy^2))")
            """)).Create<IVariationalProblem>("Model");
        Sequence curve = top.MarchCurve(
            Sequence.FromRows([[0.8, 0.6, 0, 0], [0.792, 0.594, -0.0846404158779953, 0.11285388783732708]]), 40).Curve;
        Sequence residual = top.EulerLagrangeOf(curve), k = top.NoetherConstants(curve);
        Assert.Equal((3, 40), (residual.Dimension, residual.Count));
        Assert.All([0, 1, 2], b => Assert.All(residual.Column(b).ToArray(), value => Assert.Equal(0, value, 1e-11)));
        Assert.Equal(k[k.First, 2], k[k.Last, 2], 1e-11);
        Assert.NotEqual(k[k.First, 0], k[k.Last, 0], 0.01);
    }

    [Fact]
    public void A_model_of_a_model_answers_for_itself_through_its_base()
    {
        Outcome outcome = Harness.Run($$"""
            [{{Lean}}Variables("x"), Lagrangian("x^2")] public partial class Parent;
            [{{Lean}}Variables("x", "y"), Lagrangian("3*y")] public sealed partial class Child : Parent;
            [{{Lean}}Variables("x")] public sealed partial class Twin : Parent;
            public static class Test
            {
                public static double[] Run() => [.. Of(new Child()), .. Of(new Twin())];
                static double[] Of(Parent model) => [model.Lagrangian(Sequence.FromRows([[2, 5]]), 0), model.Shape.Dimension];
            }
            """);
        Assert.Equal([15, 2, 4, 1], outcome.Call<double[]>("Test", "Run"));
    }

    [Fact]
    public void Terms_are_derived_again_in_a_derived_types_own_frame()
    {
        const string Terms = """[Lagrangian("Stiffness*theta^2 + len^2")] [Constraint("len[1] = 2*len")]""";
        const string Frame = $"""[{Lean}{Plane}] [Normalization("x = 0", "y = 0", "x[1] = 0", "y[1] > 0")]""";
        Outcome outcome = Harness.Run($$"""
            [{{Lean}}{{Plane}}] {{Terms}} public partial class Parent { protected double Stiffness = 3; }
            {{Frame}} public partial class Child : Parent;
            [{{Lean}}{{Plane}}] public sealed partial class Grandchild : Child;
            {{Frame}} {{Terms}} public sealed partial class Whole { double Stiffness = 3; }
            """);
        Sequence columns = Sequence.FromRows([.. Enumerable.Range(0, Count).Select(n => new[] { Tip[n], Math.Sin(n), 0.3 })]);
        double[] Residual(string type) => outcome.Create<IVariationalProblem>(type).EulerLagrange(columns).Row(6);

        Assert.Equal(Residual("Whole"), Residual("Child"));
        Assert.Equal(Residual("Parent"), Residual("Grandchild"));
        Assert.NotEqual(Residual("Parent"), Residual("Child"));
    }

    [Fact]
    public void A_derived_type_whose_frame_does_not_fit_the_terms_is_only_a_frame()
    {
        var child = Harness.Run($"""
            [{Lean}{Plane}, Lagrangian("theta^2")] public partial class Parent;
            [{Lean}Geometry(typeof(CentroAffinePlane))] public partial class Child : Parent;
            """).Create<IVariationalProblem>("Child");

        Assert.Equal(2, child.Invariants(Sequence.FromRows([[1, 0], [0, 2], [-1, 1]]))[0, 1]);
        Assert.Contains("'theta'", Assert.Throws<InvalidOperationException>(() => child.Solve(Wave, [0, 1])).Message);
        Assert.Throws<InvalidOperationException>(() => child.MarchCurve(Wave, 1));
    }

    [Fact]
    public void A_floor_that_no_sample_reaches_still_bears_a_chain_and_turns_a_ball()
    {
        const string Floor = """Lagrangian("len^2 + Weight*min(0, y + 1e5)^2")""";
        var model =
            Harness.Run(Source($"Omit(Parts.Vectors | Parts.Numbers), {Plane}, {Floor}")).Create<IVariationalProblem>("Model");
        Sequence below = Sequence.FromRows([[0, -100001], [1, -100001], [2, -100001]]);

        // With d = y + 1e5, the equation is d[1] − 2d + d[−1] = Weight·d.
        Assert.Equal(-100000.5, model.Solve(below, [0, 2]).EnsureConverged().Curve[1, 1], 1e-6);
        Assert.Equal(-100003, model.MarchCurve(below.Slice(0, 2), 1).Curve[2, 1], 1e-6);
    }

    [Fact]
    public void A_term_that_is_proved_under_signs_has_its_value_from_the_invariants()
    {
        static string Rapidity(int n) =>
            $"asinh((x[{n + 1}] - x[{n}])/sqrt((t[{n + 1}] - t[{n}])^2 - (x[{n + 1}] - x[{n}])^2))";
        var model = Harness.Run($"""
            {Catalogue.All["boosts"].Attributes} [{Lean}Lagrangian("({Rapidity(1)} - {Rapidity(0)})^2")]
            public partial class Model;
            """).Create<IVariationalProblem>("Model");
        Sequence line = Sequence.FromRows([[0, 0], [1, 0.6], [3, -1], [4, -1]]);

        Assert.Equal(Math.Pow(Math.Atanh(-0.8) - Math.Atanh(0.6), 2), model.Lagrangian(model.Invariants(line), 0), 1e-12);
    }

    private static IVariationalProblem Create(string attributes)
    {
        var model = Harness.Run(Source(Lean + attributes)).Create<IVariationalProblem>("Model");
        model.GetType().GetField("Tip")!.SetValue(model, Tip);
        return model;
    }

    private static Sequence WithMultipliers(IVariationalProblem model)
    {
        Sequence measured = model.Invariants(Wave);
        return Sequence.FromRows(
            [.. Enumerable.Range(0, Count).Select(n => new[] { measured[n, 0], measured[n, 1], 0.3 * n, 0.8, 2 - (0.1 * n) })]);
    }

    private static double Sum(int before, int after, Func<int, double> term) =>
        Enumerable.Range(before, Count - before - after).Sum(term);

    private static double Length(Sequence c, int n) => double.Hypot(c[n + 1, 0] - c[n, 0], c[n + 1, 1] - c[n, 1]);

    private static double Heading(Sequence c, int n) => Math.Atan2(c[n + 1, 1] - c[n, 1], c[n + 1, 0] - c[n, 0]);

    private static double Elastic(Sequence c) =>
        Sum(0, 2, n => Math.Pow(Heading(c, n + 1) - Heading(c, n), 2)) + Sum(0, 1, n => Math.Pow(Length(c, n) - 0.5, 2));

    private static double Load(Sequence c) =>
        Sum(1, 2, n => (Tip[n] * Length(c, n - 1) * c[n, 1]) + (n * c[n + 2, 1] * c[n + 2, 1]));
}
