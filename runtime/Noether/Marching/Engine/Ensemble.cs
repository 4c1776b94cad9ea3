namespace Noether.Marching;

/// <summary>
/// Marches many members across lanes and threads. Members are batched in order, whatever the number of threads, and each thread
/// reuses its trajectories: a garbage collection would stop them all.
/// </summary>
/// <param name="problems">Each member's problem.</param>
/// <param name="starts">Each member's start.</param>
/// <param name="count">The number of members.</param>
/// <param name="steps">The steps to take.</param>
/// <param name="options">The options.</param>
internal sealed class Ensemble(
    Func<int, IVariationalProblem> problems, Func<int, Sequence> starts, int count, int steps, MarchOptions options)
{
    private readonly Lock progressLock = new();
    private ProgressReporter reporter = new(options.Progress, count);
    private int finished;

    /// <summary>What a selector gives for each member, from starts that are invariants.</summary>
    /// <param name="select">The selector.</param>
    /// <param name="keepsAll">Whether it is known to keep every result.</param>
#if NET9_0_OR_GREATER
    public TResult[] FromInvariants<TResult>(Func<MarchView, TResult> select, bool keepsAll)
#else
    public TResult[] FromInvariants<TResult>(MarchSelector<TResult> select, bool keepsAll)
#endif
    {
        ArgumentNullException.ThrowIfNull(select);
        return Run(arePoints: false, keepsAll, (trajectory, arena) => select(new MarchView(trajectory, arena)));
    }

    /// <summary>The same from starts that are points.</summary>
    public TResult[] FromPoints<TResult>(Func<MarchCurveResult, TResult> select, bool keepsAll)
    {
        ArgumentNullException.ThrowIfNull(select);
        return Run(arePoints: true, keepsAll, (trajectory, arena) => select(new MarchCurveResult(trajectory.Copy(arena))));
    }

    private TResult[] Run<TResult>(bool arePoints, bool keepsAll, Func<Trajectory, ResultArena, TResult> select)
    {
        var results = new TResult[count];
        if (count > 0)
        {
            var layout = new MarchLayout(problems(0), steps < 0 ? -1 : 1);
            int lanes = arePoints ? 1 : MarchEngine.LanesFor(layout, count);
            Workers.Run(((count - 1) / lanes) + 1, options.MaxThreads, () =>
            {
                (MarchBatch batch, ResultArena arena) = (new(layout, options, lanes), new(keepsAll ? count : 1));
                return job =>
                {
                    (int first, int used) = (job * lanes, Math.Min(lanes, count - (job * lanes)));
                    March(batch, first, used, arePoints);
                    for (int lane = 0; lane < used; lane++)
                    {
                        results[first + lane] = select(batch.Finish(lane), arena);
                    }

                    Report(used);
                };
            });
        }

        return results;
    }

    private void March(MarchBatch batch, int first, int used, bool arePoints)
    {
        bool inPoints = arePoints || batch.Layout.TakesInvariantsAsPoints;
        batch.Clear();
        for (int lane = 0; lane < used; lane++)
        {
            (IVariationalProblem problem, Sequence start) = (problems(first + lane), starts(first + lane));
            try
            {
                if (inPoints)
                {
                    batch.MarchCurve(problem, start, arePoints, steps, nameof(starts), progress: null);
                }
                else
                {
                    batch.Load(lane, problem, start, steps, nameof(starts), throwsOffDomain: false);
                }
            }
            catch (ArgumentException e) when (e is DomainException || e.ParamName == nameof(starts))
            {
                batch.Refuse(lane, problem, start, e);
            }
        }

        while (!inPoints && batch.Advance())
        {
        }
    }

    private void Report(int more)
    {
        if (options.Progress is not null)
        {
            lock (progressLock)
            {
                reporter.Report(finished += more);
            }
        }
    }
}
