using System.Runtime.ExceptionServices;

namespace Noether;

/// <summary>Hands numbered jobs to threads, in order and one at a time, so that a slow job holds up no other.</summary>
internal sealed class Workers(int jobs, Func<Action<int>> newWorker)
{
    private readonly object failureLock = new();
    private long taken;
    private (long Job, ExceptionDispatchInfo Error)? failure;

    /// <summary>
    /// Does every job. If some throw, the exception of the lowest is thrown again, as it would be on one thread.
    /// </summary>
    /// <param name="jobs">The number of jobs.</param>
    /// <param name="threads">The most threads to use, the caller's among them.</param>
    /// <param name="newWorker">Called on each thread, to make what does its jobs with memory of its own.</param>
    public static void Run(int jobs, int threads, Func<Action<int>> newWorker)
    {
        var workers = new Workers(jobs, newWorker);
        Parallel.For(0, Math.Min(threads, jobs), _ => workers.Work());
        workers.failure?.Error.Throw();
    }

    private void Work()
    {
        Action<int>? worker = null;
        for (long job; (job = Interlocked.Increment(ref taken) - 1) < jobs;)
        {
            try
            {
                (worker ??= newWorker())((int)job);
            }
            catch (Exception e)
            {
                Interlocked.Exchange(ref taken, jobs);
                lock (failureLock)
                {
                    failure = failure?.Job < job ? failure : (job, ExceptionDispatchInfo.Capture(e));
                }
            }
        }
    }
}
