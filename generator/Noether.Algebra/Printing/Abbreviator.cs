namespace Noether.Algebra;

/// <summary>Picks the parts of some formulas to name, so that the text is as long as the graph and every line has a bounded length.</summary>
internal sealed class Abbreviator
{
    private const int SmallestShared = 12;
    private const int Largest = 45;
    private const int LongestSum = 10;

    /// <param name="roots">The formulas.</param>
    /// <param name="taken">Names to avoid.</param>
    public Abbreviator(Node[] roots, HashSet<string> taken)
    {
        var regrouped = new Dictionary<Node, Node>();
        Roots = Array.ConvertAll(roots, root => Traversal.Fold(root, regrouped, Regroup));
        List<Node> order = Traversal.Order(Roots);
        HashSet<Node> once = [], twice = [], shown = [.. Roots];
        twice.UnionWith(order.SelectMany(node => node.Operands).Concat(Roots).Where(node => !once.Add(node)));

        var sizes = new Dictionary<int, int>();
        int number = 0;
        foreach (Node node in order)
        {
            int size = 1;
            Array.ForEach(node.Operands, operand => size += sizes[operand.Id]);
            bool named = twice.Contains(node) ? size >= SmallestShared : size > Largest && !shown.Contains(node);
            sizes[node.Id] = named ? 1 : size;
            while (named && !Names.ContainsKey(node))
            {
                if ("w" + (++number).Text() is var name && !taken.Contains(name))
                {
                    Names[node] = new(SymbolKind.Local, name);
                    Parts.Add(node);
                }
            }
        }
    }

    /// <summary>The formulas, with long sums split into parts.</summary>
    public Node[] Roots { get; }

    /// <summary>The named parts, each after those that it uses.</summary>
    public List<Node> Parts { get; } = [];

    public Dictionary<Node, Symbol> Names { get; } = [];

    private static Node Regroup(Node node, Node[] operands)
    {
        Graph graph = node.Graph;
        node = operands.SequenceEqual(node.Operands) ? node : graph.Rebuild(node, operands);
        while (node.Kind == NodeKind.Sum && node.Operands.Length > 2 * LongestSum)
        {
            Node sum = node;
            Node[] parts = Matrix.Vector((sum.Operands.Length + LongestSum - 1) / LongestSum, i => Math.Min(LongestSum, sum.Operands.Length - (i * LongestSum)) is var count
                ? graph.Sum(Matrix.Vector(count, j => sum.Operands[(i * LongestSum) + j]), Matrix.Vector(count, j => sum.Coefficients[(i * LongestSum) + j]))
                : sum);
            node = graph.Sum([.. parts, graph.Constant(sum.Value)]);
        }

        return node;
    }
}
