namespace Noether.Algebra;

/// <summary>Walks graphs without recursion, since a derivative can be far deeper than the stack.</summary>
internal static class Traversal
{
    /// <summary>Every node under the roots, once, operands first. It does not enter or list a node for which skip is true.</summary>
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
        where T : class
    {
        if (memo.TryGetValue(root, out T? known))
        {
            return known;
        }

        foreach (Node node in Order([root], memo.ContainsKey))
        {
            var operands = new T[node.Operands.Length];
            for (int i = 0; i < operands.Length; i++)
            {
                operands[i] = memo[node.Operands[i]];
            }

            memo[node] = combine(node, operands);
        }

        return memo[root];
    }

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
}
