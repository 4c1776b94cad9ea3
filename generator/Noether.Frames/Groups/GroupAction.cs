namespace Noether.Frames;

/// <summary>
/// A left action on points, as a function of the matrix's entries, so that products of matrices can act. Where it depends on the
/// site, it matters at which shift a point stands.
/// </summary>
/// <param name="Variables">The coordinates of the point at site 0.</param>
/// <param name="Image">g·u for the point at site 0, in entries, variables and n.</param>
/// <param name="Infinitesimals">
/// Φ(u), q×R: column r is the velocity of u under the basis matrix r (the paper's section 1).
/// </param>
internal sealed record GroupAction(Symbol[] Variables, Node[] Image, Matrix<Node> Infinitesimals)
{
    public static Symbol Site { get; } = new(SymbolKind.Site, "n");

    public Translations Translations { get; } = new(Infinitesimals, Image[0].Graph.Budget);

    public Graph Graph => Image[0].Graph;

    public int Dimension => Variables.Length;

    /// <summary>Whether a map reads n, as x → x + v·n does. The frame and K may then read it too.</summary>
    public bool DependsOnSite => Traversal.Symbols(Image).Contains(Site);

    /// <summary>The point at a shift.</summary>
    public Node[] Point(int shift) => Array.ConvertAll(Variables, variable => Graph.Leaf(variable.Shifted(shift)));

    public Node[] Act(Matrix<Node> g, IReadOnlyList<Node> point, int shift = 0)
    {
        Node ValueOf(Symbol s) =>
            s.Kind == SymbolKind.Entry ? g.Entries[s.Index] : s == Site ? Graph.Leaf(s.Shifted(shift)) : point[s.Index];
        return Array.ConvertAll(Image, new Substitution(Graph, ValueOf).Apply);
    }

    public Fraction[] Act(Matrix<Fraction> g, IReadOnlyList<Fraction> point, int shift, SignOracle signs) =>
        [.. Image.Select(At(g, point, shift, signs).Of).Select(x => x.CancelRoots())];

    /// <summary>The image of one point of a sample curve.</summary>
    public double[] Act(double[] g, Sample curve, int shift) =>
        new Sample(s => s.Kind == SymbolKind.Entry ? g[s.Index] : curve[s.Shifted(shift)]).At(Image);

    /// <summary>The image of a whole sample curve.</summary>
    public Sample Act(double[] g, Sample curve)
    {
        var points = new Dictionary<int, double[]>();
        double[] Moved(int shift) =>
            points.TryGetValue(shift, out double[]? known) ? known : points[shift] = Act(g, curve, shift);
        return new(s => s.Kind <= SymbolKind.Offset ? Translations.ValueOf(s, Moved) : curve[s]);
    }

    /// <summary>∂(g·u)/∂u, in entries and variables.</summary>
    public Matrix<Node> Jacobian() => new(Dimension, Dimension, (a, b) => Image[a].Differentiate(Variables[b]));

    public Matrix<Fraction> Jacobian(Matrix<Fraction> g, IReadOnlyList<Fraction> point, int shift, SignOracle signs) =>
        At(g, point, shift, signs).Of(Jacobian());

    public Matrix<Fraction> InfinitesimalsAt(IReadOnlyList<Fraction> point, int shift) =>
        At(null, point, shift, point[0].Field.Signs).Of(Infinitesimals);

    /// <summary>The rates of expressions in the points when the group moves every point by ξ = Σ xi·basis matrix.</summary>
    public Rates Flow(Sample sample, double[] xi) => new(sample, symbol => symbol.Kind != SymbolKind.Point ? 0 :
        NumericRank.Dot(xi, sample.At(Matrix.Tabulate(xi.Length, r => Infinitesimals[symbol.Index, r].Shift(symbol.Shift)))));

    public GroupAction Map(Func<Node, Node> map) => new(Variables, [.. Image.Select(map)], Infinitesimals.Map(map));

    private static Evaluation At(Matrix<Fraction>? g, IReadOnlyList<Fraction> point, int shift, SignOracle signs) => new(
        signs,
        s => s.Kind == SymbolKind.Entry ? g!.Entries[s.Index]
            : s.Kind == SymbolKind.Site ? signs.Field.Of(s.Shifted(shift))
            : point[s.Index]);
}
