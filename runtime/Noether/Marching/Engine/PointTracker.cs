using Noether.CompilerServices;
using Noether.Frames;

namespace Noether.Marching;

/// <summary>Carries the frame along marched invariants by ρ[1] = Kρ, and places the points.</summary>
internal sealed class PointTracker(MarchLayout layout)
{
    private readonly FrameKernel kernel = layout.Frame;
    private readonly double[] inverseFrame = new double[layout.Frame.Shape.MatrixSize * layout.Frame.Shape.MatrixSize];
    private readonly double[] step = new double[layout.Frame.Shape.MatrixSize * layout.Frame.Shape.MatrixSize];
    private readonly double[] normalized = new double[layout.Frame.Shape.Dimension];
    private readonly ShiftRange reads = layout.Along(layout.Frame.FramePoints);
    private long frame;

    /// <summary>The position of the last frame that reads only points which stand as given, or else of the first frame.</summary>
    public static long Anchor(Trajectory trajectory)
    {
        MarchLayout layout = trajectory.Layout;
        (ShiftRange given, ShiftRange reads) = (layout.PositionsOf(trajectory.Points!), layout.Along(layout.Frame.FramePoints));
        return Math.Max(given.First - reads.First, Math.Min(given.Last, trajectory.FirstNewPoint - 1) - reads.Last);
    }

    /// <summary>The last position whose point some invariants fix.</summary>
    public long LastPoint(MarchValues known)
    {
        long last = long.MaxValue;
        for (int column = 0; column < layout.Invariants; column++)
        {
            last = Math.Min(last, known.Newest[column] + layout.PointsOf(column).Last);
        }

        return last;
    }

    /// <summary>Takes the frame at a position from some points, in whose numbering it has a site.</summary>
    public void Start(long position, Sequence points, int site)
    {
        frame = position;
        FrameProduct.Start(kernel, points, site, inverseFrame);
    }

    /// <summary>Takes the identity for the frame whose first point is at a position.</summary>
    public void StartAtIdentity(long firstPoint)
    {
        frame = firstPoint - reads.First;
        Dense.SetIdentity(inverseFrame, kernel.Shape.MatrixSize);
    }

    /// <summary>
    /// Writes the points between two positions, which follow those that were asked for before. It returns the last that it placed
    /// and, if that falls short, why the next has no finite place.
    /// </summary>
    public (long Last, MarchStop? Stop) Place(MarchValues known, long first, long last, PointRows rows)
    {
        try
        {
            PlaceAll(known, ref first, last, rows);
            return (first - 1, null);
        }
        catch (DomainException e)
        {
            return (first - 1, new(MarchStatus.OffDomain, "the curve leaves the domain: {0} does not hold", e.Condition));
        }
    }

    private void PlaceAll(MarchValues known, ref long next, long last, PointRows rows)
    {
        (Sequence invariants, int direction) = (known.Sequence, layout.Direction);
        for (long position = next; position <= last; next = ++position)
        {
            for (; frame + reads.Last < position; frame++)
            {
                FrameProduct.Advance(kernel, inverseFrame, invariants, known.Local(frame), direction, step);
            }

            Span<double> point = rows.Point(position);
            int shift = direction * (int)(position - frame);
            FrameProduct.Point(kernel, inverseFrame, invariants, known.Local(frame), shift, point, normalized);
            Guard.Finite(point, null, "the point");
        }
    }
}
