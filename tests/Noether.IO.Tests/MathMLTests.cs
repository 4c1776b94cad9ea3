using System.Xml.Linq;
using Noether.IO.Reports;

namespace Noether.IO.Tests;

public sealed class MathMLTests
{
    [Theory]
    [InlineData(@"\frac{\kappa - 1}{2.5\,\tau}", "mfrac[κ−1|2.5τ]")]
    [InlineData(@"\kappa_{-1}^{2} + x^2", "msubsup[κ|−1|2]+msup[x|2]")]
    [InlineData(@"\sqrt{a} \cdot \sqrt[3]{b}", "msqrt[a]⋅mroot[b|3]")]
    [InlineData(@"\left(a + \left|b\right|\right)^{2}", "msup[(a+|b|)|2]")]
    [InlineData(@"\begin{pmatrix}1 & a \\ 0 & -b\end{pmatrix}", "mtable[mtr[1|a]|mtr[0|−b]]")]
    [InlineData(@"\operatorname{atan2}\left(\mathit{rest\_len}, \sin\theta\right)", "atan2(rest_len,sinθ)")]
    [InlineData(@"H^{\ast} \mapsto \Phi \neq \iota \geq 0 \text{a <b>}", "msup[H|∗]↦Φ≠ι≥0a\u00A0<b>")]
    public void The_structure_is_kept(string latex, string outline) =>
        Assert.Equal(outline, Outline(XElement.Parse(MathML.FromLatex(latex)!)));

    [Theory]
    [InlineData(@"\unknown{x}")]
    [InlineData(@"\frac{a}")]
    [InlineData(@"\left(a")]
    [InlineData("a}")]
    [InlineData("a^b^c")]
    public void What_is_beyond_the_subset_is_declined(string latex) => Assert.Null(MathML.FromLatex(latex));

    [Theory]
    [InlineData(@"\begin{pmatrix}1\end{pmatrix}", "fenced round")]
    [InlineData(@"\left|\frac{a}{b}\right|", "fenced")]
    public void Tall_brackets_are_borders_and_need_no_font(string latex, string style) =>
        Assert.Contains($"<mrow class=\"{style}\">", MathML.FromLatex(latex));

    private static string Outline(XElement element) =>
        !element.HasElements ? element.Value
        : element.Name.LocalName is "math" or "mrow" or "mtd" ? string.Concat(element.Elements().Select(Outline))
        : $"{element.Name}[{string.Join('|', element.Elements().Select(Outline))}]";
}
