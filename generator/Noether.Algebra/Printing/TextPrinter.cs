namespace Noether.Algebra;

/// <summary>Prints in the expression language, so that the text parses back.</summary>
internal sealed class TextPrinter : LinearPrinter
{
    public override string Name(Symbol symbol) => symbol.Kind switch
    {
        SymbolKind.Site when symbol.Shift != 0 => $"(n {(symbol.Shift > 0 ? "+" : "-")} {Math.Abs(symbol.Shift).Text()})",
        SymbolKind.Step => $"({symbol.Name}[{(symbol.Shift + 1).Text()}] - {symbol.Name}[{symbol.Shift.Text()}])",
        SymbolKind.Normalized => $"iota({symbol.Name}[{symbol.Shift.Text()}])",
        _ => symbol.Shift != 0 || symbol.Kind == SymbolKind.Point ? $"{symbol.Name}[{symbol.Shift.Text()}]" : symbol.Name,
    };

    public override string Print(Matrix<Node> matrix)
    {
        string[] rows = Matrix.Tabulate(
            matrix.Rows, i => $"[{string.Join(", ", Matrix.Tabulate(matrix.Columns, j => Inner(matrix[i, j])))}]");
        return rows.Length == 1 ? rows[0] : $"[{string.Join(", ", rows)}]";
    }

    protected override string Call(Function function, Node[] arguments) => function switch
    {
        Function.Pi => "pi",
        Function.Root when arguments[1].Value.Numerator <= 3 =>
            $"{(arguments[1].Value.Numerator == 2 ? "sqrt" : "cbrt")}({Inner(arguments[0])})",
        Function.Root => $"({Tight(arguments[0])}^(1/{arguments[1].Value}))",
        Function.Pow => $"({Tight(arguments[0])}^{Tight(arguments[1])})",
        Function.Asin or Function.Acos or Function.Atan => $"arc{function.Name().Substring(1)}({Inner(arguments[0])})",
        _ => $"{function.Name()}({string.Join(", ", arguments.Select(Inner))})",
    };

    protected override string Power(string basis, int exponent) => $"{basis}^{exponent.Text()}";
}
