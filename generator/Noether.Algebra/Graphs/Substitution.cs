namespace Noether.Algebra;

/// <summary>
/// Replaces symbols, all at once, and remembers its results. It also carries nodes from another graph into its own.
/// </summary>
/// <param name="graph">The graph of the results.</param>
/// <param name="replace">A symbol's replacement, or null to keep it.</param>
internal sealed class Substitution(Graph graph, Func<Symbol, Node?> replace)
{
    private readonly Dictionary<Node, Node> memo = [];

    /// <summary>Replaces a whole expression too, wherever it occurs.</summary>
    public void Set(Node expression, Node replacement) => memo[expression] = replacement;

    public Node Apply(Node root) =>
        Traversal.Fold(root, memo,
            (node, operands) => (node.Symbol is { } symbol ? replace(symbol) : null) ?? graph.Rebuild(node, operands));
}
