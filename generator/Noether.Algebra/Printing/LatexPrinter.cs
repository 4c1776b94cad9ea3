using System.Globalization;
using System.Text;

namespace Noether.Algebra;

/// <summary>Prints LaTeX mathematics in plain ASCII, which needs only amsmath. A shift is a subscript.</summary>
internal sealed class LatexPrinter : Printer
{
    private const string Lower = "αβγδεζηθικλμνξπρστυφχψωϑϕϵϱςℓ";
    private const string Upper = "ΓΔΘΛΞΠΣΥΦΨΩ";

    private static readonly string[] Greek =
    [
        "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa", "lambda", "mu", "nu", "xi", "pi",
        "rho", "sigma", "tau", "upsilon", "phi", "chi", "psi", "omega", "vartheta", "phi", "epsilon", "varrho", "varsigma", "ell",
        "Gamma", "Delta", "Theta", "Lambda", "Xi", "Pi", "Sigma", "Upsilon", "Phi", "Psi", "Omega",
    ];

    protected override bool BarGroups => true;

    /// <summary>A user's name. Whatever it holds comes out as text, never as a command of the user's choosing.</summary>
    public static string Identifier(string name)
    {
        if (Array.IndexOf(Greek, name) >= 0)
        {
            return "\\" + name;
        }

        var text = new StringBuilder();
        foreach (char c in name)
        {
            int greek = (Lower + Upper).IndexOf(c);
            text.Append(greek >= 0 ? $"{{\\{Greek[greek]}}}"
                : c == '_' ? "\\_"
                : c < 128 && char.IsLetterOrDigit(c) ? c.ToString()
                : $"\\text{{[U+{((int)c).ToString("X4", CultureInfo.InvariantCulture)}]}}");
        }

        return name.Length == 1 ? text.ToString() : $"\\mathit{{{text}}}";
    }

    public override string Name(Symbol symbol)
    {
        // What cannot shift has room for its number below, as in g11.
        string stem = symbol.Name.TrimEnd([.. "0123456789"]);
        if (symbol.Kind >= SymbolKind.Parameter && stem != symbol.Name && stem.Length > 0)
        {
            return $"{Identifier(stem)}_{{{symbol.Name.Substring(stem.Length)}}}";
        }

        // Derived names, such as E_kappa and sigma_x, are ours: the part after the bar is a label.
        int bar = symbol.Kind is SymbolKind.Derived or SymbolKind.Velocity ? symbol.Name.IndexOf('_') : -1;
        string name = bar < 0 ? Identifier(symbol.Name)
            : $"{Identifier(symbol.Name.Substring(0, bar))}^{{{Identifier(symbol.Name.Substring(bar + 1))}}}";
        string shift = $"_{{{symbol.Shift.Text()}}}";
        return symbol.Kind switch
        {
            SymbolKind.Site =>
                symbol.Shift == 0 ? "n" : Bracket($"n {(symbol.Shift > 0 ? "+" : "-")} {Math.Abs(symbol.Shift).Text()}"),
            SymbolKind.Normalized => $"\\iota{Bracket(name + shift)}",
            _ => symbol.Shift != 0 || symbol.Kind == SymbolKind.Point ? name + shift : name,
        };
    }

    public override string Print(Matrix<Node> matrix)
    {
        string[] rows =
            Matrix.Tabulate(matrix.Rows, i => string.Join(" & ", Matrix.Tabulate(matrix.Columns, j => Inner(matrix[i, j]))));
        return $"\\begin{{pmatrix}} {string.Join(" \\\\ ", rows)} \\end{{pmatrix}}";
    }

    protected override string Call(Function function, Node[] arguments) => function switch
    {
        Function.Pi => "\\pi",
        Function.Root => $"\\sqrt{(arguments[1].Value.Numerator == 2 ? "" : $"[{arguments[1].Value}]")}{{{Inner(arguments[0])}}}",
        Function.Pow => $"{{{Tight(arguments[0])}}}^{{{Inner(arguments[1])}}}",
        Function.Abs => $"\\left|{Inner(arguments[0])}\\right|",
        Function.Sign or Function.Atan2 or >= Function.Asinh =>
            $"\\operatorname{{{function.Name()}}}{Bracket(string.Join(", ", arguments.Select(Inner)))}",
        Function.Asin or Function.Acos or Function.Atan => $"\\arc{function.Name().Substring(1)}{Bracket(Inner(arguments[0]))}",
        _ => $"\\{function.Name()}{Bracket(Inner(arguments[0]))}",
    };

    protected override string Bracket(string text) => $"\\left({text}\\right)";

    // The braces keep a second superscript legal.
    protected override string Power(Node basis, string text, int exponent) =>
        $"{(basis.Symbol is not null && !text.Contains('^') ? text : $"{{{text}}}")}^{{{exponent.Text()}}}";

    protected override string Product(List<string> factors) => string.Join("\\,", factors);

    protected override string Fraction(List<string> above, List<string> below) =>
        $"\\frac{{{Product(above)}}}{{{Product(below)}}}";
}
