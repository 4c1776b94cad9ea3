using CsCheck;
using static Noether.Algebra.Tests.Examples;

namespace Noether.Algebra.Tests;

public class SyntaxTests
{
    private readonly Sample sample = new(ValueOf);

    [Theory]
    [InlineData("-x^2", "-(x^2)")]
    [InlineData("x^2^3", "x^8")]
    [InlineData("x^-2*y", "y/(x*x)")]
    [InlineData("x/y/2 - x - y", "(x/(2*y) - x) - y")]
    [InlineData("x**2 − 3·y⁻¹ × x²", "x^2 - 3*x^2/y")]
    [InlineData("√x*y + √(x)²", "sqrt(x)*y + x")]
    [InlineData("ArcTan(x) + LOG(y) + Pow(x, 2)", "atan(x) + ln(y) + x^2")]
    [InlineData("x_{n+1}^{2} + x[n - 1] + x[n] + x[+2]", "x[1]^2 + x[-1] + x + x[2]")]
    [InlineData("1.e1 + .5E-1 + 1e−1", "203/20")]
    [InlineData("(-8)^(1/3)", "-2")]
    public void Two_spellings_mean_the_same(string pasted, string plain) =>
        AssertClose(sample[NewGraph().Parse(plain)], sample[NewGraph().Parse(pasted)]);

    [Fact]
    public void Printed_text_parses_back() => Formulas.ForAll(
        text =>
        {
            Node f = NewGraph().Parse(text).Shift(1), slope = f.Differentiate(Variable("x", 1));
            var earlier = new Sample(symbol => ValueOf(symbol.Shifted(-1)));
            AssertClose(earlier[f], earlier[NewGraph().Parse(f.ToString())]);
            AssertClose(earlier[slope], earlier[NewGraph().Parse(slope.ToString())]);
        },
        count: 1000);

    [Fact]
    public void Abbreviated_text_parses_back() => Formulas.Array[30].ForAll(
        terms =>
        {
            Node f = NewGraph().Parse(string.Join(" + ", terms)).Differentiate(Variable("x"));
            var layout = new Abbreviator([f], []);
            var printer = new TextPrinter { Abbreviations = layout.Names };
            var parts = new Dictionary<string, double>();
            double Value(Symbol symbol) => parts.TryGetValue(symbol.Name, out double part) ? part : ValueOf(symbol);
            double Read(Node node) => new Sample(Value)[NewGraph().Parse(printer.Print(node))];
            layout.Parts.ForEach(part => parts[layout.Names[part].Name] = Read(part));
            AssertClose(sample[f], Read(layout.Roots[0]));
            Assert.All([.. layout.Parts, .. layout.Roots], line => Assert.InRange(printer.Print(line).Length, 1, 600));
        },
        count: 20);

    [Fact]
    public void Any_text_parses_or_has_an_error_within_it() => Gen
        .OneOfConst(
        [
            .. "x y_1 x₋₁ n 2 1e9 1e 0 . + - * / ^ ** ² ⁻ √ ( ( ) ) [ ] { } _ , = sin( atan2( pow( | \ud835 \0".Split(' '), " ",
        ])
        .Array[0, 9].ForAll(
            pieces =>
            {
                string text = string.Concat(pieces);
                Exception? error = Record.Exception(() => NewGraph().Parse(text));
                if (error is not (null or DivideByZeroException))
                {
                    Span span = Assert.IsType<SyntaxException>(error).Span;
                    Assert.InRange(span.Start, 0, text.Length - span.Length);
                }
            },
            count: 5000);
}
