using static Noether.Generator.Tests.Inputs.Declarations;

namespace Noether.Generator.Tests.Inputs;

/// <summary>A broken declaration costs its own diagnostic and nothing more.</summary>
public class IsolationTests
{
    private const string Uses = """
        partial class Model(double weight)
        {
            private readonly double rest = 1;
            private readonly double[] load = [];
        }

        static class Caller
        {
            public static double Use(Model model, Sequence curve, double[] buffer)
            {
                Sequence invariants = model.Invariants(curve);
                model.EulerLagrange(invariants, 1, buffer);
                model.Syzygy(invariants, 1, 0, buffer);
                var (a, b, c, d) = Model.MaurerCartan(1, 2);
                double sum = Model.MaurerCartan(kappa: 1, tau: 2).K12 + Model.Syzygy1(kappa: 1, tau: 2, site: 3).H11
                    + Model.Frame(1, 2, 3, 4).Rho22;
                sum += Model.EulerOperator(weight: 1, rest: 2, kappa: 1, tau: 2, load: 1, multiplier: 0).E_tau;
                return a + b + c + d + sum + model.Solve(curve, [0, 1]).Action + model.Lagrangian(invariants, 1)
                    + Model.Derivation["K"].Text.Length
                    + invariants[0, Model.Columns.Tau] + curve[0, Model.Columns.Y] + Model.Columns.Multiplier
                    + model.FirstIntegralCount;
            }
        }
        """;

    private static readonly string Whole =
        Problem("weight*(kappa - rest)^2 + load*tau^2", Linear + """[Constraint("tau = 1")]""", "partial class Model;");

    [Fact]
    public void The_calls_below_are_those_of_a_sound_declaration() => Assert.NotNull(Harness.Run(Whole, Uses).Assembly);

    [Theory]
    [InlineData("(kappa - rest)", "(kapa - rest)")]
    [InlineData("(kappa - rest)", "(kappa - rest")]
    [InlineData("b*c = 1", "b*c = 2")]
    [InlineData("x[0] = 1", "x[0] = 0")]
    [InlineData(Section, "")]
    public void Code_that_uses_a_broken_declaration_gets_no_errors_or_warnings(string right, string wrong)
    {
        Outcome outcome = Harness.Run(Whole.Replace(right, wrong), Uses);
        Assert.Single(outcome.Diagnostics);
        Assert.Empty(outcome.CompilerDiagnostics);
    }

    [Fact]
    public void Results_that_go_into_a_span_have_stubs_too()
    {
        Outcome outcome = Harness.Run(Problem("(", "[Geometry(typeof(EquiAffinePlane))]", """
            partial class Model
            {
                static void Use(double[] ad) => AdjointOfMaurerCartan(1, 2, ad);
                static void UseAll(double[] ad) => Adjoint(1, 0, 0, 0, 1, 0, ad);
            }
            """));
        Assert.Single(outcome.Diagnostics);
        Assert.Empty(outcome.CompilerDiagnostics);
    }

    [Fact]
    public void Chosen_invariants_keep_their_columns_while_the_Lagrangian_is_broken()
    {
        Outcome outcome =
            Harness.Run(Problem("(", Group + Maps + Section, "partial class Model { public const int First = Columns.Iy1; }"));
        Assert.Single(outcome.Diagnostics);
        Assert.Empty(outcome.CompilerDiagnostics);
    }

    [Theory]
    [InlineData(Line + """[Lagrangian("u +")] partial class Other { }""", 1)]
    [InlineData(Line + """[Lagrangian(Missing)] partial class Other { }""", 0)]
    [InlineData(Line + """[Lagrangian(3)] partial class Other { }""", 0)]
    [InlineData(Line + """[Lagrangian] partial class Other { }""", 0)]
    [InlineData("[LieGroup][GroupAction(][Invariant(\"u\")] partial class Other { }", 0)]
    [InlineData("""[Geometry(typeof(Missing))][Lagrangian("u")] partial class Other { }""", 0)]
    [InlineData(Line + Line + "partial class Other { }", 1)]
    [InlineData(Line + "partial class Other { }" + Line + "partial struct Other { }", 0)]
    [InlineData(Line + "partial class Other { }" + Line + "partial class Other { }", 1)]
    [InlineData("namespace A { " + Line + "partial class B { } } partial class A { " + Line + "partial class B { } }", 0)]
    [InlineData(Line + "partial class { }", 0)]
    [InlineData(Line + "partial interface IOther { }", 0)]
    public void Half_written_code_leaves_other_declarations_as_they_were(string other, int diagnostics)
    {
        Dictionary<string, string> alone = Harness.Run(Problem("u^2")).Files;
        Outcome outcome = Harness.Run(other, Problem("u^2"));
        Assert.Equal(alone, outcome.Files.Where(file => file.Key.StartsWith("Model.", StringComparison.Ordinal)).ToDictionary());
        Assert.Equal(diagnostics, outcome.Diagnostics.Length);
        Assert.All(outcome.Diagnostics, diagnostic => Assert.Equal("File0.cs", diagnostic.Location.SourceTree?.FilePath));
    }

    [Fact]
    public void Two_types_with_the_same_mistake_each_get_their_diagnostic()
    {
        Outcome outcome = Harness.Run(Problem("v"), Problem("v", type: "partial class Other { }"));
        Assert.Equal(
            ["File0.cs", "File1.cs"],
            outcome.Diagnostics.Select(diagnostic => diagnostic.Location.SourceTree!.FilePath).Order());
    }
}
