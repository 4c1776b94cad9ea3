namespace Noether.Frames;

/// <summary>
/// What the terms that keep their points add to the Euler–Lagrange equations and to Noether's law. It is the same summation by
/// parts as in <see cref="ConservationLaws"/>, in the original variables: a generator changes their sum T by G·Φ(u) + (S − 1)A.
/// </summary>
internal sealed class PointLaws
{
    public PointLaws(FrameDerivation frame, IEnumerable<ProblemTerm> terms, Symbol[] columns)
    {
        Graph graph = frame.Graph;
        Node Total(Func<ProblemTerm, Node?> part) => graph.Sum([.. terms.Where(term => !term.IsInvariant)
            .Select(term => (part(term) ?? graph.Zero) * (term.IsConstraint ? graph.Leaf(columns[term.Column]) : graph.One))]);

        Node total = Total(term => term.InPoints);
        Symbol[] points = [.. total.Symbols().Where(s => s.Kind == SymbolKind.Point)];
        Gradient = Matrix.Tabulate(
            frame.Dimension,
            a => graph.Sum([.. points.Where(s => s.Index == a).Select(s => total.Differentiate(s).Shift(-s.Shift))]));

        // f[j] − f = (S − 1)(f + … + f[j − 1]), and for a negative j it is −(S − 1)(f[j] + … + f[−1]).
        Node Boundary(Symbol s, int r) => Math.Sign(s.Shift) * graph.Sum(
        [
            .. Enumerable.Range(Math.Min(0, s.Shift), Math.Abs(s.Shift))
                .Select(i => total.Differentiate(s).Shift(i - s.Shift) * frame.Action.Infinitesimals[s.Index, r].Shift(i)),
        ]);
        Momentum = Matrix.Tabulate(
            frame.Algebra.Dimension,
            r => graph.Sum([.. points.Select(s => Boundary(s, r))]) - Total(term => term.Divergences[r]));
        Sources =
            Matrix.Tabulate(frame.Algebra.Dimension, r => Total(term => term.Divergences[r] is null ? term.Variations[r] : null));
    }

    /// <summary>G: the derivative of their action by each coordinate of point 0.</summary>
    public Node[] Gradient { get; }

    /// <summary>P = A − B, by generator, so that k = V·Ad(ρ) + P.</summary>
    public Node[] Momentum { get; }

    /// <summary>The balance law: on a solution, k[1] − k by generator.</summary>
    public Node[] Sources { get; }
}
