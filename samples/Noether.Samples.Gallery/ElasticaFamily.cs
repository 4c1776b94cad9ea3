using Noether.IO;

namespace Noether.Samples.Gallery;

/// <summary>
/// Euler's elastica: an inextensible rod, marched from its sharpest bend and laid along its force by the closed form.
/// </summary>
[Geometry(typeof(EuclideanPlane))]
[Lagrangian("theta^2/(2*Edge)")]
[Constraint("len = Edge")]
[Omit(Parts.Solve | Parts.Vectors | Parts.Numbers)]
internal sealed partial class ElasticaFamily
{
    private const double Edge = 0.1;

    private static readonly double[] Parameters = [0.2, 0.5, 0.7, 0.826, 0.95, 1.05];

    public static Figure Draw() => new(Parameters.Select(Rod)) { Columns = 3, PlotWidth = 290, PlotHeight = 230 };

    // Under a unit force the curvature is 2√m cn(s | m), whose second derivative at 0 is -2√m.
    private static Plot Rod(double m)
    {
        const int Site = 5;
        var rod = new ElasticaFamily();
        double top = 2 * Math.Sqrt(m) * Edge, beside = top * (1 - (Edge * Edge / 2));
        Sequence start = Sequence.FromRows([[Edge, beside], [Edge, top], [Edge, beside], [Edge, double.NaN]]);
        Sequence invariants = rod.March(start, 200).Invariants;

        double[] v = new double[3];
        rod.Momentum(invariants, Site, v);
        Sequence curve =
            rod.ReconstructClosedForm(invariants, [0, double.Hypot(v[1], v[2]), 0], Site, IntegrationConstants.Offset(0));
        return Plot.Curve(curve, $"m = {m}");
    }
}
