using Noether.CompilerServices;
using Noether.Marching;

namespace Noether;

/// <summary>
/// A march without an end, read one site at a time in constant memory. It can be started again and again, and after its first use it allocates
/// nothing unless a step fails. One thread uses it at a time.
/// </summary>
public sealed class Marcher
{
    private readonly MarchLayout layout;
    private readonly MarchStart loader;
    private readonly MarchEngine engine;
    private readonly Trajectory trajectory;
    private readonly PointTracker tracker;
    private readonly DriftMeter meter;
    private readonly double[] row, point;
    private readonly int behind, leastLead;
    private Sequence? points, measured;
    private long position, ready;
    private bool hasStarted, hasEnded;

    /// <summary>Creates the workspace.</summary>
    /// <param name="problem">The declared problem. Its members are read at each start.</param>
    /// <param name="backward">Whether to march toward lower sites.</param>
    /// <param name="options">Tolerance and cancellation.</param>
    public Marcher(IVariationalProblem problem, bool backward = false, MarchOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(problem);
        layout = new MarchLayout(problem, backward ? -1 : 1);
        int[] leads = layout.Plan.Leads[..layout.Unknowns];
        (leastLead, int spread) = (leads.Min(), leads.Max() - leads.Min());

        // The window keeps all that the fit of the multipliers, the points and V can still read.
        int margin = layout.Kernel.Window.Count + layout.Frame.InvariantPoints.Sum(reach => Math.Abs(reach.First) + Math.Abs(reach.Last));
        behind = MultiplierFit.Sites + layout.Plan.History + spread + (2 * margin);
        var window = new Sequence(layout.Unknowns, behind + spread + margin + MarchEngine.Chunk);
        trajectory = new Trajectory(problem, layout, new MarchValues(window, layout.Direction));
        (loader, engine) = (new MarchStart(layout), new MarchEngine(layout, options ?? MarchOptions.Default, lanes: 1));
        (tracker, meter) = (new PointTracker(trajectory), new DriftMeter(trajectory));
        (row, point) = (new double[layout.Unknowns], new double[layout.Invariants]);
    }

    /// <summary>The present site. The first is the first whose invariants the start does not fix.</summary>
    public long Site => layout.Direction * position;

    /// <summary>The invariants at the present site, then the multipliers. The next move overwrites them.</summary>
    public ReadOnlySpan<double> Invariants => row;

    /// <summary>The point at the present site. The next move overwrites it.</summary>
    /// <exception cref="InvalidOperationException">The march did not start from points.</exception>
    public ReadOnlySpan<double> Point => trajectory.Points is not null
        ? point
        : throw new InvalidOperationException($"Invariants alone fix no points. Begin with {nameof(StartCurve)}.");

    /// <summary><see cref="MarchStatus.Converged"/> until <see cref="MoveNext"/> returns false, and then the reason.</summary>
    public MarchStatus Status => hasEnded ? trajectory.Status : MarchStatus.Converged;

    /// <summary>The status in words, with its site and cause.</summary>
    public string Message => hasEnded ? trajectory.Message : "Marching.";

    /// <summary>As <see cref="MarchResult.Residual"/>, over the sites computed, which run a little ahead of <see cref="Site"/>.</summary>
    public double Residual => trajectory.Residual;

    /// <summary>As <see cref="MarchResult.StartMismatch"/>.</summary>
    public double StartMismatch => trajectory.StartMismatch;

    /// <summary>As <see cref="MarchResult.Constants"/>.</summary>
    public ReadOnlySpan<double> Constants => meter.HasConstants ? meter.Constants : [];

    /// <summary>As <see cref="MarchResult.Drift"/>, over the sites computed.</summary>
    public double Drift => meter.Drift;

    /// <summary>Begins from invariants, as <see cref="MarchExtensions.March"/> does.</summary>
    /// <param name="invariants">The start.</param>
    public void Start(Sequence invariants) => Begin(invariants, null, nameof(invariants), "site");

    /// <summary>Begins from points, as <see cref="MarchExtensions.MarchCurve"/> does, so that each site has a <see cref="Point"/>.</summary>
    /// <param name="points">The first points.</param>
    public void StartCurve(Sequence points)
    {
        Guard.Points(points, layout.Invariants);
        hasStarted = false;
        if (this.points is null || measured is null || (this.points.First, this.points.Count) != (points.First, points.Count))
        {
            (this.points, measured) = (points.Copy(), points.Copy());
        }

        points.CopyTo(this.points);
        trajectory.Problem.Invariants(this.points, measured);
        Begin(measured, this.points, nameof(points), "point");
    }

    /// <summary>Moves to the next site. It returns false when a step has failed, after every site before it has been read.</summary>
    /// <exception cref="InvalidOperationException">The march has not been started.</exception>
    public bool MoveNext()
    {
        if (!hasStarted)
        {
            throw new InvalidOperationException($"Call {nameof(Start)} or {nameof(StartCurve)} first.");
        }

        while (position >= ready && trajectory.IsRunning)
        {
            trajectory.Known.SlideTo(trajectory.NextRow + leastLead - behind);
            engine.Advance();
            Collect();
        }

        hasEnded = hasEnded || position >= ready || (trajectory.Points is not null && !tracker.TryPlace(position + 1, point));
        if (hasEnded)
        {
            return false;
        }

        position++;
        for (int column = 0; column < row.Length; column++)
        {
            row[column] = trajectory.Known.Has(position, column) ? trajectory.Known[position, column] : double.NaN;
        }

        return true;
    }

    private void Begin(Sequence invariants, Sequence? given, string name, string unit)
    {
        hasStarted = false;
        loader.Inspect(invariants, name, unit);
        loader.ThrowIfOffDomain();
        trajectory.Known.PlaceAt(loader.FirstRow + leastLead - behind);
        loader.Load(trajectory, invariants, steps: null);
        trajectory.Points = given;
        engine.Load(0, trajectory);
        engine.Advance();
        position = loader.FirstRow + layout.LeastLead - 1;
        if (given is not null && trajectory.NextRow > trajectory.FirstRow)
        {
            tracker.Start();
        }

        meter.Start();
        Collect();
        (hasStarted, hasEnded) = (true, false);
    }

    /// <summary>Measures the drift over the new rows, and finds the last position that they complete.</summary>
    private void Collect()
    {
        meter.Drain(null);
        ready = trajectory.NextRow - 1 + (trajectory.IsRunning ? leastLead : layout.LeastLead);
        ready = trajectory.Points is null ? ready : Math.Min(ready, tracker.LastPoint);
    }
}
