namespace Noether.Algebra;

/// <summary>
/// Builds hash-consed expressions. It folds constants and merges like terms and factors, but never opens a bracket: a difference
/// that the user wrote, such as kappa − 1.9, is computed as written.
/// </summary>
internal sealed class Graph
{
    /// <summary>Longer products nest, as a balanced tree, so that the product rule stays linear in their length.</summary>
    private const int LongestProduct = 8;

    /// <summary>Like terms with longer coefficients stay apart, so that a long series cannot build one enormous number.</summary>
    private const int LongestMergedCoefficient = 100;

    private readonly Dictionary<Node, Node> nodes = new(new SameStructure());

    public Graph(WorkBudget budget)
    {
        Budget = budget;
        Zero = Constant(Rational.Zero);
        One = Constant(Rational.One);
    }

    public WorkBudget Budget { get; }

    public Node Zero { get; }

    public Node One { get; }

    public Node Constant(Rational value) => Intern(new Node(this, NodeKind.Constant, []) { Value = value });

    public Node Leaf(Symbol symbol) => Intern(new Node(this, NodeKind.Leaf, []) { Symbol = symbol });

    /// <summary>Σ coefficient·term. The coefficients default to 1.</summary>
    public Node Sum(IReadOnlyList<Node> terms, IReadOnlyList<Rational>? coefficients = null)
    {
        Rational constant = Rational.Zero;
        var operands = new List<Node>();
        var weights = new List<Rational>();
        Dictionary<int, int>? places = terms.Count > 16 ? [] : null;
        for (int i = 0; i < terms.Count; i++)
        {
            Node term = terms[i];
            Rational weight = coefficients?[i] ?? Rational.One;
            if (term.IsConstant)
            {
                constant += weight * term.Value;
                Budget.Spend(constant.Cost);
                continue;
            }

            if (term.IsMultiple)
            {
                weight *= term.Coefficients[0];
                term = term.Operands[0];
            }

            int place = places is null ? operands.IndexOf(term) : places.TryGetValue(term.Id, out int found) ? found : -1;
            if (place >= 0 && (places is null || weights[place].Digits < LongestMergedCoefficient))
            {
                weights[place] += weight;
                Budget.Spend(weight.Cost);
                continue;
            }

            places?[term.Id] = operands.Count;
            operands.Add(term);
            weights.Add(weight);
        }

        for (int i = operands.Count - 1; i >= 0; i--)
        {
            if (weights[i].IsZero)
            {
                operands.RemoveAt(i);
                weights.RemoveAt(i);
            }
        }

        return operands.Count == 0 ? Constant(constant)
            : operands.Count == 1 && weights[0].IsOne && constant.IsZero ? operands[0]
            : Intern(new Node(this, NodeKind.Sum, [.. operands]) { Coefficients = [.. weights], Value = constant });
    }

    /// <summary>Π factor^exponent. The exponents default to 1.</summary>
    /// <exception cref="DivideByZeroException">The constant 0 has a negative exponent.</exception>
    public Node Product(IReadOnlyList<Node> factors, IReadOnlyList<int>? exponents = null)
    {
        if (factors.Count > 2 * LongestProduct)
        {
            Node[] powered = Matrix.Tabulate(factors.Count, i => factors[i].Pow(exponents?[i] ?? 1));
            return Product([.. powered.Take(powered.Length / 2)]) * Product([.. powered.Skip(powered.Length / 2)]);
        }

        Rational coefficient = Rational.One;
        var operands = new List<Node>();
        var powers = new List<int>();
        for (int i = 0; i < factors.Count; i++)
        {
            Node factor = factors[i];
            int exponent = exponents?[i] ?? 1;
            if (factor.IsConstant || factor.IsMultiple)
            {
                coefficient *= (factor.IsConstant ? factor.Value : factor.Coefficients[0]).Pow(exponent);
                if (factor.IsConstant)
                {
                    continue;
                }

                factor = factor.Operands[0];
            }

            if (operands.Count >= LongestProduct)
            {
                Node head = Factors(operands, powers);
                operands = head.IsOne ? [] : [head];
                powers = head.IsOne ? [] : [1];
            }

            bool opens = factor.Kind == NodeKind.Product && operands.Count + factor.Operands.Length <= LongestProduct;
            for (int j = 0; j < (opens ? factor.Operands.Length : 1); j++)
            {
                Include(
                    operands, powers, opens ? factor.Operands[j] : factor, (long)exponent * (opens ? factor.Exponents[j] : 1));
            }
        }

        return coefficient.IsZero ? Zero
            : coefficient.IsOne ? Factors(operands, powers)
            : coefficient * Factors(operands, powers);
    }

    /// <summary>A power with any exponent. A small rational one becomes a real root, so that (−8)^(1/3) is −2.</summary>
    public Node Power(Node basis, Node exponent)
    {
        if (!exponent.IsConstant || exponent.Value.Denominator > 12)
        {
            return Call(Function.Pow, basis, exponent);
        }

        Rational value = exponent.Value;
        return Math.Abs(value.ToDouble()) > Limits.Exponent
            ? throw new LimitException(Limit.Exponent)
            : (value.IsInteger ? basis : basis.Root((int)value.Denominator)).Pow((int)value.Numerator);
    }

    public Node Call(Function function, params Node[] arguments) =>
        Fold(function, arguments) ?? Intern(new Node(this, NodeKind.Call, arguments) { Function = function });

    /// <summary>A node like the given one, which may belong to another graph, on other operands.</summary>
    public Node Rebuild(Node node, Node[] operands) => node.Kind switch
    {
        NodeKind.Constant => Constant(node.Value),
        NodeKind.Leaf => Leaf(node.Symbol!),
        NodeKind.Sum when node.Value.IsZero => Sum(operands, node.Coefficients),
        NodeKind.Sum => Sum([.. operands, One], [.. node.Coefficients, node.Value]),
        NodeKind.Product => Product(operands, node.Exponents),
        _ => Call(node.Function, operands),
    };

    private static void Include(List<Node> operands, List<int> powers, Node factor, long exponent)
    {
        int place = operands.IndexOf(factor);
        if (place < 0)
        {
            place = operands.Count;
            operands.Add(factor);
            powers.Add(0);
        }

        // Derivatives and roots take an exponent some way past what a user may write.
        exponent += powers[place];
        powers[place] = Math.Abs(exponent) > 16 * Limits.Exponent ? throw new LimitException(Limit.Exponent) : (int)exponent;
        if (exponent == 0)
        {
            operands.RemoveAt(place);
            powers.RemoveAt(place);
        }
    }

    private Node Factors(List<Node> operands, List<int> powers) =>
        operands.Count == 0 ? One
        : operands.Count == 1 && powers[0] == 1 ? operands[0]
        : Intern(new Node(this, NodeKind.Product, [.. operands]) { Exponents = [.. powers] });

    private Node? Fold(Function function, Node[] arguments)
    {
        if (arguments.Length == 0 || !arguments[0].IsConstant)
        {
            return null;
        }

        Rational x = arguments[0].Value;
        return function switch
        {
            Function.Root => x.Root((int)arguments[1].Value.Numerator) is { } root ? Constant(root) : null,
            Function.Abs => Constant(x.Abs),
            Function.Sign => Constant(x.Sign),
            Function.Min or Function.Max => !arguments[1].IsConstant ? null
                : arguments[(x - arguments[1].Value).Sign > 0 == (function == Function.Max) ? 0 : 1],
            Function.CosRoot or Function.AtanRoot => null,
            Function.Pow => x.IsOne ? One : null,
            Function.Atan2 => x.IsZero && arguments[1].IsConstant && arguments[1].Value.Sign > 0 ? Zero : null,
            Function.Exp or Function.Cos or Function.Cosh => x.IsZero ? One : null,
            Function.Ln or Function.Acos or Function.Acosh => x.IsOne ? Zero : null,
            _ => x.IsZero ? Zero : null,
        };
    }

    private Node Intern(Node node)
    {
        Budget.Spend(4 + node.Operands.Length + (node.IsMultiple ? node.Coefficients[0] : node.Value).Cost);
        if (nodes.TryGetValue(node, out Node? known))
        {
            return known;
        }

        node.Id = nodes.Count < Limits.Nodes ? nodes.Count : throw new LimitException(Limit.Work);
        node.TreeSize = 1;
        foreach (Node operand in node.Operands)
        {
            node.TreeSize = Math.Min(node.TreeSize + operand.TreeSize, 1 << 29);
        }

        return nodes[node] = node;
    }

    /// <summary>Short sums and products are equal in any order, and keep the order in which they were first written.</summary>
    private sealed class SameStructure : IEqualityComparer<Node>
    {
        public bool Equals(Node x, Node y)
        {
            if (x.Kind != y.Kind || x.Function != y.Function || x.Operands.Length != y.Operands.Length
                || !x.Value.Equals(y.Value) || x.Symbol != y.Symbol)
            {
                return false;
            }

            bool ordered = x.Kind == NodeKind.Call || x.Operands.Length > 16;
            for (int i = 0; i < x.Operands.Length; i++)
            {
                int j = x.Operands[i] == y.Operands[i] ? i : ordered ? -1 : Array.IndexOf(y.Operands, x.Operands[i]);
                if (j < 0 || (x.Kind == NodeKind.Sum && !x.Coefficients[i].Equals(y.Coefficients[j]))
                    || (x.Kind == NodeKind.Product && x.Exponents[i] != y.Exponents[j]))
                {
                    return false;
                }
            }

            return true;
        }

        public int GetHashCode(Node node)
        {
            int hash =
                ((int)node.Kind * 31) + ((int)node.Function * 961) + (node.Symbol?.GetHashCode() ?? node.Value.GetHashCode());
            for (int i = 0; i < node.Operands.Length; i++)
            {
                int weight = node.Kind == NodeKind.Sum ? node.Coefficients[i].GetHashCode()
                    : node.Kind == NodeKind.Product ? node.Exponents[i] : i;
                hash += (int)SeededRandom.Hash(((long)node.Operands[i].Id << 32) + weight);
            }

            return hash;
        }
    }
}
