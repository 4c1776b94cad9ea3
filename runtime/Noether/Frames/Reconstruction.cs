using Noether.CompilerServices;
using static System.FormattableString;

namespace Noether.Frames;

/// <summary>
/// Rebuilds a curve outward from one known frame. A subclass says how the frame is carried: by K, in closed form, or in another
/// number type.
/// </summary>
internal abstract class Reconstruction(FrameKernel kernel)
{
    protected FrameKernel Kernel { get; } = kernel;

    /// <summary>
    /// The longest run of points all of whose invariants are present, after checking that those lie in the domain.
    /// </summary>
    public static SiteRange PointsOf(FrameKernel kernel, Sequence invariants)
    {
        Guard.Invariants(invariants, kernel.Shape.Invariants.Count);
        SiteRange points = PointsOf(kernel, invariants.First, column =>
        {
            SiteRange present = FormulaSites.Present(invariants, column);
            for (int site = present.First; site <= present.Last; site++)
            {
                Guard.Finite(invariants[site, column], site, kernel.Shape.Invariants[column]);
            }

            return present;
        });
        var log = new DomainLog(keepsAll: false);
        kernel.CheckInvariants(invariants, log);
        log.ThrowIfAny();
        return points;
    }

    /// <summary>That run of points, given the invariants' first site and the sites at which each column is present.</summary>
    public static SiteRange PointsOf(FrameKernel kernel, int firstSite, Func<int, SiteRange> present)
    {
        var points = new SiteRange(int.MinValue, int.MaxValue);
        for (int column = 0; column < kernel.InvariantPoints.Length; column++)
        {
            (ShiftRange reads, SiteRange sites) = (kernel.InvariantPoints[column], present(column));

            // A column with no value allows one point fewer than its invariant reads.
            int start = firstSite + Math.Max(0, reads.First);
            points = points.Intersect(sites.Count > 0
                ? new(sites.First + reads.First, sites.Last + reads.Last)
                : new(start, start + reads.Count - 2));
        }

        return points;
    }

    /// <summary>The site of the frame that a start fixes, after checking that it lies among the points.</summary>
    public static int OriginOf(FrameKernel kernel, SiteRange start, SiteRange points)
    {
        int needed = kernel.FramePoints.Count;
        if (start.Count < needed)
        {
            throw new ArgumentException(
                Invariant($"The start has {start.Count} points, but a frame needs {needed}."), nameof(start));
        }

        if (start.First < points.First || start.First + needed - 1 > points.Last)
        {
            throw new ArgumentException(
                $"The start's frame needs {SiteRange.Sites(start.First, needed)}, but the invariants describe {points}.",
                nameof(start));
        }

        return start.First - kernel.FramePoints.First;
    }

    /// <summary>Places every point, from the frame at the origin.</summary>
    protected void Run(int origin, SiteRange points)
    {
        ShiftRange reads = Kernel.FramePoints;
        SiteRange frames = points.Reading(reads);
        Restart();
        for (int shift = reads.First; shift <= reads.Last; shift++)
        {
            Place(origin, shift);
        }

        // Each step places the one point that its frame adds.
        for (int site = origin; site < frames.Last; site++)
        {
            Advance(site, 1);
            Place(site + 1, reads.Last);
        }

        Restart();
        for (int site = origin; site > frames.First; site--)
        {
            Advance(site, -1);
            Place(site - 1, reads.First);
        }
    }

    /// <summary>Goes back to the frame at the origin.</summary>
    protected abstract void Restart();

    /// <summary>Moves the frame from a site to the next in a direction, which is 1 or −1.</summary>
    protected abstract void Advance(int site, int direction);

    /// <summary>Sets the point at site + shift from the present frame, which is that of the site.</summary>
    protected abstract void Place(int site, int shift);
}
