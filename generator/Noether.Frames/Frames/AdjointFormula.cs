namespace Noether.Frames;

/// <summary>Ad(g) in the entries, and the first integrals that it fixes (the paper's sections 2.1 and 2.3).</summary>
/// <param name="group">The group.</param>
/// <param name="rho">The frame in the points.</param>
/// <param name="curves">Sample curves in the frame's domain. Their frames reach the group's other components.</param>
internal sealed class AdjointFormula(LieGroup group, Matrix<Node> rho, IEnumerable<Sample> curves)
{
    /// <summary>Entries of sample elements are near 1, so formulas in them that are this close are taken to be equal.</summary>
    private const double SameValue = 1e-10;

    private readonly Graph graph = rho[0, 0].Graph;
    private readonly Sample[] frames = [.. curves.Take(16).Select(curve => new Sample(entry => curve[rho.Entries[entry.Index]]))];

    /// <summary>Shortens formulas by what the constraints imply: a part that equals 0, ±1 or ± an entry is replaced.</summary>
    public Matrix<Node> Shortened(Matrix<Node> formulas)
    {
        Sample[] elements = [.. group.Samples, .. frames];
        Node[] simple = [graph.Zero, graph.One, .. group.Generic.Entries.Where(entry => entry.Symbol is not null)];
        simple = [.. simple, .. simple.Select(node => -node)];
        var shortened = new Dictionary<Node, Node>();
        return formulas.Map(formula => Traversal.Fold(formula, shortened, (node, operands) =>
            (node.TreeSize <= 3 ? null : Array.Find(simple, candidate => Agree(node, candidate))) ?? graph.Rebuild(node, operands)));

        bool Agree(Node a, Node b) => Array.TrueForAll(elements, g => Math.Abs(g[a] - g[b]) < SameValue);
    }

    /// <summary>A reflection in the group may change an integral's sign. Then its square serves.</summary>
    public Node OnEveryComponent(Node integral, Matrix<Node> adjoint)
    {
        Matrix<Rational>[] basis = group.Algebra.Basis;
        double[] v = Numeric.Values(basis, x => new SeededRandom(Array.IndexOf(basis, x)).Uniform(0.5, 1.5));
        double onV = new Sample(symbol => v[symbol.Index])[integral];
        return Array.Exists(frames, Flips) ? integral.Pow(2) : integral;

        bool Flips(Sample g) => Numeric.Agree(
            [onV], [-new Sample(k => NumericRank.Dot(v, g.At(Matrix.Tabulate(v.Length, r => adjoint[r, k.Index]))))[integral]]);
    }
}
