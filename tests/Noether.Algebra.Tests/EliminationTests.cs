using CsCheck;
using static Noether.Algebra.Tests.Examples;

namespace Noether.Algebra.Tests;

/// <summary>Systems in the unknowns a and b, built around a known solution in x and y.</summary>
public class EliminationTests
{
    private static readonly Gen<string> Known = Quotients.Where(text => text.Length < 24);

    [Fact]
    public void A_linear_system_has_the_solution_that_it_was_built_from() => Gen.Select(Known, Known, Known, Known).ForAll(
        given =>
        {
            (string a, string b, string p, string q) = given;
            (Field field, List<Branch> branches) = Solve($"z*{p}*(a - {a}) + {q}*(b - {b})", $"(a - {a}) - {p}*(b - {b})");
            Branch only = Assert.Single(branches);
            Assert.Equal([field.Parse(a), field.Parse(b)], new[] { only.Of(field.Parse("a")), only.Of(field.Parse("b")) });
        },
        count: 100);

    [Fact]
    public void A_line_meets_a_circle_in_two_points() => Gen.Select(Known, Known).ForAll(
        given =>
        {
            string[] equations = [$"{given.Item1}*a + {given.Item2}*b", "a^2 + b^2 - 1"];
            (Field field, List<Branch> branches) = Solve(equations);
            Assert.Equal(2, branches.Count);
            Assert.All(
                branches, branch => Assert.All(equations, equation => Assert.True(branch.Of(field.Parse(equation)).IsZero)));
            Assert.True((branches[0].Of(field.Parse("a")) + branches[1].Of(field.Parse("a"))).IsZero);
        },
        count: 100);

    [Theory]
    [InlineData("a^3*x - 1", "b - a*y", 1)]
    [InlineData("a^4 - x", "a*b - 1", 2)]
    [InlineData("a*b - x", "a + b - x - 1", 2)]
    [InlineData("(a - x)*(a - y)/(b - x)", "b - a", 1)]
    [InlineData("a^2 + x^2 + 1", "b", 0)]
    public void Only_real_solutions_are_found(string first, string second, int count)
    {
        (Field field, List<Branch> branches) = Solve(first, second);
        Assert.Equal(count, branches.Count);
        Assert.All(
            branches, branch => Assert.True(branch.Of(field.Parse(first)).IsZero && branch.Of(field.Parse(second)).IsZero));
    }

    [Fact]
    public void A_general_quintic_is_refused() =>
        Assert.Equal(5, Assert.Throws<NoRadicalsException>(() => Solve("a^5 + x*a + y", "b")).Degree);

    private static (Field Field, List<Branch> Branches) Solve(params string[] equations)
    {
        var field = new Field(NewGraph());
        Sample[] samples = [.. Enumerable.Range(0, 24).Select(i => new Sample(symbol => ValueOf(symbol.Shifted(3 * i))))];
        return (field, Elimination.Solve(new(field, samples), equations.Select(field.Parse), [Variable("a"), Variable("b")]));
    }
}
