using Noether.CompilerServices;

namespace Noether.Marching;

/// <summary>Follows k = V·Ad(ρ) along a march (the paper's section 1), with Ad(ρ) carried by products of Ad(K).</summary>
internal sealed class InvariantNoetherSum : INoetherSum
{
    /// <summary>The size of Ad(ρ) at which the frame begins again from the identity, long before it would overflow.</summary>
    private const double Huge = 1e100;

    private readonly Trajectory trajectory;
    private readonly MarchLayout layout;
    private readonly DriftGauge gauge;
    private readonly double[] window, momentum, k, adjoint, step, product, linear, infinitesimals;
    private readonly int size;
    private long frame;

    public InvariantNoetherSum(Trajectory trajectory, DriftGauge gauge)
    {
        (this.trajectory, this.gauge, layout) = (trajectory, gauge, trajectory.Layout);
        size = layout.Frame.Shape.GroupDimension;
        window = new double[layout.Kernel.Window.Count * layout.Width];
        (momentum, k) = (new double[size], new double[size]);
        (adjoint, step, product) = (new double[size * size], new double[size * size], new double[size * size]);
        linear = new double[(2 * layout.Unknowns) + layout.Kernel.Entries.Length];
        infinitesimals = new double[layout.Invariants * size];
    }

    /// <summary>The position to measure next.</summary>
    public long Next { get; private set; }

    /// <summary>k[1] − k is the residual at a site, so going backward k is constant from one position earlier.</summary>
    private int Lag => layout.Direction > 0 ? 0 : 1;

    /// <summary>Finds the first site to measure, and the frame there. The first row must have been found.</summary>
    public void Start()
    {
        Next = trajectory.SolvedFrom - Lag;
        for (int column = 0; column < layout.Unknowns; column++)
        {
            (ShiftRange reads, long oldest) =
                (layout.Along(layout.Problem.MomentumReach[column]), trajectory.Known.Oldest[column]);
            Next = reads.IsEmpty || trajectory.Known.IsEmpty(column) ? Next : Math.Max(Next, oldest - reads.First);
            Next = column < layout.Invariants ? Math.Max(Next, oldest - FrameReach(column).First) : Next;
        }

        frame = Next;
        Dense.SetIdentity(adjoint, size);
        if (trajectory.Points is { } points)
        {
            frame = Math.Min(Next, PointTracker.Anchor(trajectory));
            trajectory.Problem.AdjointOfFrame(points, (int)(layout.Direction * frame), adjoint);
        }
    }

    /// <summary>Measures every site that the known values allow, up to the first step in the points.</summary>
    public void Drain()
    {
        long last = trajectory.NextRow + layout.LeastOffset - Lag;
        for (int column = 0; column < layout.Unknowns; column++)
        {
            long newest = Math.Min(trajectory.Known.Newest[column], trajectory.NextRow - 1 + layout.Plan.Leads[column]);
            if (column < layout.Invariants)
            {
                newest = Math.Min(newest, (trajectory.FirstPointStep - 1 - layout.PointsOf(column).Last) ?? newest);
                last = Math.Min(last, newest - FrameReach(column).Last);
            }

            ShiftRange reads = layout.Along(layout.Problem.MomentumReach[column]);
            last = reads.IsEmpty ? last : Math.Min(last, newest - reads.Last);
        }

        for (; Next <= last; Next++)
        {
            while (frame < Next)
            {
                Advance();
            }

            trajectory.Gather(Next, window);
            layout.Kernel.Momentum(window, trajectory.Constants, momentum);
            if (NoetherLaw.Constants(momentum, adjoint, k) is double scale && double.IsFinite(scale))
            {
                gauge.Add(layout.Direction * Next, k, k, scale, this);
            }
            else
            {
                Restart();
            }
        }
    }

    /// <remarks>
    /// k changes by the residual times Φ(I)·Ad(ρ), so its rounding error is that of the residual times the same.
    /// </remarks>
    public double RoundingScale()
    {
        MarchValues known = trajectory.Known;
        layout.Kernel.Linearize(window, trajectory.Constants, linear);
        try
        {
            trajectory.Problem.Infinitesimals(known.Sequence, known.Local(Next), infinitesimals);
        }
        catch (ArgumentException)
        {
            // The normalized point overflows, or reads past the last site.
            return 0;
        }

        // On a manifold the equations are not by coordinate, and all count.
        bool[]? moves = layout.Points.Coordinates == layout.Invariants ? layout.Points.Moves : null;
        for (int r = 0; r < size; r++)
        {
            (double force, double velocity) = (0, 0);
            for (int a = 0; a < layout.Invariants; a++)
            {
                force = moves?[(a * size) + r] == false ? force : Math.Max(force, linear[layout.Unknowns + a]);
                velocity = Math.Max(velocity, Math.Abs(infinitesimals[(a * size) + r]));
            }

            momentum[r] = force * velocity;
        }

        return NoetherLaw.Constants(momentum, adjoint, product);
    }

    /// <summary>The shifts of an invariant that lie within the points of one frame.</summary>
    private ShiftRange FrameReach(int column)
    {
        (ShiftRange frames, ShiftRange points) = (layout.Frame.FramePoints, layout.Frame.InvariantPoints[column]);
        return layout.Along(new ShiftRange(frames.First - points.First, frames.Last - points.Last));
    }

    private void Advance()
    {
        MarchValues known = trajectory.Known;
        try
        {
            trajectory.Problem.AdjointOfMaurerCartan(known.Sequence, known.Local(frame++ + Lag), step);
        }
        catch (DomainException)
        {
            // Ad(K) overflows on the last sites of a solution that blows up.
            Restart();
            return;
        }

        if (layout.Direction < 0)
        {
            Dense.Invert(step, step, size);
        }

        Dense.Multiply(step, adjoint, product, size);
        product.CopyTo(adjoint, 0);
        if (!(Dense.MaxNorm(adjoint) < Huge))
        {
            Restart();
        }
    }

    private void Restart()
    {
        Dense.SetIdentity(adjoint, size);
        gauge.Restart();
    }
}
