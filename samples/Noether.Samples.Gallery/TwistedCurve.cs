using Noether.IO;

namespace Noether.Samples.Gallery;

/// <summary>A space curve that would like to be a helix, clamped at its ends in directions that no helix joins.</summary>
[Geometry(typeof(EuclideanSpace))]
[Lagrangian("50*(len - 0.2)^2 + (theta - 0.2)^2 + (psi - 0.04)^2")]
[Omit(Parts.March | Parts.Vectors | Parts.Numbers)]
internal sealed partial class TwistedCurve
{
    public static Figure Draw()
    {
        var model = new TwistedCurve();

        // A coil whose axis bends through a quarter turn.
        Sequence guess = Sequence.FromRows([.. Enumerable.Range(0, 161).Select(n =>
        {
            double radius = 4 + Math.Cos(0.2 * n), angle = Math.PI / 2 * n / 160;
            return new[] { Math.Sin(0.2 * n), -radius * Math.Cos(angle), radius * Math.Sin(angle) };
        })]);
        SolveResult result = model.Solve(guess, pinned: [0, 1, 2, 158, 159, 160]).EnsureConverged();
        Console.WriteLine($"  {result}");

        var angles = new Plot("Angles") { XLabel = "site" };
        double[] sites = [.. Enumerable.Range(0, guess.Count).Select(n => (double)n)];
        angles.Add(sites, result.Invariants.Column(Columns.Theta), "bend").Add(
            sites, result.Invariants.Column(Columns.Psi), "torsion");
        return new Figure(Plot.Curve(result.Curve, "A twisted curve"), angles);
    }
}
