namespace Noether.Frames;

/// <summary>Proofs about expressions in points that lie on a frame's manifold, which may be the whole space.</summary>
internal static class ManifoldProofs
{
    private const int SampleCount = 4;

    /// <summary>A proof that may use the manifold's equations at every point that an expression reads.</summary>
    public static ZeroProof For(FrameDerivation frame) => frame.Manifold.Equations is [] ? new(frame.Graph) : new(frame.Graph)
    {
        Samples = SampleCurves.Draw(0, SampleCount, frame.Action, frame.Manifold).WithInvariants(frame.Invariants),
        Equations = node => node.Symbols().Where(s => s.Kind == SymbolKind.Point).Select(s => s.Shift).Distinct()
            .SelectMany(shift => frame.Manifold.AllEquations.Select(equation => equation.Shift(shift))),
    };

    /// <summary>
    /// The coordinates of one point whose common sign means nothing, but is not proved to leave an expression alone.
    /// </summary>
    /// <param name="frame">The frame.</param>
    /// <param name="expression">The expression.</param>
    /// <param name="mayBeOdd">Whether it may change its sign, as the side of an equation with zero may.</param>
    public static Symbol[]? SignThatMatters(FrameDerivation frame, Node expression, bool mayBeOdd = false)
    {
        ZeroProof? proof = null;
        return (
            from set in frame.Manifold.UpToSign
            from shift in expression.Symbols().Where(s => s.Kind == SymbolKind.Point && Manifold.Holds(set, s.Index))
                .Select(s => s.Shift).Distinct()
            let coordinates = Array.ConvertAll(set, variable => variable.Shifted(shift))
            let negated = expression.Substitute(s => coordinates.Contains(s) ? -frame.Graph.Leaf(s) : null)
            where !(proof ??= For(frame)).IsZero(expression - negated) && !(mayBeOdd && proof.IsZero(expression + negated))
            select coordinates).FirstOrDefault();
    }
}
