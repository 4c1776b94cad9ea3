using Noether.CompilerServices;

namespace Noether.Marching;

/// <summary>Carries the frame along a march by ρ[1] = Kρ, from the last given points that stand, and places the new points.</summary>
internal sealed class PointTracker(Trajectory trajectory)
{
    private readonly MarchLayout layout = trajectory.Layout;
    private readonly FrameKernel kernel = trajectory.Layout.Frame;
    private readonly double[] inverseFrame = NewMatrix(trajectory), step = NewMatrix(trajectory), product = NewMatrix(trajectory);
    private readonly double[] normalized = new double[trajectory.Layout.Invariants];
    private long frame;

    /// <summary>The last position whose point the known invariants fix.</summary>
    public long LastPoint
    {
        get
        {
            long last = long.MaxValue;
            for (int column = 0; column < layout.Invariants; column++)
            {
                last = Math.Min(last, trajectory.Known.Newest[column] + layout.Along(kernel.InvariantPoints[column]).Last);
            }

            return last;
        }
    }

    /// <summary>The position of the last frame that reads only points which stand as given, or else of the first frame.</summary>
    public static long Anchor(Trajectory trajectory)
    {
        MarchLayout layout = trajectory.Layout;
        ShiftRange given = layout.Along(new ShiftRange(trajectory.Points!.First, trajectory.Points.Last));
        ShiftRange reads = layout.Along(layout.Frame.FramePoints);
        return Math.Max(given.First - reads.First, Math.Min(given.Last, trajectory.FirstNewPoint - 1) - reads.Last);
    }

    /// <summary>Takes the frame from the given points. The first row must have been tried, since it may recompute some.</summary>
    public void Start()
    {
        frame = Anchor(trajectory);
        kernel.Frame(trajectory.Points!, (int)(layout.Direction * frame), step);
        Dense.Invert(step, inverseFrame, kernel.Shape.MatrixSize);
    }

    /// <summary>Writes the point at a position no earlier than the last one asked for. If it has no finite place, the march stops there.</summary>
    public bool TryPlace(long position, Span<double> point)
    {
        long site = layout.Direction * position;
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
            while (frame + layout.Along(kernel.FramePoints).Last < position)
            {
                Advance();
            }

            MarchValues known = trajectory.Known;
            kernel.NormalizedPoint(known.Sequence, known.Local(frame), layout.Direction * (int)(position - frame), normalized);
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
        new double[trajectory.Layout.Frame.Shape.MatrixSize * trajectory.Layout.Frame.Shape.MatrixSize];

    private void Advance()
    {
        MarchValues known = trajectory.Known;
        if (layout.Direction > 0)
        {
            kernel.InverseMaurerCartan(known.Sequence, known.Local(frame), step);
        }
        else
        {
            kernel.MaurerCartan(known.Sequence, known.Local(frame + 1), step);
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
