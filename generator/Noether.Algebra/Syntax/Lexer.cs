using System.Globalization;
using System.Numerics;

namespace Noether.Algebra;

internal enum TokenKind
{
    End,
    Number,
    Name,
    Operator,

    /// <summary>An exponent in raised digits.</summary>
    Superscript,
}

/// <summary>A token. An operator's text is its ASCII spelling, whatever was typed.</summary>
internal sealed record Token(TokenKind Kind, string Text, Span Span, Rational? Value = null);

/// <summary>Splits text into tokens, and accepts what people paste from papers, Python and LaTeX.</summary>
internal sealed class Lexer(string text)
{
    private const string Superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹";

    private static readonly string[][] Operators =
    [
        ["^", "**", "^"], ["->", "->", "=>", "|->", "→", "↦", "⟼"], ["!=", "!=", "<>", "≠"], [">=", ">=", "≥"], ["<=", "<=", "≤"],
        ["=", "==", "="], ["-", "-", "−", "–", "‐", "‑"], ["*", "*", "·", "⋅", "×", "∗", "•"], ["/", "/", "÷", "∕", "⁄"],
        ["+", "+"], [">", ">"], ["<", "<"], ["(", "("], [")", ")"], ["[", "["], ["]", "]"], ["{", "{"], ["}", "}"], [",", ","],
        ["√", "√"],
    ];

    private int position;

    public static bool StartsName(char c) => char.IsLetter(c) || c == '_';

    public static bool ContinuesName(char c) => StartsName(c) || c is >= '0' and <= '9' or >= '₀' and <= '₉' or '₋'
        || CharUnicodeInfo.GetUnicodeCategory(c) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;

    public static bool IsName(string text) =>
        text.Length is > 0 and <= Limits.NameLength && StartsName(text[0]) && text.All(ContinuesName);

    /// <summary>The names in a text that may not parse.</summary>
    public static IEnumerable<string> Words(string text)
    {
        for (var lexer = new Lexer(text); lexer.position < text.Length;)
        {
            lexer.Skip(c => !StartsName(c));
            if (lexer.Skip(ContinuesName) is { Length: > 0 } word)
            {
                yield return word;
            }
        }
    }

    /// <summary>A user's text in quotes, for a message: on one line, and cut if it is long.</summary>
    public static string Quoted(string text) =>
        $"'{string.Concat(text.Take(40).Select(c => char.IsControl(c) || char.IsSurrogate(c) ? '?' : c))}"
        + (text.Length > 40 ? "...'" : "'");

    public Token Next()
    {
        while (position < text.Length && (char.IsWhiteSpace(text[position]) || text[position] is '\u200B' or '\uFEFF'))
        {
            position++;
        }

        int start = position;
        if (position == text.Length)
        {
            return new(TokenKind.End, "", new(start, 0));
        }

        if (IsDigit(position) || (text[position] == '.' && IsDigit(position + 1)))
        {
            Rational value = Number();
            return new(TokenKind.Number, From(start), new(start, position - start), value);
        }

        if (StartsName(text[position]))
        {
            Skip(ContinuesName);
            return new(TokenKind.Name, From(start), new(start, position - start));
        }

        if (text[position] == '⁻' || Superscripts.Contains(text[position]))
        {
            return Superscript();
        }

        foreach (string[] spellings in Operators)
        {
            for (int i = 1; i < spellings.Length; i++)
            {
                if (string.CompareOrdinal(text, position, spellings[i], 0, spellings[i].Length) == 0)
                {
                    position += spellings[i].Length;
                    return new(TokenKind.Operator, spellings[0], new(start, position - start));
                }
            }
        }

        char c = text[start];
        string shown = char.IsControl(c) || char.IsSurrogate(c)
            ? "U+" + ((int)c).ToString("X4", CultureInfo.InvariantCulture)
            : $"'{c}'";
        var span = new Span(start, char.IsHighSurrogate(c) && start + 1 < text.Length ? 2 : 1);
        throw new SyntaxException(span, $"The character {shown} has no meaning here" + c switch
        {
            '|' => "; write abs(...)",
            '\\' => "; write names and functions without a backslash",
            '.' => "; write functions and members by their bare names",
            ';' => "; give each equation or map as an argument of its own, and a matrix as [[a, b], [c, d]]",
            _ => "",
        });
    }

    private bool IsDigit(int at) => at < text.Length && text[at] is >= '0' and <= '9';

    private string From(int start) => text.Substring(start, position - start);

    private string Skip(Func<char, bool> test)
    {
        int start = position;
        while (position < text.Length && test(text[position]))
        {
            position++;
        }

        return From(start);
    }

    private string Digits() => Skip(c => c is >= '0' and <= '9');

    private Rational Number()
    {
        int start = position;
        string whole = Digits(), decimals = "", exponent = "0";
        if (position < text.Length && text[position] == '.')
        {
            position++;
            decimals = Digits();
        }

        bool signed = position + 1 < text.Length && text[position + 1] is '+' or '-' or '−';
        if (position < text.Length && text[position] is 'e' or 'E' && IsDigit(position + (signed ? 2 : 1)))
        {
            string sign = signed && text[position + 1] != '+' ? "-" : "";
            position += signed ? 2 : 1;
            exponent = sign + Digits();
        }

        if (!int.TryParse(exponent, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out int power)
            || Math.Abs((long)power) + whole.Length + decimals.Length > Limits.Digits)
        {
            throw new SyntaxException(
                new(start, position - start), $"The number has more than {Limits.Digits.Text()} digits", isLimit: true);
        }

        return BigInteger.Parse(whole + decimals, CultureInfo.InvariantCulture) * ((Rational)10).Pow(power - decimals.Length);
    }

    private Token Superscript()
    {
        int start = position, sign = text[position] == '⁻' ? -1 : 1;
        position += sign < 0 ? 1 : 0;
        string digits = Skip(Superscripts.Contains);
        var span = new Span(start, position - start);
        if (digits.Length is 0 or > 6)
        {
            throw new SyntaxException(span, "A raised exponent needs from one to six digits");
        }

        int value = 0;
        foreach (char digit in digits)
        {
            value = (10 * value) + Superscripts.IndexOf(digit);
        }

        return new(TokenKind.Superscript, From(start), span, sign * value);
    }
}
