using System.Runtime.ExceptionServices;
using static System.FormattableString;

namespace Noether.Marching;

/// <summary>Marches many members across lanes and threads. Members are batched in order, whatever the number of threads.</summary>
internal sealed class Ensemble<TResult>(
    Func<int, IVariationalProblem> problems, Func<int, Sequence> starts, int count, int steps, Func<MarchResult, TResult> select,
    MarchOptions options)
{
    private readonly TResult[] results = new TResult[count];
    private readonly Lock progressLock = new();
    private int nextBatch, finished;

    public TResult[] Run()
    {
        if (count == 0)
        {
            return results;
        }

        var recurrence = new Recurrence(problems(0), steps < 0 ? -1 : 1);
        int width = MarchEngine.LanesFor(recurrence, count), threads = Math.Min(options.MaxThreads, ((count - 1) / width) + 1);
        try
        {
            Parallel.For(0, threads, _ => Work(recurrence, width));
        }
        catch (AggregateException e)
        {
            ExceptionDispatchInfo.Throw(e.InnerExceptions[0]);
        }

        return results;
    }

    private void Work(Recurrence recurrence, int lanes)
    {
        var batch = new MarchBatch(recurrence, options, lanes);
        var trajectories = new Trajectory[lanes];
        for (long first; (first = (long)lanes * (Interlocked.Increment(ref nextBatch) - 1)) < count;)
        {
            int used = (int)Math.Min(lanes, count - first);
            for (int lane = 0; lane < lanes; lane++)
            {
                batch.Idle(lane);
                if (lane < used)
                {
                    trajectories[lane] = Load(batch, lane, (int)first + lane);
                }
            }

            while (batch.Advance())
            {
            }

            for (int lane = 0; lane < used; lane++)
            {
                trajectories[lane].Track.BlankUnknown();
                results[first + lane] = select(new MarchResult(trajectories[lane]));
            }

            Report(used);
        }
    }

    private Trajectory Load(MarchBatch batch, int lane, int member)
    {
        try
        {
            return batch.Load(lane, problems(member), starts(member), steps, "starts", "site", throwsOffDomain: false);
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
