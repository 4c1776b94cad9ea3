namespace Noether.Algebra;

/// <summary>
/// The layout that plain text and LaTeX share: the order of terms, and where signs, fraction bars and brackets go.
/// </summary>
internal abstract class Printer
{
    /// <summary>Expressions to print as a symbol. The root of a printed expression is always written out.</summary>
    public Dictionary<Node, Symbol> Abbreviations { get; init; } = [];

    public string Print(Node node) => node.Kind switch
    {
        NodeKind.Constant => Term(node.Value, null, first: true),
        NodeKind.Leaf => Name(node.Symbol!),
        NodeKind.Sum => Sum(node),
        NodeKind.Product => Quotient(Rational.One, node.Operands, node.Exponents),
        _ => Call(node.Function, node.Operands),
    };

    public abstract string Name(Symbol symbol);

    public abstract string Print(Matrix<Node> matrix);

    /// <summary>A subexpression, in a place that needs no brackets.</summary>
    public string Inner(Node node) => Abbreviations.TryGetValue(node, out Symbol? symbol) ? Name(symbol) : Print(node);

    protected abstract string Call(Function function, Node[] arguments);

    protected abstract string Bracket(string text);

    protected abstract string Power(Node basis, string text, int exponent);

    protected abstract string Product(List<string> factors);

    /// <summary>Whether the fraction bar groups its two sides, so that a lone sum there needs no brackets.</summary>
    protected abstract bool BarGroups { get; }

    protected abstract string Fraction(List<string> above, List<string> below);

    /// <summary>A subexpression as a factor or the base of a power.</summary>
    protected string Tight(Node node) =>
        Abbreviations.ContainsKey(node) || node.Kind is NodeKind.Leaf or NodeKind.Call
            || (node.IsConstant && node.Value is { IsInteger: true, Sign: >= 0 })
            ? Inner(node)
            : Bracket(Print(node));

    /// <summary>A coefficient that is not to be split across the fraction bar: a short decimal, such as 1.9.</summary>
    protected virtual string? InOnePiece(Rational value)
    {
        for (int places = 1; places <= 17 && !value.IsInteger && (value.Denominator > 8 || value.Numerator > 9); places++)
        {
            if (value * ((Rational)10).Pow(places) is { IsInteger: true } scaled)
            {
                string digits = scaled.ToString().PadLeft(places + 1, '0');
                return value.Numerator.IsOne || (value.Denominator % 5 != 0 && places > 2)
                    ? null
                    : digits.Insert(digits.Length - places, ".");
            }
        }

        return null;
    }

    private string Sum(Node node)
    {
        // Lead with a positive term if there is one.
        int lead = Array.FindIndex(node.Coefficients, coefficient => coefficient.Sign > 0);
        bool constantLeads = lead < 0 && node.Value.Sign > 0;
        lead = Math.Max(lead, 0);
        var text = new System.Text.StringBuilder(constantLeads ? Term(node.Value, null, first: true) : "");
        for (int i = 0; i < node.Operands.Length; i++)
        {
            int place = i == 0 ? lead : i <= lead ? i - 1 : i;
            text.Append(Term(node.Coefficients[place], node.Operands[place], first: text.Length == 0));
        }

        return text.Append(constantLeads || node.Value.IsZero ? "" : Term(node.Value, null, first: false)).ToString();
    }

    private string Term(Rational coefficient, Node? node, bool first) =>
        (coefficient.Sign < 0 ? (first ? "-" : " - ") : first ? "" : " + ")
        + (node is null ? Quotient(coefficient.Abs, [], [])
            : node.Kind == NodeKind.Product && !Abbreviations.ContainsKey(node)
                ? Quotient(coefficient.Abs, node.Operands, node.Exponents)
            : Quotient(coefficient.Abs, [node], [1]));

    private string Quotient(Rational coefficient, Node[] factors, int[] exponents)
    {
        string? shortForm = InOnePiece(coefficient);
        List<string> above = shortForm is not null ? [shortForm] : coefficient.Numerator.IsOne ? []
            : [((Rational)coefficient.Numerator).ToString()];
        List<string> below = shortForm is not null || coefficient.IsInteger
            ? []
            : [((Rational)coefficient.Denominator).ToString()];
        int countAbove = above.Count + Array.FindAll(exponents, e => e > 0).Length;
        int countBelow = below.Count + Array.FindAll(exponents, e => e < 0).Length;
        for (int i = 0; i < factors.Length; i++)
        {
            int exponent = Math.Abs(exponents[i]);
            bool alone = BarGroups && countBelow > 0 && (exponents[i] > 0 ? countAbove : countBelow) == 1;
            (exponents[i] > 0 ? above : below).Add(
                exponent > 1 ? Power(factors[i], Tight(factors[i]), exponent) : alone ? Inner(factors[i]) : Tight(factors[i]));
        }

        above.AddRange(above.Count == 0 ? ["1"] : []);
        return below.Count == 0 ? Product(above) : Fraction(above, below);
    }
}
