namespace Noether.Frames;

/// <summary>Ad(g) in the entries, and the first integrals that it fixes (the paper's sections 2.1 and 2.3).</summary>
/// <param name="group">The group.</param>
/// <param name="rho">The frame in the points.</param>
/// <param name="curves">Sample curves in the frame's domain. Their frames reach the group's other components.</param>
internal sealed class AdjointFormula(LieGroup group, Matrix<Node> rho, IEnumerable<Sample> curves)
{
    /// <summary>Entries of sample elements are near 1, so formulas in them that are this close are worth a proof.</summary>
    private const double SameValue = 1e-10;

    private readonly Graph graph = rho[0, 0].Graph;
    private readonly Evaluation exact = new(group.Entries[0, 0].Field);
    private readonly Sample[] frames = [.. curves.Take(16).Select(curve => new Sample(entry => curve[rho.Entries[entry.Index]]))];

    /// <summary>Shortens formulas by what the constraints imply: a part that equals 0, ±1 or ± an entry is replaced.</summary>
    public Matrix<Node> Shortened(Matrix<Node> formulas)
    {
        Sample[] elements = [.. group.Samples, .. frames];
        Node[] simple = [graph.Zero, graph.One, .. group.Generic.Entries.Where(entry => entry.Symbol is not null)];
        simple = [.. simple, .. simple.Select(node => -node)];
        var shortened = new Dictionary<Node, Node>();
        return formulas.Map(formula => Traversal.Fold<Node>(formula, shortened, Shorten));

        // Samples propose an equal, and the proof decides.
        Node Shorten(Node node, Node[] operands) => graph.Rebuild(node, operands) is var whole && node.TreeSize > 3
            ? Array.Find(simple, other => Agree(node, other) && IsZero(whole - other)) ?? whole
            : whole;

        bool Agree(Node a, Node b) => Array.TrueForAll(elements, g => Math.Abs(g[a] - g[b]) < SameValue);
    }

    /// <summary>
    /// A polynomial that the identity's component fixes, or its square where a reflection changes its sign; or null if neither is
    /// proved to be fixed. Frames whose formula takes no sign lie in the Zariski closure of that component, so they need no
    /// proof.
    /// </summary>
    public Node? OnEveryComponent(Node integral, Matrix<Node> adjoint, bool frameTakesSigns)
    {
        if (!frameTakesSigns)
        {
            return integral;
        }

        Node[] v = Matrix.Tabulate(adjoint.Rows, r => graph.Leaf(FirstIntegrals.Component(r)));
        Node[] k = Matrix.Row(v).Times(adjoint).Entries;
        Node moved = integral.Substitute(component => k[component.Index]);
        return !Array.Exists(frames, Negates) ? (IsZero(moved - integral) ? integral : null)
            : IsZero((moved - integral) * (moved + integral)) ? integral.Pow(2)
            : null;

        bool Negates(Sample g) =>
            new Sample(s => s.Kind == SymbolKind.Entry ? g[s] : new SeededRandom(s.Index).Uniform(0.5, 1.5)) is var at
            && Numeric.Agree([at[integral]], [-at[moved]]);
    }

    private bool IsZero(Node node) => group.Annuls(exact.Of(node));
}
