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

    /// <summary>
    /// Moves ρ⁻¹ from a site to the next in a direction, which is 1 or −1. The step is left in the last argument.
    /// </summary>
    /// <exception cref="DomainException">The invariants lie off the domain.</exception>
    public static void Advance(
        FrameKernel kernel, Span<double> inverseFrame, Sequence invariants, int site, int direction, Span<double> step)
    {
        Step(kernel, invariants, site, direction, step);
        MultiplyBy(inverseFrame, step, kernel.Shape.MatrixSize);
        if (kernel.IsProjective)
        {
            Dense.Rescale(inverseFrame);
        }
    }

    /// <summary>
    /// The point at site + shift, for a shift among the frame's points: ρ⁻¹ times its normalized form, which is left in the last
    /// argument. It may be infinite.
    /// </summary>
    public static void Point(
        FrameKernel kernel, ReadOnlySpan<double> inverseFrame, Sequence invariants, int site, int shift, Span<double> point,
        Span<double> normalized)
    {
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
        Point(kernel, inverseFrame, invariants, site, shift, point, stackalloc double[curve.Dimension]);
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

    /// <summary>Multiplies on the right, in place. A loop over so few entries would cost more than all else in a step.</summary>
    private static void MultiplyBy(Span<double> a, ReadOnlySpan<double> b, int size)
    {
        if (size == 2)
        {
            (a[3], a[2]) = ((a[2] * b[1]) + (a[3] * b[3]), (a[2] * b[0]) + (a[3] * b[2]));
            (a[1], a[0]) = ((a[0] * b[1]) + (a[1] * b[3]), (a[0] * b[0]) + (a[1] * b[2]));
        }
        else if (size == 3)
        {
            for (int row = 0; row < 9; row += 3)
            {
                (double z, double y, double x) = (a[row + 2], a[row + 1], a[row]);
                a[row + 2] = (x * b[2]) + (y * b[5]) + (z * b[8]);
                a[row + 1] = (x * b[1]) + (y * b[4]) + (z * b[7]);
                a[row] = (x * b[0]) + (y * b[3]) + (z * b[6]);
            }
        }
        else
        {
            MultiplyLarge(a, b, size);
        }
    }

    private static void MultiplyLarge(Span<double> a, ReadOnlySpan<double> b, int size)
    {
        Span<double> product = stackalloc double[size * size];
        Dense.Multiply(a, b, product, size);
        product.CopyTo(a);
    }
}
