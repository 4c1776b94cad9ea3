namespace Noether.Frames;

/// <summary>
/// Proves f(g·u) = f(u) on the frame's domain, for a general g or for g = ρ. Then f is invariant under the whole group, its
/// reflections included, and equals its value on the cross-section: the Replacement Rule of the paper's section 1.
/// </summary>
/// <param name="frame">The frame.</param>
/// <param name="samples">Curves in its domain, which only propose signs to check at run time.</param>
internal sealed class FrameInvariance(FrameDerivation frame, IReadOnlyList<Sample> samples)
{
    /// <summary>The work that proves the usual terms of the usual groups.</summary>
    private const long Trial = 100_000;

    private readonly Graph graph = frame.Graph;
    private readonly ZeroProof proof = ManifoldProofs.For(frame);
    private readonly Node[] groupEquations = [.. frame.GroupConditions.Where(c => c.IsEquation).Select(c => c.Expression)];
    private readonly SignedProof signed = new(frame, samples);
    private readonly Dictionary<Node, bool> known = [];

    // A general element has the shorter formula, but several equations on it are costly.
    private bool prefersFrame = frame.GroupConditions.Count(c => c.IsEquation) > 1;

    /// <summary>What the proofs so far need of a curve, beyond the frame's domain.</summary>
    public List<Condition> Conditions { get; } = [];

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

        Node whole =
            here.Substitute(s => s.Kind == SymbolKind.Invariant ? frame.Invariants[s.Index].Formula.Shift(s.Shift) : null);
        return holds || (bare != here && Proves(whole)) || ProvesUnderSigns(whole);
    }

    private static ShiftRange PointsOf(Node expression) =>
        ShiftRange.Of(expression.Symbols().Where(s => s.Kind == SymbolKind.Point));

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

    /// <summary>
    /// Either argument may be far the cheaper, so both get a short trial first, and the one that served goes first again.
    /// </summary>
    private bool Proves(Node f)
    {
        foreach (long allowance in new[] { Trial, ZeroProof.UsualAllowance })
        {
            foreach (bool inFrame in new[] { prefersFrame, !prefersFrame })
            {
                if (inFrame ? IsSameInFrame(f, allowance) : IsSameUnderGroup(f, allowance))
                {
                    prefersFrame = inFrame;
                    return true;
                }
            }

            if (allowance == Trial && Algebraic(f) is { } plainer && Proves(plainer))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The same without its transcendental functions, if they all cancel, as those of polar angles may.</summary>
    private Node? Algebraic(Node f)
    {
        static bool IsTranscendental(Node node) =>
            Traversal.Order([node]).Exists(part => part is { Kind: NodeKind.Call, Function: >= Function.Exp });
        Node? plainer = null;
        return IsTranscendental(f) && proof.Holds(Trial, field =>
        {
            var theorems = new AdditionTheorems(field);
            Fraction Pass() => new ExactEvaluation(field, Positives(f)) { Theorems = theorems, SplitsRoots = true }.Of(f);

            // The first pass splits the factors, and finds the divisors.
            Pass();
            return !IsTranscendental(plainer = Pass().ToNode()) && plainer.Has(SymbolKind.Point);
        }) ? plainer : null;
    }

    private bool ProvesUnderSigns(Node f)
    {
        List<Node>? assumed = signed.Assumptions(f, InFrame(f), [.. Positives(f)]);
        Conditions.AddRange((assumed ?? []).Select(positive =>
            new Condition(positive, Requirement.Positive, "a sign under which a term is invariant")
            {
                Points = PointsOf(f).Join(PointsOf(positive)),
            }));
        return assumed is not null;
    }

    private Node InFrame(Node f) => Moved(f, shift => frame.Action.Act(frame.Frame, frame.Action.Point(shift), shift));

    private bool IsSameInFrame(Node f, long allowance) => AreEqual(f, InFrame(f), [], [], allowance);

    private bool IsSameUnderGroup(Node f, long allowance)
    {
        // A frame that may be imaginary lies in the complex group. Of the whole of SL(m), it is a multiple of some real matrix.
        // Of another group, only a rational identity extends to it.
        if (frame.RealFrameDomain.Length > 0 && frame.Algebra.Dimension == frame.Generic.Entries.Length - 1)
        {
            return AreEqual(
                f, Moved(f, shift => frame.Action.Act(frame.Generic, frame.Action.Point(shift), shift)), [], [], allowance);
        }

        if (frame.RealFrameDomain.Length > 0
            && Traversal.Order([f]).Exists(part => part.Kind == NodeKind.Call && part.Has(SymbolKind.Point)))
        {
            return false;
        }

        // A lone equation that is linear in a parameter gives that parameter on a dense part of the group.
        Symbol? solved = groupEquations is [Node only] && !Traversal.Order([only]).Exists(part => part.Kind == NodeKind.Call)
            ? only.Symbols().FindLast(p => !only.Differentiate(p).Symbols().Contains(p))
            : null;
        var onGroup = new Substitution(graph, p => p == solved
            ? -groupEquations[0].Substitute(s => s == p ? graph.Zero : null) / groupEquations[0].Differentiate(p)
            : null);
        Node moved = Moved(f, shift => Array.ConvertAll(frame.DeclaredAction, map => onGroup.Apply(map.Shift(shift))));
        IEnumerable<Node> inequalities =
            frame.GroupConditions.Where(c => c.Requirement == Requirement.Positive).Select(c => c.Expression);
        return AreEqual(f, moved, [.. inequalities.Select(onGroup.Apply)], solved is null ? groupEquations : [], allowance);
    }

    private static Node Moved(Node f, Func<int, Node[]> image) =>
        f.Substitute(s => s.Kind == SymbolKind.Point ? image(s.Shift)[s.Index] : null);

    private bool AreEqual(Node f, Node moved, Node[] positives, Node[] equations, long allowance)
    {
        // Measured from the frame's first point, a variable that the group translates makes far shorter polynomials.
        var offsets = new Substitution(graph, s =>
            s.Kind == SymbolKind.Point && s.Shift != frame.FramePoints.First && Translates(s.Index)
                ? graph.Leaf(s with { Shift = frame.FramePoints.First }) + graph.Leaf(s with { Kind = SymbolKind.Step })
                : null);
        return proof.IsZeroGiven(
            offsets.Apply(moved - f), [.. positives.Concat(Positives(f)).Select(offsets.Apply)], equations, allowance);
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
            .. frame.Manifold.Inequalities.SelectMany(
                h => Enumerable.Range(PointsOf(f).First, PointsOf(f).Count).Select(h.Shift)),
            .. calls.Where(call => call.Is(Function.Ln) || (call.Is(Function.Root) && call.Degree % 2 == 0))
                .Select(call => call.Operands[0])
                .Where(argument => argument.Symbols().TrueForAll(s => s.Kind == SymbolKind.Point)),
        ];
    }
}
