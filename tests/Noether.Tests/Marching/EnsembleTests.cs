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
        foreach ((int count, int steps) in new[] { (2, 10), (11, 10), (2, -10), (11, -10) })
        {
            MarchResult[] results = problem.MarchAll(starts[..count], steps);
            Assert.All(results, (result, i) =>
                Agree(problem.March(starts[i], steps).Converged().Invariants, result.Converged().Invariants, 1e-8));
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
        Assert.Equal(one.Select(result => result.Drift), problem.MarchAll(starts, 300, member => member.Drift));
    }

    [Theory]
    [InlineData("orbit", 150)]
    [InlineData("orbit", -150)]
    [InlineData("chain", 30)]
    [InlineData("chain", -30)]
    public void A_member_inherits_nothing_from_those_before_it_in_its_lane(string name, int steps)
    {
        (IVariationalProblem problem, Sequence[] seeds) = Scatter(name, 40);
        var random = new Random(6);
        Sequence[] starts = Array.ConvertAll(seeds, seed => problem.March(seed, random.Next(-9, 9)).Converged().Invariants);
        starts[3][starts[3].First + 1, 0] = starts[20][starts[20].First + 1, 0] = -1;
        MarchResult[] all = problem.MarchAll(starts, steps, new MarchOptions { MaxThreads = 1 });
        Assert.Equal([3, 20], Enumerable.Range(0, 40).Where(i => !all[i].Converged));
        Assert.All(all, (result, i) =>
        {
            // Eight copies fill the same vectors as a large ensemble does.
            MarchResult fresh = problem.MarchAll([.. Enumerable.Repeat(starts[i], 8)], steps)[0];
            Assert.Equal((fresh.Message, fresh.Drift, fresh.StartMismatch), (result.Message, result.Drift, result.StartMismatch));
            Assert.Equal((fresh.Invariants.First, fresh.Invariants.Last), (result.Invariants.First, result.Invariants.Last));
            Agree(fresh.Invariants, result.Invariants, 0);
        });
    }

    [Fact]
    public void What_was_left_in_an_idle_lane_does_not_change_the_rounding_of_large_angles()
    {
        Sequence[] last = Starts(5, 0.62);
        MarchResult[] alone = new Well().MarchAll(last, 500);
        MarchResult[] after = new Well().MarchAll([.. Starts(8, 1.1), .. last], 500, new MarchOptions { MaxThreads = 1 });
        Assert.All(alone, (result, i) => Agree(result.Converged().Invariants, after[8 + i].Invariants, 0));

        static Sequence[] Starts(int count, double angle) =>
            [.. Enumerable.Range(0, count).Select(i => Sequence.FromRows([[1.0, angle + (i * 1e-3)], [1.0, double.NaN]]))];
    }

    [Theory]
    [InlineData(3)]
    [InlineData(4)]
    public void A_multiplier_whose_equation_has_no_data_is_free_and_not_another_members(int site)
    {
        Loaded heavy = new() { Load = [.. Enumerable.Repeat(12345.0, 100)] }, gap = new();
        gap.Load[site] = double.NaN;
        Loaded[] beads = [.. Enumerable.Repeat(heavy, 8), gap];
        MarchResult result =
            beads.MarchAll([Points(6, _ => [1, 0.3], first: 0)], 3, new MarchOptions { MaxThreads = 1 })[8].Converged();
        Assert.Equal(0, result.Invariants[site, 2]);
        Assert.Equal(2 * (Math.Cos(0.3) - 1), result.Invariants[5, 2], 1e-14);
    }

    [Fact]
    public void Multipliers_that_are_given_too_late_are_found_whatever_the_other_members()
    {
        const double None = double.NaN;
        var start = Sequence.FromRows([[1, 0.3, None], [1, 0.3, None], [1, 0.3, None], [None, 0.3, None], [None, 0.3, 0.5]]);
        Sequence alone = new Loaded().March(start, 0).Converged().Invariants;
        Assert.Equal(2 * (Math.Cos(0.3) - 1), alone[3, 2], 1e-14);
        Agree(alone, new Loaded().MarchAll([start, Points(3, _ => [1, 0.3], first: 0)], 0)[0].Invariants, 1e-14);
    }

    [Fact]
    public void A_selector_sees_what_the_result_holds()
    {
        Fading[] problems = [.. Enumerable.Range(0, 20).Select(i => new Fading { End = i % 3 == 0 ? 10 + i : 1000 + i })];
        Sequence[] start = [Points(4, n => [1 + (1e-5 * n)], first: 0)];
        MarchResult[] results = problems.MarchAll(start, 40);
        Assert.Equal(
            results.Select(r => (r.Converged, r.Status, r.Site, r.Message, r.Residual, r.StartMismatch, r.Drift)),
            problems.MarchAll(start, 40, m => (m.Converged, m.Status, m.Site, m.Message, m.Residual, m.StartMismatch, m.Drift)));
        Assert.Equal(
            results.Select(r => (r.Invariants.Dimension, r.Invariants.First, r.Invariants.Last)),
            problems.MarchAll(start, 40, m => (m.Dimension, m.First, m.Last)));
        Assert.Equal(
            results.Select(r => r.Invariants.Column(0).ToArray()), problems.MarchAll(start, 40, m => m.Column(0).ToArray()));
        Assert.Equal(results.Select(r => r.Invariants[r.Invariants.Last, 0]), problems.MarchAll(start, 40, m => m[m.Last, 0]));
        Assert.All(problems.MarchAll(start, 40, m => m.Converged ? null : m.ToResult()), (kept, i) =>
        {
            Assert.Equal(i % 3 == 0 ? problems[i].March(start[0], 40).Message : null, kept?.Message);
            Assert.Equal(
                i % 3 == 0 ? results[i].ConstantsBySite.Column(0).ToArray() : null, kept?.ConstantsBySite.Column(0).ToArray());
        });
    }

    [Fact]
    public void With_a_selector_a_further_member_allocates_only_its_answer()
    {
        (IVariationalProblem problem, Sequence[] starts) = Scatter("orbit", 816);
        Assert.InRange(Cost(starts) - Cost(starts[..16]), 0, 800 * sizeof(double));

        long Cost(Sequence[] some) =>
            LeastAllocated(() => problem.MarchAll(some, 50, m => m[m.Last, 0], new MarchOptions { MaxThreads = 1 }));
    }

    [Fact]
    public void Results_that_lie_side_by_side_are_apart()
    {
        (IVariationalProblem problem, Sequence[] starts) = Scatter("orbit", 3);
        MarchResult[] results = problem.MarchAll(starts, 20);
        (Sequence first, Sequence last, Sequence residuals) =
            (results[0].Invariants.Copy(), results[2].Invariants.Copy(), results[1].Invariants);
        problem.EulerLagrange(results[0].Invariants, residuals.Slice(45, 10));
        Assert.InRange(residuals[50, 0], -1e-12, 1e-12);
        residuals.Column(0).Clear();
        residuals.Column(1).Clear();
        Agree(first, results[0].Invariants, 0);
        Agree(last, results[2].Invariants, 0);
    }

    [Fact]
    public void Of_several_members_that_throw_the_first_is_named()
    {
        (IVariationalProblem problem, Sequence[] starts) = Scatter("orbit", 64);
        Sequence[] numbered = [.. starts.Select((start, i) => Sequence.FromRows([start.Row(40), start.Row(41)], first: i))];
        using var laterHasThrown = new ManualResetEventSlim(Environment.ProcessorCount == 1);
        Assert.Equal("2", Assert.Throws<FormatException>(
            () => problem.MarchAll(numbered, 5, Select, new MarchOptions { MaxThreads = 2 })).Message);

        int Select(MarchView member)
        {
            if (member.First == 2)
            {
                laterHasThrown.Wait(200);
            }
            else if (member.First == 40)
            {
                laterHasThrown.Set();
            }

            return member.First is 2 or 40 ? throw new FormatException($"{member.First}") : 0;
        }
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
    public void A_bad_start_spoils_no_other_and_says_what_is_wrong()
    {
        (IVariationalProblem problem, Sequence[] starts) = Scatter("orbit", 5);
        starts[2][41, 0] = -1;
        MarchResult[] results = problem.MarchAll(starts, -20);
        Assert.Equal([true, true, false, true, true], results.Select(result => result.Converged));
        Assert.Equal((MarchStatus.OffDomain, 41), (results[2].Status, results[2].Site));

        starts[3] = starts[3].Slice(40, 1);
        (starts[0], starts[1]) = (null!, new Sequence(5, 3));
        results = problem.MarchAll(starts, 20);
        Assert.Equal([0, 1, 3], Enumerable.Range(0, 5).Where(i => results[i].Status == MarchStatus.InvalidStart));
        Assert.Contains("needs 1 more site", results[3].Message);
        Assert.Equal((0, 0, 0.0), (results[3].Invariants.Count, results[3].Constants.Count, results[3].Drift));
        Agree(problem.March(starts[4], 20).Invariants, results[4].Converged().Invariants, 1e-12);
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
