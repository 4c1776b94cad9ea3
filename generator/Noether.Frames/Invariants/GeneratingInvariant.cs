namespace Noether.Frames;

/// <summary>A generating invariant, such as κ and τ of the paper's section 2.2.1.</summary>
/// <param name="Symbol">Its name and column.</param>
/// <param name="Formula">Its value in the points, as written where that is possible.</param>
/// <param name="Canonical">The same, with all that cancels cancelled, so that it is regular on the cross-section.</param>
/// <param name="Points">The points on which it depends.</param>
internal sealed record GeneratingInvariant(Symbol Symbol, Node Formula, Node Canonical, ShiftRange Points)
{
    /// <summary>How many points it reads beyond its first.</summary>
    public int Span => Points.Last - Points.First;

    public GeneratingInvariant Map(Func<Node, Node> map) => this with { Formula = map(Formula), Canonical = map(Canonical) };
}
