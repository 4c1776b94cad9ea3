namespace Noether.Frames;

/// <summary>
/// Rewrites in the generating invariants each part of an expression in the points that is proved to be invariant.
/// </summary>
internal sealed class PointRewriter
{
    /// <summary>Simplifying is optional, so it gets a small share of the work limit.</summary>
    private const long AllowanceEach = 200_000, AllowanceInAll = 4_000_000;

    /// <summary>A larger part in the invariants stays as the user built it.</summary>
    private const int LargestSimplified = 60;

    private const int SampleCount = 24;

    /// <summary>One sample in this many may be too ill-conditioned to agree with itself.</summary>
    private const int SamplesPerOutlier = 12;

    /// <summary>So many distant curves may be ill-conditioned beyond what their estimate of rounding shows.</summary>
    private const int DistantOutliers = 1;

    private readonly FrameDerivation frame;
    private readonly Graph graph;
    private readonly List<Sample> samples;
    private readonly GroupFlow flow;
    private readonly FrameInvariance invariance;
    private readonly Substitution inPoints;
    private readonly Dictionary<Node, Node> rewritten = [];
    private long simplifying;

    public PointRewriter(FrameDerivation frame)
    {
        (this.frame, graph) = (frame, frame.Graph);
        samples = [.. frame.Curves().Where(sample => frame.Admits(sample, new(-1, frame.FramePoints.Count))).Take(SampleCount)];
        (flow, invariance) = (new(frame), new(frame, samples));
        inPoints = new(graph, s => s.Kind == SymbolKind.Invariant ? frame.Invariants[s.Index].Formula.Shift(s.Shift) : null);
    }

    /// <inheritdoc cref="FrameInvariance.Conditions"/>
    public IReadOnlyList<Condition> Conditions => invariance.Conditions;

    /// <summary>The expression in the invariants, as far as it is invariant. The rest keeps its points.</summary>
    public Node Rewrite(Node expression) => Traversal.Fold(expression, rewritten, RewriteSmallestInvariantParts);

    /// <summary>Whether some curve shows that the group changes an expression. False proves nothing.</summary>
    public bool Refutes(Node value)
    {
        if (flow.Moves(value, samples) || OnSection(value) is not { } onSection || Differ(value, onSection))
        {
            return true;
        }

        var sites = ShiftRange.Of(value.Symbols().Where(s => s.Kind == SymbolKind.Point));
        Node change = value - onSection;
        return DistantCurve.From(samples, frame)
            .Where(curve => curve.ShowsNonzero(change) && frame.Admits(curve.Points, sites)).Skip(DistantOutliers).Any();
    }

    /// <summary>
    /// What lies above the smallest invariant parts stays as written: expanding it would cost speed and accuracy.
    /// </summary>
    private Node RewriteSmallestInvariantParts(Node node, Node[] operands)
    {
        Node rebuilt = graph.Rebuild(node, operands);
        if (!rebuilt.Has(SymbolKind.Point))
        {
            return rebuilt == node || rebuilt.Kind == NodeKind.Sum || rebuilt.TreeSize > LargestSimplified
                ? rebuilt
                : Simplified(rebuilt);
        }

        if (flow.Moves(node, samples))
        {
            return rebuilt;
        }

        if (Generator(node) is { } generator)
        {
            return generator;
        }

        if (WithOneExponential(rebuilt) is { } merged && Rewrite(merged) is var whole && !whole.Has(SymbolKind.Point))
        {
            return whole;
        }

        // Where these are real their argument is positive, so its square decides, which may hold no root and no sign.
        if (rebuilt.Is(Function.Ln) || rebuilt.Is(Function.Acosh))
        {
            Node argument = rebuilt.Operands[0];
            if (InInvariants(argument.Apply(Function.Abs), RegularForm.Of(argument.Pow(2))) is { } magnitude)
            {
                return magnitude.Apply(rebuilt.Function);
            }
        }

        // So does that of a magnitude.
        if (rebuilt.Is(Function.Abs) && InInvariants(rebuilt, RegularForm.Of(rebuilt.Operands[0].Pow(2))) is { } size)
        {
            return size;
        }

        // Of a sum, only the terms that still have points are taken to the cross-section.
        bool isSum = node.Kind == NodeKind.Sum;
        Rational[] Weights(bool withPoints) =>
            [.. node.Coefficients.Select((c, i) => operands[i].Has(SymbolKind.Point) == withPoints ? c : Rational.Zero)];
        Node moving = isSum ? graph.Sum(operands, Weights(true)) : rebuilt;
        if (InInvariants(moving, moving) is not { } still)
        {
            return rebuilt;
        }

        return isSum ? graph.Sum([still, .. operands, graph.One], [Rational.One, .. Weights(false), node.Value]) : still;
    }

    /// <summary>A product with its exponentials merged, if it has several: their exponents are invariant only together.</summary>
    private Node? WithOneExponential(Node node)
    {
        int[] at = [.. Enumerable.Range(0, node.Exponents.Length).Where(i => node.Operands[i].Is(Function.Exp))];
        return at.Length < 2 ? null
            : graph.Sum([.. at.Select(i => node.Exponents[i] * node.Operands[i].Operands[0])]).Apply(Function.Exp)
                * (node / graph.Product([.. at.Select(i => node.Operands[i])], [.. at.Select(i => node.Exponents[i])]));
    }

    /// <summary>A multiple of a generating invariant, if the expression is its very definition.</summary>
    private Node? Generator(Node node)
    {
        static int First(Node formula) => ShiftRange.Of(formula.Symbols().Where(s => s.Kind == SymbolKind.Point)).First;
        Node written = inPoints.Apply(node);
        return !written.Has(SymbolKind.Point) ? null : (
            from invariant in frame.Invariants
            let leaf = graph.Leaf(invariant.Symbol)
            let shifted = leaf.Shift(First(written) - First(inPoints.Apply(leaf)))
            let ratio = written / inPoints.Apply(shifted)
            where !ratio.Has(SymbolKind.Point)
            select ratio * shifted).FirstOrDefault();
    }

    /// <summary>An expression in the invariants, if the one that determines it is proved to be invariant.</summary>
    private Node? InInvariants(Node node, Node determining) =>
        OnSection(node) is { } onSection && !Differ(node, onSection) && invariance.Holds(determining)
            ? Simplified(onSection)
            : null;

    /// <summary>
    /// Evaluates in the frame that begins at the expression's first point, so that it reads no invariant before that.
    /// </summary>
    private Node? OnSection(Node node, bool mayCancel = true)
    {
        int site = invariance.SiteOf(node);
        try
        {
            return node.Substitute(
                s => s.Kind == SymbolKind.Point ? frame.NormalizedPoint(s.Shift - site)[s.Index].Shift(site) : null);
        }
        catch (DivideByZeroException)
        {
            // The pole may be one that cancels, as that of a slope times its run does.
            Node? cancelled = mayCancel
                ? graph.Budget.Attempt(AllowanceEach, () => new ExactEvaluation(new Field(graph), []).Of(node).ToNode())
                : null;
            return cancelled is null ? null : OnSection(cancelled, mayCancel: false);
        }
    }

    private Node Simplified(Node node)
    {
        long before = graph.Budget.Spent;
        List<Symbol> reads = node.Symbols();
        bool expandsBadly =
            Traversal.Order([node]).Exists(part => part.Is(Function.Pow) || part.Is(Function.Min) || part.Is(Function.Max));
        Node? simple = simplifying > AllowanceInAll || expandsBadly ? null : graph.Budget.Attempt(AllowanceEach, () =>
            new ExactEvaluation(new Field(graph), Positives(reads))
            {
                IsPrincipalAngle = s => s.Kind == SymbolKind.Invariant && frame.Invariants[s.Index].Formula.Is(Function.Atan2),
            }.Of(node).CancelRoots().ToNode());
        simplifying += graph.Budget.Spent - before;
        return simple is not null && (simple.TreeSize <= node.TreeSize || simple.Symbols().Count < reads.Count) ? simple : node;
    }

    /// <summary>What the domain says is positive, among expressions in some invariants.</summary>
    private IEnumerable<Node> Positives(List<Symbol> reads) =>
        from condition in frame.InvariantDomain
        where condition.Requirement == Requirement.Positive
        let needs = condition.Expression.Symbols()
        from read in reads
        let shift = read.Shift - needs[0].Shift
        where read == needs[0].Shifted(shift) && needs.TrueForAll(need => reads.Contains(need.Shifted(shift)))
        select condition.Expression.Shift(shift);

    /// <summary>
    /// Whether the samples refute that two expressions are equal. That spares a proof, and sees where only one is real.
    /// </summary>
    private bool Differ(Node original, Node onSection)
    {
        var sites = ShiftRange.Of(original.Symbols().Where(s => s.Kind == SymbolKind.Point));
        List<Sample> usable = samples.FindAll(sample => sample.Estimate(original).IsFinite && frame.Admits(sample, sites));
        int outliers = 1 + (usable.Count / SamplesPerOutlier);
        return usable.Count(sample => !Numeric.Agree([sample[original]], [sample[onSection]])) > outliers;
    }
}
