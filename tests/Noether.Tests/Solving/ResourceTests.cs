using static Noether.Tests.Solving.Curves;

namespace Noether.Tests.Solving;

/// <summary>Progress, cancellation, memory and threads.</summary>
public sealed class ResourceTests
{
    private static readonly Elastica Rod = new() { Rest = 1.0 / 99 };

    [Fact]
    public void Each_step_is_reported_and_changes_nothing()
    {
        var reports = new List<SolveProgress>();
        SolveResult result = Rod.Solve(Wavy(100), Clamps(100), new SolveOptions { Progress = new Listener(reports.Add) });

        Assert.Equal(Enumerable.Range(1, result.Iterations), reports.Select(report => report.Iteration));
        Assert.Equal((result.Action, result.Residual), (reports[^1].Action, reports[^1].Residual));
        Assert.Equal(0, Distance(Rod.Solve(Wavy(100), Clamps(100)).Curve, result.Curve));
    }

    [Fact]
    public void Cancellation_stops_before_the_next_step_and_frees_the_workspace()
    {
        using var source = new CancellationTokenSource();
        int reports = 0;
        var options = new SolveOptions { Workspace = new SolveWorkspace() };
        SolveOptions canceling =
            options with { CancellationToken = source.Token, Progress = new Listener(_ => { reports++; source.Cancel(); }) };

        Assert.Throws<OperationCanceledException>(() => Rod.Solve(Wavy(100), Clamps(100), canceling));
        Assert.Equal(1, reports);
        Assert.True(Rod.Solve(Wavy(100), Clamps(100), options).Converged);
    }

    [Fact]
    public void A_workspace_serves_one_solve_at_a_time()
    {
        var options = new SolveOptions { Workspace = new SolveWorkspace() };
        var nested = new Listener(_ => Rod.Solve(Wavy(100), Clamps(100), options));

        Assert.Throws<InvalidOperationException>(() => Rod.Solve(Wavy(100), Clamps(100), options with { Progress = nested }));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void With_a_workspace_nothing_but_the_result_grows_with_sites_or_steps(bool closed)
    {
        var options = new SolveOptions { Workspace = new SolveWorkspace(), Closed = closed };
        long Overhead(int count, double tolerance)
        {
            (var rod, Sequence guess) = (new Elastica { Rest = 1.0 / count }, closed ? Ellipse(count, 0.2, 0.1) : Wavy(count));
            (int[] pins, SolveOptions own) = (Clamps(count), options with { Tolerance = tolerance });
            rod.Solve(guess, pins, own);
            long before = GC.GetAllocatedBytesForCurrentThread();
            rod.Solve(guess, pins, own).EnsureConverged();
            return GC.GetAllocatedBytesForCurrentThread() - before - (4 * sizeof(double) * count) - (count / 8);
        }

        Assert.InRange(Overhead(2000, 1e-13) - Overhead(100, 1e-2), -64, 64);
    }

    [Fact]
    public void An_ensemble_gives_each_case_its_own_result_on_any_number_of_threads()
    {
        SolveCase[] cases =
        [
            .. Enumerable.Range(0, 24).Select(i => i % 5 == 4
                ? new SolveCase(new Schwarzian(), Sample(30 - i, n => [n + (0.01 * n * n * n)]), i == 9 ? [0] : [0, 1, 2, 29 - i])
                : new SolveCase(new Elastica { Rest = (1 + (0.01 * i)) / (20 + i) }, i == 3 ? new Sequence(2, 24) : Wavy(21 + i),
                    Clamps(21 + i))),
        ];
        SolveResult[] alone = [.. cases.Select(one => one.Problem.Solve(one.Guess, one.Pinned))];

        Assert.Equal([3, 9], Enumerable.Range(0, 24).Where(i => !alone[i].Converged));
        foreach (int threads in (int[])[1, 2, 5])
        {
            Assert.All(cases.SolveAll(new SolveOptions { MaxThreads = threads }).Zip(alone), pair => Assert.Equal(
                (pair.Second.Message, pair.Second.Action, 0),
                (pair.First.Message, pair.First.Action, Distance(pair.Second.Curve, pair.First.Curve))));
        }
    }

    private sealed class Listener(Action<SolveProgress> report) : IProgress<SolveProgress>
    {
        public void Report(SolveProgress value) => report(value);
    }
}
