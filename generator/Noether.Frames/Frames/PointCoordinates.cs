namespace Noether.Frames;

/// <summary>
/// The coordinates in which formulas in the points are derived. A variable that the group can translate is replaced by its steps
/// x[j+1] − x[j], so that formulas are short, and differences of nearby points stay whole in the emitted code.
/// </summary>
/// <param name="field">The field.</param>
/// <param name="action">The action.</param>
/// <param name="anchor">The shift of the one point whose position is kept.</param>
/// <param name="usesOffsets">Whether variables that are translated together become the steps of one and offsets from it.</param>
internal sealed class PointCoordinates(Field field, GroupAction action, int anchor, bool usesOffsets)
{
    private readonly Dictionary<Node, Node> inPoints = [];

    /// <summary>
    /// Whether they are the raw positions of bodies in space, in which a frame that is not found soon will not be.
    /// </summary>
    public bool AreRedundant => !usesOffsets && action.Translations.JointDirections > 2;

    public Fraction[] Point(int shift) => Array.ConvertAll(action.Variables, variable => Of(variable.Shifted(shift)));

    /// <summary>
    /// The coordinates of points 0 to some last, but for where they lie along the variables that the group translates.
    /// </summary>
    public Symbol[] Shape(int last) =>
    [
        .. Enumerable.Range(0, last + 1).SelectMany(j => action.Variables
            .Select(variable => variable with { Kind = KindOf(variable), Shift = j })
            .Where(symbol => j < last || symbol.Kind != SymbolKind.Step)),
    ];

    /// <summary>A point's coordinate. Any other symbol stands for itself.</summary>
    public Fraction Of(Symbol point)
    {
        switch (point.Kind == SymbolKind.Point ? KindOf(point) : point.Kind)
        {
            case SymbolKind.Offset:
                return Of(LeaderOf(point)) + field.Of(point with { Kind = SymbolKind.Offset });
            case SymbolKind.Step:
                return field.Sum([field.Of(point with { Shift = anchor }), .. Enumerable
                    .Range(Math.Min(anchor, point.Shift), Math.Abs(anchor - point.Shift))
                    .Select(j => (j < anchor ? -1 : 1) * field.Of(point with { Kind = SymbolKind.Step, Shift = j }))]);
            default:
                return field.Of(point);
        }
    }

    /// <summary>A fraction as a graph in the points.</summary>
    public Node Write(Fraction value) => Traversal.Fold(
        value.ToNode(), inPoints, (node, operands) => Telescope(node) ?? field.Graph.Rebuild(node, operands));

    /// <summary>The same, on the curve translated so that the anchor lies at 0.</summary>
    public Node WriteFromAnchor(Fraction value)
    {
        bool IsAnchor(Atom atom) => atom.Symbol is { Kind: SymbolKind.Point } x && KindOf(x) == SymbolKind.Step;
        return Write(new Replacement(field.Signs, atom => IsAnchor(atom) ? field.Zero : null).In(value));
    }

    private SymbolKind KindOf(Symbol variable) =>
        action.Translations.LeaderOf(variable.Index) is var leader && leader < 0 ? SymbolKind.Point
        : usesOffsets ? (leader == variable.Index ? SymbolKind.Step : SymbolKind.Offset)
        : action.Translations.IsAlone(variable.Index) ? SymbolKind.Step
        : SymbolKind.Point;

    private Symbol LeaderOf(Symbol symbol) => action.Variables[action.Translations.LeaderOf(symbol.Index)].Shifted(symbol.Shift);

    /// <summary>A step or an offset, or a sum of them that comes to one point or to one difference.</summary>
    private Node? Telescope(Node node)
    {
        Node[] terms = node.Kind == NodeKind.Sum ? node.Operands : [node];
        if (!Array.TrueForAll(terms, term => term.Symbol is { Kind: <= SymbolKind.Offset }))
        {
            return null;
        }

        List<Node> points = [field.Graph.Constant(node.Value)];
        List<Rational> weights = [Rational.One];
        foreach (Node term in terms.OrderByDescending(term => term.Symbol!.Shift))
        {
            Symbol point = term.Symbol! with { Kind = SymbolKind.Point };
            Rational weight = node.Kind == NodeKind.Sum ? node.Coefficients[Array.IndexOf(terms, term)] : Rational.One;
            Symbol[] ends = point == term.Symbol ? [point]
                : term.Symbol!.Kind == SymbolKind.Step ? [point.Shifted(1), point]
                : [point, LeaderOf(point)];
            points.AddRange(ends.Select(field.Graph.Leaf));
            weights.AddRange(ends.Length == 1 ? [weight] : [weight, -weight]);
        }

        Node sum = field.Graph.Sum(points, weights);
        return sum.Operands.Length <= 2 ? sum : null;
    }
}
