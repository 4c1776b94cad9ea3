namespace Noether.Generator.Tests.Charts;

/// <summary>Declaring a symmetry never changes a solution.</summary>
public sealed class SameSolveTests
{
    private const int Trials = 4;

    /// <summary>How far the pins and the guess lie from the reference, whose steps are near 0.3.</summary>
    private const double Disorder = 3e-4;

    /// <summary>Far below the disorder, so that neither solver passes by leaving the guess alone.</summary>
    private const double Agreement = 1e-7;

    [Theory]
    [MemberData(nameof(Twins.Names), MemberType = typeof(Twins))]
    public void Random_pins_give_the_same_curve_with_the_group_and_without(string name)
    {
        (Twins twins, var random) = (Twins.Of(name), new Random(name.Length));
        for (int trial = 0; trial < Trials; trial++)
        {
            int count = (2 * twins.Span) + random.Next(3, 8), first = ((Twins.Sites - count) / 2) + random.Next(-4, 5);
            int[] sites = [.. Enumerable.Range(first, count)];
            double[] Shaken(int n) => [.. twins.Reference.Row(n).Select(x => x + (Disorder * (random.NextDouble() - 0.5)))];
            Sequence shaken = Sequence.FromRows([.. sites.Select(Shaken)], first);

            // Both ends are clamped, and every other trial has a pin between them. With every point pinned, Solve only puts the
            // points on their manifold.
            int[] pins = [.. sites[..twins.Span], .. sites[^twins.Span..], .. trial % 2 == 0 ? [] : new[] { sites[count / 2] }];
            Sequence guess = twins.WithGroup.Solve(shaken, sites).Curve;
            SolveResult plain = twins.Plain.Solve(guess, pins), withGroup = twins.WithGroup.Solve(guess, pins);

            string outcome = $"Trial {trial}. Without the group: {plain.Message} With it: {withGroup.Message}";
            Assert.True(plain.Converged && withGroup.Converged && plain.IsMinimum == withGroup.IsMinimum, outcome);
            Assert.InRange(Distance(plain.Curve, withGroup.Curve), 0, Agreement);
            Assert.InRange(Distance(guess, withGroup.Curve), 100 * Agreement, double.MaxValue);
            Assert.Equal(1, withGroup.Action / plain.Action, 1e-6);
        }
    }

    private static double Distance(Sequence a, Sequence b) =>
        Enumerable.Range(a.First, a.Count).Max(site => a.Row(site).Zip(b.Row(site), (x, y) => Math.Abs(x - y)).Max());
}
