using System.Globalization;
using System.Text;

namespace Noether.CodeGen;

/// <summary>C# literals, in the same text on every runtime.</summary>
internal static class Literals
{
    /// <summary>A double holds any integer with fewer decimal digits than this exactly.</summary>
    private const double ExactDigits = 15.9;

    private const int MostDecimalPlaces = 12;

    public static string Of(bool value) => value ? "true" : "false";

    /// <summary>A double: exact where that is short, and otherwise correctly rounded.</summary>
    public static string Of(Rational value)
    {
        for (int places = 0; places <= MostDecimalPlaces && value.Digits < ExactDigits; places++)
        {
            if (value.Abs * ((Rational)10).Pow(places) is { IsInteger: true } scaled)
            {
                string digits = scaled.ToString().PadLeft(places + 1, '0');
                return (value.Sign < 0 ? "-" : "") + (places == 0 ? digits + ".0" : digits.Insert(digits.Length - places, "."));
            }
        }

        if (value.Digits < ExactDigits)
        {
            return $"({(Rational)value.Numerator}.0 / {(Rational)value.Denominator})";
        }

        string[] parts = double.IsInfinity(value.ToDouble()) ? throw new LimitException(Limit.Digits)
            : value.ToDouble().ToString("E16", CultureInfo.InvariantCulture).Split('E');
        return parts[0].TrimEnd('0').TrimEnd('.') + "E" + parts[1];
    }

    /// <summary>A string. Whatever could end the line or hide in it is escaped.</summary>
    public static string Of(string value)
    {
        var text = new StringBuilder("\"");
        foreach (char c in value)
        {
            _ = c is '"' or '\\' ? text.Append('\\').Append(c)
                : c == '\n' ? text.Append("\\n")
                : IsInvisible(c) ? text.Append("\\u").Append(((int)c).ToString("x4", CultureInfo.InvariantCulture))
                : text.Append(c);
        }

        return text.Append('"').ToString();
    }

    private static bool IsInvisible(char c) => CharUnicodeInfo.GetUnicodeCategory(c)
        is (>= UnicodeCategory.LineSeparator and <= UnicodeCategory.Surrogate) or UnicodeCategory.OtherNotAssigned;
}
