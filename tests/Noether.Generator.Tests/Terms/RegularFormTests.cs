using Noether.Algebra;
using Noether.Frames;
using static Noether.Generator.Tests.Terms.Derived;

namespace Noether.Generator.Tests.Terms;

/// <summary>A term in the points against its formula as declared, which is accurate away from the zero of its root.</summary>
public class RegularFormTests
{
    private const string Free = """Variables("x", "y", "z")""";
    private const string Offset = "sqrt(y[1]^2 + z[1]^2)";
    private const string Cosine = "((x[1] - x)/sqrt((x[1] - x)^2 + (y[1] - y)^2 + (z[1] - z)^2))";

    [Theory]
    [InlineData(Space, "theta^2/(len + len[1])")]
    [InlineData(Space, "cos(theta)")]
    [InlineData(Space, "1 - cos(2*theta)")]
    [InlineData(Space, "tan(theta/2)^2*len")]
    [InlineData(Space, "theta*sin(theta)")]
    [InlineData(Space, "theta/sin(theta)")]
    [InlineData(Space, "(1 - cos(theta))/theta^2")]
    [InlineData(Space, "(theta/len + Weight*theta/len[1])^2*exp(len)")]
    [InlineData(Space, "ln(cos(theta/2)) + cosh(3*theta) + sqrt(1 + theta^4)")]
    [InlineData(Space, "theta^2 + theta[1]^2 - 2*theta*theta[1]*cos(psi)")]
    [InlineData(Space, "sin(theta)*tan(theta[1]/2)*sin(psi)")]
    [InlineData(Free, $"acos({Cosine})^2")]
    [InlineData(Free, $"acos({Cosine})/sqrt(1 - {Cosine}^2)")]
    [InlineData(Free, $"acosh(1/{Cosine})^2")]
    [InlineData(Free, $"{Offset}^2 + abs(y[1])*sin(abs(y[1]))")]
    [InlineData(Free, $"tanh(90*{Offset})*atan({Offset})")]
    [InlineData(Free, $"asin({Offset}/2)*asinh(5*{Offset}) + atanh({Offset}/2)*sinh(9*{Offset})")]
    [InlineData(Free, $"cos(20*{Offset})*atan2({Offset}, x[1])^2")]
    public void An_even_term_is_smooth_on_a_straight_line(string frame, string lagrangian)
    {
        ProblemDerivation problem = Problem($"""{frame}, Lagrangian("{lagrangian}")""");
        ProblemTerm term = problem.Terms[0];
        Node declared = term.Value.Substitute(
            s => s.Kind == SymbolKind.Invariant ? problem.Frame.Invariants[s.Index].Formula.Shift(s.Shift) : null);
        Symbol y = problem.Frame.Action.Variables[1].Shifted(1), z = problem.Frame.Action.Variables[2].Shifted(1);
        Node[] Jet(Node f) => [f, f.Differentiate(y), f.Differentiate(y).Differentiate(y), f.Differentiate(y).Differentiate(z)];
        void AssertClose(Node[] expected, Sample there, Sample here, double tolerance) =>
            Assert.All(expected.Zip(Jet(term.InPoints)), pair =>
            Assert.InRange(
                Math.Abs(here[pair.Second] - there[pair.First]), 0, tolerance * (1 + expected.Max(f => Math.Abs(there[f])))));

        Assert.All([0.03, 0.2, 0.9], bend => AssertClose(Jet(declared), Bent(bend), Bent(bend), 1e-7));
        Assert.All([0, 1e-300, 1e-14], bend => AssertClose(Jet(term.InPoints), Bent(1e-11), Bent(bend), 1e-7));
        Assert.Equal(Bent(1e-5)[declared], Bent(0)[term.InPoints], 1e-4);
    }

    [Theory]
    [InlineData("cos(psi)", -1)]
    [InlineData("psi^2", Math.PI * Math.PI)]
    [InlineData("(1 - cos(psi))/len^2", 1)]
    public void A_flat_zigzag_keeps_its_value(string lagrangian, double value) => Assert.Equal(
        value,
        new Sample(s => s.Index == 0 ? s.Shift : s.Index == 1 ? s.Shift % 2 : 0)[
            Problem($"""{Space}, Lagrangian("{lagrangian}")""").Terms[0].InPoints],
        1e-14);

    [Fact]
    public void A_term_in_the_points_keeps_its_text() => Assert.Equal(
        "((x[1] - x[0])^2 + (y[1] - y[0])^2)/Rest + sqrt((x[2] - x[0])^2 + (y[2] - y[0])^2)",
        Problem(Plane + """, Lagrangian("((x[1] - x)^2 + (y[1] - y)^2)/Rest + sqrt((x[2] - x)^2 + (y[2] - y)^2)")""")
            .Terms[0].InPoints.ToString());

    /// <summary>Each function is a series on one side of a limit and a recurrence on the other.</summary>
    [Theory]
    [InlineData(true, 9)]
    [InlineData(true, -9)]
    [InlineData(false, 0.25)]
    [InlineData(false, -0.25)]
    public void The_even_functions_are_continuous_where_their_method_changes(bool isCosine, double limit) =>
        Assert.All([0, 1, 2, 3, 4], order =>
    {
        Function function = isCosine ? Function.CosRoot : Function.AtanRoot;
        Assert.Equal(1, function.Apply(limit * (1 - 2e-16), order) / function.Apply(limit, order), 1e-12);
    });

    private static Sample Bent(double bend) => new(s => s.Kind != SymbolKind.Point ? 1.5
        : s.Index == 0 ? s.Shift + (0.1 * s.Shift * s.Shift)
        : bend * Math.Sin((s.Index + 0.3) * s.Shift * s.Shift));
}
