using Noether.Frames;
using static Noether.Generator.Tests.Terms.Derived;

namespace Noether.Generator.Tests.Terms;

public class TermTests
{
    private const string Hose = Plane + """
        , Constraint("len = Rest"), External("Weight*Tip*y*sqrt((x[1] - x)^2 + (y[1] - y)^2)"),
        Lagrangian("theta^2"), Lagrangian("len[-1]^2"),
        Constraint("y >= min"), Constraint("-Most <= (theta) <= Most", Multiplier = "stop"), Constraint("sum(len) >= sum"),
        Constraint("Max = sum(x*y[1])")
        """;

    [Fact]
    public void Terms_come_in_order_with_their_signs_ranges_and_columns()
    {
        ProblemDerivation problem = Problem(Hose);
        Assert.Equal(
            [
                "Lagrangian theta^2: theta^2, 0 on 0..2 in -1",
                "Lagrangian len[-1]^2: len[-1]^2, 0 on -1..0 in -1",
                "External Weight*Tip*y*sqrt((x[1] - x)^2 + (y[1] - y)^2): Weight*Tip*y[0]*len, 0 on 0..1 in -1",
                "Equality len = Rest: len - Rest, 0 on 0..1 in 2",
                "Inequality y >= min: min - y[0], 0 on 0..0 in 3",
                "Inequality -Most <= (theta): -Most - theta, 0 on 0..2 in 4",
                "Inequality (theta) <= Most: theta - Most, 0 on 0..2 in 5",
                "Inequality sum(len) >= sum: -len, sum on 0..1 in 6",
                "Equality Max = sum(x*y[1]): -x[0]*y[1], Max on 0..1 in 7",
            ],
            problem.Terms.Select(
                t => $"{t.Kind} {t.Text}: {t.Value}, {t.Offset} on {t.Points.First}..{t.Points.Last} in {t.Column}"));
        Assert.Equal(
            "len theta multiplier1 multiplier2 stopLower stopUpper multiplier5 multiplier6",
            string.Join(' ', problem.Columns.Select(column => column.Name)));
        Assert.False(problem.IsInvariant);
    }

    [Theory]
    [InlineData(Hose)]
    [InlineData(Plane + """, External("y"), Constraint("len = Rest")""")]
    [InlineData(Plane + """, External("y^2")""")]
    public void Terms_in_the_points_compile(string attributes) =>
        Assert.Equal(3, Harness.Run(Source(attributes)).Create<IVariationalProblem>("Model").Shape.GroupDimension);

    [Fact]
    public void Min_and_max_are_functions_beside_members_of_those_names()
    {
        var model = Harness.Run(Source("""Variables("x"), Lagrangian("min(x, min, 7)^2 + Max(Max, x[1])^3")"""))
            .Create<IVariationalProblem>("Model");
        var curve = Sequence.FromRows([[5], [2], [6], [1]]);
        Assert.Equal([9 + 64, 4 + 216, 9 + 64], Enumerable.Range(0, 3).Select(n => model.Lagrangian(curve, n)));
        double[] residual = [0];
        model.EulerLagrange(curve, 1, residual);
        Assert.Equal(4, residual[0]);
        model.EulerLagrange(curve, 2, residual);
        Assert.Equal(108, residual[0]);
    }

    [Fact]
    public void Variables_are_their_own_invariants()
    {
        string[] names = [.. Enumerable.Range(0, 32).Select(a => $"u{a}")];
        string kinetic = string.Join(" + ", names.Select(u => $"({u}[1] - {u})^2/2"));
        string list = string.Join(", ", names.Select(u => $"\"{u}\""));
        var model = Harness.Run(Source($"""Variables({list}), Lagrangian("{kinetic}"), External("u3*u31")"""))
            .Create<IVariationalProblem>("Model");
        var curve =
            Sequence.FromRows([.. Enumerable.Range(0, 4).Select(n => names.Select((_, a) => (double)a * n * n).ToArray())]);
        Assert.Equal(0, model.Shape.GroupDimension);
        Assert.Equal(names, model.Shape.Invariants);

        Sequence invariants = model.Invariants(curve);
        Assert.Equal(curve.Column(31).ToArray(), invariants.Column(31).ToArray());
        double[] residual = new double[32];
        model.EulerLagrange(invariants, 1, residual);
        Assert.Equal(names.Select((_, a) => (-2.0 * a) + (a == 3 ? 31 : a == 31 ? 3 : 0)), residual);
        model.Momentum(invariants, 1, []);
    }

    [Theory]
    [InlineData("y > 0", "use '>='")]
    [InlineData("y != 0", "an equation or a bound")]
    [InlineData("0 <= y >= 1", "one direction")]
    [InlineData("x = y = 1", "one direction")]
    [InlineData("sum(len) = y", "only numbers and scalar members")]
    [InlineData("sum(len) = sum(y)", "only numbers and scalar members")]
    [InlineData("sum(len) = Tip", "only numbers and scalar members")]
    [InlineData("2*sum(len) = 1", "one whole side")]
    [InlineData("sum(len, y) = 1", "one argument")]
    [InlineData("min(len) = 1", "two or more")]
    [InlineData("Rest <= 1", "no invariant and no point")]
    public void A_malformed_constraint_is_explained(string constraint, string advice) => Assert.Contains(
        advice,
        Assert.Throws<DeclarationException>(() => Problem($"""{Plane}, External("y"), Constraint("{constraint}")""")).Message);

    [Theory]
    [InlineData("""Variables(), Lagrangian("1")""", "NOE003", "Variables()")]
    [InlineData("""Variables("x", "x"), Lagrangian("x")""", "NOE003", "\"x\"")]
    [InlineData("""Variables("x, y"), Lagrangian("x")""", "NOE003", "\"x, y\"")]
    [InlineData(Plane + """, Variables("x"), Lagrangian("x")""", "NOE007", "Variables(\"x\")")]
    [InlineData(Plane + """, External("y"), External("2*Wieght")""", "NOE002", "Wieght")]
    public void An_error_in_the_new_attributes_is_located(string attributes, string id, string underlined)
    {
        Outcome outcome = Harness.Run(Source(attributes));
        Assert.Equal((id, underlined), (Assert.Single(outcome.Diagnostics).Id, outcome.Diagnostics[0].Underlined()));
        Assert.Empty(outcome.CompilerDiagnostics);
    }
}
