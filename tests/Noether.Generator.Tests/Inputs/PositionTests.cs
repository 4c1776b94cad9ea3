using static Noether.Generator.Tests.Inputs.Declarations;

namespace Noether.Generator.Tests.Inputs;

/// <summary>A diagnostic underlines the characters at fault, however the string was written.</summary>
public class PositionTests
{
    private const string Type = """partial class Model { const string Square = "u^2", Wrong = "u + v"; public double W => 1; }""";

    [Theory]
    [InlineData(""" "u + «v» + u" """)]
    [InlineData(""" "u\t+\n\u0075*\x75*\U00000075 + «v»" """)]
    [InlineData(""" "u + «\u0076v» + u" """)]
    [InlineData(" @\"u +\r\n   u*«v»\" ")]
    [InlineData("\"\"\"u + «v»\"\"\"")]
    [InlineData("\"\"\"\n    u +\n\n      u*«v»\n    \"\"\"")]
    [InlineData("\"\"\"\r\n\t\tu +\r\n\t\tu*«v» + u\r\n\t\t\"\"\"")]
    [InlineData(""" "u + " + /* v */ ("u*«v»" + @" + u") """)]
    [InlineData(""" "u + «v" + "v»" """)]
    [InlineData(""" Square + " + «v» + " + Square """)]
    [InlineData(""" Square + " + " + «Wrong» + " + " + Square """)]
    [InlineData(""" «Wrong» """)]
    [InlineData(""" $"{nameof(W)}*«v» + {Square}" """)]
    [InlineData(""" $"u_{{1}}\t+ {Square} + u^{{2}}*«v»" """)]
    [InlineData(""" $@"{Square} + u_{{1}}*«v»" """)]
    [InlineData(""" @$"{Square} + {"u + «v»"}" """)]
    [InlineData("$\"\"\"\n    {nameof(W)}*u\n    + {Square}\n    + «v»*{Square}\n    \"\"\"")]
    [InlineData("$$\"\"\"\n    {{nameof(W)}}*u^{2}\n    + u^{u^{2} }*«v»\n    \"\"\"")]
    [InlineData(""" expression: "u*«v»" """)]
    public void An_unknown_name_is_underlined(string argument) =>
        AssertMistake($"{Line}[Lagrangian({argument})] {Type}", "NOE002", "is unknown");

    [Theory]
    [InlineData(""" "u + «\"»" """)]
    [InlineData(""" "u + «\\»kappa" """)]
    [InlineData(""" @"u + «\»kappa" """)]
    [InlineData(""" @"u + «""»u" """)]
    [InlineData(""" "u + «\U0001F600» + u" """)]
    [InlineData(""" "u + «😀» + u" """)]
    [InlineData("\"\"\"\n  «\"»u\"\n  \"\"\"")]
    public void A_stray_character_is_underlined(string argument) =>
        AssertMistake($"{Line}[Lagrangian({argument})] {Type}", "NOE001", "no meaning");

    [Theory]
    [InlineData("""[Normalization(["x[0] = 1", "«w»[0] = 0", "x[1] = 0"])]""")]
    [InlineData("""[Normalization(new[] { "x[0] = 1", "y[0] = 0", "«w»[1] = 0" })]""")]
    [InlineData("""[Normalization(conditions: new string[] { "x[0] = 1", "y[0] = «w»", "x[1] = 0" })]""")]
    [InlineData(Section + """[Invariant(definition: "«w»", name: "kappa")]""")]
    [InlineData(Section + Kappa + """partial class Model { } [Noether.InvariantAttribute("tau", "x*«w»")]""")]
    public void The_right_argument_is_found(string attributes) =>
        AssertMistake($"{Group}{Maps}{attributes} partial class Model {{ }}", "NOE002", "'w' is unknown");

    [Fact]
    public void A_mistake_in_a_geometry_is_shown_where_it_is_used() => AssertMistake(
        $"{Line.Replace("x + a", "x + b")} static class Shifts {{ }} [«Geometry(typeof(Shifts))»] partial class Model {{ }}",
        "NOE002",
        "'b' is unknown");
}
