using CsCheck;
using static Noether.Algebra.Tests.Examples;

namespace Noether.Algebra.Tests;

public class VarietyTests
{
    [Fact]
    public void A_combination_of_the_equations_vanishes_and_its_neighbour_does_not() => Gen.Select(Quotients, Quotients).ForAll(
        weights =>
        {
            var field = new Field(NewGraph());
            Fraction first = field.Parse("x^2 + y^2 + z^2 - 1"), second = field.Parse("x*y - z");
            Fraction combination = (first * field.Parse(weights.Item1)) + (second * field.Parse(weights.Item2));
            var curve = new Variety(field, [first, second]);
            Assert.True(curve.Annuls(combination));
            Assert.False(curve.Annuls(combination + field.Parse("x - z")));
        },
        count: 40);

    [Theory]
    [InlineData("y^2 - x*z", true)]
    [InlineData("y^3 - z^2", true)]
    [InlineData("y^2 - z", false)]
    public void The_twisted_cubic_has_equations_that_need_a_Groebner_basis(string value, bool vanishes)
    {
        var field = new Field(NewGraph());
        Assert.Equal(vanishes, new Variety(field, [field.Parse("y - x^2"), field.Parse("z - x^3")]).Annuls(field.Parse(value)));
    }
}
