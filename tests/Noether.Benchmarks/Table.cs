using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using static Noether.Benchmarks.Rows;
using static Noether.Benchmarks.Timing;

namespace Noether.Benchmarks;

/// <summary>
/// Prints our speed beside each peer's, as Markdown. Every time is the best of many runs, and both sides' answers must agree.
/// </summary>
internal sealed class Table : IDisposable
{
    private readonly Peers peers = new();

    public Table() => Parts = new()
    {
        ["residual"] = Residual,
        ["solve"] = () => SolveRows.BesidePeers(peers),
        ["models"] = () => SolveRows.Models(peers),
        ["costs"] = () => SolveRows.Costs(peers.Folder),
        ["derive"] = Derive,
        ["march"] = March,
        ["ensemble"] = Ensemble,
        ["threads"] = Threads,
        ["size"] = Size,
    };

    public OrderedDictionary<string, Action> Parts { get; }

    public void Print(IEnumerable<string> parts)
    {
        int bits = Vector512.IsHardwareAccelerated ? 512 : 64 * Vector<double>.Count;
        Console.WriteLine(
            $"{RuntimeInformation.FrameworkDescription}, {RuntimeInformation.RuntimeIdentifier}, "
            + $"{Environment.ProcessorCount} cores, {bits}-bit vectors\n");
        Console.WriteLine("| Work | Ours | Beside | Its figure | Its figure ÷ ours |\n|---|--:|---|--:|--:|");
        foreach (string part in parts)
        {
            Parts[part]();
        }
    }

    public void Dispose() => peers.Dispose();

    private static double MarchAll(IVariationalProblem problem, Sequence[] starts, int threads) =>
        problem.MarchAll(starts, Workloads.MarchSteps, Workloads.LastValue, new MarchOptions { MaxThreads = threads }).Sum();

    private static void Growth(string work, Func<int, Action> pose)
    {
        (Action small, Action large) = (pose(100_000), pose(1_000_000));
        (double smallBytes, double largeBytes) = (Allocated(small), Allocated(large));

        // The best of short runs would find a quiet moment more easily than the best of long ones, so ten small runs count as
        // one.
        (double largeTime, double tenSmall) =
            ByTurns(() => OnFreshPages(large), () => Enumerable.Repeat(small, 10).Sum(OnFreshPages));
        Line("time", Time(largeTime), Time(tenSmall / 10), tenSmall / 10 / largeTime);
        Line("memory allocated", $"{largeBytes / 1e6:F1} MB", $"{smallBytes / 1e6:F1} MB", smallBytes / largeBytes);

        void Line(string what, string ours, string theirs, double ratio) =>
            Console.WriteLine($"| {work}, 1,000,000 sites, {what} | {ours} | 100,000 sites | {theirs} | {ratio:F3} |");

        static double Allocated(Action run)
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            run();
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }
    }

    private void Residual()
    {
        const int Repeats = 500;
        foreach (string name in Workloads.PaperActions)
        {
            Row($"Residual per site, {name}", "SymPy's C", () =>
            {
                (double theirs, double squares) = peers.Residual(name);
                (IVariationalProblem problem, Sequence invariants, Sequence residuals) = Workloads.Residual(name);
                double ours = Best(() =>
                {
                    for (int i = 0; i < Repeats; i++)
                    {
                        problem.EulerLagrange(invariants, residuals);
                    }
                });
                double[] values = [.. Enumerable.Range(0, residuals.Dimension).SelectMany(c => residuals.Column(c).ToArray())];
                Agree(name, values.Sum(value => value * value), squares, 1e-9);
                return (ours / Repeats / residuals.Count, theirs * 1e-9);
            });
        }
    }

    private void Derive() => Row("Deriving the paper's three actions, cold", "SymPy", () =>
    {
        double theirs = Workloads.PaperActions.Sum(peers.Derive);
        return (ColdCompiler.DerivePaperActions(peers.Folder), theirs);
    });

    private void March()
    {
        foreach (string name in Workloads.Marches)
        {
            Row($"March per step, {name}", "C Newton loop", () =>
            {
                (double theirs, double value) = peers.March(name);
                (IVariationalProblem problem, Sequence start) = Workloads.March(name);
                Agree(name, Workloads.LastValue(problem.March(start, 100)), value, 1e-8);
                return (Best(() => Workloads.LastValue(problem.March(start, Workloads.MarchSteps))) / Workloads.MarchSteps,
                    theirs * 1e-9);
            });
        }
    }

    private void Ensemble()
    {
        foreach (string name in Workloads.Marches)
        {
            Row($"March, {Workloads.Members:N0} × {Workloads.MarchSteps:N0} steps, one core, {name}", "a loop of marches", () =>
            {
                (IVariationalProblem problem, Sequence[] starts) = Workloads.Ensemble(name);
                (double together, double apart) = (0, 0);
                (double ours, double theirs) = Best(
                    () => together = MarchAll(problem, starts, threads: 1),
                    () => apart = starts.Sum(start => Workloads.LastValue(problem.March(start, Workloads.MarchSteps))));
                Agree(name, together, apart, 1e-6);
                return (ours, theirs);
            });
        }
    }

    private void Threads()
    {
        (IVariationalProblem marched, Sequence[] starts) = Workloads.Ensemble("sa2");
        Scaling("March, 10,000 × 1,000 steps, sa2", threads => MarchAll(marched, starts, threads));
        Scaling("The same, keeping every site",
            threads => marched.MarchAll(starts, Workloads.MarchSteps, new() { MaxThreads = threads }));

        (IVariationalProblem problem, Sequence guess, int[] pinned) = Workloads.Solve("elastica", 1000);
        SolveCase[] cases = [.. Enumerable.Repeat(new SolveCase(problem, guess, pinned), 200)];
        Scaling("Solve 200 elasticas of 1,000 points", threads => cases.SolveAll(new() { MaxThreads = threads }));

        static void Scaling(string work, Action<int> run) => Row($"{work}, two threads", "one thread", () =>
            Environment.ProcessorCount < 2 ? throw new MissingPeerException("two cores") : Best(() => run(2), () => run(1)));
    }

    private void Size()
    {
        Growth("March, kepler", sites =>
        {
            (IVariationalProblem problem, Sequence start) = Workloads.March("kepler");
            return () => Workloads.LastValue(problem.March(start, sites));
        });
        Growth("Solve, elastica", sites =>
        {
            (IVariationalProblem problem, Sequence guess, int[] pinned) = Workloads.Solve("elastica", sites);

            // A workspace of its own shows the memory that a shared pool would hide. Later runs reuse it.
            var options = new SolveOptions { Workspace = new SolveWorkspace() };
            return () => problem.Solve(guess, pinned, options).EnsureConverged();
        });
    }
}
