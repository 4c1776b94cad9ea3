using System.Numerics;
using CsCheck;

namespace Noether.Algebra.Tests;

/// <summary>
/// Random numbers, polynomials and expressions. Expressions are text, which CsCheck can show when a case fails.
/// </summary>
internal static class Examples
{
    public static readonly Gen<BigInteger> Integers = Gen.OneOf(
        Gen.Int[-20, 20].Select(i => new BigInteger(i)), Gen.Byte.Array[1, 24].Select(bytes => new BigInteger(bytes)));

    public static readonly Gen<Rational> Rationals = Gen.Select(Integers, Integers.Where(i => !i.IsZero), Rational.Of);

    /// <summary>Up to four terms in three variables, none of them zero.</summary>
    public static readonly Gen<Polynomial> Polynomials = Gen.Select(Gen.Int[-6, 6], Gen.Int[0, 2].Array[0, 3]).Array[1, 4]
        .Select(terms => terms.Aggregate(Polynomial.Zero, (sum, term) =>
            sum + Polynomial.Term(
                term.Item2.Aggregate(Array.Empty<int>(), (m, v) => Monomial.Multiply(m, Monomial.Power(v, 1))), term.Item1)))
        .Where(polynomial => !polynomial.IsZero);

    /// <summary>Rational functions of x, y and x[1].</summary>
    public static readonly Gen<string> Quotients =
        Expressions(3, ["x", "y", "x[1]", "1", "2", "(2/3)"], ["+", "-", "*", "/"], ["(#)^2", "(-#)"]);

    /// <summary>Expressions with every function, each kept within its domain.</summary>
    public static readonly Gen<string> Formulas = Expressions(
        4,
        ["x", "y", "x[1]", "y[-2]", "n", "c", "pi", "3", "1.9", "0.001", "(2/7)"],
        ["+", "-", "*", "*", "/"],
        [
            "(-#)", "(#)^3", "(#)^-2", "sqrt(1 + (#)^2)", "cbrt(#)", "(#)^(2/5)", "(2 + sin(#))^y", "2^sin(#)", "abs(#)",
            "exp(cos(#))", "ln(2 + (#)^2)", "tan(sin(#))", "asin(cos(#)/2)", "acos(sin(#)/2)", "atan(#)", "atan2(#, x)",
            "atan2(y, #)", "sinh(sin(#))", "cosh(sin(#))", "tanh(#)", "asinh(#)", "acosh(2 + (#)^2)", "atanh(sin(#)/2)",
            "((#)*(x + 1)*(y + 2)^2*sin(x)*cos(x*y)/(x + y))",
        ]);

    public static Graph NewGraph() => new(new WorkBudget(Limits.Work));

    public static Symbol Variable(string name, int shift = 0) => name switch
    {
        "n" => new(SymbolKind.Site, name, 0, shift),
        "c" => new(SymbolKind.Constant, name),
        _ => new(SymbolKind.Invariant, name, name[0] - 'a', shift),
    };

    public static Node Parse(this Graph graph, string text) => new Names(graph).Bind(Parser.Expression(text));

    public static Fraction Parse(this Field field, string text) => new Evaluation(field).Of(field.Graph.Parse(text));

    /// <summary>A value between 0.3 and 1.3, but for the site.</summary>
    public static double ValueOf(Symbol symbol) => symbol.Kind == SymbolKind.Site
        ? 5 + symbol.Shift
        : new SeededRandom((100 * symbol.Index) + symbol.Shift).Uniform(0.3, 1.3);

    public static void AssertClose(double expected, double actual, double tolerance = 1e-9) =>
        Assert.Equal(expected, actual, tolerance * (1 + Math.Abs(expected)));

    private static Gen<string> Expressions(int depth, string[] leaves, string[] operators, string[] wrappers)
    {
        Gen<string> expression = Gen.OneOfConst(leaves);
        for (int level = 0; level < depth; level++)
        {
            expression = Gen.Frequency(
                (1, Gen.OneOfConst(leaves)),
                (4, Gen.Select(expression, Gen.OneOfConst(operators), expression, (a, sign, b) => $"({a} {sign} {b})")),
                (2, Gen.Select(Gen.OneOfConst(wrappers), expression, (wrapper, a) => wrapper.Replace("#", a))));
        }

        return expression.Where(IsDefined);
    }

    /// <summary>Whether no part is huge or cancels, so that doubles can judge the result.</summary>
    private static bool IsDefined(string text)
    {
        try
        {
            var sample = new Sample(ValueOf);
            return Traversal.Order([NewGraph().Parse(text)]).TrueForAll(node => Math.Abs(sample[node]) is > 1e-4 and < 1e4);
        }
        catch (DivideByZeroException)
        {
            return false;
        }
    }

    private sealed class Names(Graph graph) : Binder(graph)
    {
        protected override Node BindName(NameSyntax name) =>
            IsPi(name.Name) ? Graph.Call(Function.Pi) : Graph.Leaf(Variable(name.Name, name.Shift ?? 0));

        protected override Node BindUnknownCall(CallSyntax call) =>
            throw new SyntaxException(call.Span, "The function is unknown");
    }
}
