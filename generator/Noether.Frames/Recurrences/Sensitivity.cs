namespace Noether.Frames;

/// <summary>How an expression responds to its inputs and to rounding. Both take time linear in its size.</summary>
internal static class Sensitivity
{
    /// <summary>The derivative by each symbol of one kind that is read, in one backward sweep.</summary>
    public static Dictionary<Symbol, Node> Gradient(Node root, SymbolKind kind = SymbolKind.Invariant)
    {
        Graph graph = root.Graph;
        List<Node> order = Traversal.Order([root]);
        HashSet<Node> varying = Varying(order, symbol => symbol.Kind == kind);
        var shares = new Dictionary<Node, List<Node>> { [root] = [graph.One] };
        var gradient = new Dictionary<Symbol, Node>();
        for (int n = order.Count - 1; n >= 0; n--)
        {
            Node node = order[n];
            if (!varying.Contains(node))
            {
                continue;
            }

            Node rate = graph.Sum(shares[node]);
            if (node.Symbol is { } symbol)
            {
                gradient[symbol] = rate;
            }

            for (int i = 0; i < node.Operands.Length; i++)
            {
                if (varying.Contains(node.Operands[i]))
                {
                    List<Node> share = shares.TryGetValue(node.Operands[i], out List<Node>? some)
                        ? some
                        : shares[node.Operands[i]] = [];
                    share.Add(node.Kind == NodeKind.Sum ? node.Coefficients[i] * rate : Partial(node, i) * rate);
                }
            }
        }

        return gradient;
    }

    /// <summary>
    /// The size of each expression's terms: to first order, its rounding error in units of the machine's precision. What does not
    /// read an inexact symbol counts as one number.
    /// </summary>
    public static Node[] Sizes(Node[] roots, Func<Symbol, bool> isInexact)
    {
        List<Node> order = Traversal.Order(roots);
        HashSet<Node> varying = Varying(order, isInexact);

        // A node is absent when its size is just its absolute value.
        var sizes = new Dictionary<Node, Node>();
        foreach (Node node in order)
        {
            if (!varying.Contains(node) || node.Symbol is not null)
            {
                continue;
            }

            var terms = new List<Node>();
            bool amplifies = node.Kind == NodeKind.Sum ? !node.IsMultiple : node.Kind == NodeKind.Call && !node.Is(Function.Root);
            for (int i = 0; i < node.Operands.Length; i++)
            {
                Node operand = node.Operands[i];
                if (sizes.ContainsKey(operand) || (amplifies && (node.Kind == NodeKind.Sum || varying.Contains(operand))))
                {
                    terms.Add(node.Kind == NodeKind.Sum
                        ? node.Coefficients[i].Abs * SizeOf(operand)
                        : Abs(Partial(node, i)) * SizeOf(operand));
                }
            }

            if (terms.Count > 0)
            {
                terms.Add(node.Kind == NodeKind.Call ? Abs(node) : node.Graph.Constant(node.Value.Abs));
                sizes[node] = node.Graph.Sum(terms);
            }
        }

        return Array.ConvertAll(roots, SizeOf);

        Node SizeOf(Node node) => sizes.TryGetValue(node, out Node? size) ? size : Abs(node);
    }

    /// <summary>Those of some nodes, listed operands first, that read a chosen symbol.</summary>
    public static HashSet<Node> Varying(List<Node> order, Func<Symbol, bool> isChosen)
    {
        var varying = new HashSet<Node>();
        Predicate<Node> varies = varying.Contains;
        foreach (Node node in order)
        {
            if (node.Symbol is { } symbol ? isChosen(symbol) : Array.Exists(node.Operands, varies))
            {
                varying.Add(node);
            }
        }

        return varying;
    }

    public static Node Abs(Node node) =>
        node.IsMultiple ? node.Coefficients[0].Abs * node.Operands[0].Apply(Function.Abs) : node.Apply(Function.Abs);

    private static Node Partial(Node node, int operand)
    {
        if (node.Kind == NodeKind.Call)
        {
            return Calculus.Partial(node, operand);
        }

        int[] lowered = (int[])node.Exponents.Clone();
        lowered[operand]--;
        return node.Exponents[operand] * node.Graph.Product(node.Operands, lowered);
    }
}
