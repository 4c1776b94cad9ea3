using static Noether.Tests.Marching.Starts;

namespace Noether.Tests.Marching;

public class EnsembleTests
{
    [Theory]
    [MemberData(nameof(Names), MemberType = typeof(Starts))]
    [InlineData("chain")]
    public void Every_width_agrees_with_single_marches(string name)
    {
        (IVariationalProblem problem, Sequence[] starts) = Scatter(name, 11);

        // A small ensemble takes narrower vectors.
        foreach (int count in new[] { 2, 11 })
        {
            MarchResult[] results = problem.MarchAll(starts[..count], 10);
            Assert.All(results, (result, i) => Agree(problem.March(starts[i], 10).Converged().Invariants, result.Converged().Invariants, 1e-8));
        }
    }

    [Fact]
    public void A_result_does_not_depend_on_the_threads()
    {
        (IVariationalProblem problem, Sequence[] starts) = Scatter("orbit", 37);
        starts[5] = problem.March(starts[5], 9).Invariants;
        MarchResult[] one = problem.MarchAll(starts, 300, new MarchOptions { MaxThreads = 1 });
        MarchResult[] four = problem.MarchAll(starts, 300, new MarchOptions { MaxThreads = 4 });
        Assert.All(one, (result, i) => Agree(result.Converged().Invariants, four[i].Invariants, 0));
        Agree(problem.March(starts[5], 300).Invariants, one[5].Invariants, 1e-10);
        Assert.Equal(one.Select(result => result.Drift), problem.MarchAll(starts, 300, result => result.Drift));
    }

    [Fact]
    public void Each_member_has_its_own_members_and_status()
    {
        Fading[] problems = [.. Enumerable.Range(0, 20).Select(i => new Fading { End = i % 3 == 0 ? 10 + i : 1000 + i })];
        Sequence start = Points(4, n => [1 + (1e-5 * n)], first: 0);
        Assert.All(problems.MarchAll([start], 40), (result, i) =>
        {
            Assert.Equal(i % 3 == 0 ? 10 + i : null, result.Site);
            Agree(problems[i].March(start, 40).Invariants, result.Invariants, 1e-10);
        });
    }

    [Fact]
    public void A_start_off_the_domain_spoils_no_other_and_a_short_one_is_named()
    {
        (IVariationalProblem problem, Sequence[] starts) = Scatter("orbit", 5);
        starts[2][41, 0] = -1;
        MarchResult[] results = problem.MarchAll(starts, -20);
        Assert.Equal([true, true, false, true, true], results.Select(result => result.Converged));
        Assert.Equal((MarchStatus.OffDomain, 41), (results[2].Status, results[2].Site));

        starts[3] = starts[3].Slice(40, 1);
        Assert.StartsWith("Member 3:", Assert.Throws<ArgumentException>(() => problem.MarchAll(starts, 20)).Message);
        Assert.Empty(problem.MarchAll([], 20));
    }

    private static (IVariationalProblem Problem, Sequence[] Starts) Scatter(string name, int count)
    {
        (IVariationalProblem problem, Sequence points) = Of(name);
        return (problem, [.. Enumerable.Range(0, count).Select(_ =>
        {
            points[points.Last, 0] += 1e-6;
            return problem.Invariants(points);
        })]);
    }
}
