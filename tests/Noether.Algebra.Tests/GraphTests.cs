using CsCheck;
using static Noether.Algebra.Tests.Examples;

namespace Noether.Algebra.Tests;

public class GraphTests
{
    private static readonly Symbol X = Variable("x"), Y = Variable("y");
    private readonly Sample sample = new(ValueOf);

    [Fact]
    public void The_derivative_is_the_limit_of_difference_quotients() => Formulas.ForAll(
        text =>
        {
            Node f = NewGraph().Parse(text);
            double At(double step) => new Sample(symbol => ValueOf(symbol) + (symbol == X ? step : 0))[f];
            double Quotient(double h) => (At(h) - At(-h)) / (2 * h);
            AssertClose(((4 * Quotient(1e-6)) - Quotient(2e-6)) / 3, sample[f.Differentiate(X)], 1e-5);
        },
        count: 1000);

    [Fact]
    public void Partial_derivatives_commute() => Formulas.ForAll(text =>
    {
        Node f = NewGraph().Parse(text);
        AssertClose(sample[f.Differentiate(X).Differentiate(Y)], sample[f.Differentiate(Y).Differentiate(X)], 1e-7);
    });

    [Fact]
    public void A_shift_moves_every_sequence_and_commutes_with_the_derivative() =>
        Gen.Select(Formulas, Gen.Int[-3, 3]).ForAll(given =>
        {
            (Node f, int by) = (NewGraph().Parse(given.Item1), given.Item2);
            var earlier = new Sample(symbol => ValueOf(symbol.Shifted(-by)));
            AssertClose(sample[f], earlier[f.Shift(by)]);
            AssertClose(sample[f], sample[f.Shift(by).Shift(-by)]);
            AssertClose(sample[f.Differentiate(X)], earlier[f.Shift(by).Differentiate(X.Shifted(by))]);
        });

    [Fact]
    public void The_zero_test_sees_through_brackets() => Gen.Select(Formulas, Formulas).ForAll(given =>
    {
        (string a, string b) = given;
        Assert.True(new ZeroTest().IsZero(NewGraph().Parse($"({a} + {b})^2 - ({a})^2 - ({b})*(2*{a} + {b})")));
        Assert.False(new ZeroTest().IsZero(NewGraph().Parse($"({a} + {b})^2 - ({a})^2 - ({b})^2")));
    });

    [Fact]
    public void The_third_derivative_of_a_long_product_stays_in_proportion_to_it()
    {
        static int Size(int factors)
        {
            Node product = NewGraph().Parse(string.Join("*", Enumerable.Range(1, factors).Select(i => $"(x*y + {i})")));
            return Traversal.Order([product.Differentiate(X).Differentiate(Y).Differentiate(X)]).Count;
        }

        Assert.InRange(Size(100), 100, 60 * 100);
        Assert.InRange(Size(1000), 1000, 60 * 1000);
    }

    [Fact]
    public void A_graph_far_deeper_than_the_stack_can_be_differentiated()
    {
        Node f = NewGraph().Leaf(X);
        for (int i = 0; i < 30_000; i++)
        {
            f = f.Apply(Function.Sin);
        }

        double value = ValueOf(X), slope = 1;
        for (int i = 0; i < 30_000; i++)
        {
            (value, slope) = (Math.Sin(value), slope * Math.Cos(value));
        }

        Assert.Equal(1, sample[f.Differentiate(X)] / slope, 1e-9);
    }
}
