using Noether.CompilerServices;

namespace Noether.Marching;

/// <summary>Follows k = V·Ad(ρ) along a march, with Ad(ρ) carried by products of Ad(K), and keeps its largest change.</summary>
internal sealed class DriftMeter
{
    /// <summary>The size of Ad(ρ) at which the frame begins again from the identity, long before it would overflow.</summary>
    private const double Huge = 1e100;

    private readonly Trajectory trajectory;
    private readonly MarchLayout layout;
    private readonly double[] window, momentum, reference, k, adjoint, step, scratch;
    private readonly int size;
    private long frame, next;
    private double referenceScale;
    private bool hasReference, hasRestarted;

    public DriftMeter(Trajectory trajectory)
    {
        (this.trajectory, layout, size) = (trajectory, trajectory.Layout, trajectory.Layout.Frame.Shape.GroupDimension);
        window = new double[layout.Kernel.Window.Count * layout.Width];
        (momentum, reference, k, Constants) = (new double[size], new double[size], new double[size], new double[size]);
        (adjoint, step, scratch) = (new double[size * size], new double[size * size], new double[size * size]);
    }

    public double[] Constants { get; }

    public bool HasConstants { get; private set; }

    public double Drift { get; private set; }

    /// <summary>k[1] − k is the residual at a site, so going backward k is constant from one position earlier.</summary>
    private int Lag => layout.Direction > 0 ? 0 : 1;

    /// <summary>The drift of a trajectory that has ended.</summary>
    public static double DriftOf(Trajectory trajectory)
    {
        var meter = new DriftMeter(trajectory);
        meter.Start();
        meter.Drain(null);
        return meter.Drift;
    }

    /// <summary>Finds the first site to measure, and the frame there. The first row must have been tried.</summary>
    public void Start()
    {
        (HasConstants, hasReference, hasRestarted, Drift, next) = (false, false, false, 0, trajectory.SolvedFrom - Lag);
        for (int column = 0; column < layout.Unknowns; column++)
        {
            ShiftRange reads = layout.Along(layout.Problem.MomentumReach[column]);
            next = reads.IsEmpty ? next : Math.Max(next, trajectory.Known.Oldest[column] - reads.First);
            next = column < layout.Invariants ? Math.Max(next, trajectory.Known.Oldest[column] - FrameReach(column).First) : next;
        }

        frame = next;
        SetIdentity();
        if (trajectory.Points is { } points && trajectory.NextRow > trajectory.FirstRow)
        {
            frame = Math.Min(next, PointTracker.Anchor(trajectory));
            trajectory.Problem.AdjointOfFrame(points, (int)(layout.Direction * frame), adjoint);
        }
    }

    /// <summary>The sites that the known values allow to be measured next.</summary>
    public (long First, int Count) SitesAhead()
    {
        long last = trajectory.NextRow == trajectory.FirstRow ? next - 1 : trajectory.NextRow + layout.LeastOffset - Lag;
        for (int column = 0; column < layout.Unknowns; column++)
        {
            long newest = Math.Min(trajectory.Known.Newest[column], trajectory.NextRow - 1 + layout.Plan.Leads[column]);
            ShiftRange reads = layout.Along(layout.Problem.MomentumReach[column]);
            last = reads.IsEmpty ? last : Math.Min(last, newest - reads.Last);
            last = column < layout.Invariants ? Math.Min(last, newest - FrameReach(column).Last) : last;
        }

        int count = (int)Math.Max(0, last - next + 1);
        return (layout.Direction > 0 ? next : -next - count + 1, count);
    }

    /// <summary>Measures those sites, and returns at how many it wrote k.</summary>
    public int Drain(Sequence? bySite)
    {
        int recorded = 0;
        for (int left = SitesAhead().Count; left > 0; left--, next++)
        {
            while (frame < next)
            {
                Advance();
            }

            trajectory.Gather(next, window);
            layout.Kernel.Momentum(window, trajectory.Constants, momentum);
            if (!Measure())
            {
                Restart();
            }
            else if (bySite is not null && !hasRestarted)
            {
                recorded++;
                for (int j = 0; j < size; j++)
                {
                    bySite[(int)(layout.Direction * next), j] = k[j];
                }
            }
        }

        return recorded;
    }

    /// <summary>The shifts of an invariant that lie within the points of one frame.</summary>
    private ShiftRange FrameReach(int column)
    {
        (ShiftRange frames, ShiftRange points) = (layout.Frame.FramePoints, layout.Frame.InvariantPoints[column]);
        return layout.Along(new ShiftRange(frames.First - points.First, frames.Last - points.Last));
    }

    private bool Measure()
    {
        (double scale, double change) = (0, 0);
        for (int j = 0; j < size; j++)
        {
            k[j] = 0;
            for (int i = 0; i < size; i++)
            {
                double term = momentum[i] * adjoint[(i * size) + j];
                (k[j], scale) = (k[j] + term, Math.Max(scale, Math.Abs(term)));
            }

            change = Math.Max(change, Math.Abs(k[j] - reference[j]));
        }

        if (!double.IsFinite(scale))
        {
            return false;
        }

        if (!hasReference)
        {
            k.CopyTo(reference, 0);
            k.AsSpan(0, HasConstants ? 0 : size).CopyTo(Constants);
            (hasReference, HasConstants, referenceScale) = (true, true, scale);
        }
        else if (change > 0)
        {
            referenceScale = Math.Max(referenceScale, scale);
            Drift = Math.Max(Drift, change / referenceScale);
        }

        return true;
    }

    private void Advance()
    {
        MarchValues known = trajectory.Known;
        double[] into = layout.Direction > 0 ? step : scratch;
        try
        {
            trajectory.Problem.AdjointOfMaurerCartan(known.Sequence, known.Local(frame++ + Lag), into);
        }
        catch (DomainException)
        {
            // Ad(K) overflows on the last sites of a solution that blows up.
            Restart();
            return;
        }

        if (layout.Direction < 0)
        {
            Dense.Invert(scratch, step, size);
        }

        Dense.Multiply(step, adjoint, scratch, size);
        scratch.CopyTo(adjoint, 0);
        foreach (double entry in scratch)
        {
            if (!(Math.Abs(entry) < Huge))
            {
                Restart();
            }
        }
    }

    private void Restart()
    {
        SetIdentity();
        (hasReference, hasRestarted) = (false, true);
    }

    private void SetIdentity()
    {
        Array.Clear(adjoint);
        for (int i = 0; i < size; i++)
        {
            adjoint[(i * size) + i] = 1;
        }
    }
}
