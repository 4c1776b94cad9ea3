using Noether.CompilerServices;

namespace Noether;

/// <summary>What a moving frame does with whole curves.</summary>
public static class MovingFrameExtensions
{
    /// <summary>The invariants of a curve, at the curve's sites. One that runs off an end of the curve is NaN there.</summary>
    /// <param name="frame">The declared frame.</param>
    /// <param name="curve">The points.</param>
    /// <exception cref="DomainException">
    /// The curve leaves the frame's domain. The exception names the first such site.
    /// </exception>
    public static Sequence Invariants(this IMovingFrame frame, Sequence curve)
    {
        var invariants = new Sequence(KernelFor(frame, curve).Shape.Invariants.Count, curve.Count, curve.First);
        frame.Invariants(curve, invariants);
        return invariants;
    }

    /// <summary>Writes the invariants of a curve into a sequence with the same sites.</summary>
    /// <param name="frame">The declared frame.</param>
    /// <param name="curve">The points.</param>
    /// <param name="invariants">Receives the invariants, and NaN where one runs off an end of the curve.</param>
    /// <exception cref="DomainException">
    /// The curve leaves the frame's domain. The exception names the first such site.
    /// </exception>
    public static void Invariants(this IMovingFrame frame, Sequence curve, Sequence invariants)
    {
        FrameKernel kernel = KernelFor(frame, curve);
        Guard.Invariants(invariants, kernel.Shape.Invariants.Count);
        if (invariants.First != curve.First || invariants.Count != curve.Count)
        {
            throw new ArgumentException($"The invariants must have the curve's {SiteRange.Of(curve)}.", nameof(invariants));
        }

        if (invariants.SharesStorageWith(curve))
        {
            throw new ArgumentException("The invariants cannot be written over the curve.", nameof(invariants));
        }

        CurveRanges.Fill(kernel, curve, invariants, VectorWidth.Lanes);
    }

    /// <summary>Every place where a curve leaves the frame's domain, in order of site. Nothing is thrown for them.</summary>
    /// <param name="frame">The declared frame.</param>
    /// <param name="curve">The points.</param>
    public static IReadOnlyList<DomainViolation> ScanDomain(this IMovingFrame frame, Sequence curve)
    {
        FrameKernel kernel = KernelFor(frame, curve);
        var invariants = new Sequence(kernel.Shape.Invariants.Count, curve.Count, curve.First);
        var offManifold = new DomainLog(keepsAll: true);
        DomainLog log = CurveRanges.Measure(kernel, kernel.OnManifold(curve, offManifold), invariants, keepsAll: true);

        // One fault fails many conditions, and the first at each site is the most basic.
        return [.. offManifold.All!.Concat(log.All!).DistinctBy(violation => violation.Site)
            .OrderBy(violation => violation.Site)];
    }

    /// <summary>The image of a curve under a group element.</summary>
    /// <param name="frame">The declared frame.</param>
    /// <param name="element">A matrix of the group, m×m and row-major.</param>
    /// <param name="curve">The points.</param>
    /// <exception cref="DomainException">A point is sent to infinity.</exception>
    public static Sequence Transform(this IMovingFrame frame, ReadOnlySpan<double> element, Sequence curve)
    {
        FrameKernel kernel = KernelFor(frame, curve);
        Guard.Argument(element, kernel.Shape.MatrixSize * kernel.Shape.MatrixSize);
        curve = kernel.OnManifold(curve);
        var image = new Sequence(curve.Dimension, curve.Count, curve.First);
        Span<double> point = stackalloc double[curve.Dimension], moved = stackalloc double[curve.Dimension];
        for (int site = curve.First; site <= curve.Last; site++)
        {
            for (int component = 0; component < point.Length; component++)
            {
                point[component] = curve[site, component];
            }

            kernel.ActAt(element, point, site, moved);
            Guard.Domain(kernel.Project(moved) || !double.IsFinite(Dense.MaxNorm(moved)), site, "the image is near the manifold");
            FrameProduct.Store(moved, image, site);
        }

        return image;
    }

    /// <summary>
    /// Rebuilds a curve from its invariants by ρ[1] = Kρ, forward and backward from the start, as far as they reach.
    /// </summary>
    /// <param name="frame">The declared frame.</param>
    /// <param name="invariants">The invariants. NaN at either end of a column means that it is absent there.</param>
    /// <param name="start">
    /// At least <see cref="FrameShape.FramePoints"/> points. The first of them fix one frame, and nothing else.
    /// </param>
    /// <exception cref="DomainException">The start or the invariants lie off the domain, or a point lies at infinity.</exception>
    public static Sequence Reconstruct(this IMovingFrame frame, Sequence invariants, Sequence start)
    {
        FrameKernel kernel = KernelFor(frame, start);
        return ProductReconstruction.Curve(kernel, invariants, kernel.OnManifold(start));
    }

    private static FrameKernel KernelFor(IMovingFrame frame, Sequence curve)
    {
        ArgumentNullException.ThrowIfNull(frame);
        FrameKernel kernel = frame.FrameKernel;
        Guard.Points(curve, kernel.Shape.Dimension);
        return kernel;
    }
}
