using Microsoft.CodeAnalysis.CSharp;

namespace Noether.CodeGen;

/// <summary>Hands out C# identifiers for one scope, each once.</summary>
internal sealed class Identifiers(params string[] reserved)
{
    private readonly HashSet<string> used = [.. reserved];
    private readonly Dictionary<string, string> lastSuffix = [];

    public static string Escape(string name) =>
        SyntaxFacts.GetKeywordKind(name) != SyntaxKind.None || name is "await" or "field" or "record" ? "@" + name : name;

    public static string Capitalize(string name) => char.ToUpperInvariant(name[0]) + name.Substring(1);

    /// <summary>A user's name as an identifier: lowered digits become plain ones.</summary>
    public static string Plain(string name) => name.Trim('_').Length == 0 ? "u" + name
        : new(Array.ConvertAll(
            name.ToCharArray(), c => c is >= '₀' and <= '₉' ? (char)(c - '₀' + '0') : SyntaxFacts.IsIdentifierPartCharacter(c) ? c : '_'));

    /// <summary>kappa, kappa_1 or kappa_m1.</summary>
    public static string Of(Symbol symbol) =>
        Plain(symbol.Name) + (symbol.Shift == 0 && symbol.Kind != SymbolKind.Point ? "" : "_" + Shift(symbol.Shift));

    public static string Shift(int shift) => (shift < 0 ? "m" : "") + Math.Abs(shift).Text();

    /// <summary>The name if it is free, and otherwise the name with a number.</summary>
    public string Take(string name)
    {
        string candidate = name;
        int number = lastSuffix.TryGetValue(name, out string? last) ? int.Parse(last, System.Globalization.CultureInfo.InvariantCulture) : 1;
        while (!used.Add(candidate))
        {
            lastSuffix[name] = (++number).Text();
            candidate = name + (char.IsDigit(name[name.Length - 1]) ? "v" : "") + number.Text();
        }

        return Escape(candidate);
    }
}
