using System.Numerics;
using CsCheck;
using static Noether.Algebra.Tests.Examples;

namespace Noether.Algebra.Tests;

public class PolynomialTests
{
    private static readonly Gen<(Polynomial A, Polynomial B, Polynomial C)> Triples =
        Gen.Select(Polynomials, Polynomials, Polynomials);

    private readonly PolynomialRing ring = new(new WorkBudget(long.MaxValue));

    [Fact]
    public void Polynomials_are_a_ring() => Triples.ForAll(p =>
    {
        Assert.Equal(p.A + p.B + p.C, ring.Sum([p.C, p.B, p.A]));
        Assert.Equal(Times(p.A, p.B, p.C), Times(p.C, p.B, p.A));
        Assert.Equal(Times(p.A, p.B - p.C), Times(p.A, p.B) - Times(p.A, p.C));
        Assert.True((p.A - p.A).IsZero);
    });

    [Fact]
    public void Arithmetic_agrees_with_that_of_values() => Triples.ForAll(p =>
    {
        static BigInteger At(Polynomial a) => a.Evaluate(variable => (17 * variable) - 11);
        Assert.Equal((At(p.A) * At(p.B)) - BigInteger.Pow(At(p.C), 3), At(Times(p.A, p.B) - ring.Pow(p.C, 3)));
    });

    [Fact]
    public void The_derivative_obeys_the_product_rule() => Triples.ForAll(p =>
        Assert.Equal(Times(p.A.Derivative(1), p.B) + Times(p.A, p.B.Derivative(1)), Times(p.A, p.B).Derivative(1)));

    [Fact]
    public void Division_is_exact_or_refused() => Triples.ForAll(p =>
    {
        Assert.Equal(p.A, ring.Divide(Times(p.A, p.B), p.B));
        Assert.True(p.B.IsConstant || ring.Divide(Times(p.A, p.B) + Polynomial.One, p.B) is null);
    });

    [Fact]
    public void A_square_has_its_root() => Polynomials.ForAll(a =>
    {
        Assert.Equal(a.Times([], a.Coefficients[0].Sign), ring.SquareRoot(Times(a, a)));
        Assert.Null(ring.SquareRoot(Times(a, a, Polynomial.Variable(0) + Polynomial.One)));
    });

    [Fact]
    public void The_gcd_of_multiples_of_coprime_polynomials_is_the_multiplier() => Triples.ForAll(
        p => Assert.Equal(p.C.Primitive(), ring.Gcd(Times(p.A, p.C), Times(Times(p.A, p.B) + Polynomial.Constant(7), p.C))),
        count: 500);

    [Fact]
    public void The_gcd_divides_both_and_keeps_a_common_factor() => Triples.ForAll(
        p =>
        {
            Polynomial gcd = ring.Gcd(p.A, p.B);
            Assert.NotNull(ring.Divide(p.A, gcd));
            Assert.NotNull(ring.Divide(p.B, gcd));
            Assert.Equal(Times(gcd, p.C.Primitive()), ring.Gcd(Times(p.B, p.C), Times(p.A, p.C)));
        },
        count: 500);

    [Fact]
    public void Factors_multiply_back_and_stay_coprime_and_square_free() => Triples.ForAll(
        p =>
        {
            var factorBase = new FactorBase(ring);
            var all = new List<Factor>();
            Polynomial[] products =
                [Times(p.A, p.B, p.C), Times(p.A, p.A, p.B), Times(p.B, p.C), p.A + p.B + Polynomial.Variable(3), p.C];
            foreach (Polynomial product in products)
            {
                var factors = new List<Factor>();
                var content = Polynomial.Constant(factorBase.Split(product, factors));
                Assert.Equal(product, Times([content, .. factors.SelectMany(Leaves).Select(factor => factor.Polynomial)]));
                all.AddRange(factors);
            }

            Polynomial[] distinct = [.. all.SelectMany(Leaves).Distinct().Select(factor => factor.Polynomial)];
            Assert.All(distinct, a => Assert.All(distinct, b => Assert.True(ReferenceEquals(a, b)
                ? a.Variables.Aggregate(a, (gcd, variable) => ring.Gcd(gcd, a.Derivative(variable))).IsConstant
                : ring.Gcd(a, b).IsConstant)));
        },
        count: 500);

    private static IEnumerable<Factor> Leaves(Factor factor) => factor.Parts?.SelectMany(Leaves) ?? [factor];

    private Polynomial Times(params Polynomial[] factors) => factors.Aggregate(ring.Multiply);
}
