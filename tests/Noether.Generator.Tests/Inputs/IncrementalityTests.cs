using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using static Noether.Generator.Tests.Inputs.Declarations;

namespace Noether.Generator.Tests.Inputs;

/// <summary>Counts how often an edit makes the generator derive.</summary>
public class IncrementalityTests
{
    private static readonly string Source =
        "/*above*/" + Problem("W*u^2 + k2*u", type: "partial class Model { double W => 1; double k2 => 2; /*inside*/ }");

    [Theory]
    [InlineData("/*above*/", "\n\n// A comment.\nclass Unrelated { }\n", 0, 0)]
    [InlineData("partial", "[System.Serializable] public sealed partial", 0, 0)]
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
        var generator = new NoetherGenerator();
        CSharpCompilation compilation = Harness.Compile(Source);
        Outcome first = Harness.Run(compilation, Driver(generator));
        Assert.Equal((1, 1), (generator.Deriver.FrameDerivations, generator.Deriver.Derivations));

        string edited = Source.Replace(before, after);
        Outcome second = Harness.Run(Edit(compilation, edited), first.Driver);
        Assert.Equal((1 + frames, 1 + problems), (generator.Deriver.FrameDerivations, generator.Deriver.Derivations));
        Assert.Equal(Harness.Run(edited).Files, second.Files);
    }

    [Fact]
    public void A_diagnostic_follows_its_text_without_a_new_derivation()
    {
        var generator = new NoetherGenerator();
        CSharpCompilation compilation = Harness.Compile(Problem("u*Wieght"));
        Outcome first = Harness.Run(compilation, Driver(generator));
        Outcome second =
            Harness.Run(Edit(compilation, "\n\n" + Problem("u*Wieght", type: "partial class Model { double Weight => 1; }")), first.Driver);

        Diagnostic moved = Assert.Single(second.Diagnostics);
        Assert.Equal(("Wieght", 2), (moved.Underlined(), moved.Location.GetLineSpan().StartLinePosition.Line));
        Assert.Contains("did you mean 'Weight'?", moved.Message());
        Assert.Equal(1, generator.Deriver.Derivations);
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
            Problem("-1.5e-30*SIN(kappa[-1])*in^-2 + 12345.678*in + n", Linear.Replace("\"tau\"", "\"in\"") + """[Constraint("in[-1] = 0.5")]"""),
            """[Geometry(typeof(ProjectiveLine))][Normalization("x[-1] = -1", "x = 0", "x[1] = 1")][Lagrangian("kappa^2")] partial class Centred;""",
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

    private static CSharpGeneratorDriver Driver(NoetherGenerator generator) =>
        CSharpGeneratorDriver.Create([generator.AsSourceGenerator()], parseOptions: Harness.ParseOptions);

    private static CSharpCompilation Edit(CSharpCompilation compilation, string source) => compilation.ReplaceSyntaxTree(
        compilation.SyntaxTrees[^1], CSharpSyntaxTree.ParseText(source, Harness.ParseOptions, compilation.SyntaxTrees[^1].FilePath));
}
