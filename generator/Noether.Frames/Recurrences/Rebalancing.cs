namespace Noether.Frames;

/// <summary>
/// Regroups each sum so that what arrives last is used last. A march cannot overlap its steps, so it runs at the speed of its
/// longest chain of operations. No bracket is opened.
/// </summary>
/// <param name="arrival">When each symbol's value is ready, in cycles.</param>
internal sealed class Rebalancing(Func<Symbol, int> arrival)
{
    private const int Addition = 3, Multiplication = 3, Division = 13, Call = 40;

    private readonly Dictionary<Node, Timed> memo = [];

    public Node Apply(Node root) => Traversal.Fold(root, memo, Combine).Node;

    /// <summary>Adds the two earliest terms, again and again.</summary>
    private static Timed Sum(List<Timed> terms)
    {
        for (int next = 0; ; next += 2)
        {
            SortFrom(terms, next);
            if (next == terms.Count - 1)
            {
                return terms[next];
            }

            terms.Add(new(terms[next].Node + terms[next + 1].Node, terms[next + 1].Time + Addition));
        }
    }

    private static void SortFrom(List<Timed> items, int first)
    {
        for (int i = first + 1; i < items.Count; i++)
        {
            for (int j = i; j > first && items[j].Time < items[j - 1].Time; j--)
            {
                (items[j], items[j - 1]) = (items[j - 1], items[j]);
            }
        }
    }

    private Timed Combine(Node node, Timed[] operands)
    {
        Graph graph = node.Graph;
        if (node.Kind == NodeKind.Sum && operands.Length <= 16)
        {
            return Sum([
                .. node.Value.IsZero ? (Timed[])[] : [new(graph.Constant(node.Value), 0)],
                .. operands.Select((term, i) => new Timed(node.Coefficients[i] * term.Node, term.Time + (node.Coefficients[i].Abs.IsOne ? 0 : 1)))]);
        }

        int latest = node.Symbol is { } symbol ? arrival(symbol) : 0;
        for (int i = 0; i < operands.Length; i++)
        {
            int cost = node.Kind == NodeKind.Call ? (node.Is(Function.Abs) ? 1 : Call)
                : node.Kind == NodeKind.Sum ? Addition
                : (node.Exponents[i] < 0 ? Division : 0) + (Math.Abs(node.Exponents[i]) * Multiplication);
            latest = Math.Max(latest, operands[i].Time + cost);
        }

        return new(graph.Rebuild(node, Array.ConvertAll(operands, operand => operand.Node)), latest);
    }

    private sealed record Timed(Node Node, int Time);
}
