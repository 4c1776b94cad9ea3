using static Noether.CodeGen.SiteExpressionKind;

namespace Noether.CodeGen;

/// <summary>
/// Shares what a formula computes at different shifts, which must be done before a loop over sites is built. It then removes
/// multiplications: it takes common factors out of sums, and shares pairs of factors.
/// </summary>
internal sealed class ShiftSharing
{
    private readonly Dictionary<string, SiteExpression> expressions = [];
    private readonly Dictionary<Node, ShiftedRead> lowered = [];
    private readonly Dictionary<Node, ShiftRange> windows = [];

    /// <param name="roots">The expressions.</param>
    /// <param name="rearranges">Whether to rearrange. No sum is opened either way, so what cancels as written still does.</param>
    public ShiftSharing(Node[] roots, bool rearranges)
    {
        Roots = Array.ConvertAll(roots, Lower);
        if (rearranges)
        {
            TakeOutCommonFactors();
            while (SharePairs())
            {
                roots[0].Graph.Budget.Spend(expressions.Count);
            }
        }
    }

    public ShiftedRead[] Roots { get; }

    /// <summary>The expressions that the roots need, operands first.</summary>
    public List<SiteExpression> Order()
    {
        var order = new List<SiteExpression>();
        var seen = new HashSet<SiteExpression>();
        Array.ForEach(Roots, Visit);
        return order;

        void Visit(ShiftedRead read)
        {
            if (seen.Add(read.Expression))
            {
                read.Expression.Operands.ForEach(Visit);
                order.Add(read.Expression);
            }
        }
    }

    /// <summary>The expressions that are read exactly once.</summary>
    private HashSet<SiteExpression> ReadOnce()
    {
        HashSet<SiteExpression> once = [], more = [];
        more.UnionWith(Order().SelectMany(expression => expression.Operands).Concat(Roots).Select(read => read.Expression).Where(
            expression => !once.Add(expression)));
        once.ExceptWith(more);
        return once;
    }

    private static long PairKey(ShiftedRead a, ShiftedRead b) =>
        ((long)a.Expression.Id << 40) + ((long)b.Expression.Id << 16)
            + (a.Kind == Uniform || b.Kind == Uniform ? 0 : b.Shift - a.Shift);

    private ShiftRange WindowOf(Node root) => Traversal.Fold(root, windows, (node, operands) =>
        node.Symbol is { Shifts: true } symbol ? new(symbol.Shift, symbol.Shift) : operands.Aggregate(ShiftRange.Empty, (a, b) =>
            a.Join(b)));

    private ShiftedRead Lower(Node node)
    {
        ShiftRange window = WindowOf(node);
        if (window.Count > 0 && window.First != 0)
        {
            return Lower(node.Shift(-window.First)).Shifted(window.First);
        }

        if (!lowered.TryGetValue(node, out ShiftedRead? read))
        {
            lowered[node] = read = window.Count == 0 ? Intern(Uniform, [], node.Id.Text()) : node.Kind switch
            {
                NodeKind.Leaf => Intern(Input, [], node.Id.Text()),
                NodeKind.Product => Term(Rational.One, node),
                NodeKind.Sum => SumOf(
                [
                    .. node.Operands.Select((term, i) => Term(node.Coefficients[i], term)),
                    .. node.Value.IsZero ? [] : (ShiftedRead[])[Lower(node.Graph.Constant(node.Value))],
                ]),
                _ => Intern(Call, [.. node.Operands.Select(Lower)], node.Function.Name()),
            };
            read.Expression.Source ??= node;
        }

        return read;
    }

    /// <summary>coefficient·node, with all that is uniform in one factor.</summary>
    private ShiftedRead Term(Rational coefficient, Node node)
    {
        Node uniform = node.Graph.Constant(coefficient.Abs);
        var factors = new List<ShiftedRead>();
        for (int i = 0; i < (node.Kind == NodeKind.Product ? node.Operands.Length : 1); i++)
        {
            (Node basis, int exponent) = node.Kind == NodeKind.Product ? (node.Operands[i], node.Exponents[i]) : (node, 1);
            if (WindowOf(basis).Count == 0)
            {
                uniform *= basis.Pow(exponent);
                continue;
            }

            ShiftedRead power = exponent > 0 ? Lower(basis) : Intern(Reciprocal, [Lower(basis)]);
            for (exponent = Math.Abs(exponent); exponent > 0; exponent /= 2)
            {
                factors.AddRange(Enumerable.Repeat(power, exponent <= 2 ? exponent : exponent % 2));
                (power, exponent) = exponent <= 2 ? (power, 0) : (ProductOf([power, power]), exponent);
            }
        }

        return ProductOf(uniform.IsOne ? factors : [Lower(uniform), .. factors]).Negate(coefficient.Sign < 0);
    }

    /// <summary>A sum of negated terms hands its sign to the reader, who can subtract for nothing.</summary>
    private ShiftedRead SumOf(List<ShiftedRead> terms) => terms.Count == 1 ? terms[0]
        : terms.TrueForAll(term => term.Negated) ? Intern(Sum, terms.ConvertAll(term => term.Negate(true))).Negate(true)
        : Intern(Sum, terms);

    private ShiftedRead ProductOf(List<ShiftedRead> factors)
    {
        List<ShiftedRead> plain = factors.ConvertAll(factor => factor with { Negated = false });
        plain.Sort(ShiftedRead.Compare);
        return (plain.Count == 1 ? plain[0] : Intern(Product, plain)).Negate(factors.Count(factor => factor.Negated) % 2 == 1);
    }

    private ShiftedRead Intern(SiteExpressionKind kind, List<ShiftedRead> operands, string label = "")
    {
        int shift = operands.Find(read => read.Kind != Uniform)?.Shift ?? 0;
        operands = operands.ConvertAll(read => read.Shifted(-shift));
        IEnumerable<string> reads =
            operands.Select(read => $"{(read.Negated ? "-" : "")}{read.Expression.Id.Text()}@{read.Shift.Text()}");
        string key = $"{((int)kind).Text()}{label}:{string.Join(",", reads)}";
        if (!expressions.TryGetValue(key, out SiteExpression? expression))
        {
            expressions[key] = expression = new SiteExpression(expressions.Count, kind, operands);
        }

        return new(expression, shift);
    }

    private void TakeOutCommonFactors()
    {
        HashSet<SiteExpression> once = ReadOnce();
        foreach (SiteExpression sum in Order().Where(expression => expression.Kind == Sum))
        {
            sum.Operands = Factored(sum.Operands);
        }

        List<ShiftedRead> Factors(ShiftedRead term) => term.Kind == Product && once.Contains(term.Expression)
            ? term.Expression.Operands.ConvertAll(f => f.Shifted(term.Shift)) : [];

        List<ShiftedRead> Factored(List<ShiftedRead> terms)
        {
            IGrouping<ShiftedRead, ShiftedRead>? best =
                terms.SelectMany(term => Factors(term).Distinct()).GroupBy(factor => factor)
                    .Aggregate((IGrouping<ShiftedRead, ShiftedRead>?)null, (most, group) =>
                        group.Count() > (most?.Count() ?? 1) ? group : most);
            if (best is null)
            {
                return terms;
            }

            List<ShiftedRead> holding = terms.FindAll(term => Factors(term).Contains(best.Key));
            List<ShiftedRead> rests = holding.ConvertAll(term =>
            {
                List<ShiftedRead> rest = Factors(term);
                rest.Remove(best.Key);
                ShiftedRead product = ProductOf(rest);
                once.UnionWith(rest.Count > 1 ? [product.Expression] : []);
                return product.Negate(term.Negated);
            });
            return Factored([ProductOf([best.Key, SumOf(Factored(rests))]), .. terms.Where(term => !holding.Contains(term))]);
        }
    }

    /// <summary>In each product, joins the pair of factors that most products have. Says whether there was one.</summary>
    private bool SharePairs()
    {
        List<SiteExpression> products = Order().FindAll(expression => expression.Kind == Product);
        var counts = new Dictionary<long, int>();
        foreach (List<ShiftedRead> factors in products.Select(product => product.Operands))
        {
            for (int p = 0; p < factors.Count * factors.Count; p++)
            {
                if (p / factors.Count < p % factors.Count
                    && PairKey(factors[p / factors.Count], factors[p % factors.Count]) is long key)
                {
                    counts[key] = counts.TryGetValue(key, out int count) ? count + 1 : 1;
                }
            }
        }

        bool joined = false;
        foreach (SiteExpression product in products.Where(product => product.Operands.Count > 2))
        {
            List<ShiftedRead> factors = product.Operands;
            (int best, int most) = (0, 1);
            for (int p = 0; p < factors.Count * factors.Count; p++)
            {
                int count = p / factors.Count < p % factors.Count
                    ? counts[PairKey(factors[p / factors.Count], factors[p % factors.Count])]
                    : 0;
                (best, most) = count > most ? (p, count) : (best, most);
            }

            if (most > 1)
            {
                (int i, int j) = (best / factors.Count, best % factors.Count);
                product.Operands = [ProductOf([factors[i], factors[j]]), .. factors.Where((_, l) => l != i && l != j)];
                product.Operands.Sort(ShiftedRead.Compare);
                joined = true;
            }
        }

        return joined;
    }
}
