namespace Noether.Algebra;

/// <summary>Prints on one line, with the operators that the expression language and Python share.</summary>
internal abstract class LinearPrinter : Printer<string>
{
    protected override bool BarGroups => false;

    protected override string Number(string digits) => digits;

    protected override string Bracket(string inside) => $"({inside})";

    protected override string Sum(List<(bool IsNegative, string Size)> terms) =>
        string.Concat(terms.Select((term, i) => (term.IsNegative ? (i == 0 ? "-" : " - ") : i == 0 ? "" : " + ") + term.Size));

    protected override string Product(List<string> factors) => string.Join("*", factors);

    protected override string Fraction(List<string> above, List<string> below) =>
        $"{Product(above)}/{(below.Count > 1 ? Bracket(Product(below)) : below[0])}";
}
