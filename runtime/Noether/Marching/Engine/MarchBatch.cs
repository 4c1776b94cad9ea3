using Noether.CompilerServices;

namespace Noether.Marching;

/// <summary>Marches starts to their ends, one in each lane. Loading a lane again reuses its trajectory and its storage.</summary>
internal sealed class MarchBatch(MarchLayout layout, MarchOptions options, int lanes)
{
    private readonly MarchStart loader = new(layout);
    private readonly MarchEngine engine = new(layout, options, lanes);
    private readonly Trajectory?[] trajectories = new Trajectory?[lanes];
    private CurveMarch? curveMarch;

    public MarchLayout Layout => layout;

    /// <summary>
    /// Loads a lane with invariants. A start off the domain throws only if asked to, and otherwise has stopped.
    /// </summary>
    public Trajectory Load(int lane, IVariationalProblem problem, Sequence start, int steps, string name, bool throwsOffDomain)
    {
        loader.Inspect(start, name);
        if (throwsOffDomain)
        {
            loader.ThrowIfOffDomain();
        }

        Trajectory trajectory = MakeRoom(lane, problem, start, steps);
        loader.Load(trajectory, start, Math.Abs(steps));
        loader.Prepare(trajectory);
        engine.Load(lane, trajectory);
        return trajectory;
    }

    /// <summary>Leaves in a lane a trajectory with no sites, which has stopped because its start was refused.</summary>
    public void Refuse(int lane, IVariationalProblem problem, Sequence? start, ArgumentException error)
    {
        Trajectory trajectory = MakeRoom(lane, problem, new Sequence(1, 0, start?.First ?? 0), 0);
        trajectory.Known.Clear();
        trajectory.Reset(trajectory.Known.FirstPosition, trajectory.Known.FirstPosition - 1);
        (trajectory.Points, trajectory.Curve) = (null, new Sequence(layout.Frame.Shape.Dimension, 0, start?.First ?? 0));
        if (error is DomainException offDomain)
        {
            trajectory.Stop(MarchStop.StartOffDomain(offDomain.Condition), offDomain.Site);
        }
        else
        {
            trajectory.Stop(new(MarchStatus.InvalidStart, "{0}", error.Message.TrimEnd('.')), start?.First ?? 0);
        }

        engine.Load(lane, null);
    }

    /// <summary>Marches a start from points to its end, in the first lane.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="points">The start.</param>
    /// <param name="arePoints">False for the invariants of a problem with no group, which may have multipliers too.</param>
    /// <param name="steps">The steps to take.</param>
    /// <param name="name">The argument to blame.</param>
    /// <param name="progress">Receives the fraction that is done.</param>
    public void MarchCurve(
        IVariationalProblem problem, Sequence points, bool arePoints, int steps, string name, IProgress<double>? progress)
    {
        if (arePoints)
        {
            Guard.Points(points, layout.Frame.Shape.Dimension, name);
        }
        else
        {
            loader.CheckColumns(points, name);
        }

        Trajectory trajectory = MakeRoom(0, problem, points, steps);
        CurveMarch march = curveMarch ??= new CurveMarch(trajectory, options, loader, engine);
        march.Start(points, Math.Abs(steps), name, isKept: true);
        Sequence sites = trajectory.Known.Sequence, curve = new(layout.Frame.Shape.Dimension, sites.Count, sites.First);
        trajectory.Points!.CopyTo(curve.Slice(points.First, points.Count));
        (long last, var reporter) = (layout.PositionsOf(points).Last, new ProgressReporter(progress, Math.Abs(steps)));
        for (; ; march.Advance())
        {
            march.Rows.Store(curve, march.FirstWritten, march.Newest);
            reporter.Report(march.Newest - last);
            if (!march.IsRunning)
            {
                break;
            }
        }

        int count = points.Count + (int)(march.Newest - last);
        trajectory.Curve = count == curve.Count
            ? curve
            : curve.Slice(steps < 0 ? curve.Last - count + 1 : curve.First, count).Copy();
    }

    public void Clear() => engine.Clear();

    public bool Advance() => engine.Advance();

    /// <summary>A lane's trajectory, once nothing is left to advance.</summary>
    public Trajectory Finish(int lane)
    {
        Trajectory trajectory = trajectories[lane]!;
        trajectory.Known.BlankUnknown();
        trajectory.TrimIfStopped();
        return trajectory;
    }

    private Trajectory MakeRoom(int lane, IVariationalProblem problem, Sequence start, int steps)
    {
        long length = Math.Abs((long)steps), count = start.Count + length, first = steps < 0 ? start.First - length : start.First;
        int width = Math.Max(layout.Unknowns, layout.Frame.Shape.Dimension);
        if (count > Array.MaxLength / width || first <= int.MinValue || first + count > int.MaxValue)
        {
            throw new ArgumentOutOfRangeException(
                nameof(steps), steps, "A sequence cannot hold so many sites. Stream them with a Marcher.");
        }

        Trajectory trajectory = trajectories[lane] ??= new(problem, layout, new(new(layout.Unknowns, 0), layout.Direction));
        (trajectory.Problem, trajectory.Curve) = (problem, null);
        trajectory.Known.Reuse((int)first, (int)count);
        return trajectory;
    }
}
