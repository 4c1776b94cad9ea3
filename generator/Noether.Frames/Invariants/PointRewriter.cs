namespace Noether.Frames;

/// <summary>Rewrites an invariant expression in the points as one in the generating invariants.</summary>
internal sealed class PointRewriter
{
    private const long AllowanceEach = 200_000;
    private const long AllowanceInAll = 4_000_000;

    private readonly FrameDerivation frame;
    private readonly Graph graph;
    private readonly Field field;
    private readonly List<Sample> samples;
    private readonly Invariance invariance;
    private readonly long start;

    public PointRewriter(FrameDerivation frame)
    {
        (this.frame, graph) = (frame, frame.Graph);
        samples = [.. frame.Curves().Where(sample => frame.Admits(sample, new(-1, frame.FramePoints.Count))).Take(40)];
        invariance = new Invariance(frame.Action, samples);
        field = new Field(graph);
        start = graph.Budget.Spent;
    }

    /// <summary>The expression in the invariants as far as it is invariant, or null.</summary>
    public Node? Rewrite(Node expression)
    {
        expression = expression.Substitute(s => s.Kind == SymbolKind.Normalized ? frame.NormalizedPoint(s.Shift)[s.Index] : null);
        Node result = Traversal.Fold<Node>(expression, [], RewriteSmallestInvariantParts);

        // Parts that a reflection negates may be invariant only together, in one frame.
        return Agrees(expression, result) ? result : result.Has(SymbolKind.Point) ? null : Agrees(expression, OnSection(expression))
            ? OnSection(expression) : null;
    }

    /// <summary>The first term of a sum that the group changes, or else the whole.</summary>
    public Node Culprit(Node expression) =>
        expression.Kind == NodeKind.Sum && Array.FindAll(expression.Operands, term => !invariance.Holds(term)) is [Node only] ? Culprit(only)
            : expression;

    /// <summary>What lies above the smallest invariant parts stays as written: expanding it would cost speed and accuracy.</summary>
    private Node RewriteSmallestInvariantParts(Node node, Node[] operands)
    {
        Node rebuilt = graph.Rebuild(node, operands);
        if (node.Operands.SequenceEqual(operands) && !rebuilt.Has(SymbolKind.Point))
        {
            return node;
        }

        if (!rebuilt.Has(SymbolKind.Point))
        {
            return rebuilt.Kind == NodeKind.Sum || rebuilt.TreeSize > 60 ? rebuilt : Simplified(rebuilt);
        }

        if (!invariance.Holds(node))
        {
            return rebuilt;
        }

        if (node.Kind != NodeKind.Sum)
        {
            return Simplified(OnSection(node));
        }

        Node moving = graph.Sum(node.Operands, [.. node.Coefficients.Select((c, i) => operands[i].Has(SymbolKind.Point) ? c : Rational.Zero)]);
        return graph.Sum(
            [Simplified(OnSection(moving)), .. operands, graph.One],
            [Rational.One, .. node.Coefficients.Select((c, i) => operands[i].Has(SymbolKind.Point) ? Rational.Zero : c), node.Value]);
    }

    /// <summary>Evaluates in the frame that begins at the expression's first point, so that it reads no invariant before that.</summary>
    private Node OnSection(Node node)
    {
        int site = ShiftRange.Of(node.Symbols().Where(s => s.Kind == SymbolKind.Point)).First - frame.FramePoints.First;
        return node.Substitute(s => s.Kind == SymbolKind.Point ? frame.NormalizedPoint(s.Shift - site)[s.Index].Shift(site) : null);
    }

    private Node Simplified(Node node)
    {
        var signs = new SignOracle(field, samples);
        Node? simple = graph.Budget.Spent - start > AllowanceInAll ? null
            : graph.Budget.Attempt(AllowanceEach, () => new Evaluation(signs).Of(node).CancelRoots().ToNode());
        bool checkedSigns = signs.Assumptions.TrueForAll(a => a.ToNode() is var assumed && frame.InvariantDomain.Any(c =>
            c.Requirement == Requirement.Positive && c.Expression.Shift(ShiftRange.Of(assumed.Symbols()).First) == assumed));
        return simple is not null && checkedSigns && (simple.TreeSize <= node.TreeSize || simple.Symbols().Count < node.Symbols().Count) ? simple
            : node;
    }

    private bool Agrees(Node original, Node rewritten)
    {
        var sites = ShiftRange.Of(original.Symbols().Where(s => s.Kind == SymbolKind.Point));
        List<Sample> usable = [.. samples.Where(sample => sample.Estimate(original).IsFinite && frame.Admits(sample, sites)).Take(24)];
        return usable.Count(sample => !Numeric.Agree([sample[original]], [sample[rewritten]])) <= usable.Count / 12;
    }
}
