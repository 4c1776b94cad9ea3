using static System.FormattableString;

namespace Noether.Marching;

/// <summary>
/// Marches many members across lanes and threads. Members are batched in order, whatever the number of threads, and each thread reuses its
/// trajectories: a garbage collection would stop them all.
/// </summary>
internal sealed class Ensemble<TResult>(
    Func<int, IVariationalProblem> problems, Func<int, Sequence> starts, int count, int steps, Func<MarchView, TResult> select,
    MarchOptions options)
{
    private readonly TResult[] results = new TResult[count];
    private readonly Lock progressLock = new();
    private int finished;

    /// <summary>What the selector gives for each member.</summary>
    /// <param name="keepsAll">Whether the selector is known to keep every result.</param>
    public TResult[] Run(bool keepsAll)
    {
        if (count > 0)
        {
            var layout = new MarchLayout(problems(0), steps < 0 ? -1 : 1);
            int lanes = MarchEngine.LanesFor(layout, count);
            Workers.Run(((count - 1) / lanes) + 1, options.MaxThreads, () =>
            {
                (MarchBatch batch, ResultArena arena) = (new(layout, options, lanes), new(keepsAll ? count : 1));
                return job => March(batch, arena, job * lanes, lanes);
            });
        }

        return results;
    }

    private void March(MarchBatch batch, ResultArena arena, int first, int lanes)
    {
        int used = Math.Min(lanes, count - first);
        batch.Clear();
        for (int lane = 0; lane < used; lane++)
        {
            Load(batch, lane, first + lane);
        }

        while (batch.Advance())
        {
        }

        for (int lane = 0; lane < used; lane++)
        {
            results[first + lane] = select(new MarchView(batch.Finish(lane), arena));
        }

        Report(used);
    }

    private void Load(MarchBatch batch, int lane, int member)
    {
        try
        {
            batch.Load(lane, problems(member), starts(member), steps, "starts", "site", throwsOffDomain: false);
        }
        catch (ArgumentException e) when (e.ParamName == "starts")
        {
            throw new ArgumentException(Invariant($"Member {member}: {e.Message}"), e);
        }
    }

    private void Report(int more)
    {
        if (options.Progress is { } progress)
        {
            lock (progressLock)
            {
                finished += more;
                if (100L * finished / count > 100L * (finished - more) / count)
                {
                    progress.Report((double)finished / count);
                }
            }
        }
    }
}
