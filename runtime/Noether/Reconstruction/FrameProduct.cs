using Noether.CompilerServices;
using static System.FormattableString;

namespace Noether.Reconstruction;

/// <summary>Rebuilds a curve by multiplying Maurer–Cartan matrices. This serves every group.</summary>
internal static class FrameProduct
{
    public static Sequence Reconstruct(FrameKernel kernel, Sequence invariants, Sequence start)
    {
        Sequence curve = CurveFor(kernel, invariants, start);
        int size = kernel.Shape.MatrixSize, origin = start.First - kernel.FramePoints.First;
        int firstFrame = curve.First - kernel.FramePoints.First, lastFrame = curve.Last - kernel.FramePoints.Last;
        Span<double> atOrigin = stackalloc double[size * size], inverseFrame = stackalloc double[size * size], step = stackalloc double[size * size];
        kernel.Frame(start, origin, step);
        Dense.Invert(step, atOrigin, size);
        for (int shift = kernel.FramePoints.First; shift <= kernel.FramePoints.Last; shift++)
        {
            PlaceNormalized(kernel, atOrigin, invariants, origin, shift, curve);
        }

        // Each step places the one point that its frame adds.
        atOrigin.CopyTo(inverseFrame);
        for (int site = origin + 1; site <= lastFrame; site++)
        {
            kernel.InverseMaurerCartan(invariants, site - 1, step);
            Advance(kernel, inverseFrame, step);
            PlaceNormalized(kernel, inverseFrame, invariants, site, kernel.FramePoints.Last, curve);
        }

        atOrigin.CopyTo(inverseFrame);
        for (int site = origin - 1; site >= firstFrame; site--)
        {
            kernel.MaurerCartan(invariants, site, step);
            Advance(kernel, inverseFrame, step);
            PlaceNormalized(kernel, inverseFrame, invariants, site, kernel.FramePoints.First, curve);
        }

        return curve;
    }

    /// <summary>An empty curve over the points that the invariants and the start determine, after checking both.</summary>
    public static Sequence CurveFor(FrameKernel kernel, Sequence invariants, Sequence start)
    {
        (int first, int last) = PointsOf(kernel, invariants);
        CheckStart(kernel, start.First, start.Count, first, last);
        return new Sequence(start.Dimension, last - first + 1, first);
    }

    /// <summary>Checks that a start fixes a frame among the points from first to last.</summary>
    public static void CheckStart(FrameKernel kernel, int start, int count, int first, int last)
    {
        int needed = kernel.FramePoints.Count;
        if (count < needed)
        {
            throw new ArgumentException(Invariant($"The start has {count} points, but a frame needs {needed}."), nameof(start));
        }

        if (start < first || start + needed - 1 > last)
        {
            throw new ArgumentException(
                $"The start's frame needs {SiteRange.Sites(start, needed)}, but the invariants describe "
                + $"{SiteRange.Sites(first, Math.Max(0, last - first + 1))}.",
                nameof(start));
        }
    }

    /// <summary>The longest run of points all of whose invariants are present, after checking that those lie in the domain.</summary>
    public static (int First, int Last) PointsOf(FrameKernel kernel, Sequence invariants)
    {
        Guard.Invariants(invariants, kernel.Shape.Dimension);
        (int first, int last) = (int.MinValue, int.MaxValue);
        for (int component = 0; component < kernel.Shape.Dimension; component++)
        {
            ReadOnlySpan<double> column = invariants.Column(component);
            int end = column.LastIndexOfAnyExcept(double.NaN) + 1;
            int begin = end > 0 ? column.IndexOfAnyExcept(double.NaN) : end = Math.Max(0, -kernel.InvariantPoints[component].First);
            for (int i = begin; i < end; i++)
            {
                Guard.Finite(column[i], invariants.First + i, kernel.Shape.Invariants[component]);
            }

            first = Math.Max(first, invariants.First + begin + kernel.InvariantPoints[component].First);
            last = Math.Min(last, invariants.First + end - 1 + kernel.InvariantPoints[component].Last);
        }

        var log = new DomainLog(keepsAll: false);
        kernel.CheckInvariants(invariants, log);
        log.ThrowIfAny();
        return (first, last);
    }

    /// <summary>Sets the point at site + shift to ρ⁻¹·I, where ρ is the frame at the site.</summary>
    public static void PlaceNormalized(
        FrameKernel kernel, ReadOnlySpan<double> inverseFrame, Sequence invariants, int site, int shift, Sequence curve)
    {
        Span<double> point = stackalloc double[curve.Dimension];
        kernel.NormalizedPoint(invariants, site, shift, point);
        Place(kernel, inverseFrame, point, curve, site + shift);
    }

    public static void Place(FrameKernel kernel, ReadOnlySpan<double> element, ReadOnlySpan<double> point, Sequence curve, int site)
    {
        Span<double> image = stackalloc double[curve.Dimension];
        kernel.Act(element, point, image);
        for (int component = 0; component < image.Length; component++)
        {
            curve[site, component] = Guard.Finite(image[component], site, "the point");
        }
    }

    private static void Advance(FrameKernel kernel, Span<double> inverseFrame, ReadOnlySpan<double> step)
    {
        Span<double> product = stackalloc double[step.Length];
        Dense.Multiply(inverseFrame, step, product, kernel.Shape.MatrixSize);
        product.CopyTo(inverseFrame);
        if (kernel.IsProjective)
        {
            Dense.Rescale(inverseFrame);
        }
    }
}
