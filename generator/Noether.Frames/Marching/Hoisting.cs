namespace Noether.Frames;

/// <summary>
/// Replaces whatever does not read an unknown by a named value, to be computed before Newton's loop. It regroups sums and products to do so,
/// which a compiler may not.
/// </summary>
internal sealed class Hoisting(Graph graph, Func<Symbol, bool> isUnknown)
{
    private readonly Dictionary<Node, Node> leaves = [], rewritten = [];

    /// <summary>The named values. A local symbol's index is its place here.</summary>
    public List<Node> Known { get; } = [];

    public Node Apply(Node root)
    {
        List<Node> order = Traversal.Order([root]);
        HashSet<Node> varying = Sensitivity.Varying(order, isUnknown);
        foreach (Node node in order)
        {
            if (varying.Contains(node) && !rewritten.ContainsKey(node))
            {
                rewritten[node] = node.Kind switch
                {
                    NodeKind.Leaf => node,
                    NodeKind.Sum => Sum(node),
                    NodeKind.Product => Product(node, Rational.One),
                    _ => graph.Rebuild(node, Array.ConvertAll(node.Operands, Operand)),
                };
            }
        }

        return Operand(root);
    }

    private Node Operand(Node node) => rewritten.TryGetValue(node, out Node? varying) ? varying : Name(node);

    private Node Name(Node node)
    {
        if (!node.IsConstant && !leaves.ContainsKey(node))
        {
            leaves[node] = graph.Leaf(new Symbol(SymbolKind.Local, "known", Known.Count));
            Known.Add(node);
        }

        return node.IsConstant ? node : leaves[node];
    }

    private Node Sum(Node sum)
    {
        List<Node> known = [graph.Constant(sum.Value)], terms = [graph.Zero];
        for (int i = 0; i < sum.Operands.Length; i++)
        {
            Node operand = sum.Operands[i];
            bool varies = rewritten.ContainsKey(operand);
            (varies ? terms : known).Add(
                varies && operand.Kind == NodeKind.Product && !sum.Coefficients[i].Abs.IsOne
                    ? Product(operand, sum.Coefficients[i])
                    : sum.Coefficients[i] * (varies ? rewritten[operand] : operand));
        }

        // The oldest values come first, so that only the last additions wait for the row before.
        known.Reverse();
        terms[0] = Name(graph.Sum(known));
        return graph.Sum(terms);
    }

    private Node Product(Node product, Rational coefficient)
    {
        (Node known, Node varying) = (graph.Constant(coefficient), graph.One);
        for (int i = 0; i < product.Operands.Length; i++)
        {
            bool varies = rewritten.TryGetValue(product.Operands[i], out Node? factor);
            Node power = (factor ?? product.Operands[i]).Pow(product.Exponents[i]);
            (known, varying) = varies ? (known, varying * power) : (known * power, varying);
        }

        return Name(known) * varying;
    }
}
