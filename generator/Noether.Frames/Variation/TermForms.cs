namespace Noether.Frames;

/// <summary>Gives an expression as the user wrote it its two forms: in the invariants, and in the points.</summary>
internal sealed class TermForms(FrameDerivation frame)
{
    private readonly Substitution toPoints = new(
        frame.Graph, s => s.Kind == SymbolKind.Invariant ? frame.Invariants[s.Index].Formula.Shift(s.Shift) : null);

    public PointRewriter Rewriter => field ??= new(frame);

    public ProblemTerm Term(TermKind kind, string text, ArgumentLocation location, Node written, bool isSum = false)
    {
        written = written.Substitute(s => s.Kind == SymbolKind.Normalized ? frame.NormalizedPoint(s.Shift)[s.Index] : null);
        Node value = written.Has(SymbolKind.Point) ? Rewriter.Rewrite(written) ?? written : written;
        (ShiftRange asWritten, ShiftRange points) = (PointsOf(written), PointsOf(value));
        if (points != asWritten)
        {
            // The two forms must apply at the same sites. A Lagrangian or an equation in the invariants applies wherever those exist.
            bool followsInvariants = kind is TermKind.Lagrangian or TermKind.Equality && !isSum && !value.Has(SymbolKind.Point);
            (value, points) = followsInvariants ? (value, points) : (points.Join(asWritten) == asWritten ? value : written, asWritten);
            written = points.Join(asWritten) == points ? written : value;
        }

        return new()
        {
            Kind = kind,
            Text = text,
            Location = location,
            Value = value,
            InPoints = toPoints.Apply(written),
            Points = points.Count > 0 ? points : new(0, 0),
            IsSum = isSum,
            Offset = frame.Graph.Zero,
        };
    }

    private ShiftRange PointsOf(Node expression) => expression.Symbols().Aggregate(ShiftRange.Empty, (points, s) => points.Join(s.Kind switch
    {
        SymbolKind.Point => new(s.Shift, s.Shift),
        SymbolKind.Invariant => frame.Invariants[s.Index].Points.Shift(s.Shift),
        _ => ShiftRange.Empty,
    }));
}
