namespace Noether.Frames;

/// <summary>
/// Gives an expression as the user wrote it its two forms, in the invariants and in the points, and its variations.
/// </summary>
internal sealed class TermForms(FrameDerivation frame)
{
    private readonly Substitution toPoints = new(
        frame.Graph, s => s.Kind == SymbolKind.Invariant ? frame.Invariants[s.Index].Formula.Shift(s.Shift) : null);

    private readonly GroupFlow flow = new(frame);
    private readonly TotalDifference totalDifference = new(frame);
    private PointRewriter? rewriter;

    /// <summary>What the terms so far need of a curve to equal their forms in the invariants.</summary>
    public IReadOnlyList<Condition> Conditions => rewriter?.Conditions ?? [];

    /// <summary>Whether a curve shows that the group changes an expression.</summary>
    public bool IsChanged(Node written) =>
        InInvariants(WithoutIota(written)) is var value && value.Has(SymbolKind.Point) && rewriter!.Refutes(value);

    /// <summary>
    /// Whether a term may stand as a Lagrangian: it is invariant, or changes by a total difference, or no curve shows a change.
    /// The last keeps its points, which is right whatever the truth.
    /// </summary>
    public bool MayBeSymmetric(ProblemTerm term) => term.IsInvariant
        || (!term.Divergences.Contains(null) && Array.Exists(term.Divergences, b => !b!.IsZero))
        || !rewriter!.Refutes(term.Value);

    public ProblemTerm Term(TermKind kind, string text, ArgumentLocation location, Node written, bool isSum = false)
    {
        written = WithoutIota(written);
        if (ManifoldProofs.SignThatMatters(frame, written, mayBeOdd: kind == TermKind.Equality && !isSum) is { } coordinates)
        {
            string names = string.Join(", ", coordinates.Select(frame.Graph.Leaf));
            throw location.Error(
                ErrorCode.BadManifold,
                $"This changes when {names} are all negated, which gives the same point; "
                + "use them in products of two, or take abs(...)");
        }

        Node value = InInvariants(written);
        (ShiftRange asWritten, ShiftRange points) = (PointsOf(written), PointsOf(value));
        if (points != asWritten)
        {
            // The two forms must apply at the same sites. A Lagrangian or an equation in the invariants applies wherever those
            // exist.
            bool followsInvariants = kind is TermKind.Lagrangian or TermKind.Equality && !isSum && !value.Has(SymbolKind.Point);
            (value, points) = followsInvariants
                ? (value, points)
                : (points.Join(asWritten) == asWritten ? value : written, asWritten);
            written = points.Join(asWritten) == points ? written : value;
        }

        bool hasOneWeight = isSum || kind < TermKind.Equality, isInvariant = !value.Has(SymbolKind.Point);
        Node[] variations = Matrix.Tabulate(
            frame.Algebra.Dimension, r => isInvariant ? frame.Graph.Zero : InPoints(flow.Variation(written, r)));
        return new()
        {
            Kind = kind,
            Text = text,
            Location = location,
            Value = value,
            InPoints = InPoints(written),
            Variations = variations,
            Divergences = Array.ConvertAll(variations, d => d.IsZero ? d : hasOneWeight ? totalDifference.Of(d) : null),
            Points = points.Count > 0 ? points : new(0, 0),
            IsSum = isSum,
            Offset = frame.Graph.Zero,
        };
    }

    private Node WithoutIota(Node written) =>
        written.Substitute(s => s.Kind == SymbolKind.Normalized ? frame.NormalizedPoint(s.Shift)[s.Index] : null);

    private Node InInvariants(Node written) =>
        written.Has(SymbolKind.Point) ? (rewriter ??= new(frame)).Rewrite(written) : written;

    private Node InPoints(Node written) => RegularForm.Of(toPoints.Apply(written));

    private ShiftRange PointsOf(Node expression) =>
        expression.Symbols().Aggregate(ShiftRange.Empty, (points, s) => points.Join(s.Kind switch
        {
            SymbolKind.Point => new(s.Shift, s.Shift),
            SymbolKind.Invariant => frame.Invariants[s.Index].Points.Shift(s.Shift),
            _ => ShiftRange.Empty,
        }));
}
