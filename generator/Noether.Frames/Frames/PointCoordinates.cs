namespace Noether.Frames;

/// <summary>
/// The coordinates in which formulas in the points are derived. A variable that the group can translate is replaced by its steps
/// x[j+1] − x[j], so that formulas are short, and differences of nearby points stay whole in the emitted code.
/// </summary>
internal sealed class PointCoordinates
{
    private readonly Field field;
    private readonly GroupAction action;
    private readonly int anchor;
    private readonly bool[] translates;
    private readonly Dictionary<Node, Node> inPoints = [];

    public PointCoordinates(Field field, GroupAction action, int anchor)
    {
        (this.field, this.action, this.anchor) = (field, action, anchor);
        var constantFields = new RowReduction(action.Dimension, field.Graph.Budget);
        for (int r = 0; r < action.Infinitesimals.Columns; r++)
        {
            Node[] column = Matrix.Tabulate(action.Dimension, a => action.Infinitesimals[a, r]);
            constantFields.Add(Array.ConvertAll(column, entry => Array.TrueForAll(column, e => e.IsConstant) ? entry.Value : Rational.Zero));
        }

        translates = new bool[action.Dimension];
        for (int a = 0; a < translates.Length; a++)
        {
            translates[a] = constantFields.Remainder(Matrix.Tabulate(translates.Length, b => b == a ? Rational.One : Rational.Zero)).All(e => e.IsZero);
        }
    }

    public Fraction[] Point(int shift) => Array.ConvertAll(action.Variables, variable => Of(variable.Shifted(shift)));

    /// <summary>The coordinates of points 0 to some last, but for where they lie along the variables that the group translates.</summary>
    public Symbol[] Shape(int last) =>
    [
        .. Matrix.Tabulate(last + 1, j => action.Variables.Where(variable => j < last || !translates[variable.Index])
            .Select(variable => variable with { Kind = translates[variable.Index] ? SymbolKind.Step : SymbolKind.Point, Shift = j }))
            .SelectMany(point => point),
    ];

    public Fraction Of(Symbol point)
    {
        if (point.Kind != SymbolKind.Point || !translates[point.Index])
        {
            return field.Of(point);
        }

        List<Fraction> terms = [field.Of(point with { Shift = anchor })];
        for (int j = Math.Min(anchor, point.Shift); j < Math.Max(anchor, point.Shift); j++)
        {
            terms.Add((j < anchor ? -1 : 1) * field.Of(point with { Kind = SymbolKind.Step, Shift = j }));
        }

        return field.Sum(terms);
    }

    /// <summary>A fraction as a graph in the points.</summary>
    public Node Write(Fraction value) => Traversal.Fold(
        value.ToNode(), inPoints, (node, operands) => Telescope(node) ?? field.Graph.Rebuild(node, operands));

    /// <summary>A step, or a sum of steps that comes to one point or to one difference.</summary>
    private Node? Telescope(Node node)
    {
        Node[] terms = node.Kind == NodeKind.Sum ? node.Operands : [node];
        if (!Array.TrueForAll(terms, term => term.Symbol is { Kind: SymbolKind.Step or SymbolKind.Point }))
        {
            return null;
        }

        List<Node> points = [field.Graph.Constant(node.Value)];
        List<Rational> weights = [Rational.One];
        foreach (Node term in terms.OrderByDescending(term => term.Symbol, Comparer<Symbol?>.Create((a, b) => a!.Shift - b!.Shift)))
        {
            Symbol point = term.Symbol! with { Kind = SymbolKind.Point };
            Rational weight = node.Kind == NodeKind.Sum ? node.Coefficients[Array.IndexOf(terms, term)] : Rational.One;
            points.AddRange(point == term.Symbol ? [term] : [field.Graph.Leaf(point.Shifted(1)), field.Graph.Leaf(point)]);
            weights.AddRange(point == term.Symbol ? [weight] : [weight, -weight]);
        }

        Node sum = field.Graph.Sum(points, weights);
        return sum.Operands.Length <= 2 ? sum : null;
    }
}
