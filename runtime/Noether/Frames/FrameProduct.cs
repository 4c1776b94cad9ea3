using Noether.CompilerServices;

namespace Noether.Frames;

/// <summary>
/// Carries ρ⁻¹ along a curve by ρ[1] = Kρ, and places points with it. This serves every group. The recurrence is the definition
/// of the Maurer–Cartan matrix in the paper's section 1.
/// </summary>
internal static class FrameProduct
{
    /// <summary>ρ⁻¹ at a site, from the points there.</summary>
    /// <exception cref="DomainException">The points lie off the domain.</exception>
    public static void Start(FrameKernel kernel, Sequence points, int site, Span<double> inverseFrame)
    {
        kernel.Frame(points, site, inverseFrame);
        Dense.Invert(inverseFrame, inverseFrame, kernel.Shape.MatrixSize);
    }

    /// <summary>ρ at a site times ρ⁻¹ at the next in a direction, which is 1 or −1.</summary>
    public static void Step(FrameKernel kernel, Sequence invariants, int site, int direction, Span<double> step)
    {
        if (direction > 0)
        {
            kernel.InverseMaurerCartan(invariants, site, step);
        }
        else
        {
            kernel.MaurerCartan(invariants, site - 1, step);
        }
    }

    /// <summary>Moves ρ⁻¹ from a site to the next in a direction, which is 1 or −1.</summary>
    /// <exception cref="DomainException">The invariants lie off the domain.</exception>
    public static void Advance(FrameKernel kernel, Span<double> inverseFrame, Sequence invariants, int site, int direction)
    {
        int size = kernel.Shape.MatrixSize;
        Span<double> step = stackalloc double[size * size], product = stackalloc double[size * size];
        Step(kernel, invariants, site, direction, step);
        Dense.Multiply(inverseFrame, step, product, size);
        if (kernel.IsProjective)
        {
            Dense.Rescale(product);
        }

        product.CopyTo(inverseFrame);
    }

    /// <summary>
    /// The point at site + shift, for a shift among the frame's points: ρ⁻¹ times its normalized form. It may be infinite.
    /// </summary>
    public static void Point(
        FrameKernel kernel, ReadOnlySpan<double> inverseFrame, Sequence invariants, int site, int shift, Span<double> point)
    {
        Span<double> normalized = stackalloc double[kernel.Shape.Dimension];
        kernel.NormalizedPoint(invariants, site, shift, normalized);
        kernel.ActAt(inverseFrame, normalized, site + shift, point);

        // Rounding in a long product would carry the points off their manifold.
        kernel.Project(point);
    }

    /// <summary>Writes that point into a curve.</summary>
    /// <exception cref="DomainException">The point lies at infinity.</exception>
    public static void Place(
        FrameKernel kernel, ReadOnlySpan<double> inverseFrame, Sequence invariants, int site, int shift, Sequence curve)
    {
        Span<double> point = stackalloc double[curve.Dimension];
        Point(kernel, inverseFrame, invariants, site, shift, point);
        Store(point, curve, site + shift);
    }

    /// <summary>Writes a point into a curve.</summary>
    /// <exception cref="DomainException">The point lies at infinity.</exception>
    public static void Store(ReadOnlySpan<double> point, Sequence curve, int site)
    {
        for (int component = 0; component < point.Length; component++)
        {
            curve[site, component] = Guard.Finite(point[component], site, "the point");
        }
    }
}
