namespace Noether.CodeGen;

/// <summary>
/// Lowers expressions to strands, and then removes multiplications: it takes common factors out of sums, and shares pairs of factors.
/// </summary>
internal sealed class StrandGraph
{
    private readonly Dictionary<string, Strand> strands = [];
    private readonly Dictionary<Node, Tap> lowered = [];
    private readonly Dictionary<Node, ShiftRange> windows = [];

    /// <param name="roots">The expressions.</param>
    /// <param name="rearranges">Whether to rearrange. No sum is opened either way, so what cancels as written still does.</param>
    public StrandGraph(Node[] roots, bool rearranges)
    {
        Roots = Array.ConvertAll(roots, Lower);
        if (rearranges)
        {
            TakeOutCommonFactors();
            while (SharePairs())
            {
                roots[0].Graph.Budget.Spend(strands.Count);
            }

            StrandTiming.Arrange(this);
        }
    }

    public Tap[] Roots { get; }

    /// <summary>The strands that the roots need, operands first.</summary>
    public List<Strand> Order()
    {
        var order = new List<Strand>();
        var seen = new HashSet<Strand>();
        Array.ForEach(Roots, Visit);
        return order;

        void Visit(Tap tap)
        {
            if (seen.Add(tap.Strand))
            {
                tap.Strand.Operands.ForEach(Visit);
                order.Add(tap.Strand);
            }
        }
    }

    /// <summary>The strands that are read exactly once.</summary>
    public HashSet<Strand> ReadOnce()
    {
        HashSet<Strand> once = [], more = [];
        more.UnionWith(Order().SelectMany(strand => strand.Operands).Concat(Roots).Select(tap => tap.Strand).Where(strand => !once.Add(strand)));
        once.ExceptWith(more);
        return once;
    }

    private static long PairKey(Tap a, Tap b) =>
        ((long)a.Strand.Id << 40) + ((long)b.Strand.Id << 16)
            + (a.Strand.Kind == StrandKind.Uniform || b.Strand.Kind == StrandKind.Uniform ? 0 : b.Shift - a.Shift);

    private ShiftRange WindowOf(Node root) => Traversal.Fold(root, windows, (node, operands) =>
        node.Symbol is { Shifts: true } symbol ? new(symbol.Shift, symbol.Shift) : operands.Aggregate(ShiftRange.Empty, (a, b) => a.Join(b)));

    private Tap Lower(Node node)
    {
        ShiftRange window = WindowOf(node);
        if (window.Count > 0 && window.First != 0)
        {
            return Lower(node.Shift(-window.First)).Shifted(window.First);
        }

        if (!lowered.TryGetValue(node, out Tap? tap))
        {
            lowered[node] = tap = window.Count == 0 ? Intern(StrandKind.Uniform, [], node.Id.Text()) : node.Kind switch
            {
                NodeKind.Leaf => Intern(StrandKind.Input, [], node.Id.Text()),
                NodeKind.Product => Term(Rational.One, node),
                NodeKind.Sum => Sum([.. node.Operands.Select((term, i) => Term(node.Coefficients[i], term)), .. node.Value.IsZero ? []
                    : (Tap[])[Lower(node.Graph.Constant(node.Value))]]),
                _ => Intern(StrandKind.Call, [.. node.Operands.Select(Lower)], node.Function.Name()),
            };
            tap.Strand.Source ??= node;
        }

        return tap;
    }

    /// <summary>coefficient·node, with all that is uniform in one factor.</summary>
    private Tap Term(Rational coefficient, Node node)
    {
        Node uniform = node.Graph.Constant(coefficient.Abs);
        var factors = new List<Tap>();
        for (int i = 0; i < (node.Kind == NodeKind.Product ? node.Operands.Length : 1); i++)
        {
            (Node basis, int exponent) = node.Kind == NodeKind.Product ? (node.Operands[i], node.Exponents[i]) : (node, 1);
            if (WindowOf(basis).Count == 0)
            {
                uniform *= basis.Pow(exponent);
                continue;
            }

            Tap power = exponent > 0 ? Lower(basis) : Intern(StrandKind.Reciprocal, [Lower(basis)]);
            for (exponent = Math.Abs(exponent); exponent > 0; exponent /= 2)
            {
                factors.AddRange(Enumerable.Repeat(power, exponent <= 2 ? exponent : exponent % 2));
                (power, exponent) = exponent <= 2 ? (power, 0) : (Product([power, power]), exponent);
            }
        }

        return Product(uniform.IsOne ? factors : [Lower(uniform), .. factors]).Negate(coefficient.Sign < 0);
    }

    /// <summary>A sum of negated terms hands its sign to the reader, who can subtract for nothing.</summary>
    private Tap Sum(List<Tap> terms) => terms.Count == 1 ? terms[0]
        : terms.TrueForAll(term => term.Negated) ? Intern(StrandKind.Sum, terms.ConvertAll(term => term.Negate(true))).Negate(true)
        : Intern(StrandKind.Sum, terms);

    private Tap Product(List<Tap> factors)
    {
        List<Tap> plain = factors.ConvertAll(factor => factor with { Negated = false });
        plain.Sort(Tap.Compare);
        return (plain.Count == 1 ? plain[0] : Intern(StrandKind.Product, plain)).Negate(factors.Count(factor => factor.Negated) % 2 == 1);
    }

    private Tap Intern(StrandKind kind, List<Tap> operands, string label = "")
    {
        int shift = operands.Find(tap => tap.Strand.Kind != StrandKind.Uniform)?.Shift ?? 0;
        operands = operands.ConvertAll(tap => tap.Shifted(-shift));
        string key =
            $"{((int)kind).Text()}{label}:{string.Join(",", operands.Select(tap => $"{(tap.Negated ? "-" : "")}{tap.Strand.Id.Text()}@{tap.Shift.Text()}"))}";
        if (!strands.TryGetValue(key, out Strand? strand))
        {
            strands[key] = strand = new Strand(strands.Count, kind, operands);
        }

        return new(strand, shift);
    }

    private void TakeOutCommonFactors()
    {
        HashSet<Strand> once = ReadOnce();
        foreach (Strand sum in Order().Where(strand => strand.Kind == StrandKind.Sum))
        {
            sum.Operands = Factored(sum.Operands);
        }

        List<Tap> Factors(Tap term) => term.Strand.Kind == StrandKind.Product && once.Contains(term.Strand)
            ? term.Strand.Operands.ConvertAll(f => f.Shifted(term.Shift)) : [];

        List<Tap> Factored(List<Tap> terms)
        {
            IGrouping<Tap, Tap>? best = terms.SelectMany(term => Factors(term).Distinct()).GroupBy(factor => factor)
                .Aggregate((IGrouping<Tap, Tap>?)null, (most, group) => group.Count() > (most?.Count() ?? 1) ? group : most);
            if (best is null)
            {
                return terms;
            }

            List<Tap> holding = terms.FindAll(term => Factors(term).Contains(best.Key)), rests = holding.ConvertAll(term =>
            {
                List<Tap> rest = Factors(term);
                rest.Remove(best.Key);
                Tap product = Product(rest);
                once.UnionWith(rest.Count > 1 ? [product.Strand] : []);
                return product.Negate(term.Negated);
            });
            return Factored([Product([best.Key, Sum(Factored(rests))]), .. terms.Where(term => !holding.Contains(term))]);
        }
    }

    /// <summary>In each product, joins the pair of factors that most products have. Says whether there was one.</summary>
    private bool SharePairs()
    {
        List<Strand> products = Order().FindAll(strand => strand.Kind == StrandKind.Product);
        var counts = new Dictionary<long, int>();
        foreach (List<Tap> factors in products.Select(product => product.Operands))
        {
            for (int p = 0; p < factors.Count * factors.Count; p++)
            {
                if (p / factors.Count < p % factors.Count && PairKey(factors[p / factors.Count], factors[p % factors.Count]) is long key)
                {
                    counts[key] = counts.TryGetValue(key, out int count) ? count + 1 : 1;
                }
            }
        }

        bool joined = false;
        foreach (Strand product in products.Where(product => product.Operands.Count > 2))
        {
            List<Tap> factors = product.Operands;
            (int best, int most) = (0, 1);
            for (int p = 0; p < factors.Count * factors.Count; p++)
            {
                int count = p / factors.Count < p % factors.Count ? counts[PairKey(factors[p / factors.Count], factors[p % factors.Count])] : 0;
                (best, most) = count > most ? (p, count) : (best, most);
            }

            if (most > 1)
            {
                (int i, int j) = (best / factors.Count, best % factors.Count);
                product.Operands = [Product([factors[i], factors[j]]), .. factors.Where((_, l) => l != i && l != j)];
                product.Operands.Sort(Tap.Compare);
                joined = true;
            }
        }

        return joined;
    }
}
