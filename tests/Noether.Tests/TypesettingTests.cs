using System.Xml.Linq;

namespace Noether.Tests;

/// <summary>LaTeX and MathML, which are written from one layout of each formula.</summary>
public sealed partial class TypesettingTests
{
    [Theory]
    [InlineData("L1", @"\frac{\kappa - 1}{\tau_{-1}^{2}}", "mfrac[κ−1|msubsup[τ|−1|2]]")]
    [InlineData("L2", @"\sqrt[3]{\tau}", "mroot[τ|3]")]
    [InlineData("L3", @"{\left(\left|\tau\right| + 1\right)}^{2}", "msup[(|τ|+1)|2]")]
    [InlineData(
        "L4", @"\operatorname{atan2}\left(\mathit{rest\_len}, \sin\left(\tau\right)\right)",
        "atan2(rest_len,sin(τ))")]
    [InlineData("L5", @"-1.9\,{\theta}\,\tau", "−1.9θτ")]
    [InlineData("L6", @"\mathit{input}\,\tau", "inputτ")]
    [InlineData("L7", @"\text{[U+957F]}\,\tau", "长τ")]
    public void Both_keep_the_structure_and_a_name_is_text_or_a_Greek_letter(string name, string latex, string outline)
    {
        Formula formula = Terms.Derivation[name];
        Assert.Equal($"L_{{{name[1]}}} = {latex}", formula.Latex);
        Assert.Equal($"msub[L|{name[1]}]={outline}", Outline(MathML(Terms.Derivation, name)));
    }

    [Fact]
    public void A_matrix_keeps_its_rows_and_a_label_shares_its_base_with_a_shift()
    {
        Assert.Equal(@"g = \begin{pmatrix} 1 & a \\ 0 & 1 \end{pmatrix}", Line.Derivation["g"].Latex);
        Assert.Equal("g=mtable[mtr[1|a]|mtr[0|1]]", Outline(MathML(Line.Derivation, "g")));
        Assert.StartsWith("msubsup[H|−1|∗]=", Outline(MathML(Line.Derivation, "H*[-1]")));
    }

    [Theory]
    [InlineData("g", "mtable")]
    [InlineData("L", "mfrac")]
    public void Tall_brackets_are_borders_and_need_no_font(string name, string inside) => Assert.StartsWith(
        "border:", MathML(Line.Derivation, name).Descendants(inside).Single().Parent!.Attribute("style")!.Value);

    [Fact]
    public void A_formula_of_another_derivation_is_refused() =>
        Assert.Throws<ArgumentException>(() => Line.Derivation.ToMathML(Terms.Derivation["L1"]));

    private static XElement MathML(Derivation derivation, string name) => XElement.Parse(derivation.ToMathML(derivation[name]));

    private static string Outline(XElement element) =>
        !element.HasElements ? element.Value
        : element.Name.LocalName is "math" or "mrow" or "mtd" ? string.Concat(element.Elements().Select(Outline))
        : $"{element.Name}[{string.Join('|', element.Elements().Select(Outline))}]";

    [Variables("kappa", "tau")]
    [Lagrangian("(kappa - 1)/tau[-1]^2")]
    [Lagrangian("cbrt(tau)")]
    [Lagrangian("(abs(tau) + 1)^2")]
    [Lagrangian("atan2(rest_len, sin(tau))")]
    [Lagrangian("-1.9*θ*tau")]
    [Lagrangian("input*tau")]
    [Lagrangian("长*tau")]
    [Omit(Parts.Solve | Parts.March | Parts.Vectors | Parts.Numbers)]
    private sealed partial class Terms(double rest_len, double θ, double input, double 长);

    [LieGroup("[[1, a], [0, 1]]")]
    [GroupAction("x -> x + a")]
    [Normalization("x[0] = 0")]
    [Invariant("u", "x[1] - x[0]")]
    [Lagrangian("sin(u/u[1])")]
    [Omit(Parts.Solve | Parts.March | Parts.Vectors | Parts.Numbers)]
    private sealed partial class Line;
}
