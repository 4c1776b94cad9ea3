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
    public static void Costs(DirectoryInfo folder)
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
        Row("First solve in a process, 101 points", "the second", () => FirstTwoSolves(Precompiled(folder)));
        Row("The same, with no precompiled runtime", "the second", () => FirstTwoSolves(typeof(Table).Assembly.Location));
    }

    public static void PrintFirstCalls()
    {
        SolveCase work = Case("elastica", 101);
        (double first, double second) = (Seconds(() => Solve(work)), Seconds(() => Solve(work)));
        Console.WriteLine($"{first} {second}");
    }

    private static SolveCase Case(string name, int points)
    {
        (IVariationalProblem problem, Sequence guess, int[] pinned) = Workloads.Solve(name, points);
        return new(problem, guess, pinned);
    }

    private static SolveResult Solve(SolveCase work, IProgress<SolveProgress>? progress = null) =>
        work.Problem.Solve(work.Guess, work.Pinned, new SolveOptions { Closed = work.Pinned.Count == 0, Progress = progress })
            .EnsureConverged();

    /// <summary>The last step of a solve, which always factors the matrix.</summary>
    private static double PerStep(SolveCase work) => Least(() =>
    {
        var clock = new StepClock();
        Solve(work, clock);
        return clock.Seconds;
    });

    private static (double First, double Second) FirstTwoSolves(string program)
    {
        double[] best = Enumerable.Range(0, 5).Select(_ => Peers.Numbers(Peers.Run("dotnet", program, FirstCalls)))
            .MinBy(seconds => seconds[0])!;
        return (best[0], best[1]);
    }

    /// <summary>A copy of this program with the runtime as the package has it.</summary>
    private static string Precompiled(DirectoryInfo folder)
    {
        string copy = folder.CreateSubdirectory("copy").FullName, published = Path.Combine(folder.FullName, "published");
        foreach (string file in Directory.GetFiles(AppContext.BaseDirectory))
        {
            File.Copy(file, Path.Combine(copy, Path.GetFileName(file)));
        }

        string library = typeof(Sequence).Assembly.Location, name = Path.GetFileName(library);
        Peers.Need("the SDK's ReadyToRun compiler", "dotnet", "publish", Peers.InRepository("packaging/ReadyToRun.csproj"),
            "--use-current-runtime", $"-p:Library={library}", "--artifacts-path", published + "-build", "-o", published);
        File.Copy(Path.Combine(published, name), Path.Combine(copy, name), overwrite: true);
        return Path.Combine(copy, Path.GetFileName(typeof(Table).Assembly.Location));
    }

    private static void Beside(string name, SolveCase work, string peer, Func<(double Seconds, double Action)> theirs) =>
        Row("Solve, " + name, peer, () =>
        {
            (double seconds, double action) = theirs();
            Agree(name, Solve(work).Action, action, 1e-4);
            return (Best(() => Solve(work)), seconds);
        });

    /// <summary>Keeps the time between the last two reports.</summary>
    private sealed class StepClock : IProgress<SolveProgress>
    {
        private long last;

        public double Seconds { get; private set; }

        public void Report(SolveProgress value)
        {
            long now = Stopwatch.GetTimestamp();
            (Seconds, last) = ((double)(now - last) / Stopwatch.Frequency, now);
        }
    }
}
