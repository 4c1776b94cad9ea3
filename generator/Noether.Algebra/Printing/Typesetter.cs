using Noether.Typesetting;
using static Noether.Algebra.Boxes;

namespace Noether.Algebra;

/// <summary>Lays expressions out as typeset mathematics. A shift is a subscript.</summary>
internal sealed class Typesetter : Printer<Box>
{
    protected override bool BarGroups => true;

    public override Box Name(Symbol symbol)
    {
        // What cannot shift has room for its number below, as in g11.
        string stem = symbol.Name.TrimEnd([.. "0123456789"]);
        if (symbol.Kind >= SymbolKind.Parameter && stem != symbol.Name && stem.Length > 0)
        {
            return Subscript(Identifier(stem), Digits(symbol.Name.Substring(stem.Length)));
        }

        // Derived names, such as E_kappa and sigma_x, are ours: the part after the bar is a label.
        int bar = symbol.Kind is SymbolKind.Derived or SymbolKind.Velocity ? symbol.Name.IndexOf('_') : -1;
        Box name = bar < 0 ? Identifier(symbol.Name)
            : Superscript(Identifier(symbol.Name.Substring(0, bar)), Identifier(symbol.Name.Substring(bar + 1)));
        Box shifted = Subscript(name, Integer(symbol.Shift));
        return symbol.Kind switch
        {
            SymbolKind.Site when symbol.Shift == 0 => Identifier("n"),
            SymbolKind.Site => Brackets(Sum([(false, Identifier("n")), (symbol.Shift < 0, Integer(Math.Abs(symbol.Shift)))])),
            SymbolKind.Normalized => Applied(Identifier("iota"), shifted),
            _ => symbol.Shift != 0 || symbol.Kind == SymbolKind.Point ? shifted : name,
        };
    }

    public override Box Print(Matrix<Node> matrix) => new(BoxKind.Matrix, "", Matrix.Tabulate(
        matrix.Rows, i => new Box(BoxKind.Row, "", Matrix.Tabulate(matrix.Columns, j => Inner(matrix[i, j])))));

    protected override Box Number(string digits) => Digits(digits);

    protected override Box Call(Function function, Node[] arguments) => function switch
    {
        Function.Pi => Identifier("pi"),
        Function.Root when arguments[1].Value.Numerator == 2 => new(BoxKind.Root, "", [Inner(arguments[0])]),
        Function.Root => new(BoxKind.Root, "", [Inner(arguments[0]), Print(arguments[1])]),
        Function.Pow => Superscript(Tight(arguments[0]), Inner(arguments[1])),
        Function.Abs => new(BoxKind.Bars, "", [Inner(arguments[0])]),
        Function.Asin or Function.Acos or Function.Atan =>
            Applied(FunctionName("arc" + function.Name().Substring(1)), Inner(arguments[0])),
        _ => Applied(FunctionName(function.Name()), Array.ConvertAll(arguments, Inner)),
    };

    protected override Box Bracket(Box inside) => Brackets(inside);

    protected override Box Power(Box basis, int exponent) => Superscript(basis, Integer(exponent));

    protected override Box Sum(List<(bool IsNegative, Box Size)> terms) => Phrase(
    [
        terms[0].IsNegative ? Negative(terms[0].Size) : terms[0].Size,
        .. terms.Skip(1).SelectMany(term => (Box[])[Operator(term.IsNegative ? "−" : "+"), term.Size]),
    ]);

    protected override Box Product(List<Box> factors) => Factors([.. factors]);

    protected override Box Fraction(List<Box> above, List<Box> below) =>
        new(BoxKind.Fraction, "", [Product(above), Product(below)]);
}
