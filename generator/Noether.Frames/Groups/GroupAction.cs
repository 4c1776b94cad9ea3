namespace Noether.Frames;

/// <summary>A left action on points, as a function of the matrix's entries, so that products of matrices can act.</summary>
/// <param name="Variables">The components of the point at site 0.</param>
/// <param name="Image">g·u, in entries and variables.</param>
/// <param name="Infinitesimals">Φ(u), q×R: column r is the velocity of u under the basis matrix r.</param>
internal sealed record GroupAction(Symbol[] Variables, Node[] Image, Matrix<Node> Infinitesimals)
{
    public Graph Graph => Image[0].Graph;

    public int Dimension => Variables.Length;

    /// <summary>The point at a shift.</summary>
    public Node[] Point(int shift) => Array.ConvertAll(Variables, variable => Graph.Leaf(variable.Shifted(shift)));

    public Node[] Act(Matrix<Node> g, IReadOnlyList<Node> point) =>
        Array.ConvertAll(Image, new Substitution(Graph, s => s.Kind == SymbolKind.Entry ? g.Entries[s.Index] : point[s.Index]).Apply);

    public Fraction[] Act(Matrix<Fraction> g, IReadOnlyList<Fraction> point, SignOracle signs) =>
        Array.ConvertAll(Image, x => At(g, point, signs).Of(x).CancelRoots());

    public double[] Act(double[] g, double[] point) => new Sample(s => s.Kind == SymbolKind.Entry ? g[s.Index] : point[s.Index]).At(Image);

    /// <summary>∂(g·u)/∂u, in entries and variables.</summary>
    public Matrix<Node> Jacobian() => new(Dimension, Dimension, (a, b) => Image[a].Differentiate(Variables[b]));

    public Matrix<Fraction> Jacobian(Matrix<Fraction> g, IReadOnlyList<Fraction> point, SignOracle signs) =>
        At(g, point, signs).Of(Jacobian());

    public Matrix<Fraction> InfinitesimalsAt(IReadOnlyList<Fraction> point) => new Evaluation(point[0].Field, s => point[s.Index]).Of(Infinitesimals);

    /// <summary>The rates of expressions in the points when the group moves every point by ξ = Σ xi·basis matrix.</summary>
    public Rates Flow(Sample sample, double[] xi) => new(sample, symbol => symbol.Kind != SymbolKind.Point ? 0 :
        NumericRank.Dot(xi, sample.At(Matrix.Tabulate(xi.Length, r => Infinitesimals[symbol.Index, r].Shift(symbol.Shift)))));

    public GroupAction Map(Func<Node, Node> map) => new(Variables, [.. Image.Select(map)], Infinitesimals.Map(map));

    private static Evaluation At(Matrix<Fraction> g, IReadOnlyList<Fraction> point, SignOracle signs) =>
        new(signs, s => s.Kind == SymbolKind.Entry ? g.Entries[s.Index] : point[s.Index]);
}
