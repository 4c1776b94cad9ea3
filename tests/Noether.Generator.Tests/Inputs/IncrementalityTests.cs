using System.Globalization;
using System.Reflection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Noether.CodeGen;
using Noether.Frames;
using static Noether.Generator.Tests.Inputs.Declarations;

namespace Noether.Generator.Tests.Inputs;

/// <summary>Counts how often an edit makes the generator derive.</summary>
public class IncrementalityTests
{
    private static readonly string Source =
        "/*above*/" + Problem("W*u^2 + k2*u", type: "partial class Model { double W => 1; double k2 => 2; /*inside*/ }");

    [Theory]
    [InlineData("/*above*/", "\n\n// A comment.\nclass Unrelated { }\n", 0, 0)]
    [InlineData("partial", "[System.Serializable] public partial", 0, 0)]
    [InlineData("partial", "sealed partial", 0, 1)]
    [InlineData("/*inside*/", "void Method() { }", 0, 0)]
    [InlineData("/*inside*/", "int FrameCount() => 1; double LagrangianAt(int site) => 0; string ShapeName => \"\";", 0, 0)]
    [InlineData("/*inside*/", "double k => 1; double u => 1; double x => 1; double Unused => 1;", 0, 0)]
    [InlineData("/*inside*/", "} partial class Model { int other;", 0, 0)]
    [InlineData("double W => 1; double k2 => 2;", "double k2 { get; set; } double W = 5;", 0, 0)]
    [InlineData("\"W*u^2 + k2*u\"", "@\"W*u^2\" + \" + k2*u\"", 0, 0)]
    [InlineData("W*u^2", "W*u^4", 0, 1)]
    [InlineData("W*u^2", "W*u^", 0, 1)]
    [InlineData("double W => 1;", "double[] W => [];", 0, 1)]
    [InlineData("class Model", "class Renamed", 0, 1)]
    [InlineData("/*above*/", Line + "[Lagrangian(\"u^3\")] partial class Other { }", 0, 1)]
    [InlineData("x = 0", "x = 1", 1, 1)]
    public void An_edit_derives_only_what_it_changes(string before, string after, int frames, int problems)
    {
        CSharpCompilation compilation = Harness.Compile(Source);
        Outcome first = Harness.Run(compilation);
        Deriver deriver = Assert.IsType<Deriver>(Values(first, NoetherGenerator.DeriverStep).Distinct().Single());
        Assert.Equal((1, 1), (deriver.FrameDerivations, deriver.Derivations));

        string edited = Source.Replace(before, after);
        Outcome second = Harness.Run(Edit(compilation, edited), first.Driver);
        Assert.Equal((1 + frames, 1 + problems), (deriver.FrameDerivations, deriver.Derivations));
        Assert.All(Values(second, NoetherGenerator.DeriverStep), kept => Assert.Same(deriver, kept));
        Assert.Equal(Harness.Run(edited).Files, second.Files);
    }

    [Fact]
    public void A_diagnostic_follows_its_text_without_a_new_derivation()
    {
        CSharpCompilation compilation = Harness.Compile(Problem("u*Wieght"));
        Outcome first = Harness.Run(compilation);
        Deriver deriver = Assert.IsType<Deriver>(Values(first, NoetherGenerator.DeriverStep).Distinct().Single());
        Outcome second =
            Harness.Run(
                Edit(compilation, "\n\n" + Problem("u*Wieght", type: "partial class Model { double Weight => 1; }")),
                first.Driver);

        Diagnostic moved = Assert.Single(second.Diagnostics);
        Assert.Equal(("Wieght", 2), (moved.Underlined(), moved.Location.GetLineSpan().StartLinePosition.Line));
        Assert.Contains("did you mean 'Weight'?", moved.Message());
        Assert.Equal(1, deriver.Derivations);
    }

    [Fact]
    public void The_pipeline_holds_nothing_of_the_compiler_and_the_generator_nothing_at_all()
    {
        Outcome outcome =
            Harness.Run(Source, Problem("v", type: "partial class Misspelt;"), Problem("u", type: "class NotPartial;"));
        Assert.Equal(2, outcome.Diagnostics.Length);
        object[] targets = [.. Values(outcome, NoetherGenerator.TargetStep)];
        Assert.Equal(3, targets.Length);
        AssertPlain(targets, new(ReferenceEqualityComparer.Instance));
        Assert.Empty(typeof(NoetherGenerator).GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic));
    }

    [Fact]
    public void A_fault_of_the_generator_is_reported_and_not_remembered()
    {
        CSharpCompilation compilation = Harness.Compile(Source);
        Model sound = DeclarationReader.Read(compilation.GetTypeByMetadataName("Model")!, compilation, default)!.Model!;

        // No declaration gives this model, whose members cannot be read.
        Model broken = sound with { Type = sound.Type with { Access = new([]) } };
        var deriver = new Deriver();
        Assert.All(Enumerable.Range(0, 2), _ => Assert.Equal(ErrorCode.FailedCheck, deriver.Derive(broken, default).Error?.Code));
        Assert.Equal((1, 2), (deriver.FrameDerivations, deriver.Derivations));
    }

    [Fact]
    public void Trees_with_one_path_each_get_their_own_diagnostic()
    {
        SyntaxTree[] trees = [.. ((string[])["One", "Two"]).Select(name =>
            CSharpSyntaxTree.ParseText(Problem(name, type: $"partial class {name};"), Harness.ParseOptions))];
        Outcome outcome = Harness.Run(Harness.Compile().AddSyntaxTrees(trees));
        Assert.Equal(["One", "Two"], outcome.Diagnostics.Select(diagnostic => diagnostic.Underlined()).Order());
    }

    [Theory]
    [InlineData("sv-SE")]
    [InlineData("tr-TR")]
    [InlineData("ar-SA")]
    [InlineData("fa-IR")]
    public void Output_is_the_same_in_every_culture(string name)
    {
        string[] sources =
        [
            Problem(
                "-1.5e-30*SIN(kappa[-1])*in^-2 + 12345.678*in + n",
                Linear.Replace("\"tau\"", "\"in\"") + """[Constraint("in[-1] = 0.5")]"""),
            """[Geometry(typeof(ProjectiveLine))][Normalization("x[-1] = -1", "x = 0", "x[1] = 1")]"""
                + """[Lagrangian("kappa^2")] partial class Centred;""",
            Problem("u[-33]", type: "partial class Broken;"),
        ];
        (string, string) Run(CultureInfo culture)
        {
            // The change ends with the task.
            CultureInfo.CurrentCulture = CultureInfo.CurrentUICulture = culture;
            Outcome outcome = Harness.Run(sources);
            return (string.Concat(outcome.Files), string.Concat(outcome.Diagnostics.Select(diagnostic => diagnostic.Message())));
        }

        var culture = new CultureInfo(name) { NumberFormat = { NegativeSign = "−", NumberDecimalSeparator = "," } };
        Assert.Equal(Isolated(() => Run(CultureInfo.InvariantCulture)), Isolated(() => Run(culture)));
    }

    private static T Isolated<T>(Func<T> work) => Task.Run(work).GetAwaiter().GetResult();

    private static IEnumerable<object> Values(Outcome outcome, string step) =>
        outcome.Driver.GetRunResult().Results[0].TrackedSteps[step].SelectMany(run => run.Outputs).Select(output => output.Value);

    private static void AssertPlain(object? value, HashSet<object> seen)
    {
        if (value is null or string || value.GetType().IsPrimitive || !seen.Add(value))
        {
            return;
        }

        Assert.DoesNotContain("CodeAnalysis", value.GetType().Namespace ?? "");
        IEnumerable<object?> parts = value is Array array ? array.Cast<object?>() : value.GetType()
            .GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic)
            .Select(field => field.GetValue(value));
        Assert.All(parts, part => AssertPlain(part, seen));
    }

    private static CSharpCompilation Edit(CSharpCompilation compilation, string source) => compilation.ReplaceSyntaxTree(
        compilation.SyntaxTrees[^1],
        CSharpSyntaxTree.ParseText(source, Harness.ParseOptions, compilation.SyntaxTrees[^1].FilePath));
}
