using System.Numerics;
using Noether.Frames;
using static Noether.Generator.Tests.OriginalVariables;
using static Noether.Generator.Tests.WideCatalogue;

namespace Noether.Generator.Tests;

/// <summary>Declarations that look right on every curve with coordinates near 1, and are wrong further out.</summary>
public sealed class FrameProofTests
{
    private const string Length = "sqrt((x[1] - x)^2 + (y[1] - y)^2)";
    private const string Slide = """[LieGroup("[[1, a], [0, 1]]")] [Omit(Parts.Vectors | Parts.Numbers)]""";

    [Theory]
    [InlineData(" + abs(y + 100) - (y + 100)")]
    [InlineData(" + max(0, -1e9 - y)")]
    [InlineData("*sign(y + 100)")]
    [InlineData(" + sqrt((x - 50)^2) + x - 50")]
    [InlineData(" + asin(sin(y/1000)) - y/1000")]
    [InlineData(" + max(0, x[1] - x - 100)")]
    public void An_invariant_with_a_hidden_term_is_refused(string term) => AssertRefused(
        $"""[Geometry(typeof(EuclideanPlane))] [Invariant("len", "{Length}{term}")] [Invariant("k", "iota(y[2])")]""",
        ErrorCode.NotInvariant);

    [Theory]
    [InlineData("""[LieGroup("[[l]]", "l > 0")] [GroupAction("x -> l*x")] [Normalization("x = 1")]""", "ln(x[1]) - ln(x)")]
    [InlineData("""[LieGroup("[[l]]")] [GroupAction("x -> l*x")] [Normalization("x = 1")]""", "abs(x[1])/abs(x)")]
    public void An_invariant_whose_parts_are_not_is_proved(string frame, string definition) =>
        Assert.Single(WideFrameTests.Derive($"""{frame} [Invariant("k", "{definition}")]""").Invariants);

    [Fact]
    public void A_sign_that_the_domain_settles_is_no_hidden_term() => Assert.Equal(2, WideFrameTests.Derive(
        $"""
        {Boosts} [Normalization("t = 0", "x = 0", "x[1] = 0", "t[1] > 0")]
        [Invariant("tau", "(t[1] - t)*sqrt(1 - ((x[1] - x)/(t[1] - t))^2)")] [Invariant("k", "iota(x[2])")]
        """).Freedoms);

    [Fact]
    public void A_hidden_term_in_the_matrix_is_refused() => AssertRefused(
        """[LieGroup("[[1, a], [abs(a + 100) - a - 100, 1]]")] [GroupAction("x -> x + a")] [Normalization("x = 0")]""",
        ErrorCode.NotAGroup);

    [Theory]
    [InlineData("[[1, a], [0, 1]]", "x + a + abs(a + 100) - a - 100")]
    [InlineData("[[1, a], [0, 1]]", "x + a + a^2/10^14")]
    [InlineData("[[exp(a)]]", "x + a + abs(a + 100) - a - 100")]
    public void A_hidden_term_in_the_action_is_refused(string matrix, string map) =>
        AssertRefused($"""[LieGroup("{matrix}")] [GroupAction("x -> {map}")] [Normalization("x = 0")]""", ErrorCode.NotAnAction);

    [Fact]
    public void An_action_may_rely_on_the_component_that_an_inequality_picks() => Assert.Equal(2, WideFrameTests.Derive(
        """
        [LieGroup("[[a, b], [c, d]]", "a^2 + c^2 = 1", "b^2 + d^2 = 1", "a*b + c*d = 0", "a*d - b*c > 0")]
        [GroupAction("x -> a*x - c*y", "y -> c*x + a*y")] [Normalization("y = 0", "x > 0")]
        """).Freedoms);

    [Fact]
    public void A_frame_that_holds_only_near_the_samples_refuses_other_points()
    {
        IMovingFrame model = Compiled("""[GroupAction("x -> x + a", "y -> y")] [Normalization("x + abs(y + 100) - y = 100")]""");
        double[] rho = new double[4];
        model.Frame(Sequence.FromRows([[3.0, -99]]), 0, rho);
        Assert.Equal([1, -3, 0, 1], rho);
        Assert.Throws<DomainException>(() => model.Frame(Sequence.FromRows([[3.0, -101]]), 0, rho));
    }

    /// <summary>The second solution is x = −1 in the first case, and x = ±√(y − 100) in the other.</summary>
    [Theory]
    [InlineData("""[Normalization("x^2 = 1", "x + y^2/10000 > 0")]""", -2)]
    [InlineData("""[Normalization("x*(x^2 - y + 100) = 0")]""", -3)]
    public void A_point_that_has_a_second_frame_is_refused(string normalization, double shift)
    {
        IMovingFrame model = Compiled($"""[GroupAction("x -> x + a", "y -> y")] {normalization}""");
        double[] rho = new double[4];
        model.Frame(Sequence.FromRows([[3.0, 99]]), 0, rho);
        Assert.Equal([1, shift, 0, 1], rho);
        DomainException refusal = Assert.Throws<DomainException>(() => model.Frame(Sequence.FromRows([[3.0, 101]]), 0, rho));
        Assert.Contains("second solution", refusal.Message);
    }

    [Fact]
    public void A_second_frame_that_has_no_formula_earns_a_warning() => Assert.Equal(
        ErrorCode.DoubtfulFrame,
        WideFrameTests.Derive($"""{Slide} [GroupAction("x -> x + a", "y -> y")] [Normalization("x*(x^4 + x*y + 1000) = 0")]""")
            .Warning?.Code);

    /// <summary>Two reflections move y, by less than any sample could show, though their product is the identity.</summary>
    [Fact]
    public void An_action_that_fails_only_for_two_reflections_is_refused() => AssertRefused(
        """
        [LieGroup("[[s, a], [0, 1]]", "s^2 = 1")] [GroupAction("x -> s*x + a", "y -> y + (1 - s)/10^12")]
        [Normalization("x = 0", "x[1] > 0")]
        """,
        ErrorCode.NotAnAction);

    [Theory]
    [InlineData("s^2 = 1", true)]
    [InlineData("(s - 1)*(s + 1 + 1/10^12) = 0", false)]
    public void Reflections_are_proved_to_form_a_group_or_earn_a_warning(string constraint, bool isGroup) => Assert.All(
        [
            $"""
            [LieGroup("[[s, a], [0, 1]]", "{constraint}")] [GroupAction("x -> s*x + a")] [Normalization("x = 0", "x[1] > 0")]
            """,
            $"""
            [LieGroup("[[cos(t), -s*sin(t)], [sin(t), s*cos(t)]]", "{constraint}")] [Normalization("y = 0", "x > 0", "y[1] > 0")]
            [GroupAction("x -> cos(t)*x - s*sin(t)*y", "y -> sin(t)*x + s*cos(t)*y")]
            """,
        ],
        attributes => Assert.Equal(isGroup, WideFrameTests.Derive(attributes).Warning is null));

    [Theory]
    [InlineData("(x[1] - x - 100)^2")]
    [InlineData("cos((x[1] - x + 100)/64)")]
    [InlineData("tan((x[1] - x)/70)")]
    public void A_curve_is_rebuilt_or_refused_on_a_branch_that_no_sample_takes(string definition)
    {
        IMovingFrame model =
            Compiled($"""[GroupAction("x -> x + a")] [Normalization("x = 0")] [Invariant("k", "{definition}")]""");
        var near = Sequence.FromRows([[1.0], [4.0]]);
        Assert.Equal(4, model.Reconstruct(model.Invariants(near), near)[1, 0], 1e-11);
        Assert.Throws<DomainException>(() => model.Invariants(Sequence.FromRows([[0.0], [130.0]])));
    }

    [Theory]
    [InlineData("x[1] = 0", "t[1] > 0")]
    [InlineData("x[2] = 0", "t[2] > 0")]
    public void A_frame_for_boosts_is_told_what_it_lacks(string equation, string inequality) => Assert.Contains(
        $"\"{inequality}\"",
        AssertRefused($"""{Boosts} [Normalization("t = 0", "x = 0", "{equation}")]""", ErrorCode.AmbiguousFrame).Message);

    [Theory]
    [InlineData("(t[1] - t)^2 - (x[1] - x)^2", true)]
    [InlineData("iota(t[1])", false)]
    public void Invariants_that_lose_the_direction_of_time_earn_a_warning(string interval, bool isLost)
    {
        const string Area = "(t[1] - t)*(x[2] - x[1]) - (x[1] - x)*(t[2] - t[1])";
        DeclarationError? warning = WideFrameTests.Derive(
            $"""
            {Boosts} [Normalization("t = 0", "x = 0", "x[1] = 0")]
            [Invariant("s", "{interval}")] [Invariant("k", "{(isLost ? Area : "iota(x[2])")}")]
            """).Warning;
        Assert.Equal(isLost, warning?.Message.Contains("\"t[1] > 0\"") ?? false);
    }

    /// <summary>A unit of work takes a few tenths of a microsecond, so this is about a second.</summary>
    [Theory]
    [InlineData("moebius plane")]
    [InlineData("two bodies in space")]
    [InlineData("boosts with a chord frame")]
    public void A_hard_frame_takes_a_small_share_of_the_work_limit(string name) =>
        Assert.InRange(WideFrameTests.Derive(All[name].Attributes).Graph.Budget.Spent, 0, 4_000_000);

    [Fact]
    public void The_cost_of_many_bodies_follows_their_number()
    {
        FrameDerivation few = WideFrameTests.Derive(BodiesInSpace(5)), many = WideFrameTests.Derive(BodiesInSpace(10));
        Assert.InRange(many.Graph.Budget.Spent, 0, 2 * few.Graph.Budget.Spent);
        Assert.InRange(Size(many), 0, 2 * Size(few));

        static int Size(FrameDerivation frame) => Algebra.Traversal.Order(frame.Syzygy.Matrices.SelectMany(h => h.Entries)).Count;
    }

    [Fact]
    public void The_Moebius_plane_has_the_cross_ratio_and_a_frame_at_every_heading()
    {
        IVariationalProblem model = WideFrameTests.Model("moebius plane");
        Complex[] shape = [new(0.2, 0.1), new(1.1, 0.4), new(1.9, 1.2), new(2.4, 2.3)], line = [0, 1, 2, 3];
        foreach (Complex[] z in new[] { shape, line }.SelectMany(points => new[] { 1, Complex.ImaginaryOne, -1, new(-3, -4) }
            .Select(heading => Array.ConvertAll(points, point => point * heading))))
        {
            var curve = Sequence.FromRows([.. z.Select(point => new[] { point.Real, point.Imaginary })]);
            Complex ratio = (z[0] - z[1]) * (z[2] - z[3]) / ((z[0] - z[3]) * (z[2] - z[1]));
            AssertClose([ratio.Real, ratio.Imaginary], model.Invariants(curve).Row(0), 1e-14);

            double[] g = new double[16];
            model.Frame(curve, 0, g);
            Complex At(int row, int column) => new(g[(8 * row) + (2 * column)], g[(8 * row) + (2 * column) + 4]);
            Assert.InRange(((At(0, 0) * At(1, 1)) - (At(0, 1) * At(1, 0)) - 1).Magnitude, 0, 1e-14);
            AssertClose([2, 0], model.Transform(g, curve).Row(2), 1e-14);
        }
    }

    private static IMovingFrame Compiled(string attributes) =>
        Harness.Run($"{Slide} {attributes} partial class Model;").Create<IMovingFrame>("Model");

    private static DeclarationError AssertRefused(string attributes, ErrorCode code)
    {
        DeclarationError error = Assert.Throws<DeclarationException>(() => WideFrameTests.Derive(attributes)).Error;
        Assert.Equal(code, error.Code);
        return error;
    }
}
