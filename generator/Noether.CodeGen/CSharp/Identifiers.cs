using System.Globalization;

namespace Noether.CodeGen;

/// <summary>Hands out C# identifiers for one scope, each once.</summary>
internal sealed class Identifiers(params string[] reserved)
{
    /// <summary>Begins the names of the arrays that locals spill to. No user's name becomes one that begins so.</summary>
    public const string Spill = "_values";

    private static readonly HashSet<string> Keywords =
    [
        .. ("abstract as await base bool break byte case catch char checked class const continue decimal default "
            + "delegate do double else enum event explicit extern false field finally fixed float for foreach goto if "
            + "implicit in int interface internal is lock long namespace new null object operator out override params "
            + "private protected public readonly record ref return sbyte sealed short sizeof stackalloc static string "
            + "struct switch this throw true try typeof uint ulong unchecked unsafe ushort using virtual void volatile "
            + "while __arglist __makeref __reftype __refvalue").Split(' '),
    ];

    private HashSet<string> used = [.. reserved];
    private Dictionary<string, Counter> counters = [];

    public static string Escape(string name) => Keywords.Contains(name) ? "@" + name : name;

    public static string Capitalize(string name) => char.ToUpperInvariant(name[0]) + name.Substring(1);

    /// <summary>
    /// A name for a local. Types and methods begin with a capital and a small letter, so no local does: the member Rest is read
    /// into rest, and can hide nothing. Symbols such as V1 and E_kappa stay as they are.
    /// </summary>
    public static string Uncapitalize(string name) => name.Length > 1 && name[0] is >= 'A' and <= 'Z' && char.IsLower(name[1])
        ? char.ToLowerInvariant(name[0]) + name.Substring(1)
        : name;

    /// <summary>
    /// Whether a character may follow the first of an identifier. Formatting characters may, but C# ignores them.
    /// </summary>
    private static bool IsPart(char c) => CharUnicodeInfo.GetUnicodeCategory(c) is <= UnicodeCategory.SpacingCombiningMark
        or UnicodeCategory.DecimalDigitNumber or UnicodeCategory.LetterNumber or UnicodeCategory.ConnectorPunctuation;

    /// <summary>A user's name as an identifier: lowered digits become plain ones.</summary>
    public static string Plain(string name) =>
        name.Trim('_').Length == 0 || name.StartsWith(Spill, StringComparison.Ordinal) ? "u" + name
            : new(Array.ConvertAll(name.ToCharArray(), c =>
                c is >= '₀' and <= '₉' ? (char)(c - '₀' + '0') : IsPart(c) ? c : '_'));

    /// <summary>kappa, kappa_1 or kappa_m1.</summary>
    public static string Of(Symbol symbol) =>
        Plain(symbol.Name) + (symbol.Shift == 0 && symbol.Kind != SymbolKind.Point ? "" : "_" + Shift(symbol.Shift));

    public static string Shift(int shift) => (shift < 0 ? "m" : "") + Math.Abs(shift).Text();

    /// <summary>The name if it is free, and otherwise the name with a number.</summary>
    public string Take(string name)
    {
        string candidate = name;
        while (!used.Add(Escape(candidate)))
        {
            int number = counters.TryGetValue(name, out Counter? counter) ? counter.Last + 1 : 2;
            counters[name] = new(number);
            candidate = name + (char.IsDigit(name[name.Length - 1]) ? "v" : "") + number.Text();
        }

        return Escape(candidate);
    }

    /// <summary>Frees, at the end of an inner scope, the names that it took.</summary>
    public void Within(Action scope)
    {
        (HashSet<string> outerUsed, Dictionary<string, Counter> outerCounters) = (used, counters);
        (used, counters) = (new(used), new(counters));
        scope();
        (used, counters) = (outerUsed, outerCounters);
    }

    private sealed class Counter(int last)
    {
        public int Last => last;
    }
}
