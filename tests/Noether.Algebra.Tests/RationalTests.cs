using System.Globalization;
using System.Numerics;
using CsCheck;
using static Noether.Algebra.Tests.Examples;

namespace Noether.Algebra.Tests;

public class RationalTests
{
    [Fact]
    public void Rationals_are_a_field() => Gen.Select(Rationals, Rationals, Rationals).ForAll(triple =>
    {
        (Rational a, Rational b, Rational c) = triple;
        Assert.Equal(a + b + c, c + b + a);
        Assert.Equal(a * b * c, c * b * a);
        Assert.Equal(a * (b - c), (a * b) - (a * c));
        Assert.Equal(a, b.IsZero ? a : a / b * b);
    });

    [Fact]
    public void Equal_numbers_have_one_form() => Gen.Select(Rationals, Integers.Where(k => !k.IsZero)).ForAll(pair =>
    {
        (Rational a, BigInteger k) = pair;
        var same = Rational.Of(k * a.Numerator, k * a.Denominator);
        Assert.Equal((a.Numerator, a.Denominator, a.GetHashCode()), (same.Numerator, same.Denominator, same.GetHashCode()));
        Assert.Equal((1, BigInteger.One), (a.Denominator.Sign, BigInteger.GreatestCommonDivisor(a.Numerator, a.Denominator)));
    });

    [Fact]
    public void A_root_undoes_a_power_and_is_otherwise_absent() =>
        Gen.Select(Rationals.Where(a => !a.IsZero), Gen.Int[2, 12]).ForAll(pair =>
        {
            (Rational a, int degree) = pair;
            Assert.Equal(degree % 2 == 0 ? a.Abs : a, a.Pow(degree).Root(degree));
            Assert.Equal(Rational.One, a.Pow(degree) * a.Pow(-degree));
            Assert.Null((2 * a.Pow(degree)).Root(degree));
        });

    [Fact]
    public void A_decimal_becomes_the_nearest_double() => Gen.Select(Integers, Gen.Int[-307, 320]).ForAll(
        pair =>
        {
            string text = FormattableString.Invariant($"{pair.Item1}e{pair.Item2}");
            Assert.Equal(double.Parse(text, CultureInfo.InvariantCulture), NewGraph().Parse(text).Value.ToDouble());
        },
        count: 2000);

    [Fact]
    public void A_number_past_the_limit_is_refused_before_it_is_built() =>
        Assert.Equal(Limit.Digits, Assert.Throws<LimitException>(() => ((Rational)3).Pow(int.MaxValue)).Limit);
}
