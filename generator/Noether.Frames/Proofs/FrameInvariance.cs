namespace Noether.Frames;

/// <summary>
/// Proves f(ρ·u) = f(u) on the frame's domain. Then f is invariant under the whole group, its reflections included, and equals its value
/// on the cross-section: the Replacement Rule of the paper's section 1.
/// </summary>
internal sealed class FrameInvariance(FrameDerivation frame)
{
    private readonly Graph graph = frame.Graph;
    private readonly ZeroProof proof = ManifoldProofs.For(frame);
    private readonly Dictionary<Node, bool> known = [];

    /// <summary>The site of the frame that begins at an expression's first point.</summary>
    public int SiteOf(Node expression) => PointsOf(expression).First - frame.FramePoints.First;

    public bool Holds(Node expression)
    {
        // The cross-section picks the signs that mean nothing, so they must not matter.
        if (ManifoldProofs.SignThatMatters(frame, expression) is not null)
        {
            return false;
        }

        Node here = expression.Shift(-SiteOf(expression));
        Node bare = WithFreeCoefficients(here);
        if (!known.TryGetValue(bare, out bool holds))
        {
            known[bare] = holds = Proves(bare);
        }

        return holds || (bare != here && Proves(
            here.Substitute(s => s.Kind == SymbolKind.Invariant ? frame.Invariants[s.Index].Formula.Shift(s.Shift) : null)));
    }

    private static ShiftRange PointsOf(Node expression) => ShiftRange.Of(expression.Symbols().Where(s => s.Kind == SymbolKind.Point));

    /// <summary>Puts a free symbol for each part that holds invariants and no points, so that it is never expanded.</summary>
    private Node WithFreeCoefficients(Node expression)
    {
        var substitution = new Substitution(graph, _ => null);
        HashSet<Node> moving = [], still = [];
        int count = 0;
        foreach (Node node in Traversal.Order([expression]))
        {
            if (node.Symbol?.Kind == SymbolKind.Point || Array.Exists(node.Operands, moving.Contains))
            {
                moving.Add(node);
                foreach (Node part in node.Operands.Where(still.Remove))
                {
                    substitution.Set(part, graph.Leaf(new(SymbolKind.Local, "c" + count.Text(), count++)));
                }
            }
            else if (node.Has(SymbolKind.Invariant))
            {
                still.Add(node);
            }
        }

        return substitution.Apply(expression);
    }

    private bool Proves(Node f)
    {
        Node inFrame = f.Substitute(s => s.Kind == SymbolKind.Point ? frame.Action.Act(frame.Frame, frame.Action.Point(s.Shift), s.Shift)[s.Index] : null);

        // Measured from the frame's first point, a variable that the group translates makes far shorter polynomials.
        var offsets = new Substitution(graph, s => s.Kind == SymbolKind.Point && s.Shift != frame.FramePoints.First && Translates(s.Index)
            ? graph.Leaf(s with { Shift = frame.FramePoints.First }) + graph.Leaf(s with { Kind = SymbolKind.Step })
            : null);
        return proof.IsZeroGiven(offsets.Apply(inFrame - f), [.. Positives(f).Select(offsets.Apply)]);
    }

    private bool Translates(int variable)
    {
        Matrix<Node> phi = frame.Action.Infinitesimals;
        return Enumerable.Range(0, phi.Columns).Any(
            r => Enumerable.Range(0, phi.Rows).All(a => phi[a, r].IsConstant && phi[a, r].IsZero == (a != variable)));
    }

    /// <summary>What is positive wherever the frames on an expression's points exist, and the expression is real.</summary>
    private IEnumerable<Node> Positives(Node f)
    {
        List<Node> calls = Traversal.Order([f]).FindAll(node => node.Kind == NodeKind.Call);
        int sites = calls.Count == 0 ? 1 : Math.Max(1, PointsOf(f).Last - frame.FramePoints.Last + 1);
        return
        [
            .. frame.FrameDomain.Where(condition => condition.Requirement == Requirement.Positive)
                .SelectMany(condition => Enumerable.Range(0, sites).Select(condition.Expression.Shift)),
            .. frame.Manifold.Inequalities.SelectMany(h => Enumerable.Range(PointsOf(f).First, PointsOf(f).Count).Select(h.Shift)),
            .. calls.Where(call => call.Is(Function.Ln) || (call.Is(Function.Root) && call.Degree % 2 == 0)).Select(call => call.Operands[0])
                .Where(argument => argument.Symbols().TrueForAll(s => s.Kind == SymbolKind.Point)),
        ];
    }
}
