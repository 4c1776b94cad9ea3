using Noether.IO;

namespace Noether.Samples.Gallery;

/// <summary>SL(2) on the plane: solutions with the same invariants and the same k, from three points of the conic.</summary>
[Geometry(typeof(CentroAffinePlane))]
[Lagrangian("(kappa - 1.9)^2/2 + 1.5*(tau - 0.36)^2")]
[Omit(Parts.Solve | Parts.Vectors | Parts.Numbers)]
internal sealed partial class CentroAffineOrbits
{
    public static Figure Draw()
    {
        const int Site = 2;
        var model = new CentroAffineOrbits();
        Sequence invariants = model.March(Sequence.FromRows([[1.95, 0.362], [1.95, 0.362], [double.NaN, 0.362]]), 50).Invariants;

        // The first integral D is negative, so k = (0, a, -a) with 4a² = -D will do, and its conic is the circle a (c² + d²) =
        // V2.
        double[] v = new double[3];
        model.Momentum(invariants, Site, v);
        double a = Math.Sqrt(-((v[0] * v[0]) + (4 * v[1] * v[2]))) / 2, radius = Math.Sqrt(v[1] / a);
        var plot = new Plot("SL(2) on the plane") { EqualScales = true };
        foreach (double angle in (double[])[0, 0.15, 0.3])
        {
            var row = IntegrationConstants.BottomRow(radius * Math.Sin(angle), radius * Math.Cos(angle));
            plot.AddCurve(model.ReconstructClosedForm(invariants, [0, a, -a], Site, row), $"angle {angle}");
        }

        return new Figure(plot, Plot.Invariants(model, invariants).Plots[Columns.Kappa]);
    }
}
