using static Noether.Generator.Tests.Inputs.Declarations;

namespace Noether.Generator.Tests.Inputs;

/// <summary>Each mistake gets one diagnostic, which says what is wrong at the place between « and ».</summary>
public class DiagnosticTests
{
    private const string Plane = "[Geometry(typeof(EuclideanPlane))]";

    [Theory]
    [InlineData("«(»u + 1", "NOE001", "This '(' is never closed; add ')'")]
    [InlineData("u + 1«)»", "NOE001", "This ')' has no '(' before it")]
    [InlineData("u «+»", "NOE001", "The text ends early; expected a number, a name or '('")]
    [InlineData("2«u»", "NOE001", "a product needs '*'")]
    [InlineData("1«,»5*u", "NOE001", "write decimals with a point")]
    [InlineData("u «=» 1", "NOE001", "Expected an operator or the end, but found '='")]
    [InlineData("«|»u|", "NOE001", "write abs(...)")]
    [InlineData("Math«.»Sqrt(u)", "NOE001", "by their bare names")]
    [InlineData("u[«0.5»]", "NOE001", "a whole number as the shift")]
    [InlineData("«u(1)»", "NOE001", "write u[1] for a shift")]
    [InlineData("«sin»*u", "NOE001", "'sin' is a function")]
    [InlineData("«atan(u, 1)»", "NOE001", "write atan2(y, x)")]
    [InlineData("«Weight[1]»*u", "NOE001", "'Weight' takes no shift")]
    [InlineData("«pi[1]»*u", "NOE001", "'pi' takes no shift")]
    [InlineData("«Wieght»*u", "NOE002", "The name 'Wieght' is unknown; did you mean 'Weight'?")]
    [InlineData("«U_1»", "NOE002", "did you mean 'u'?")]
    [InlineData("«sqr»(u)", "NOE002", "The function 'sqr' is unknown; did you mean 'sqrt'?")]
    [InlineData("«gamma»(u)", "NOE002", "use one of sqrt, ")]
    [InlineData("«stiffness»*u", "NOE002", "use the invariants (u), points, n, or a numeric member")]
    [InlineData("u^«n»", "NOE003", "'n' is the site's number, and also a member")]
    [InlineData("«Name»*u", "NOE004", "The member 'Name' has the type string; make it a number")]
    [InlineData("«Maybe»*u", "NOE004", "has the type double?")]
    [InlineData("«Hidden»*u", "NOE004", "has no getter")]
    [InlineData("«Old»*u", "NOE004", "obsolete")]
    [InlineData("u/«(u - u)»", "NOE005", "This divisor is always zero")]
    [InlineData("1/«((u + 1)^2 - u^2 - 2*u - 1)»", "NOE005", "This divisor is always zero")]
    [InlineData("u + «0^-1»", "NOE005", "always zero")]
    [InlineData("u*«sqrt(-1)»", "NOE005", "no finite real value")]
    [InlineData("u*«ln(0)»", "NOE005", "no finite real value")]
    [InlineData("u + «x^2»", "NOE014", "The Lagrangian is not invariant: the group changes this term")]
    public void In_the_Lagrangian(string lagrangian, string id, string message) => AssertMistake(
        Problem(lagrangian, type: """
            partial class Model
            {
                public double Weight => 1;
                public int n => 2;
                public string Name => "";
                public double? Maybe => 1;
                public double Hidden { set { } }
                [System.Obsolete("", true)] public double Old => 1;
            }
            """),
        id,
        message);

    [Theory]
    [InlineData("[[a, b], [c, d]]", "«a», b; c, d", "NOE001", "as in the matrix [[a, b], [c, d]]")]
    [InlineData("x -> a*x", "x «=» a*x", "NOE001", "Expected '->'")]
    [InlineData("y[0] = 0", "«iota(y[0])» = 0", "NOE001", "'iota' may stand only in")]
    [InlineData("c*x + d*y", "c*x + «e»*y", "NOE002", "a map may use the matrix's symbols")]
    [InlineData("= 1\")", "= 1\", Parameters = \"a, b, «q»\")", "NOE002", "Parameters lists symbols of the matrix")]
    [InlineData("\"tau\"", "«\"2 tau\"»", "NOE003", "'2 tau' is no name")]
    [InlineData("\"tau\"", "«\"kappa\"»", "NOE003", "The name 'kappa' is already in use")]
    [InlineData("\"tau\"", "«null!»", "NOE003", "'' is no name")]
    [InlineData("y -> c*x", "«a» -> c*x", "NOE003", "The name 'a' is already in use")]
    [InlineData("[[a, b], [c, d]]", "[[a, b], [«c»]]", "NOE008", "must be square")]
    [InlineData(Group, """[«LieGroup("[[a, b], [c, d]]", "a*d - b*c = 2")»]""", "NOE008", "identity matrix")]
    [InlineData(Group, """[«LieGroup("[[a, b], [c, d]]", "a + d = 2")»]""", "NOE008", "no group")]
    [InlineData("= 1\")", "= 1\", Parameters = \"a, «d», b\")", "NOE008", "'d' is fixed by the constraints")]
    [InlineData("\"x -> a*x + b*y\"", "«\"x -> a*x + 2*b*y\"»", "NOE009", "no action of the group")]
    [InlineData("\"x -> a*x + b*y\"", "«\"x -> a*x + b*y + 1\"»", "NOE009", "the identity matrix moves 'x'")]
    [InlineData(Maps, """[«GroupAction("x -> a*x + c*y", "y -> b*x + d*y")»]""", "NOE009", "right action")]
    [InlineData(Section, """[«Normalization("x[0] = 1", "y[0] = 0")»]""", "NOE010", "needs 3 equations, but it has 2")]
    [InlineData(Section, """[«Normalization("x[1] = 1", "y[1] = 0", "x[2] = 0")»]""", "NOE010", "renumber the points")]
    [InlineData(Section, """[«Normalization("x[0] = 0", "y[0] = 0", "x[1] = 0")»]""", "NOE011", "no cross-section")]
    [InlineData("\"x[1] = 0\"", "«\"x[1]*y[0] = x[0]*y[1]\"»", "NOE011", "the group cannot change this one")]
    [InlineData(Section, """[«Normalization("x[0]^2 = 1", "y[0] = 0", "x[1] = 0")»]""", "NOE012", "add an inequality")]
    [InlineData(
        Section, """[«Normalization("x[0]^5 + y[1]^2*x[0] = 1 + x[0]^2", "y[0] = 0", "x[1] = 0")»]""", "NOE013", "radicals")]
    [InlineData("\"x[0]*y[1] - x[1]*y[0]\"", "«\"x[0]*y[1] + x[1]*y[0]\"»", "NOE014", "'tau' is not invariant")]
    [InlineData(
        "\"x[0]*y[1] - x[1]*y[0]\"", "«\"kappa[1]^2\"»", "NOE015", "'tau' is constant or depends on the invariants before it")]
    [InlineData(Kappa + Tau, """[«Invariant("tau", "x[0]*y[1] - x[1]*y[0]")»]""", "NOE015", "It takes 2 invariants")]
    public void In_the_frame(string right, string wrong, string id, string message) =>
        AssertMistake(Problem("1", Linear.Replace(right, wrong)), id, message);

    [Theory]
    [InlineData(Line + "[Lagrangian(«\"\"»)] partial class Model { }", "NOE001", "The text is empty")]
    [InlineData(Line + """[Lagrangian("u")][Constraint(«"u > 1"»)] partial class Model { }""", "NOE001", "use '>='")]
    [InlineData(Plane + """[Lagrangian("«θ»^2")] partial class Model { }""", "NOE002", "did you mean 'theta'?")]
    [InlineData(
        Line + """[Lagrangian("u")][Constraint("u = 1", Multiplier = «"u"»)] partial class Model { }""",
        "NOE003", "already in use")]
    [InlineData(
        Line + """[Lagrangian("«w»*u")] partial class Model(in double w) { public double V = w; }""",
        "NOE004", "by reference")]
    [InlineData(Line + """[Lagrangian("u")][Constraint(«"n = 1"»)] partial class Model { }""", "NOE005", "involves no invariant")]
    [InlineData(Line + "[Lagrangian(«\"10^400*u\"»)] partial class Model { }", "NOE005", "too large for a double")]
    [InlineData(Line + "class «Model» { }", "NOE006", "The type 'Model' must be partial")]
    [InlineData("class «Outer» { " + Line + "partial class Model { } }", "NOE006", "The type 'Outer' must be partial")]
    [InlineData(Line + "file partial class «Model» { }", "NOE006", "remove 'file'")]
    [InlineData(Line + "ref partial struct «Model» { }", "NOE006", "remove 'ref'")]
    [InlineData(Line + "static partial class «Model» { }", "NOE006", "remove 'static'")]
    [InlineData("""[«Lagrangian("u")»] partial class Model { }""", "NOE007", "'Model' has no [LieGroup]")]
    [InlineData(
        """[«LieGroup("[[a]]")»][Normalization("x = 1")] partial class Model { }""", "NOE007", "'Model' has no [GroupAction]")]
    [InlineData(Line + """[«Constraint("u = 1")»] partial class Model { }""", "NOE007", "no [Lagrangian] to constrain")]
    [InlineData(
        """[Lagrangian("u")][«Geometry(typeof(string))»] partial class Model { }""",
        "NOE007", "Neither 'Model' nor its geometry")]
    [InlineData("[«Geometry(typeof(Model))»] partial class Model { }", "NOE007", "Neither 'Model' nor its geometry")]
    [InlineData("[«Geometry(null!)»] partial class Model { }", "NOE007", "Neither 'Model' nor its geometry")]
    public void In_the_type_or_its_attributes(string source, string id, string message) => AssertMistake(source, id, message);
}
