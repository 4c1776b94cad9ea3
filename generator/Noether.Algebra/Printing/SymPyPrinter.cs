using System.Globalization;

namespace Noether.Algebra;

/// <summary>
/// Prints Python for SymPy, which the script imports as sp. A sequence is an IndexedBase, read at n plus its shift.
/// </summary>
/// <param name="names">The Python names that the printers of one script share.</param>
internal sealed class SymPyPrinter(PythonNames names) : LinearPrinter
{
    public override string Name(Symbol symbol)
    {
        string site = symbol.Shift == 0 ? "n" : $"n {(symbol.Shift > 0 ? "+" : "-")} {Math.Abs(symbol.Shift).Text()}";
        return symbol.Kind == SymbolKind.Site ? Bracket(site)
            : symbol.Shifts ? $"{names.Sequence(symbol.Name)}[{site}]"
            : symbol.Kind == SymbolKind.Local && Abbreviations.ContainsValue(symbol) ? "_" + symbol.Name
            : names.Scalar(symbol.Name);
    }

    public override string Print(Matrix<Node> matrix) =>
        $"sp.Matrix({matrix.Rows.Text()}, {matrix.Columns.Text()}, [{string.Join(", ", matrix.Entries.Select(Inner))}])";

    // Python would divide two integers in floating point.
    protected override string? InOnePiece(Rational value) =>
        value.IsInteger ? null : $"sp.Rational({(Rational)value.Numerator}, {(Rational)value.Denominator})";

    protected override string Call(Function function, Node[] arguments) => function switch
    {
        Function.Pi => "sp.pi",
        Function.Root when arguments[1].Value.Numerator == 2 => $"sp.sqrt({Inner(arguments[0])})",
        _ => function switch
        {
            Function.Root => arguments[1].Value.Numerator.IsEven ? "sp.root" : "sp.real_root",
            Function.Ln => "sp.log",
            Function.Pow or Function.Abs or Function.Min or Function.Max => "sp." + function,
            Function.CosRoot or Function.AtanRoot => function.Name(),
            _ => "sp." + function.Name(),
        } + Bracket(string.Join(", ", arguments.Select(Inner))),
    };

    protected override string Power(string basis, int exponent) => $"{basis}**{exponent.Text()}";
}

/// <summary>
/// Gives each sequence and scalar of a script a Python name of its own, as near to the user's as Python allows.
/// </summary>
internal sealed class PythonNames
{
    private readonly Dictionary<(string Name, bool IsSequence), string> names = [];

    private readonly HashSet<string> taken =
    [
        .. ("False None True and as assert async await break class continue def del elif else except finally for from "
            + "global if import in is lambda nonlocal not or pass raise return try while with yield "
            + "sp n first last formulas euler shift expand_euler cosRoot atanRoot").Split(' '),
    ];

    /// <summary>The statements that define every name given so far.</summary>
    public List<string> Definitions { get; } = [];

    /// <summary>A string literal in plain ASCII.</summary>
    public static string Quoted(string text) =>
        $"\"{string.Concat(text.Select(c => c is >= ' ' and <= '~' and not ('"' or '\\') ? c.ToString() : "\\u" + Code(c)))}\"";

    public string Sequence(string name) => Of(name, isSequence: true);

    public string Scalar(string name) => Of(name, isSequence: false);

    private static string Code(char c) => ((int)c).ToString("x4", CultureInfo.InvariantCulture);

    private string Of(string name, bool isSequence)
    {
        if (!names.TryGetValue((name, isSequence), out string? python))
        {
            // Python folds some letters into others, and a leading underscore marks the script's own abbreviations.
            python = (name[0] == '_' ? "u" : "") + string.Concat(name.Select(c => c < 128 ? c.ToString() : "u" + Code(c)));
            while (!taken.Add(python))
            {
                python += "_";
            }

            names[(name, isSequence)] = python;
            Definitions.Add($"{python} = sp.{(isSequence ? "IndexedBase" : "Symbol")}({Quoted(name)}, real=True)");
        }

        return python;
    }
}
