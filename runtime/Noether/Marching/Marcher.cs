using Noether.CompilerServices;
using Noether.Marching;

namespace Noether;

/// <summary>
/// A march without an end, read one site at a time in constant memory. It can be started again and again, and after its first use
/// it allocates nothing unless a step fails. One thread uses it at a time.
/// </summary>
public sealed class Marcher
{
    private readonly MarchLayout layout;
    private readonly MarchStart loader;
    private readonly MarchEngine engine;
    private readonly Trajectory trajectory;
    private readonly DriftMeter meter;
    private readonly MarchOptions options;
    private readonly double[] row, point;
    private readonly int memory, leastLead;
    private CurveMarch? curveMarch;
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
        (this.options, memory) = (options ?? MarchOptions.Default, layout.Memory);
        leastLead = layout.Plan.Leads[..layout.Unknowns].Min();
        var window = new Sequence(layout.Unknowns, (2 * memory) + MarchEngine.Chunk);
        trajectory = new Trajectory(problem, layout, new MarchValues(window, layout.Direction));
        (loader, engine, meter) =
            (new MarchStart(layout), new MarchEngine(layout, this.options, lanes: 1), new DriftMeter(trajectory));
        (row, point) = (new double[layout.Unknowns], new double[layout.Frame.Shape.Dimension]);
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

    /// <summary>
    /// As <see cref="MarchResult.Residual"/>, over the sites computed, which run a little ahead of <see cref="Site"/>.
    /// </summary>
    public double Residual => trajectory.Residual;

    /// <summary>As <see cref="MarchResult.StartMismatch"/>.</summary>
    public double StartMismatch => trajectory.Revisions.Mismatch;

    /// <summary>As <see cref="MarchResult.Constants"/>.</summary>
    public ReadOnlySpan<double> Constants => meter.Gauge.HasConstants ? meter.Gauge.Constants : [];

    /// <summary>As <see cref="MarchResult.Drift"/>, over the sites computed.</summary>
    public double Drift => meter.Gauge.Drift;

    /// <summary>Begins from invariants, as <see cref="MarchExtensions.March"/> does.</summary>
    /// <param name="invariants">The start.</param>
    public void Start(Sequence invariants)
    {
        if (layout.TakesInvariantsAsPoints)
        {
            loader.CheckColumns(invariants, nameof(invariants));
            StartInPoints(invariants, nameof(invariants));
            return;
        }

        hasStarted = false;
        loader.Inspect(invariants, nameof(invariants));
        loader.ThrowIfOffDomain();
        trajectory.Known.PlaceAt(loader.FirstRow + leastLead - memory);
        trajectory.Points = null;
        loader.Load(trajectory, invariants, steps: null);
        loader.Prepare(trajectory);
        engine.Load(0, trajectory);
        engine.Advance();
        Begin();
    }

    /// <summary>
    /// Begins from points, as <see cref="MarchExtensions.MarchCurve"/> does, so that each site has a <see cref="Point"/>.
    /// </summary>
    /// <param name="points">The first points.</param>
    public void StartCurve(Sequence points)
    {
        Guard.Points(points, point.Length);
        StartInPoints(points, nameof(points));
    }

    /// <summary>
    /// Moves to the next site. It returns false when a step has failed, after every site before it has been read.
    /// </summary>
    /// <exception cref="InvalidOperationException">The march has not been started.</exception>
    public bool MoveNext()
    {
        if (!hasStarted)
        {
            throw new InvalidOperationException($"Call {nameof(Start)} or {nameof(StartCurve)} first.");
        }

        while (position >= ready && trajectory.Status == MarchStatus.Converged)
        {
            Advance();
            Collect();
        }

        hasEnded = position >= ready;
        if (hasEnded)
        {
            return false;
        }

        position++;
        for (int column = 0; column < row.Length; column++)
        {
            row[column] = trajectory.Known.OrNaN(position, column);
        }

        if (trajectory.Points is not null)
        {
            curveMarch!.Rows.Point(position).CopyTo(point);
        }

        return true;
    }

    private void StartInPoints(Sequence start, string name)
    {
        hasStarted = false;
        trajectory.Known.PlaceAt(layout.PositionsOf(start).Last - memory);
        curveMarch ??= new CurveMarch(trajectory, options, loader, engine);
        curveMarch.Start(start, count: null, name, isKept: false);
        Begin();
    }

    private void Begin()
    {
        position = loader.FirstRow + layout.LeastLead - 1;
        meter.Start(bySite: null);
        Collect();
        (hasStarted, hasEnded) = (true, false);
    }

    private void Advance()
    {
        if (trajectory.Points is null)
        {
            trajectory.Known.SlideTo(trajectory.NextRow + leastLead - memory);
            engine.Advance();
        }
        else
        {
            trajectory.Known.SlideTo(curveMarch!.Newest - memory);
            curveMarch.Advance();
        }
    }

    /// <summary>Measures the drift over the new rows, and finds the last position that they complete.</summary>
    private void Collect()
    {
        bool isRunning = trajectory.Status == MarchStatus.Converged;
        if (trajectory.Points is null)
        {
            meter.Drain(null, 0);
            ready = trajectory.NextRow - 1 + (isRunning ? leastLead : layout.LeastLead);
            return;
        }

        // A site's invariants and multipliers wait for later points, and a change of chart may round the last few again.
        ready = curveMarch!.Newest - (isRunning ? layout.RowPoints + layout.Points.Margin : 0);
        meter.Drain(curveMarch.Rows, curveMarch.Newest);
        for (int column = 0; column < layout.Invariants; column++)
        {
            ready = Math.Min(ready, trajectory.Known.Newest[column]);
        }
    }
}
