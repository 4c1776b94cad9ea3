using System.Diagnostics;

namespace Noether.Benchmarks;

/// <summary>The least seconds that some work takes, over runs enough for the JIT to settle.</summary>
internal static class Timing
{
    public static double Best(Action work) => Least(() => Seconds(work));

    public static double Least(Func<double> measure)
    {
        (double best, long begin) = (double.MaxValue, Stopwatch.GetTimestamp());
        for (int runs = 0; runs < 3 || Stopwatch.GetElapsedTime(begin).TotalSeconds < 1.5; runs++)
        {
            best = Math.Min(best, measure());
        }

        return best;
    }

    public static (double Ours, double Theirs) Best(Action ours, Action theirs) =>
        ByTurns(() => Seconds(ours), () => Seconds(theirs));

    /// <summary>
    /// The least of each of two measurements. They take turns, so that a change in the machine's speed meets both.
    /// </summary>
    public static (double Ours, double Theirs) ByTurns(Func<double> ours, Func<double> theirs)
    {
        (double Ours, double Theirs) best = (double.MaxValue, double.MaxValue);
        long begin = Stopwatch.GetTimestamp();
        for (int runs = 0; runs < 5 || Stopwatch.GetElapsedTime(begin).TotalSeconds < 6; runs++)
        {
            best = (Math.Min(best.Ours, ours()), Math.Min(best.Theirs, theirs()));
        }

        return best;
    }

    /// <summary>
    /// One run, after free memory has gone back to the system. A march takes half as long on memory that was kept.
    /// </summary>
    public static double OnFreshPages(Action work)
    {
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        return Seconds(work);
    }

    public static double Seconds(Action work)
    {
        long start = Stopwatch.GetTimestamp();
        work();
        return (double)(Stopwatch.GetTimestamp() - start) / Stopwatch.Frequency;
    }
}
