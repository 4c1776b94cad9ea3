namespace Noether.Frames;

/// <summary>Finds the B with D = B[1] − B, for an expression D in the points.</summary>
internal sealed class TotalDifference(FrameDerivation frame)
{
    /// <summary>A function of the site alone is summed if it is a polynomial of at most this degree.</summary>
    private const int HighestDegree = 6;

    /// <summary>Simplifying B is optional, so it gets a small share of the work limit.</summary>
    private const long Allowance = 400_000;

    private readonly Graph graph = frame.Graph;
    private readonly ZeroProof proof = ManifoldProofs.For(frame);

    /// <summary>A B that is proved right, or null.</summary>
    /// <remarks>
    /// If D reads points and data from a to b, then D + D[1] + … + D[b − a − 1] is B[b − a] − B, and B[b − a] reads nothing
    /// before b. So holding those at fixed values gives −B, but for a function of the site.
    /// </remarks>
    public Node? Of(Node d)
    {
        var points = ShiftRange.Of(d.Symbols().Where(IsSequence));
        if (!IsNull(d))
        {
            return null;
        }

        Node sum = graph.Sum([.. Enumerable.Range(0, Math.Max(0, points.Count - 1)).Select(d.Shift)]);
        foreach (Func<Symbol, Rational> held in new Func<Symbol, Rational>[] { _ => Rational.Zero, Scattered })
        {
            try
            {
                Node b =
                    Simplified(-sum.Substitute(s => IsSequence(s) && s.Shift >= points.Last ? graph.Constant(held(s)) : null));
                b += SumOverSites(Simplified(d - b.Shift(1) + b));
                if (IsDefined(b) && proof.IsZero(d - b.Shift(1) + b))
                {
                    return b;
                }
            }
            catch (DivideByZeroException)
            {
                // D is singular at those values; the next may serve.
            }
        }

        return null;
    }

    private static bool IsSequence(Symbol s) => s.Kind is SymbolKind.Point or SymbolKind.Data;

    /// <summary>Fixed points that are distinct and on no line.</summary>
    private static Rational Scattered(Symbol s) =>
        Rational.Of(1 + (int)(SeededRandom.Hash((s.Index * 256) + s.Shift) % 997), 499);

    private static bool IsDefined(Node b) => !Traversal.Order([b]).Exists(
        part => part.Kind == NodeKind.Call && part.Symbols().Count == 0 && !new Sample(_ => 0).Estimate(part).IsFinite);

    /// <summary>Whether the Euler operator annihilates D, as it does every total difference.</summary>
    private bool IsNull(Node d) => d.Symbols().Where(s => s.Kind == SymbolKind.Point).GroupBy(s => s.Index)
        .All(variable => proof.IsZero(graph.Sum([.. variable.Select(s => d.Differentiate(s).Shift(-s.Shift))])));

    private Node Simplified(Node node) =>
        graph.Budget.Attempt(Allowance, () => new ExactEvaluation(new Field(graph), []).Of(node).CancelRoots().ToNode()) ?? node;

    /// <summary>
    /// Σ g(m) over m below n, by Newton's forward differences. Any function of the site is a total difference, but one that is
    /// left under an action that ignores the site is a plain force, such as weight. It belongs in a balance law, and is not
    /// summed.
    /// </summary>
    private Node SumOverSites(Node g)
    {
        Node sum = graph.Zero, n = graph.Leaf(ProblemReader.Site), binomial = n;
        for (int k = 0; k <= HighestDegree && frame.Action.DependsOnSite && !g.IsZero && !g.Has(SymbolKind.Data)
            && !g.Has(SymbolKind.Point); k++)
        {
            sum += binomial * g.Substitute(s => s.Kind == SymbolKind.Site ? graph.Constant(s.Shift) : null);
            (g, binomial) = (Simplified(g.Shift(1) - g), Rational.Of(1, k + 2) * binomial * (n - (k + 1)));
        }

        return sum;
    }
}
