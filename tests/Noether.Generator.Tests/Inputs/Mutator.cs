using System.Text.RegularExpressions;

namespace Noether.Generator.Tests.Inputs;

/// <summary>Damages the strings of sound declarations, as typing does, and changes them in ways that still parse.</summary>
internal sealed partial class Mutator(int seed)
{
    public static readonly string[] Seeds =
    [
        Declarations.Problem("u^2/2 + W*cos(u[1] - u) + Load*u + n/u", Declarations.Line + """[Constraint("u[1] = 2*u")]""", ""),
        Declarations.Problem("(kappa - 1.9)^2/2 + W*(tau - 0.36)^2", Declarations.Linear, ""),
        """
        [LieGroup("[[a, b], [0, 1]]", "a > 0", Parameters = "b, a")][GroupAction("x -> a*x + b")]
        [Normalization("x[0] = 0", "x[1] = 1")]
        [Invariant("r", "(x[2] - x[1])/(x[1] - x[0])")][Lagrangian("ln(r)^2 + sqrt(1 + r[-1]^2)")]
        """,
        """
        [LieGroup("[[a, b], [c, d]]", "a*d - b*c = 1")][GroupAction("x -> (a*x + b)/(c*x + d)")]
        [Normalization("x[0] = 1/2", "x[1] = 0", "x[2] = -1/2")][Invariant("k", "iota(x[3])")][Lagrangian("k^2 + k*k_1")]
        """,
        """
        [LieGroup("[[cos(t), -sin(t), a], [sin(t), cos(t), b], [0, 0, 1]]")]
        [GroupAction("x -> cos(t)*x - sin(t)*y + a", "y -> sin(t)*x + cos(t)*y + b")]
        [Normalization("x[0] = 0", "y[0] = 0", "y[1] = 0", "x[1] > 0")]
        [Invariant("l", "sqrt((x[1] - x)^2 + (y[1] - y)^2)")][Invariant("q", "atan2(iota(y[2]), iota(x[2]) - l)")]
        [Lagrangian("q^2/l")]
        """,
        """
        [LieGroup("[[p, -q], [q, p]]", "p^2 + q^2 = 1")][GroupAction("x -> p*x - q*y", "y -> q*x + p*y")]
        [Normalization("y[0] = 0", "x[0] > 0")]
        [Lagrangian("(x[1] - x)^2 + (y[1] - y)^2 + 2/sqrt(x^2 + y^2)")]
        """,
        """
        [LieGroup("[[l^3, 0], [0, l^-2]]", "l != 0")][GroupAction("x -> l^3*x", "y -> y/l^2")][Normalization("x[0] = 1")]
        [Invariant("r", "x[1]/x")][Invariant("s", "iota(y)")][Lagrangian("r*s^2 + abs(s[1])")]
        """,
        """[LieGroup("[[exp(t), b], [0, 1]]")][GroupAction("u -> exp(t)*u + b", "m -> m")]"""
            + """[Normalization("u[0] + u[1] = 0", "u[1] - u[0] = 1")]""",
    ];

    private static readonly string[] Numbers = "0 1 2 3 5 12 33 -1 -2 0.5 (1/3) 1e-9 1e9 1e300 1e-300 1000 pi sqrt(2)".Split(' ');
    private static readonly string[] Functions =
        "sqrt cbrt abs sign exp ln sin cos tan asin acos atan sinh cosh tanh acosh iota - 1/ 0*".Split(' ');
    private static readonly string[] Operators = "+ - * / ^".Split(' ');
    private static readonly string[] Noise =
        [.. @"( ) [ ] { } , . = > < != -> _ _1 ₁ ₋ ² ⁻ √ · − e n W Load é $ & \\ \"" \n \0 \u2028 \uD835".Split(' '), " "];

    private readonly Random random = new(seed);

    /// <summary>A type with one of the given declarations, changed in up to three places.</summary>
    public string Source(IReadOnlyList<string> declarations)
    {
        string text = Pick(declarations);
        for (int changes = 1 + (random.Next(7) / 3); changes > 0; changes--)
        {
            MatchCollection strings = Strings().Matches(text);

            // The longer of two, since a short one is mostly a name.
            Match literal = new[] { Pick(strings), Pick(strings) }.MaxBy(match => Math.Min(match.Length, 8))!;
            string changed = random.Next(25) == 0 ? Pick(strings).Value : $"\"{Change(literal.Value[1..^1])}\"";
            text = text[..literal.Index] + changed + text[(literal.Index + literal.Length)..];
        }

        return text + """ partial class Model { public double W => 2; public double[] Load => []; }""";
    }

    /// <summary>The text with one token replaced, wrapped, extended, doubled or removed.</summary>
    public string Change(string text)
    {
        string[] tokens = [.. Tokens().Matches(text).Select(match => match.Value)];
        string[] values = Array.FindAll(tokens, token => char.IsLetterOrDigit(token[0]) && token[^1] != '(');
        if (values.Length == 0)
        {
            return text + Pick(Numbers);
        }

        // Mostly spare a map's variable, which cannot be changed and still parse.
        int from = random.Next(8) == 0 ? 0 : Math.Min(Array.IndexOf(tokens, "->") + 1, tokens.Length - 1);
        int at = random.Next(from, tokens.Length);
        string token = tokens[at];
        tokens[at] = (random.Next(12), values.Contains(token)) switch
        {
            (0, _) when random.Next(2) == 0 => Pick(["", token + token, token + Pick(Noise), Pick(Noise)]),
            (_, false) => Operators.Contains(token.Trim())
                ? Pick(Operators)
                : token.Trim() is "=" or ">" ? Pick(["=", ">", "<", "!="]) : token,
            (1 or 2, _) => Pick(Numbers),
            (3 or 4, _) => Pick(values),
            (5 or 6, _) => $"{Pick(Functions)}({token})",
            (7 or 8, _) when token.Contains('[') || (char.IsLetter(token[0]) && !text.Contains("->") && !text.Contains("[[")) =>
                $"{token.Split('[')[0]}[{Pick(["-2", "-1", "1", "2", "3", "7"])}]",
            (9, _) => $"({token} {Pick(Operators)} {Pick(values)})",
            _ => $"({token} {Pick(Operators)} {Pick(Numbers)})",
        };
        return string.Concat(tokens) is var changed && changed != text ? changed : Change(text);
    }

    [GeneratedRegex(""" "(\\.|[^"\\])*" """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Strings();

    [GeneratedRegex(@"\\u....|\\.|\w+\(|[\w.]+(\[-?\d+\])?|->|.")]
    private static partial Regex Tokens();

    private T Pick<T>(IReadOnlyList<T> items) => items[random.Next(items.Count)];
}
