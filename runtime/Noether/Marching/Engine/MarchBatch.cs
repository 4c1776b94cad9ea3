namespace Noether.Marching;

/// <summary>Marches starts to their ends, one in each lane. Loading a lane again reuses its trajectory and overwrites its values.</summary>
internal sealed class MarchBatch(MarchLayout layout, MarchOptions options, int lanes)
{
    private readonly MarchStart loader = new(layout);
    private readonly MarchEngine engine = new(layout, options, lanes);
    private readonly Trajectory?[] trajectories = new Trajectory?[lanes];

    /// <summary>Loads a lane. A start off the domain throws only if asked to, and otherwise gives a trajectory that has stopped.</summary>
    public Trajectory Load(int lane, IVariationalProblem problem, Sequence start, int steps, string name, string unit, bool throwsOffDomain)
    {
        loader.Inspect(start, name, unit);
        if (throwsOffDomain)
        {
            loader.ThrowIfOffDomain();
        }

        long length = Math.Abs((long)steps), count = start.Count + length, first = steps < 0 ? start.First - length : start.First;
        if (count > Array.MaxLength / layout.Unknowns || first <= int.MinValue || first + count > int.MaxValue)
        {
            throw new ArgumentOutOfRangeException(nameof(steps), steps, "A sequence cannot hold so many sites. Stream them with a Marcher.");
        }

        Trajectory trajectory = trajectories[lane] ??= new(problem, layout, new(new(layout.Unknowns, 0), layout.Direction));
        trajectory.Problem = problem;
        trajectory.Known.Reuse((int)first, (int)count);
        loader.Load(trajectory, start, (int)length);
        engine.Load(lane, trajectory);
        return trajectory;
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
}
