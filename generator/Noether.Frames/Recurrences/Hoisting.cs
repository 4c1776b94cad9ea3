namespace Noether.Frames;

/// <summary>
/// Replaces whatever does not read an unknown by a named value, to be computed earlier. It regroups sums and products to do so,
/// which a compiler may not.
/// </summary>
internal sealed class Hoisting(Graph graph, string name, Func<Symbol, bool> isUnknown)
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
        if (node.IsConstant || node.Symbol?.Kind == SymbolKind.Local)
        {
            return node;
        }

        if (!leaves.TryGetValue(node, out Node? leaf))
        {
            leaves[node] = leaf = graph.Leaf(new Symbol(SymbolKind.Local, name, Known.Count));
            Known.Add(node);
        }

        return leaf;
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
