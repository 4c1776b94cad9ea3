using static Noether.Tests.Marching.Starts;

namespace Noether.Tests.Marching;

/// <summary>Marches that cross the edge of their chart, or have several roots, against steps solved by hand.</summary>
public class TrueMotionTests
{
    [Theory]
    [InlineData(1, 0.0, 400)]
    [InlineData(1, 1e-9, -400)]
    [InlineData(1e-8, 0.0, 400)]
    [InlineData(1e11, 1e-3, 400)]
    public void A_pendulum_swings_through_its_axis(double length, double sideways, int steps)
    {
        var pendulum = new Pendulum { Length = length };
        Sequence start =
            Points(2, n => [0.6 * length * Math.Cos(sideways * n), 0.6 * length * Math.Sin(sideways * n), -0.8 * length]);
        MarchCurveResult result = pendulum.MarchCurve(start, steps).Converged();
        Assert.True(result.StartAgreed);
        Assert.InRange(result.Drift, 0, 1e-7);
        AssertSteps(result.Curve, 1e-12 * length, (before, now) =>
        {
            // SHAKE: fall freely, then come back along the last radius by the smaller root.
            double[] free = [.. now.Select((value, i) => (2 * value) - before[i] - (i == 2 ? 0.0025 * length : 0))];
            double along = Dot(free, now) / Dot(now, now), excess = (Dot(free, free) / Dot(now, now)) - 1;
            return [.. free.Select((value, i) => value - (now[i] * excess / (along + Math.Sqrt((along * along) - excess))))];
        });
    }

    [Fact]
    public void A_march_from_invariants_swings_through_the_axis_too()
    {
        var pendulum = new Pendulum();
        MarchCurveResult whole = pendulum.MarchCurve(Points(2, _ => [0.6, 0, -0.8]), 200).Converged();
        MarchResult[] members = pendulum.MarchAll([.. Enumerable.Repeat(whole.Invariants.Slice(40, 3), 5)], 190);
        int height = Array.IndexOf(whole.Invariants.Row(40), -0.8);
        Assert.All(members, member => Assert.All(Enumerable.Range(40, 190), site =>
            Assert.Equal(whole.Curve[site, 2], member.Converged().Invariants[site, height], 1e-9)));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(1e10)]
    [InlineData(1e-7)]
    public void A_billiard_obeys_the_law_of_reflection(double size)
    {
        var random = new Random(5);
        for (int trial = 0; trial < 12; trial++)
        {
            // The first runs along an axis, so that it does retrace its path.
            double[] angles = trial == 0 ? [0, Math.PI] : [6.28 * random.NextDouble(), 6.28 * random.NextDouble()];
            Sequence start = Points(2, n => [2 * size * Math.Cos(angles[n]), size * Math.Sin(angles[n])]);
            AssertSteps(new Billiard { Size = size }.MarchCurve(start, 25).Converged().Curve, 1e-10 * size, (before, now) =>
            {
                double[] normal = [now[0] / 4, now[1]], chord = [now[0] - before[0], now[1] - before[1]];
                double[] away =
                    [.. chord.Select((value, i) => value - (2 * normal[i] * Dot(chord, normal) / Dot(normal, normal)))];
                double time = -2 * Dot(normal, away) / ((away[0] * away[0] / 4) + (away[1] * away[1]));
                return [now[0] + (time * away[0]), now[1] + (time * away[1])];
            });
        }
    }

    [Theory]
    [InlineData(0.3, 400)]
    [InlineData(0.11, -400)]
    [InlineData(0.03, 400)]
    public void Time_runs_on_through_every_turning_point(double step, int steps)
    {
        // The midpoint rule keeps an oscillator's energy at a constant time step.
        Sequence start = Points(2, n => [step * n, Math.Sin(0.4 + (step * n))]);
        Sequence curve = new Timed().MarchCurve(start, steps).Converged().Curve;
        Assert.All(Enumerable.Range(curve.First, curve.Count - 1), n => Assert.Equal(step, curve[n + 1, 0] - curve[n, 0], 1e-6));

        Sequence invariants =
            new Timed().Invariants(start), marched = new Timed().March(invariants, steps).Converged().Invariants;
        int column = invariants[40, 0] == step ? 0 : 1;
        Assert.All(marched.Column(column)[..^1].ToArray(), value => Assert.Equal(step, value, 1e-6));
    }

    [Fact]
    public void A_curve_crosses_an_open_sign_where_its_invariants_end()
    {
        var springs = new TwoSprings();
        Sequence curve =
            springs.MarchCurve(Sequence.FromRows([[1, 0, 0.5, 0.6], [0.99, 0.1, 0.45, 0.62]]), 300).Converged().Curve;
        AssertSteps(curve, 1e-11, (before, now) => [.. now.Select((value, i) => ((i < 2 ? 1.99 : 1.98) * value) - before[i])]);

        int crossing = springs.ScanDomain(curve)[0].Site;
        MarchResult alone = springs.March(springs.Invariants(curve.Slice(0, 2)), 300);
        Assert.Equal(MarchStatus.OffDomain, alone.Status);
        Assert.InRange(alone.Site!.Value, crossing - 1, crossing);
        Assert.Contains("leaves the frame's domain", springs.MarchCurve(curve.Slice(0, 2), 300).Message);
    }

    [Fact]
    public void A_start_where_the_frame_is_singular_is_marched_and_its_constant_is_found()
    {
        MarchCurveResult result =
            new Pendulum().MarchCurve(Sequence.FromRows([[0, 0, -1], [0.028, 0, -Math.Sqrt(0.999216)]]), 300);
        Assert.InRange(result.Converged().Curve.Column(0).ToArray().Min(), -0.6, -0.5);
        Assert.Equal(0, Assert.Single(result.Constants));
        Assert.Equal(0, result.Drift);
        Assert.Throws<DomainException>(() => new Orbit().MarchCurve(Sequence.FromRows([[1, 0], [0, 0]]), 3));
    }

    [Fact]
    public void Two_roots_that_are_equally_good_are_reported()
    {
        // From rest, the kick asks for a velocity whose square is 1.
        var problem = new Forked();
        problem.Kick[1] = 1;
        MarchCurveResult result = problem.MarchCurve(Sequence.FromRows([[0], [0]]), 10);
        Assert.Equal((MarchStatus.Ambiguous, 2, 2), (result.Status, result.Site, result.Curve.Count));

        // In motion, it goes on the way it was going.
        Assert.Equal(-1 - Math.Sqrt(2), problem.MarchCurve(Sequence.FromRows([[0], [-1]]), 10).Converged().Curve[2, 0], 1e-14);
    }

    [Fact]
    public void A_stream_crosses_the_edge_as_a_whole_march_does_and_allocates_nothing()
    {
        (IVariationalProblem, Sequence)[] cases =
        [
            (new Pendulum(), Points(2, _ => [0.6, 0, -0.8])),
            (new TwoSprings(), Sequence.FromRows([[1, 0, 0.5, 0.6], [0.99, 0.1, 0.45, 0.62]])),
            (new Ball(), Points(2, n => [n, n], first: 0)),
        ];
        foreach ((IVariationalProblem problem, Sequence start) in cases)
        {
            MarchCurveResult whole = problem.MarchCurve(start, 900).Converged();
            var marcher = new Marcher(problem);
            for (marcher.StartCurve(start); marcher.MoveNext() && marcher.Site < 700;)
            {
                Assert.Equal(whole.Curve.Row((int)marcher.Site), marcher.Point.ToArray());
                Assert.Equal(whole.Invariants.Row((int)marcher.Site), marcher.Invariants.ToArray());
            }

            Assert.Equal(whole.Constants, marcher.Constants.ToArray());
            Assert.InRange(marcher.Drift, 0, 1e-10);
            Assert.InRange(whole.ConstantsBySite.Count, 899, 902);
            long allocated = LeastAllocated(() =>
            {
                for (marcher.StartCurve(start); marcher.MoveNext() && marcher.Site < 700;)
                {
                }
            });
            Assert.Equal((700, 0), (marcher.Site, allocated));
        }
    }

    [Fact]
    public void A_term_that_is_flat_at_first_still_counts()
    {
        var problem = new Penalized();
        MarchResult result = problem.March(Points(4, n => [(n + 1) / 4.0], first: 0), 20).Converged();
        Assert.Contains("leaves a value free", result.Message);
        Sequence u = result.Invariants;
        double Force(int n) => 0.24 * Math.Pow(Math.Max(0, u[n, 0] + u[n + 1, 0] - 6), 2);
        Assert.All(Enumerable.Range(1, 22), n => Assert.Equal((n + 1) / 4.0, u[n, 0] + Force(n) + Force(n - 1), 1e-11));
    }

    [Theory]
    [InlineData(100)]
    [InlineData(-100)]
    public void A_coordinate_with_no_mass_follows_its_constraint(int steps)
    {
        MarchCurveResult result = new Massless().MarchCurve(Sequence.FromRows([[1, 1], [0.9, 0.81]]), steps).Converged();
        Assert.True(result.StartAgreed);
        AssertSteps(result.Curve, 1e-13, (before, now) => (1.98 * now[0]) - before[0] is var x ? [x, x * x] : []);
    }

    private static double Dot(double[] a, double[] b) => a.Zip(b, (x, y) => x * y).Sum();

    private static void AssertSteps(Sequence curve, double tolerance, Func<double[], double[], double[]> next)
    {
        for (int site = curve.First + 2; site <= curve.Last; site++)
        {
            Agree(Sequence.FromRows([next(curve.Row(site - 2), curve.Row(site - 1))], site), curve, tolerance);
        }
    }
}
