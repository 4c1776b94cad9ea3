using Noether.IO;

namespace Noether.Samples.Gallery;

/// <summary>SL(2) on the projective line: solutions with the same cross ratios and the same k, for three ratios c : d.</summary>
[Geometry(typeof(ProjectiveLine))]
[Lagrangian("(kappa + 1/3)^2")]
[Omit(Parts.Solve | Parts.Vectors | Parts.Numbers)]
internal sealed partial class ProjectiveSequences
{
    public static Figure Draw()
    {
        const int Site = 3;
        var model = new ProjectiveSequences();
        Sequence invariants = model.March(Sequence.FromRows([[-0.3345], [-0.3345], [-0.33448]]), 30).Invariants;

        double[] k = new double[3];
        model.Momentum(invariants, Site, k);
        var plot = new Plot("SL(2) on the projective line") { XLabel = "site", YLabel = "x" };
        foreach (double c in (double[])[0, 0.05, 0.1])
        {
            Sequence points = model.ReconstructClosedForm(invariants, k, Site, IntegrationConstants.BottomRow(c, 1));
            plot.AddCurve(points, $"c/d = {c}", PlotStyle.LineAndPoints);
        }

        return new Figure(plot, Plot.Invariants(model, invariants).Plots[Columns.Kappa]);
    }
}
