namespace Noether.Algebra;

/// <summary>Walks graphs without deep recursion, since a derivative can be far deeper than the stack.</summary>
internal static class Traversal
{
    /// <summary>Down to this depth a fold recurses, which is several times faster than listing the nodes first.</summary>
    private const int Shallow = 24;

    /// <summary>
    /// Every node under the roots, once, operands first. It does not enter or list a node for which skip is true.
    /// </summary>
    public static List<Node> Order(IEnumerable<Node> roots, Func<Node, bool>? skip = null)
    {
        var order = new List<Node>();
        var seen = new HashSet<Node>();
        var path = new List<Node>();
        var next = new List<int>();
        foreach (Node root in roots)
        {
            Enter(root);
            while (path.Count > 0)
            {
                int top = path.Count - 1;
                if (next[top] < path[top].Operands.Length)
                {
                    Enter(path[top].Operands[next[top]++]);
                    continue;
                }

                order.Add(path[top]);
                path.RemoveAt(top);
                next.RemoveAt(top);
            }
        }

        return order;

        void Enter(Node node)
        {
            if (seen.Add(node) && skip?.Invoke(node) != true)
            {
                path.Add(node);
                next.Add(0);
            }
        }
    }

    /// <summary>Computes a value for each node from those of its operands, reusing and extending a memo.</summary>
    public static T Fold<T>(Node root, Dictionary<Node, T> memo, Func<Node, T[], T> combine)
        where T : class => memo.TryGetValue(root, out T? known) ? known : Fold(root, memo, combine, Shallow);

    /// <summary>The symbols under the roots, by kind, index and shift.</summary>
    public static List<Symbol> Symbols(IEnumerable<Node> roots)
    {
        var symbols = new List<Symbol>();
        foreach (Node node in Order(roots))
        {
            if (node.Symbol is { } symbol)
            {
                symbols.Add(symbol);
            }
        }

        symbols.Sort(Symbol.Compare);
        return symbols;
    }

    public static List<Symbol> Symbols(this Node root) => Symbols([root]);

    public static bool Has(this Node root, SymbolKind kind) => root.Symbols().Exists(symbol => symbol.Kind == kind);

    private static T Fold<T>(Node node, Dictionary<Node, T> memo, Func<Node, T[], T> combine, int depth)
        where T : class
    {
        if (depth == 0)
        {
            return FoldDeep(node, memo, combine);
        }

        Node[] operands = node.Operands;
        var values = new T[operands.Length];
        for (int i = 0; i < operands.Length; i++)
        {
            values[i] = memo.TryGetValue(operands[i], out T? known) ? known : Fold(operands[i], memo, combine, depth - 1);
        }

        return memo[node] = combine(node, values);
    }

    private static T FoldDeep<T>(Node root, Dictionary<Node, T> memo, Func<Node, T[], T> combine)
        where T : class
    {
        foreach (Node node in Order([root], memo.ContainsKey))
        {
            Fold(node, memo, combine, 1);
        }

        return memo[root];
    }
}
