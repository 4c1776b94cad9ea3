namespace Noether.Generator.Tests.Charts;

/// <summary>Declaring a symmetry never changes a march.</summary>
public sealed class SameMarchTests
{
    private const int Steps = 6, Trials = 6;

    [Theory]
    [MemberData(nameof(Twins.Names), MemberType = typeof(Twins))]
    public void A_random_start_gives_the_same_curve_with_the_group_and_without(string name)
    {
        (Twins twins, var random, int compared, int converged) = (Twins.Of(name), new Random(name.Length), 0, 0);
        for (int trial = 0; trial < Trials; trial++)
        {
            int steps = trial % 2 == 0 ? Steps : -Steps, count = 2 * twins.Span;
            Sequence given =
                Shaken(twins.Reference.Slice((Twins.Sites / 2) - twins.Span + random.Next(-4, 5), count), 1e-9, random);

            // No steps only put the points on their manifold.
            Sequence start = twins.WithGroup.MarchCurve(given, 0).Curve;
            MarchCurveResult plain = twins.Plain.MarchCurve(start, steps), withGroup = twins.WithGroup.MarchCurve(start, steps);

            // With these long steps the plain points may be in doubt where the invariants are not. Never the other way round.
            bool isNoWorse = plain.Converged == withGroup.Converged || plain.Status == MarchStatus.Ambiguous;
            Assert.True(
                isNoWorse && withGroup.Curve.Count >= plain.Curve.Count,
                $"Without the group: {plain.Message} With it: {withGroup.Message}");

            // Some of these equations have fast modes. A start that is a thousand roundings away shows how fast.
            Sequence nearby = twins.WithGroup.MarchCurve(Shaken(start, 1e-13, random), steps).Curve;
            (double growth, converged) = (0, converged + (withGroup.Converged ? 1 : 0));
            for (int step = 1; step <= Math.Min(Math.Min(plain.Curve.Count, withGroup.Curve.Count), nearby.Count) - count; step++)
            {
                int site = steps > 0 ? start.Last + step : start.First - step;
                growth = Math.Max(growth, Distance(nearby, withGroup.Curve, site));
                if (growth > 1e-5)
                {
                    break;
                }

                Assert.InRange(Distance(plain.Curve, withGroup.Curve, site), 0, 1e-12 + (3 * growth));
                compared++;
            }
        }

        Assert.InRange(converged, Trials / 2, Trials);
        Assert.InRange(compared, Steps, Trials * Steps);
    }

    private static double Distance(Sequence a, Sequence b, int site) =>
        a.Row(site).Zip(b.Row(site), (x, y) => Math.Abs(x - y)).Max();

    private static Sequence Shaken(Sequence points, double amount, Random random) => Sequence.FromRows(
        [.. Enumerable.Range(points.First, points.Count)
            .Select(site => points.Row(site).Select(x => x + (amount * ((2 * random.NextDouble()) - 1))).ToArray())],
        points.First);
}
