using Noether.CompilerServices;
using Noether.Reconstruction;

namespace Noether.Marching;

/// <summary>Carries the frame along a march by ρ[1] = Kρ, from the last given points that stand, and places the new points.</summary>
internal sealed class PointTracker(Trajectory trajectory)
{
    private readonly Recurrence recurrence = trajectory.Recurrence;
    private readonly FrameKernel kernel = trajectory.Recurrence.Frame;
    private readonly double[] inverseFrame = NewMatrix(trajectory), step = NewMatrix(trajectory), product = NewMatrix(trajectory);
    private readonly double[] normalized = new double[trajectory.Recurrence.Invariants];
    private long frame;

    /// <summary>The last position whose point the known invariants fix.</summary>
    public long LastPoint
    {
        get
        {
            long last = long.MaxValue;
            for (int column = 0; column < recurrence.Invariants; column++)
            {
                last = Math.Min(last, trajectory.Track.Newest[column] + recurrence.Along(kernel.InvariantPoints[column]).Last);
            }

            return last;
        }
    }

    /// <summary>The position of the last frame that reads only points which stand as given, or else of the first frame.</summary>
    public static long Anchor(Trajectory trajectory)
    {
        Recurrence recurrence = trajectory.Recurrence;
        ShiftRange given = recurrence.Along(new ShiftRange(trajectory.Points!.First, trajectory.Points.Last));
        ShiftRange reads = recurrence.Along(recurrence.Frame.FramePoints);
        return Math.Max(given.First - reads.First, Math.Min(given.Last, trajectory.FirstNewPoint - 1) - reads.Last);
    }

    /// <summary>Takes the frame from the given points. The first row must have been tried, since it may recompute some.</summary>
    public void Start()
    {
        frame = Anchor(trajectory);
        kernel.Frame(trajectory.Points!, (int)(recurrence.Direction * frame), step);
        Dense.Invert(step, inverseFrame, kernel.Shape.MatrixSize);
    }

    /// <summary>Writes the point at a position no earlier than the last one asked for. If it has no finite place, the march stops there.</summary>
    public bool TryPlace(long position, Span<double> point)
    {
        long site = recurrence.Direction * position;
        if (position < trajectory.FirstNewPoint && site >= trajectory.Points!.First && site <= trajectory.Points.Last)
        {
            for (int component = 0; component < point.Length; component++)
            {
                point[component] = trajectory.Points[(int)site, component];
            }

            return true;
        }

        try
        {
            while (frame + recurrence.Along(kernel.FramePoints).Last < position)
            {
                Advance();
            }

            Track track = trajectory.Track;
            kernel.NormalizedPoint(track.Values, track.Local(frame), recurrence.Direction * (int)(position - frame), normalized);
            kernel.Act(inverseFrame, normalized, point);
            Guard.Finite(point, null, "the point");
            return true;
        }
        catch (DomainException e)
        {
            trajectory.Stop(MarchStatus.OffDomain, $"the curve leaves the domain: {e.Condition} does not hold", site);
            return false;
        }
    }

    private static double[] NewMatrix(Trajectory trajectory) =>
        new double[trajectory.Recurrence.Frame.Shape.MatrixSize * trajectory.Recurrence.Frame.Shape.MatrixSize];

    private void Advance()
    {
        Track track = trajectory.Track;
        if (recurrence.Direction > 0)
        {
            kernel.InverseMaurerCartan(track.Values, track.Local(frame), step);
        }
        else
        {
            kernel.MaurerCartan(track.Values, track.Local(frame + 1), step);
        }

        Dense.Multiply(inverseFrame, step, product, kernel.Shape.MatrixSize);
        product.CopyTo(inverseFrame, 0);
        if (kernel.IsProjective)
        {
            Dense.Rescale(inverseFrame);
        }

        frame++;
    }
}
