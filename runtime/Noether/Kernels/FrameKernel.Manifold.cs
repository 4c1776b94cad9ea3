namespace Noether.CompilerServices;

// What keeps points on a declared manifold. With none declared, each of these leaves its argument alone.
public abstract partial class FrameKernel
{
    /// <summary>The manifold that each point lies on, if one is declared.</summary>
    protected internal virtual ManifoldKernel? Manifold => null;

    internal bool HasManifold => Manifold is not null;

    /// <inheritdoc cref="ManifoldKernel.Project"/>
    internal bool Project(Span<double> point) => Manifold?.Project(point) ?? true;

    /// <inheritdoc cref="ManifoldKernel.Align"/>
    internal void Align(ReadOnlySpan<double> reference, Span<double> point) => Manifold?.Align(reference, point);

    /// <summary>
    /// The curve with its points projected: a copy if one of them moves, and else the curve itself. A point that is not finite
    /// stays, for the caller's own check.
    /// </summary>
    /// <param name="curve">The points, which are not changed.</param>
    /// <param name="log">Receives each point that cannot be projected. Without one, the first is thrown.</param>
    /// <exception cref="DomainException">A point cannot be projected.</exception>
    internal Sequence OnManifold(Sequence curve, DomainLog? log = null) =>
        Manifold is { } manifold ? Project(curve, manifold, log) : curve;

    private static Sequence Project(Sequence curve, ManifoldKernel manifold, DomainLog? log)
    {
        Sequence result = curve;
        Span<double> given = stackalloc double[curve.Dimension], point = stackalloc double[curve.Dimension];
        for (int site = curve.First; site <= curve.Last; site++)
        {
            for (int component = 0; component < point.Length; component++)
            {
                point[component] = given[component] = curve[site, component];
            }

            if (double.IsFinite(Dense.MaxNorm(point)) && !manifold.Project(point))
            {
                (log ?? throw new DomainException(site, manifold.Condition)).Add(site, manifold.Condition);
            }
            else if (!point.SequenceEqual(given))
            {
                result = ReferenceEquals(result, curve) ? curve.Copy() : result;
                FrameProduct.Store(point, result, site);
            }
        }

        return result;
    }
}
