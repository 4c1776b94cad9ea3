using BenchmarkDotNet.Attributes;

namespace Noether.Benchmarks;

[MemoryDiagnoser]
public class ResidualBenchmarks
{
    private (IVariationalProblem Problem, Sequence Invariants, Sequence Residuals) work;

    [Params("sl2-linear", "sa2", "sl2-projective")]
    public string Action { get; set; } = "";

    [GlobalSetup]
    public void Setup() => work = Workloads.Residual(Action);

    [Benchmark]
    public void ThousandSites() => work.Problem.EulerLagrange(work.Invariants, work.Residuals);
}

[MemoryDiagnoser]
public class SolveBenchmarks
{
    private readonly SolveOptions reusing = new() { Workspace = new SolveWorkspace() };
    private (IVariationalProblem Problem, Sequence Guess, int[] Pinned) work;

    [Params("elastica", "schwarzian")]
    public string Problem { get; set; } = "";

    [Params(1000, 100_000)]
    public int Points { get; set; }

    [GlobalSetup]
    public void Setup() => work = Workloads.Solve(Problem, Points);

    [Benchmark(Baseline = true)]
    public SolveResult Solve() => work.Problem.Solve(work.Guess, work.Pinned);

    [Benchmark]
    public SolveResult WithWorkspace() => work.Problem.Solve(work.Guess, work.Pinned, reusing);
}

[MemoryDiagnoser]
public class MarchBenchmarks
{
    private (IVariationalProblem Problem, Sequence Start) work;
    private Marcher marcher = null!;

    [Params("sl2-linear", "sa2", "sl2-projective", "kepler")]
    public string Problem { get; set; } = "";

    [GlobalSetup]
    public void Setup()
    {
        work = Workloads.March(Problem);
        marcher = new Marcher(work.Problem);
    }

    [Benchmark(Baseline = true, OperationsPerInvoke = Workloads.MarchSteps)]
    public MarchResult March() => work.Problem.March(work.Start, Workloads.MarchSteps);

    [Benchmark(OperationsPerInvoke = Workloads.MarchSteps)]
    public double StreamWithDrift()
    {
        marcher.Start(work.Start);
        for (int step = 0; step < Workloads.MarchSteps; step++)
        {
            marcher.MoveNext();
        }

        return marcher.Drift;
    }
}

[MemoryDiagnoser]
public class EnsembleBenchmarks
{
    private (IVariationalProblem Problem, Sequence[] Starts) work;

    [Params("sl2-linear", "kepler")]
    public string Problem { get; set; } = "";

    [GlobalSetup]
    public void Setup() => work = Workloads.Ensemble(Problem);

    [Benchmark(Baseline = true)]
    public double[] Loop() =>
        Array.ConvertAll(work.Starts, start => Workloads.LastValue(work.Problem.March(start, Workloads.MarchSteps)));

    [Benchmark]
    [Arguments(1)]
    [Arguments(2)]
    public double[] Lanes(int threads) =>
        work.Problem.MarchAll(work.Starts, Workloads.MarchSteps, Workloads.LastValue, new MarchOptions { MaxThreads = threads });
}
