using System.Diagnostics;
using static Noether.Benchmarks.Rows;
using static Noether.Benchmarks.Timing;

namespace Noether.Benchmarks;

/// <summary>The rows that time Solve.</summary>
internal static class SolveRows
{
    /// <summary>The argument with which this program times its own first two solves.</summary>
    public const string FirstCalls = "first-calls";

    public static void BesidePeers(Peers peers)
    {
        foreach (int points in (int[])[1000, 100_000])
        {
            Beside($"elastica, {points:N0} points", Case("elastica", points), "C by hand", () => peers.ByHand(points));
            Beside($"elastica, {points:N0} points", Case("elastica", points), "Ceres", () => peers.Ceres("elastica", points));
        }

        Beside("schwarzian, 1,000 points", Case("schwarzian", 1000), "Ceres", () => peers.Ceres("schwarzian", 1000));
    }

    public static void Models(Peers peers)
    {
        foreach (int points in (int[])[100, 10_000])
        {
            Beside(
                $"Cosserat rod, {points:N0} poses", ModelWorkloads.Rod(points), "Ceres", () => peers.Ceres("cosserat", points));
        }

        string track = Environment.GetEnvironmentVariable("NOETHER_TRACK") ?? Peers.PathOf("circuit.csv");
        SolveCase line = ModelWorkloads.RaceLine(track);
        string name = $"race line, {Path.GetFileNameWithoutExtension(track)}, {line.Guess.Count:N0} points";
        Beside(name, line, "IPOPT", () => peers.Ipopt(track));
    }

    /// <summary>What each feature costs beside the plain elastica.</summary>
    public static void Costs()
    {
        SolveCase open = Case("elastica", 1000);
        double step = PerStep(open);
        Row("A step on a closed curve, 1,000 points", "an open curve", () => (PerStep(ModelWorkloads.Ring(1000)), step));
        Row("A step with a pin every ten points", "four pins", () => (PerStep(ModelWorkloads.Waypoints(open, 10)), step));
        Row("One more sensitivity", "a step", () =>
        {
            SolveResult solved = Solve(open);
            return (Best(() => solved.Sensitivity(nameof(Elastica.Stiffness))), step);
        });
        Row("First solve in a process, 101 points", "the second", () =>
        {
            double[] best = Enumerable.Range(0, 5).Select(_ => Peers.Numbers(Peers.Run(Environment.ProcessPath!, FirstCalls)))
                .MinBy(seconds => seconds[0])!;
            return (best[0], best[1]);
        });
    }

    public static void PrintFirstCalls()
    {
        SolveCase work = Case("elastica", 101);
        for (int call = 0; call < 2; call++)
        {
            long start = Stopwatch.GetTimestamp();
            Solve(work);
            double seconds = Stopwatch.GetElapsedTime(start).TotalSeconds;
            Console.WriteLine(seconds);
        }
    }

    private static SolveCase Case(string name, int points)
    {
        (IVariationalProblem problem, Sequence guess, int[] pinned) = Workloads.Solve(name, points);
        return new(problem, guess, pinned);
    }

    private static SolveResult Solve(SolveCase work) =>
        work.Problem.Solve(work.Guess, work.Pinned, new SolveOptions { Closed = work.Pinned.Count == 0 }).EnsureConverged();

    private static double PerStep(SolveCase work) => Best(() => Solve(work)) / Solve(work).Iterations;

    private static void Beside(string name, SolveCase work, string peer, Func<(double Seconds, double Action)> theirs) =>
        Row("Solve, " + name, peer, () =>
        {
            (double seconds, double action) = theirs();
            Agree(name, Solve(work).Action, action, 1e-4);
            return (Best(() => Solve(work)), seconds);
        });
}
