using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using static Noether.Generator.Tests.Inputs.Declarations;

namespace Noether.Generator.Tests.Inputs;

/// <summary>
/// Ordinary types compile without a warning and give the right value. # stands for a frame whose invariant u is 2.
/// </summary>
public class OrdinaryCodeTests
{
    private const string At = "(Sequence.FromRows([[3], [2], [7]]), 1)";

    [Theory]
    [InlineData("""#[Lagrangian("W*u")] readonly partial struct M { public double W { get; init; } }""", "new M { W = 3 }", 6)]
    [InlineData("""#[Lagrangian("W*u")] partial record struct M(float W);""", "new M(3)", 6)]
    [InlineData(
        """#[Lagrangian("W*u + Load_1")] readonly partial record struct M(decimal W, double[] Load);""",
        "new M(3, [0, 0, 5])", 11)]
    [InlineData(
        """#[Lagrangian("site*u + invariants[-1] + data")] partial class M(int site, double[] invariants, long data);""",
        "new M(3, [5], 1)", 12)]
    [InlineData(
        """#[Lagrangian("Curvature*u + Shape")] readonly partial struct M(double Curvature, nint Shape);""",
        "new M(3, 1)", 7)]
    [InlineData(
        """#[Lagrangian("A*B*C*u")] partial class M { const byte A = 3; System.Half B = (System.Half)2; """
            + """ref double C => ref c; double c = 5; }""",
        "new M()", 60)]
    [InlineData("""#[Lagrangian("W*u")] partial class M { [System.Obsolete] double W => 3; }""", "new M()", 6)]
    [InlineData("""#[Lagrangian("pi*u")] partial class M { double pi => 3; double u => 100; string x => ""; }""", "new M()", 6)]
    [InlineData(
        """#[Lagrangian("class*λ*κ̃*u")] partial class M { double @class => 3; double λ => 5; double κ̃ => 2; }""",
        "new M()", 60)]
    [InlineData(
        """#[Lagrangian("W*u")] abstract partial class B { public abstract double W { get; } } """
            + """class M : B { public override double W => 3; }""",
        "new M()", 6)]
    [InlineData(
        """#[Lagrangian("W*u")] partial class B { protected double W = 3; } """
            + """[Geometry(typeof(B))][Lagrangian("W*u^2")] sealed partial class M : B;""",
        "new M()", 12)]
    [InlineData("""#partial class B<T>; [Geometry(typeof(B<>))][Lagrangian("u^2")] partial class M : B<int>;""", "new M()", 4)]
    [InlineData(
        """#static class G; [Geometry(typeof(G))] static class H; [Geometry(typeof(H))][Lagrangian("u^2")] partial class M;""",
        "new M()", 4)]
    [InlineData("""partial class O { const double W = 3; #[Lagrangian("W*u")] internal partial class M; }""", "new O.M()", 6)]
    [InlineData(
        """partial interface I<T> { partial record R<U> where U : struct { """
            + """#[Lagrangian("u")] public partial struct M<V> where V : class?; } }""",
        "new I<int>.R<int>.M<string>()", 2)]
    [InlineData(
        """#[Lagrangian("W*u")] partial class M<T, TSelf, TNumber, @u> { static double W => 3; }""",
        "new M<int, int, int, int>()", 6)]
    [InlineData(
        """#partial class M; #partial class m_; #partial class M_; #[Lagrangian("u")] partial class M<T>;""",
        "new M<int>()", 2)]
    [InlineData(
        """namespace @event.@class { #[Lagrangian("u")] partial class @record<@in>; }""",
        "new @event.@class.@record<int>()", 2)]
    [InlineData("""#[Lagrangian("u")] partial class @file; class @dynamic; class @nameof; class _;""", "new @file()", 2)]
    [InlineData(
        """namespace L.Noether { class System; class Span<T>; class Guard; class Math; """
            + """#[Lagrangian("sqrt(8*u)")] partial class Sequence; }""",
        "new L.Noether.Sequence()", 4)]
    [InlineData(
        """#[Lagrangian("u")] partial class M { static double Lagrangian(double a, int b) => 9; double Frame(string s) => 9; }""",
        "new M()", 2)]
    [InlineData(
        """#[Lagrangian("u")] partial class M { static double Lagrangian(double u, int site) => 9; """
            + """class Columns; int Derivation => 1; }""",
        "new M()", 2)]
    [InlineData(
        """#[Lagrangian("NoetherFrameKernel*u")] partial class M { const int NoetherFrameKernel = 3; """
            + """int Syzygy0 => 1; class NoetherSolveKernel; }""",
        "new M()", 6)]
    [InlineData(
        """#[Lagrangian("Momentum*u")] partial class M { double Momentum => 3; double Momentum_ => 4; """
            + """enum Frame; delegate void Boundary(); }""",
        "new M()", 6)]
    [InlineData(
        """#[Lagrangian("u")] partial class Lagrangian; #partial class Columns; """
            + """#partial class Shape; #partial class Frame<Adjoint>;""",
        "((IVariationalProblem)new Lagrangian())", 2)]
    [InlineData(
        """#[Lagrangian("u")] partial class M { public double Lagrangian(Sequence invariants, int site) => 9; }""",
        "((IVariationalProblem)new M())", 2)]
    [InlineData(
        """#[Lagrangian("u")] partial class M : IVariationalProblem, System.IDisposable { public void Dispose() { } }""",
        "new M()", 2)]
    [InlineData(
        """using L = Noether.LagrangianAttribute; #[L($"{nameof(W)}*" + U)] """
            + """partial class M { const string U = "u"; double W => 3; }""",
        "new M()", 6)]
    [InlineData(
        """/** <summary>Public.</summary> */ #[Lagrangian("W*u")] public partial record M(double W); """
            + """[System.Obsolete] #partial class Old;""",
        "new M(3)", 6)]
    public void A_type_works(string source, string model, double expected)
    {
        Outcome outcome =
            Harness.Run(
                source.Replace("#", Line),
                $"public static class Test {{ public static double Run() => {model}.Lagrangian{At}; }}");
        Assert.Equal(expected, outcome.Call<double>("Test", "Run"), 1e-12);
    }

    [Fact]
    public void Attributes_may_be_spread_over_parts_and_files()
    {
        const string Part = " partial class Model; ";
        Outcome outcome =
            Harness.Run(Kappa + Part + Tau + Part + Group + Part, Maps + Part + Problem("kappa - tau", Section, Part));
        Assert.Equal(-6, outcome.Create<IVariationalProblem>("Model").Value());
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_type_may_derive_from_a_generated_type_of_a_friend_project(bool compiled)
    {
        Compilation library = Harness.Run(Harness.Compile(
            """[assembly: System.Runtime.CompilerServices.InternalsVisibleTo("User")]""",
            Problem("u", type: "public partial class Model { internal double W => 3; }")).WithAssemblyName("Library")).Output;
        using var image = new MemoryStream();
        Assert.True(library.Emit(image).Success);
        CSharpCompilation user = Harness
            .Compile("""[Geometry(typeof(Model))][Lagrangian("W*u^2")] partial class Derived : Model;""")
            .AddReferences(compiled ? MetadataReference.CreateFromImage(image.ToArray()) : library.ToMetadataReference());

        Outcome outcome = Harness.Run(user);
        Assert.Empty(outcome.Diagnostics);
        Assert.Empty(outcome.CompilerDiagnostics);
        Assert.Subset(
            outcome.Output.GetTypeByMetadataName("Derived")!.GetMembers().Where(m => !m.IsStatic).Select(m => m.Name).ToHashSet(),
            new HashSet<string> { "Lagrangian", "EulerLagrange", "Shape" });
    }
}
