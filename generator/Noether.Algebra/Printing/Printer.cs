namespace Noether.Algebra;

/// <summary>
/// The layout that plain text and typeset mathematics share: the order of terms, and where signs, fraction bars and brackets go.
/// </summary>
/// <typeparam name="T">What an expression is printed as.</typeparam>
internal abstract class Printer<T>
{
    /// <summary>Expressions to print as a symbol. The root of a printed expression is always written out.</summary>
    public Dictionary<Node, Symbol> Abbreviations { get; init; } = [];

    public T Print(Node node) => node.Kind switch
    {
        NodeKind.Constant => Sum([Term(node.Value, null)]),
        NodeKind.Leaf => Name(node.Symbol!),
        NodeKind.Sum => Sum(Terms(node)),
        NodeKind.Product => Quotient(Rational.One, node.Operands, node.Exponents),
        _ => Call(node.Function, node.Operands),
    };

    public abstract T Name(Symbol symbol);

    public abstract T Print(Matrix<Node> matrix);

    /// <summary>A subexpression, in a place that needs no brackets.</summary>
    public T Inner(Node node) => Abbreviations.TryGetValue(node, out Symbol? symbol) ? Name(symbol) : Print(node);

    protected abstract T Number(string digits);

    protected abstract T Call(Function function, Node[] arguments);

    protected abstract T Bracket(T inside);

    protected abstract T Power(T basis, int exponent);

    protected abstract T Sum(List<(bool IsNegative, T Size)> terms);

    protected abstract T Product(List<T> factors);

    /// <summary>Whether the fraction bar groups its two sides, so that a lone sum there needs no brackets.</summary>
    protected abstract bool BarGroups { get; }

    protected abstract T Fraction(List<T> above, List<T> below);

    /// <summary>A subexpression as a factor or the base of a power.</summary>
    protected T Tight(Node node) =>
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

    private List<(bool, T)> Terms(Node sum)
    {
        // Lead with a positive term if there is one.
        int lead = Array.FindIndex(sum.Coefficients, coefficient => coefficient.Sign > 0);
        bool constantLeads = lead < 0 && sum.Value.Sign > 0;
        lead = Math.Max(lead, 0);
        List<(bool, T)> terms = [];
        for (int i = 0; i < sum.Operands.Length; i++)
        {
            int place = i == 0 ? lead : i <= lead ? i - 1 : i;
            terms.Add(Term(sum.Coefficients[place], sum.Operands[place]));
        }

        if (!sum.Value.IsZero)
        {
            terms.Insert(constantLeads ? 0 : terms.Count, Term(sum.Value, null));
        }

        return terms;
    }

    private (bool, T) Term(Rational coefficient, Node? node) => (coefficient.Sign < 0, node switch
    {
        null => Quotient(coefficient.Abs, [], []),
        { Kind: NodeKind.Product } when !Abbreviations.ContainsKey(node) =>
            Quotient(coefficient.Abs, node.Operands, node.Exponents),
        _ => Quotient(coefficient.Abs, [node], [1]),
    });

    private T Quotient(Rational coefficient, Node[] factors, int[] exponents)
    {
        string? shortForm = InOnePiece(coefficient);
        List<T> above = shortForm is not null ? [Number(shortForm)]
            : coefficient.Numerator.IsOne ? []
            : [Number(((Rational)coefficient.Numerator).ToString())];
        List<T> below = shortForm is not null || coefficient.IsInteger
            ? []
            : [Number(((Rational)coefficient.Denominator).ToString())];
        int countAbove = above.Count + Array.FindAll(exponents, e => e > 0).Length;
        int countBelow = below.Count + Array.FindAll(exponents, e => e < 0).Length;
        for (int i = 0; i < factors.Length; i++)
        {
            int exponent = Math.Abs(exponents[i]);
            bool alone = BarGroups && countBelow > 0 && (exponents[i] > 0 ? countAbove : countBelow) == 1;
            (exponents[i] > 0 ? above : below).Add(
                exponent > 1 ? Power(Tight(factors[i]), exponent) : alone ? Inner(factors[i]) : Tight(factors[i]));
        }

        above.AddRange(above.Count == 0 ? [Number("1")] : []);
        return below.Count == 0 ? Product(above) : Fraction(above, below);
    }
}
