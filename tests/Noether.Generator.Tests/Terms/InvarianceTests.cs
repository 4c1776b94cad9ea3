using Noether.Algebra;
using Noether.Frames;
using static Noether.Generator.Tests.Terms.Derived;

namespace Noether.Generator.Tests.Terms;

public class InvarianceTests
{
    private const string Line =
        """LieGroup("[[1, a], [0, 1]]"), GroupAction("x -> x + a"), Normalization("x = 0"), Invariant("u", "x[1] - x")""";
    private const string Scaling =
        """LieGroup("[[a]]", "a > 0"), GroupAction("x -> a*x"), Normalization("x = 1"), Invariant("r", "x[1]/x")""";
    private const string Similarity = "Geometry(typeof(SimilarityPlane))", Projective = "Geometry(typeof(ProjectiveLine))";
    private const string Reflections = """
        LieGroup("[[a, b, p], [c, d, q], [0, 0, 1]]", "a^2 + b^2 = 1", "c^2 + d^2 = 1", "a*c + b*d = 0"),
        GroupAction("x -> a*x + b*y + p", "y -> c*x + d*y + q"),
        Normalization("x = 0", "y = 0", "y[1] = 0", "x[1] > 0", "y[2] > 0")
        """;

    private const string Rotations = "Geometry(typeof(Rotations))", Poses = "Geometry(typeof(Poses))";
    private const string Boosts = """
        LieGroup("[[1, 0, 0], [v, 1, 0], [a, 0, 1]]"), GroupAction("x -> x + v*n + a"), Normalization("x[0] = 0", "x[1] = 0")
        """;

    private const string Klein = "(1 - x*x[1] - y*y[1])/sqrt((1 - x^2 - y^2)*(1 - x[1]^2 - y[1]^2))";
    private const string Rapidity = "asinh((x[1] - x)/sqrt((t[1] - t)^2 - (x[1] - x)^2))";
    private const string Rapidity1 = "asinh((x[2] - x[1])/sqrt((t[2] - t[1])^2 - (x[2] - x[1])^2))";
    private const string Overlap = "(qw*qw[1] + qx*qx[1] + qy*qy[1] + qz*qz[1])";
    private const string Cross = "((x[1] - x)*(y[2] - y[1]) - (x[2] - x[1])*(y[1] - y))";
    private const string Dot = "((x[1] - x)*(x[2] - x[1]) + (y[1] - y)*(y[2] - y[1]))";
    private const string Square = "((x[1] - x)^2 + (y[1] - y)^2)", Next = "((x[2] - x[1])^2 + (y[2] - y[1])^2)";
    private const string Square3 = "((x[1] - x)^2 + (y[1] - y)^2 + (z[1] - z)^2)";
    private const string Next3 = "((x[2] - x[1])^2 + (y[2] - y[1])^2 + (z[2] - z[1])^2)";
    private const string Dot3 = "((x[1] - x)*(x[2] - x[1]) + (y[1] - y)*(y[2] - y[1]) + (z[1] - z)*(z[2] - z[1]))";
    private const string Triple =
        "(((y[1] - y)*(z[2] - z) - (z[1] - z)*(y[2] - y))*(x[3] - x) + ((z[1] - z)*(x[2] - x) - (x[1] - x)*(z[2] - z))"
        + "*(y[3] - y) + ((x[1] - x)*(y[2] - y) - (y[1] - y)*(x[2] - x))*(z[3] - z))";

    [Theory]
    [InlineData(Plane, $"sqrt({Square})", "len")]
    [InlineData(Plane, $"atan2({Cross}, {Dot})^2", "theta^2")]
    [InlineData(Plane, $"{Dot}/sqrt({Square}*{Next})", "cos(theta)")]
    [InlineData(Plane, "cos(atan2(y[2] - y[1], x[2] - x[1]) - atan2(y[1] - y, x[1] - x))", null)]
    [InlineData(Plane, "abs(x[1] - x)*sqrt(1 + ((y[1] - y)/(x[1] - x))^2)", "len")]
    [InlineData(Plane, "((x[2] - x[1])/len[1] - (x[1] - x)/len)^2 + ((y[2] - y[1])/len[1] - (y[1] - y)/len)^2", null)]
    [InlineData(Plane, "Tip*n*x[1]^2 - 2*Tip*n*x*x[1] + Tip*n*x^2 + Tip*n*(y[1] - y)^2", null)]
    [InlineData(Plane, "len + y*(len^2 - (x[1] - x)^2 - (y[1] - y)^2)", null)]
    [InlineData(Plane, "(x[9] - x[-3])^2 + (y[9] - y[-3])^2", null)]
    [InlineData(Space, Square3, "len^2")]
    [InlineData(Space, $"acos({Dot3}/sqrt({Square3}*{Next3}))^2", null)]
    [InlineData(Space, $"{Triple}^2/{Square3}", null)]
    [InlineData(Space, "(x[3] - 3*x[2] + 3*x[1] - x)^2 + (y[3] - 3*y[2] + 3*y[1] - y)^2 + (z[3] - 3*z[2] + 3*z[1] - z)^2", null)]
    [InlineData(Similarity, $"(ln({Next}) - ln(3*{Square}))^2", null)]
    [InlineData(Similarity, $"{Next}^Weight/{Square}^Weight", null)]
    [InlineData(Similarity, $"{Cross}/(sqrt({Square})*sqrt({Next}))", null)]
    [InlineData(Projective, "ln(x - x[2]) + ln(x[1] - x[3]) - ln(x - x[1]) - ln(x[2] - x[3])", null)]
    [InlineData(Projective, "sqrt(abs(x - x[1]))*sqrt(abs(x[2] - x[3]))/sqrt(abs((x - x[2])*(x[1] - x[3])))", null)]
    [InlineData(Projective, "abs(x - x[1])*abs(x[2] - x[3])/abs(x - x[2])/abs(x[1] - x[3])", null)]
    [InlineData(Reflections, $"abs({Cross}) + {Cross}*sin({Cross})", null)]
    [InlineData(Reflections, $"atan2({Cross}, {Dot})^2 + (exp({Cross}) + exp(-{Cross}))*tanh({Cross})^2", null)]
    [InlineData(Line, "exp(Weight*x[1])/exp(Weight*x) + cos(Rest*x[1])*cos(Rest*x) + sin(Rest*x[1])*sin(Rest*x)", null)]
    [InlineData(Line, "max(x, x[1], x[2]) - min(x, x[1])", null)]
    [InlineData(Line, "cosh(x[1]/9)*cosh(x/9) - sinh(x[1]/9)*sinh(x/9)", null)]
    [InlineData(Scaling, "(ln(x[1]) - ln(x))^2 + sqrt(x*x[2])/x[1] + x[1]^(1/3)/cbrt(x) + sign(x[1])", null)]
    [InlineData(Plane, "abs(sin((atan2(y[2] - y[1], x[2] - x[1]) - atan2(y[1] - y, x[1] - x))/2))^3", null)]
    [InlineData(Plane, $"cos(acos((x[2] - x[1])/sqrt({Next}))*sign(y[2] - y[1]) - acos((x[1] - x)/len)*sign(y[1] - y))", null)]
    [InlineData(Plane, "len + y*(asin(1/(2 + x^2)) + acos(1/(2 + x^2)) - pi/2)", null)]
    [InlineData(Plane, "(y[1] - y)*(y[2] - y[1])*((x[1] - x)/(y[1] - y) - (x[2] - x[1])/(y[2] - y[1]))", null)]
    [InlineData(Space, "exp(-(x[2] - x)^2/Weight)*exp(-(y[2] - y)^2/Weight)*exp(-(z[2] - z)^2/Weight)", null)]
    [InlineData(Line, "Weight^x[2]*Weight^(-x) + exp(14*x[1])/exp(14*x) + exp(x[1]/(1 + Rest))/exp(x/(1 + Rest))", null)]
    [InlineData(Line, "sin((x + x[1])/2)^2 + (cos(x)*cos(x[1]) - sin(x)*sin(x[1]))/2 + x[1] - x", null)]
    [InlineData(Line, "cos(13*x)*cos(13*x[1]) + sin(13*x)*sin(13*x[1]) + cosh(x[1]/9)*exp(-x/9) - exp(-(x + x[1])/9)/2", null)]
    [InlineData(Scaling, "x^Rest*x[1]^(1 - Rest)/x[2] + (1.05*x - x[1])^(1 - Weight)/x^(1 - Weight)", null)]
    [InlineData(Scaling, "x^(1/(1 + Rest))*x[1]^(Rest/(1 + Rest))/x[2]", null)]
    public void An_invariant_term_is_proved_so_and_keeps_its_value(string frame, string lagrangian, string? simplified)
    {
        ProblemDerivation problem = Problem($"""{frame}, Lagrangian("{lagrangian}")""");
        ProblemTerm term = problem.Terms[0];
        Assert.True(problem.IsInvariant);
        Assert.Equal(simplified ?? term.Value.ToString(), term.Value.ToString());

        // The projective frame is real on a falling sequence, and the reflections' on a curve that turns either way.
        Sample? curve = null;
        curve = new(s => s.Kind switch
        {
            SymbolKind.Point => s.Index == 0 ? 40 - (3 * s.Shift)
                + Math.Sin(s.Shift) : Math.Cos((s.Index * s.Shift * s.Shift) + 1) - 20,
            SymbolKind.Invariant => curve![problem.Frame.Invariants[s.Index].Formula.Shift(s.Shift)],
            _ => 0.7,
        });
        string inPoints = lagrangian.Replace("len[1]", $"sqrt{Next}").Replace("len", $"sqrt{Square}");
        Node written = Problem($"""Variables("x", "y", "z"), External("{inPoints}")""").Terms[0].InPoints;
        Assert.Equal(1, curve[term.Value] / curve[written], 1e-8);
    }

    /// <summary>None of these moves on a curve near the origin, at site 3, with members near 1.</summary>
    [Theory]
    [InlineData(Plane, "(abs(y + 50) - (y + 50))^2")]
    [InlineData(Plane, "max(0, y - 1000)")]
    [InlineData(Plane, "(n - 3)*y")]
    [InlineData(Plane, "sign(y + 50)")]
    [InlineData(Plane, "sqrt((y + 50)^2)/(y + 50)")]
    [InlineData(Plane, "atan(y + 50) + atan(1/(y + 50))")]
    [InlineData(Plane, "(1 - sign(Tip)^2)*y")]
    [InlineData(Plane, "(1 - sign(min(0, y - 50))^2)*len")]
    [InlineData(Plane, "(abs(Weight) - Weight)*y")]
    [InlineData(Plane, "max(0, len - 100)*y")]
    [InlineData(Plane, "(abs((-1)^(n + 1)) - (-1)^(n + 1))*y")]
    [InlineData(Plane, "atan2(sin(y/100), cos(y/100)) - y/100")]
    [InlineData(Plane, "ln(y - 1000)")]
    [InlineData(Plane, "(atan2(y[2] - y[1], x[2] - x[1]) - atan2(y[1] - y, x[1] - x))^2")]
    [InlineData(Reflections, $"(n - 3)*{Cross}")]
    [InlineData(Reflections, $"max(0, {Cross} - 1000)")]
    [InlineData(Line, "(n - 3)*x")]
    [InlineData(Scaling, "min(x, 1000)/x")]
    public void A_term_that_the_samples_miss_is_refused_as_a_Lagrangian_and_kept_as_an_external(string frame, string term)
    {
        DeclarationException refusal = Assert.Throws<DeclarationException>(() => Problem($"""{frame}, Lagrangian("{term}")"""));
        Assert.Equal(ErrorCode.NotInvariant, refusal.Error.Code);
        Assert.False(Problem($"""{frame}, External("{term}")""").IsInvariant);
        Assert.False(Problem($"""{frame}, External("1"), Constraint("{term} = 1")""").IsInvariant);
    }

    [Theory]
    [InlineData(Rotations, $"{Overlap}^2")]
    [InlineData(Rotations, $"acos(abs({Overlap}))^2")]
    [InlineData(Rotations, "w1^2 + qx^2*(qw^2 + qx^2 + qy^2 + qz^2 - 1)")]
    [InlineData(Poses, Square3)]
    [InlineData(
        Poses, "((1 - 2*(qy^2 + qz^2))*(x[1] - x) + 2*(qx*qy + qw*qz)*(y[1] - y) + 2*(qx*qz - qw*qy)*(z[1] - z) - Rest)^2")]
    [InlineData("Geometry(typeof(Sphere))", $"{Square3} + acos(x*x[2] + y*y[2] + z*z[2])^2")]
    [InlineData(Boosts, "(x[3] - 3*x[2] + 3*x[1] - x)^2 + n*(x - 2*x[-1] + x[-2])")]
    public void Terms_on_a_manifold_or_under_an_action_that_reads_the_site_are_rewritten(string frame, string lagrangian)
    {
        ProblemDerivation problem = Problem($"""{frame}, Lagrangian("{lagrangian}")""");
        ProblemTerm term = problem.Terms[0];
        Assert.True(problem.IsInvariant);
        Sample[] curves = [.. problem.Frame.Curves().Where(curve => problem.Frame.Admits(curve, new(-2, 3))).Take(8)];
        Assert.Equal(8, curves.Length);
        Assert.All(
            curves, curve => Assert.Equal(curve[term.InPoints], curve[term.Value], 1e-7 * (1 + Math.Abs(curve[term.Value]))));
    }

    [Theory]
    [InlineData("definite forms", "acosh((p*r[1] + r*p[1] - 2*q*q[1])/2/sqrt((p*r - q^2)*(p[1]*r[1] - q[1]^2)))^2")]
    [InlineData("half plane", $"ln((sqrt({Square}) + sqrt((x[1] - x)^2 + (y[1] + y)^2))/(2*sqrt(y*y[1])))")]
    [InlineData("klein disc", $"acosh({Klein})^2")]
    [InlineData("klein disc", Klein)]
    [InlineData("klein disc", $"sqrt(({Klein})^2 - 1) + (1 - x*x[2] - y*y[2])/sqrt(1 - x^2 - y^2)/sqrt(1 - x[2]^2 - y[2]^2)")]
    [InlineData("half plane", $"asinh(sqrt({Square})/(2*sqrt(y*y[1])))^2")]
    [InlineData("boosts", $"({Rapidity1} - {Rapidity})^2")]
    [InlineData("boosts", $"cosh({Rapidity1} - {Rapidity})")]
    [InlineData("boosts", "(atanh((x[2] - x[1])/(t[2] - t[1])) - atanh((x[1] - x)/(t[1] - t)))^2")]
    [InlineData("boosts", "(t[2] - t)*sqrt(1 - ((x[2] - x)/(t[2] - t))^2)")]
    [InlineData("densities", "ln(u) + ln(u[1]) - 2*ln(abs(x[1] - x))")]
    [InlineData("reflections", $"atan2(sign({Cross})*{Cross}, {Dot})")]
    public void A_textbook_formula_is_proved_invariant(string geometry, string lagrangian)
    {
        ProblemDerivation problem = Problem(InCatalogue(geometry, lagrangian));
        Sample? curve = null;
        curve = new(s => s.Kind == SymbolKind.Point
            ? Catalogue.All[geometry].Curve(0.3 + (0.4 * s.Shift))[s.Index]
            : curve![problem.Frame.Invariants[s.Index].Formula.Shift(s.Shift)]);
        Assert.True(problem.IsInvariant);
        Assert.Equal(1, curve[problem.Lagrangian] / curve[problem.Terms[0].InPoints], 1e-9);
    }

    [Theory]
    [InlineData("half plane")]
    [InlineData("klein disc")]
    [InlineData("definite forms")]
    [InlineData("boosts")]
    public void A_frames_own_formulas_may_be_typed_in(string geometry)
    {
        FrameDerivation frame = Problem(InCatalogue(geometry, "0")).Frame;
        Assert.All(frame.Invariants, invariant =>
        {
            ProblemDerivation problem = Problem(InCatalogue(geometry, $"({invariant.Formula.Shift(1)})^2"));
            Assert.True(problem.IsInvariant, invariant.Symbol.Name);
            Assert.All(
                problem.Frame.Curves().Where(curve => problem.Frame.Admits(curve, new(0, 3))).Take(4),
                curve => Assert.Equal(1, curve[problem.Lagrangian] / curve[problem.Terms[0].InPoints], 1e-6));
        });
    }

    [Fact]
    public void A_sign_that_a_proof_assumes_joins_the_domain()
    {
        Condition[] before = Problem(InCatalogue("klein disc", "0")).Frame.CurveDomain;
        ProblemDerivation problem = Problem(InCatalogue("klein disc", $"Weight*{Klein.Replace("[1]", "[3]")}"));
        Condition sign = Assert.Single(problem.Frame.CurveDomain.Skip(before.Length));
        Assert.True(problem.IsInvariant);
        Assert.Equal((Requirement.Positive, new ShiftRange(0, 3)), (sign.Requirement, sign.Points));
        Assert.Equal(0.5, new Sample(_ => 0.5)[sign.Expression]);
    }

    /// <summary>The first is invariant by an identity that no proof knows. The others are not, but no curve shows it.</summary>
    [Theory]
    [InlineData("len^2 + y*(atan(2 + x^2) + atan(1/(2 + x^2)) - pi/2)")]
    [InlineData("len^2 + max(0, y - 1e9)")]
    [InlineData("len^2 + exp(-y^2 - 900)")]
    [InlineData("len^2 + max(0, n - 100000)*y")]
    public void A_Lagrangian_that_is_neither_proved_nor_refuted_keeps_its_points(string lagrangian)
    {
        ProblemTerm term = Problem($"""{Plane}, Lagrangian("{lagrangian}")""").Terms[0];
        Assert.False(term.IsInvariant);
        Assert.Equal(Problem($"""{Plane}, External("{lagrangian}")""").Terms[0].InPoints.ToString(), term.InPoints.ToString());
    }

    [Theory]
    [InlineData("""External("qw")""", false)]
    [InlineData($"""Lagrangian("acos({Overlap})^2")""", false)]
    [InlineData("""External("w1"), Constraint("qx <= 0")""", false)]
    [InlineData("""External("w1"), Constraint("qx = 0")""", true)]
    [InlineData($"""External("{Overlap}*qw*qw[1]")""", true)]
    public void A_term_must_not_tell_a_quaternion_from_its_negative(string terms, bool isSound)
    {
        if (isSound)
        {
            Assert.False(Problem($"{Rotations}, {terms}").Terms[^1].Value.Has(SymbolKind.Invariant));
        }
        else
        {
            Assert.Equal(
                ErrorCode.BadManifold, Assert.Throws<DeclarationException>(() => Problem($"{Rotations}, {terms}")).Error.Code);
        }
    }

    [Theory]
    [InlineData(Rotations, """External("1 - 2*(qx^2 + qy^2)")""", "rz")]
    [InlineData(Rotations, """External("qw^2*(qw^2 + qx^2 + qy^2 + qz^2) + qz^2")""", "rz")]
    [InlineData(Poses, """External("Weight*z")""", "rz a b")]
    [InlineData(Boosts, """Lagrangian("(x[1] - x)^2/2")""", "v a")]
    [InlineData(Boosts, """Lagrangian("(x[1] - x)^2/2 - Weight*x")""", "v a")]
    [InlineData(Boosts, """Lagrangian("(x[1] - x)^2/2"), External("x^2")""", "")]
    public void Constants_survive_on_a_manifold_and_under_boosts(string frame, string terms, string survivors)
    {
        ProblemDerivation problem = Problem($"{frame}, {terms}");
        Assert.Equal(survivors, string.Join(' ', problem.Frame.Algebra.Names.Where((_, r) => problem.Survives[r])));
    }

    [Theory]
    [InlineData("theta^2 - Weight*y", "-Weight*y")]
    [InlineData("x + theta^2 -\\n (y)*Rest", "x - (y)*Rest")]
    [InlineData("(x[1] - x)^2 + y + (y[1] - y)^2", "y")]
    [InlineData("len*(y + theta)", "len*(y + theta)")]
    public void The_refusal_shows_the_line_to_write(string lagrangian, string external) => Assert.Contains(
        $"""[External("{external}")]""",
        Assert.Throws<DeclarationException>(() => Problem($"""{Plane}, Lagrangian("{lagrangian}")""")).Message);

    [Fact]
    public void A_difference_of_angles_is_told_how_to_stop_jumping()
    {
        const string Turn = "(atan2(y[2] - y[1], x[2] - x[1]) - atan2(y[1] - y, x[1] - x))^2";
        Assert.Contains(
            "iota(...)", Assert.Throws<DeclarationException>(() => Problem($"""{Plane}, Lagrangian("{Turn}")""")).Message);
        ProblemDerivation problem = Problem($"""{Plane}, Lagrangian("iota({Turn})")""");
        Assert.Equal(0.49, new Sample(_ => 0.7)[problem.Lagrangian], 1e-14);
    }

    /// <summary>The generators are the rotation, and the translations along x and y.</summary>
    [Theory]
    [InlineData("""External("Weight*len*y")""", "a")]
    [InlineData("""External("1/sqrt(x^2 + y^2)")""", "phi")]
    [InlineData("""External("y*len"), Constraint("x <= 1")""", "")]
    [InlineData("""External("max(0, -y - 50)^2")""", "a")]
    [InlineData("""External("(n - 3)*x")""", "b")]
    [InlineData("""Lagrangian("len^2 + Weight*(x*y[1] - x[1]*y)")""", "phi a b")]
    [InlineData("""Lagrangian("len^2 + (x + x[1])*(y[1] - y)")""", "phi a b")]
    [InlineData("""Lagrangian("len^2 + Tip[1]*sqrt(1 + x[3]^2)/(y[3] - y[2]) - Tip*sqrt(1 + x[2]^2)/(y[2] - y[1])")""",
        "phi a b")]
    [InlineData("""External("Tip*(x*y[1] - x[1]*y)")""", "phi")]
    [InlineData("""Lagrangian("len^2"), Constraint("sum(x*y[1] - x[1]*y) = 1")""", "phi a b")]
    [InlineData("""Lagrangian("len^2"), Constraint("x*y[1] - x[1]*y = 1")""", "phi")]
    public void The_constants_that_survive_are_found(string terms, string survivors)
    {
        ProblemDerivation problem = Problem($"{Plane}, {terms}");
        Assert.Equal(survivors, string.Join(' ', problem.Frame.Algebra.Names.Where((_, r) => problem.Survives[r])));
    }

    private static string InCatalogue(string geometry, string lagrangian) =>
        $"""Lagrangian("{lagrangian}")] {Catalogue.All[geometry].Attributes} [Omit(Parts.None)""";
}
