using Noether.IO;

namespace Noether.Samples.Gallery;

/// <summary>
/// An ensemble of Kepler orbits with unit angular momentum. So long a step breaks the outer ellipses into islands and chaos.
/// </summary>
internal static class PhasePortrait
{
    private const double Step = 0.8;

    public static Figure Draw()
    {
        // Each orbit starts with two points at one radius, where r² sin(theta) = Step.
        Sequence[] starts = [.. Enumerable.Range(0, 12).Select(i => 1.17 + (0.055 * i))
            .Select(r => Sequence.FromRows([[r, Math.Asin(Step / (r * r))], [r, double.NaN]]))];
        MarchResult[] orbits = new Kepler { Step = Step }.MarchAll(starts, 300);
        Console.WriteLine($"  {orbits.Count(orbit => orbit.Converged)} of {orbits.Length} orbits ran to the end.");

        var plot = new Plot("Phase portrait") { XLabel = "r", YLabel = "(r[1] - r[-1]) / 2h" };
        foreach (MarchResult orbit in orbits)
        {
            double[] r = orbit.Invariants.Column(Kepler.Columns.R).ToArray();
            plot.Add(
                r.AsSpan(1..^1), [.. r.Zip(r[2..], (before, after) => (after - before) / (2 * Step))], style: PlotStyle.Dots);
        }

        return new Figure(plot) { PlotWidth = 640, PlotHeight = 440 };
    }
}
