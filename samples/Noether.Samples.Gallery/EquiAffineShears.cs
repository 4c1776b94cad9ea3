using Noether.IO;

namespace Noether.Samples.Gallery;

/// <summary>
/// SA(2): solutions with the same invariants and the same k, for three values of the last constant of integration.
/// </summary>
[Geometry(typeof(EquiAffinePlane))]
[Lagrangian("(tau - 3.2)^2/2 + 400*(kappa - 0.1)^2")]
[Omit(Parts.Solve | Parts.Vectors | Parts.Numbers)]
internal sealed partial class EquiAffineShears
{
    public static Figure Draw()
    {
        const int Site = 3;
        var model = new EquiAffineShears();
        Sequence start = Sequence.FromRows([[2.85, 0.1], [2.853, 0.1], [2.853, 0.1], [double.NaN, 0.1]]);
        MarchCurveResult march =
            model.MarchCurve(model.Reconstruct(start, Sequence.FromRows([[0, 0], [0.5, 0], [0.97, 0.2]])), 45);

        // Take k from this curve, and vary the entry c of its frame.
        double[] rho = new double[9];
        model.Frame(march.Curve, Site, rho);
        var plot = new Plot("SA(2) on the plane") { EqualScales = true };
        foreach (double change in (double[])[-0.12, 0, 0.12])
        {
            double c = rho[3] + change;
            plot.AddCurve(model.ReconstructClosedForm(
                march.Invariants, [.. march.Constants], Site, IntegrationConstants.Entry(c)), $"c = {c:F2}");
        }

        return new Figure(plot, Plot.Invariants(model, march.Invariants).Plots[Columns.Tau]);
    }
}
