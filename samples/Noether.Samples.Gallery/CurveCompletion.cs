using Noether.IO;

namespace Noether.Samples.Gallery;

/// <summary>
/// Fills a gap in an outline so that its affine curvature varies least. The answer does not depend on the slant of the view.
/// </summary>
[Geometry(typeof(EquiAffinePlane))]
[Lagrangian("(tau[1] - tau)^2 + ln(kappa[1]/kappa)^2")]
[Omit(Parts.March | Parts.Vectors | Parts.Numbers)]
internal sealed partial class CurveCompletion
{
    private const int Seen = 40, Hidden = 20;

    public static Figure Draw()
    {
        var model = new CurveCompletion();
        Sequence egg = Sequence.FromRows([.. Enumerable.Range(0, Seen + Hidden).Select(n =>
        {
            (double sin, double cos) = double.SinCosPi((2.0 * n / (Seen + Hidden)) + 0.5);
            return new[] { 1.3 * cos, sin * (1 - (0.12 * cos)) };
        })]);
        return new Figure(
            Complete(model, egg, "Seen from the front"),
            Complete(model, model.Transform([1.25, 0.75, 0, 0.25, 0.95, 0, 0, 0, 1], egg), "Seen at a slant"));
    }

    private static Plot Complete(CurveCompletion model, Sequence outline, string title)
    {
        // The four points on each side of the gap are all that the Lagrangian can see of the outline.
        Sequence before = outline.Slice(Seen - 4, 4),
            after = Sequence.FromRows([.. Enumerable.Range(0, 4).Select(outline.Row)], first: Seen + Hidden);
        SolveResult result = model.SolveBetween(before, after).EnsureConverged();
        Console.WriteLine($"  {result}");
        return new Plot(title) { EqualScales = true }
            .AddCurve(outline.Slice(0, Seen), "seen", PlotStyle.LineAndPoints)
            .AddCurve(result.Curve.Slice(Seen - 1, Hidden + 2), "completed")
            .AddCurve(outline.Slice(Seen, Hidden), "hidden", PlotStyle.Points);
    }
}
