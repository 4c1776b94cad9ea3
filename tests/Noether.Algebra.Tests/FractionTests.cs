using CsCheck;
using static Noether.Algebra.Tests.Examples;

namespace Noether.Algebra.Tests;

public class FractionTests
{
    private static readonly Gen<(string A, string B, string C)> Triples = Gen.Select(Quotients, Quotients, Quotients);

    [Fact]
    public void Equal_fractions_have_one_form() => Triples.ForAll(texts =>
    {
        var field = new Field(NewGraph());
        (Fraction a, Fraction b, Fraction c) = (field.Parse(texts.A), field.Parse(texts.B), field.Parse(texts.C));
        Assert.True(((a * (b + c)) - (a * b) - (c * a)).IsZero);
        Assert.Equal(a + b + c, c + b + a);
        Assert.Equal(a, (a + c - c) * b / b);
        Assert.Equal((a - b) * (a + b) / c, (a * a / c) - (b * b / c));
        Assert.NotEqual(a, a + b);
    });

    [Fact]
    public void A_rational_function_keeps_its_value() => Quotients.ForAll(AssertKeepsValue, count: 500);

    [Fact]
    public void Roots_and_functions_keep_their_values() =>
        Formulas.Where(text => text.Length < 60).ForAll(AssertKeepsValue, count: 500);

    [Fact]
    public void The_root_of_a_power_is_the_real_root() => Gen.Select(Quotients, Quotients, Gen.Int[2, 6]).ForAll(given =>
    {
        (string a, string b, int degree) = given;
        AssertKeepsValue($"({a}^{degree}*(1 + {b}^2))^(1/{degree})");

        var field = new Field(NewGraph());
        Fraction positive = field.Parse($"1 + {a}^2");
        Assert.Equal(positive, positive.Field.Signs.Root(positive, degree).Pow(degree));
    });

    [Theory]
    [InlineData("sqrt(8)", "2*sqrt(2)")]
    [InlineData("sqrt(x^2)", "abs(x)")]
    [InlineData("cbrt(-27*x^3*y)", "-3*x*cbrt(y)")]
    [InlineData("sqrt(3 + 2*sqrt(2))", "1 + sqrt(2)")]
    [InlineData("sin(x + y)*sin(x - y)", "cos(y)^2 - cos(x)^2")]
    [InlineData("cosh(2*x)", "1 + 2*sinh(x)^2")]
    [InlineData("cos(atan2(y, x))*sqrt(x^2 + y^2)", "x")]
    [InlineData("exp(2*ln(x) + y)", "x^2*exp(y)")]
    public void An_identity_is_recognized(string left, string right)
    {
        var field = new Field(NewGraph());
        Assert.True((field.Parse(left) - field.Parse(right)).IsZero);
    }

    private static void AssertKeepsValue(string text)
    {
        var field = new Field(NewGraph());
        var sample = new Sample(ValueOf);
        AssertClose(sample[field.Graph.Parse(text)], sample[field.Parse(text).CancelRoots().ToNode()], 1e-7);
    }
}
