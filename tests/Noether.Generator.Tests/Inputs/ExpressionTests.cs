using static Noether.Generator.Tests.Inputs.Declarations;

namespace Noether.Generator.Tests.Inputs;

/// <summary>Random Lagrangians, against the same arithmetic done directly in doubles.</summary>
public class ExpressionTests
{
    private static readonly (string Text, Func<double, double> Of)[] Functions =
    [
        ("-#", x => -x),
        ("- -#", x => x),
        ("-#^2", x => -(x * x)),
        ("#^3", x => x * x * x),
        ("(1 + #^2)^-3", x => Math.Pow(1 + (x * x), -3)),
        ("sqrt(1 + #^2)", x => Math.Sqrt(1 + (x * x))),
        ("(sin(#) - 2)^(3/5)", x => -Math.Pow(2 - Math.Sin(x), 0.6)),
        ("abs(#)", Math.Abs),
        ("cbrt(cos(#) - 2)", x => Math.Cbrt(Math.Cos(x) - 2)),
        ("(2 + #^2)^0.37", x => Math.Pow(2 + (x * x), 0.37)),
        ("tanh(#)", Math.Tanh),
        ("2^-sin(#)", x => Math.Pow(2, -Math.Sin(x))),
        ("ln(1 + #^2)", x => Math.Log(1 + (x * x))),
        ("exp(cos(#))", x => Math.Exp(Math.Cos(x))),
        ("atan2(#, 2)", x => Math.Atan2(x, 2)),
        ("asinh(#)", Math.Asinh),
        ("acos(sin(#)/2)", x => Math.Acos(Math.Sin(x) / 2)),
    ];

    private delegate double Formula(double[] u, int n);

    [Fact]
    public void The_Lagrangian_and_its_Euler_operator_have_the_right_values()
    {
        var random = new Random(1);
        (string Text, Formula Of)[] terms = [.. Enumerable.Range(0, 20).Select(_ => Expression(random, 3))];
        var model = Harness.Run(Problem(string.Join(" + ", terms.Select(term => term.Text))))
            .Create<IVariationalProblem>("Model");

        double[] u = [0.3, -0.7, 1.1, 0.6, -0.2], euler = [0];
        double Action(double step) =>
            terms.Sum(term => Enumerable.Range(1, 3).Sum(n => term.Of([u[0], u[1], u[2] + step, u[3], u[4]], n)));
        var invariants = Sequence.FromRows([.. u.Select(value => new[] { value })]);
        model.EulerOperator(invariants, 2, euler);
        Assert.Equal(terms.Sum(term => term.Of(u, 2)), model.Lagrangian(invariants, 2), 1e-10);
        Assert.Equal(1, (Action(1e-6) - Action(-1e-6)) / 2e-6 / euler[0], 1e-6);
    }

    private static (string Text, Formula Of) Expression(Random random, int depth)
    {
        int choice = random.Next(7), shift = random.Next(-1, 2);
        if (depth == 0)
        {
            return choice switch
            {
                0 => ("(-2/3)", (_, _) => -2.0 / 3),
                1 => ("n", (_, n) => n),
                2 => ("pi", (_, _) => Math.PI),
                _ => (FormattableString.Invariant($"u[{shift}]"), (u, n) => u[n + shift]),
            };
        }

        ((string a, Formula f), (string b, Formula g)) = (Expression(random, depth - 1), Expression(random, depth - 1));
        (string text, Func<double, double> function) = Functions[random.Next(Functions.Length)];
        return choice switch
        {
            0 => ($"({a} + {b})", (u, n) => f(u, n) + g(u, n)),
            1 => ($"({a} - 1.5*{b})", (u, n) => f(u, n) - (1.5 * g(u, n))),
            2 or 3 => ($"({a}*{b})", (u, n) => f(u, n) * g(u, n)),
            4 => ($"({a}/(1 + {b}^2)/7)", (u, n) => f(u, n) / (1 + (g(u, n) * g(u, n))) / 7),
            _ => ($"({text.Replace("#", a)})", (u, n) => function(f(u, n))),
        };
    }
}
