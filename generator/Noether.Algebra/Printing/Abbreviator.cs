namespace Noether.Algebra;

/// <summary>
/// Picks the parts of some formulas to name, so that the text is as long as the graph and every line has a bounded length.
/// </summary>
internal sealed class Abbreviator
{
    private const int SmallestShared = 12;
    private const int Largest = 45;
    private const int LongestLine = 120;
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
        var named = new HashSet<Node>();
        foreach (Node node in order)
        {
            // A line of many middling parts names them all.
            if (Size(node) > LongestLine)
            {
                named.UnionWith(node.Operands.Where(operand => sizes[operand.Id] >= SmallestShared));
            }

            int size = sizes[node.Id] = Size(node);
            if (twice.Contains(node) ? size >= SmallestShared : size > Largest && !shown.Contains(node))
            {
                named.Add(node);
            }
        }

        int number = 0;
        Parts = order.FindAll(named.Contains);
        foreach (Node part in Parts)
        {
            while (taken.Contains("w" + (++number).Text()))
            {
            }

            Names[part] = new(SymbolKind.Local, "w" + number.Text());
        }

        int Size(Node node) => 1 + node.Operands.Sum(operand => named.Contains(operand) ? 1 : sizes[operand.Id]);
    }

    /// <summary>The formulas, with long sums split into parts.</summary>
    public Node[] Roots { get; }

    /// <summary>The named parts, each after those that it uses.</summary>
    public List<Node> Parts { get; }

    public Dictionary<Node, Symbol> Names { get; } = [];

    private static Node Regroup(Node node, Node[] operands)
    {
        Graph graph = node.Graph;
        node = operands.SequenceEqual(node.Operands) ? node : graph.Rebuild(node, operands);
        while (node.Kind == NodeKind.Sum && node.Operands.Length > 2 * LongestSum)
        {
            Node sum = node;
            Node[] parts = Matrix.Tabulate((sum.Operands.Length + LongestSum - 1) / LongestSum, i =>
            {
                int first = i * LongestSum, count = Math.Min(LongestSum, sum.Operands.Length - first);
                return graph.Sum(Matrix.Tabulate(count, j => sum.Operands[first + j]),
                    Matrix.Tabulate(count, j => sum.Coefficients[first + j]));
            });
            node = graph.Sum([.. parts, graph.Constant(sum.Value)]);
        }

        return node;
    }
}
