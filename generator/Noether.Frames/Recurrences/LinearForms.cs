namespace Noether.Frames;

/// <summary>
/// An expression as a function of linear forms in the points, such as the components of its edges. With a symmetry there are
/// often fewer of those than coordinates, and the derivatives by them are far shorter. Otherwise each coordinate is its own form.
/// </summary>
internal sealed class LinearForms
{
    private readonly Substitution restore;

    public LinearForms(Node expression)
    {
        Graph graph = expression.Graph;
        List<Node> order = Traversal.Order([expression]);
        HashSet<Node> varying = Sensitivity.Varying(order, symbol => symbol.Kind == SymbolKind.Point);
        bool IsForm(Node node) => varying.Contains(node) && (node.Kind == NodeKind.Leaf || (node.Kind == NodeKind.Sum
            && !node.IsMultiple
                && Array.TrueForAll(node.Operands, term => term.Kind == NodeKind.Leaf || !varying.Contains(term))));
        List<Node> coordinates = order.FindAll(node => node.Kind == NodeKind.Leaf && varying.Contains(node));
        List<Node> forms =
            [.. order.Where(node => !IsForm(node)).SelectMany(node => node.Operands).Append(expression).Where(IsForm).Distinct()];
        Forms = forms.Count < coordinates.Count ? forms : coordinates;
        Symbols = Matrix.Tabulate(Forms.Count, i => new Symbol(SymbolKind.Local, "form", i));

        var replace = new Substitution(graph, _ => null);
        for (int i = 0; i < Forms.Count; i++)
        {
            replace.Set(Forms[i], graph.Leaf(Symbols[i]));
        }

        Expression = replace.Apply(expression);
        restore = new(graph, symbol => symbol.Kind == SymbolKind.Local ? Forms[symbol.Index] : null);
    }

    public List<Node> Forms { get; }

    /// <summary>The symbol that stands for each form.</summary>
    public Symbol[] Symbols { get; }

    /// <summary>The expression in those symbols.</summary>
    public Node Expression { get; }

    /// <summary>An expression in those symbols, in the points again.</summary>
    public Node InPoints(Node node) => restore.Apply(node);

    /// <summary>The forms that read a coordinate, each with its coefficient.</summary>
    public List<(int Form, Node Coefficient)> Reading(Symbol coordinate) =>
        [.. Forms.Select((form, i) => (i, form.Differentiate(coordinate))).Where(pair => !pair.Item2.IsZero)];
}
