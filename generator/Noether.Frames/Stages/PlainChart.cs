namespace Noether.Frames;

/// <summary>
/// The chart that has no edge: the moving frame of the translations. Its frame is a point, and its invariants are the steps from
/// one point to the next. On a fine curve those keep the digits that the points themselves would lose.
/// </summary>
internal sealed class PlainChart(FrameDerivation declared) : Chart(declared, declared.Dimension)
{
    public override Node[] Frame { get; } =
        [.. declared.Action.Variables.Select(
            variable => declared.Graph.Leaf(new Symbol(SymbolKind.Entry, variable.Name, variable.Index)))];

    public override int FramePoints => 1;

    public override int[] Spans { get; } = [.. declared.Action.Variables.Select(_ => 1)];

    public override Node[] Placed => Frame;

    public override Node[] Displaced => Point(1);

    public override Symbol Invariant(int column, int lag) =>
        new(SymbolKind.Invariant, "d" + Declared.Action.Variables[column].Name, column, -1 - lag);

    public override Node[] Point(int age) => Matrix.Tabulate(Frame.Length, c => Coordinate(c, age));

    /// <summary>
    /// Brackets are opened round sums of points, so that in a difference the frame cancels and only steps are left.
    /// </summary>
    public override Node Express(ProblemTerm term, int age) =>
        Traversal.Fold<Node>(term.InPoints.Shift(-term.Points.Last - age), [], (node, operands) =>
            node.Symbol is { Kind: SymbolKind.Point } point ? Coordinate(point.Index, -point.Shift)
            : node.Kind == NodeKind.Sum ? Flattened(node, operands)
            : Graph.Rebuild(node, operands));

    public override List<StageEntry> TieJacobian(Symbol[] variables) =>
        [.. Enumerable.Range(0, Frame.Length).SelectMany(c =>
            new StageEntry[] { new(c, c, Graph.One), new(c, variables.Length - Frame.Length + c, -Graph.One) })];

    private Node Coordinate(int c, int age) => Graph.Sum(
    [
        Frame[c], -Xi[c],
        .. age == 0 ? [Graph.Leaf(Invariant(c, 0))] : Matrix.Tabulate(age - 1, i => -Graph.Leaf(Invariant(c, i + 1))),
    ]);

    private Node Flattened(Node sum, Node[] operands)
    {
        List<Node> terms = [Graph.Constant(sum.Value)];
        for (int i = 0; i < operands.Length; i++)
        {
            (Node x, Rational factor) = (operands[i], sum.Coefficients[i]);
            bool opens = x.Kind == NodeKind.Sum && Array.Exists(x.Operands, inner => inner.Symbol is { Kind: SymbolKind.Entry });
            terms.AddRange(opens ? [Graph.Constant(factor * x.Value),
                .. x.Operands.Select((inner, k) => factor * x.Coefficients[k] * inner)] : [factor * x]);
        }

        return Graph.Sum(terms);
    }
}
