using Noether.IO.Files;
using static System.FormattableString;
using static Noether.IO.Reports.HtmlPage;

namespace Noether.IO.Reports;

/// <summary>
/// The part of a report that shows a curve. Every figure in it is measured here, and none is taken from a solver.
/// </summary>
internal static class SolutionSection
{
    private const int MostRows = 1000;

    public static void Write(
        HtmlPage page, IMovingFrame model, Sequence curve, Sequence invariants, bool closed, SolveResult? result,
        IEnumerable<Figure> more)
    {
        FrameShape shape = model.Shape;
        CompilerServices.Guard.Points(curve, shape.Dimension);
        List<(string, string)> facts =
            [("Points", Invariant($"{curve.Count}, at sites {curve.First} to {curve.Last}") + (closed ? ", closed" : ""))];
        List<Figure> figures =
            [Picture(closed ? Periodic.Repeated(curve, 0, 1) : curve, shape, result), Plot.Invariants(model, invariants)];
        if (model is IVariationalProblem problem)
        {
            Sequence Extended(Sequence values) => closed ? Periodic.Repeated(values) : values;
            Sequence Own(Sequence values) => closed ? Periodic.Within(values, curve) : values;
            if (!problem.ProblemKernel.HasLoneLagrangian)
            {
                facts.Add(("Action", Number(problem.ActionOf(curve, closed)) + ", each term summed where it is defined"));
            }
            else if (Own(problem.Lagrangian(Extended(invariants))) is { Count: > 0 } terms)
            {
                facts.Add(("Action",
                    Invariant($"{Number(terms.Column(0).ToArray().Sum())}, summed over sites {terms.First} to {terms.Last}")));
            }

            if (invariants.Dimension < shape.Invariants.Count + shape.Multipliers.Count)
            {
                facts.Add(("Residual and constants",
                    "Not shown: they need the multipliers, which are among the invariants that a solver returns."));
            }
            else
            {
                AddResidual(Own(problem.EulerLagrangeOf(Extended(curve), Extended(invariants))), facts);
                if (shape.GroupDimension > 0)
                {
                    AddConstants(Own(problem.NoetherConstants(Extended(curve), Extended(invariants))), shape, facts, figures);
                }
            }
        }

        page.Heading(2, "Solution");
        page.Facts(facts);
        page.Figures([.. figures, .. more]);

        string[] names = [.. shape.Invariants.Concat(shape.Multipliers).Take(invariants.Dimension)];
        IEnumerable<string> Row(int site) =>
        [
            Invariant($"{site}"),
            .. curve.Row(site).Select(Number),
            .. names.Select(
                (_, column) => site >= invariants.First && site <= invariants.Last ? Number(invariants[site, column]) : ""),
        ];
        page.FoldedTable(
            curve.Count > MostRows ? Invariant($"The first {MostRows} points and their invariants")
                : "The points and their invariants",
            [Header.Site, .. shape.Variables, .. names],
            Enumerable.Range(curve.First, Math.Min(curve.Count, MostRows)).Select(Row));
    }

    private static Figure Picture(Sequence curve, FrameShape shape, SolveResult? result)
    {
        Plot? plot = curve.Dimension <= 3 ? Plot.Curve(curve, "Curve", "", shape.Variables)
            : shape.Variables is [_, _, _, "qw", "qx", "qy", "qz"] ? Plot.Poses(curve, "Curve")
            : null;
        return plot is null ? Plot.Columns(curve, shape.Variables) : Wide(result is null ? plot : plot.AddContacts(result), 440);
    }

    private static void AddResidual(Sequence residual, List<(string, string)> facts)
    {
        (double Size, int Site)[] sizes =
            [.. Enumerable.Range(residual.First, residual.Count).Select(n => (residual.Row(n).Max(Math.Abs), n)).Order()];
        if (sizes.Length > 0)
        {
            facts.Add((
                "Euler–Lagrange residual",
                Invariant(
                    $"median {sizes[sizes.Length / 2].Size:0.0e0}; largest {sizes[^1].Size:0.0e0}, at site {sizes[^1].Site}")
                + " (at a pinned point it is the pin's force)"));
        }
    }

    private static void AddConstants(Sequence k, FrameShape shape, List<(string, string)> facts, List<Figure> figures)
    {
        if (k.Count == 0)
        {
            return;
        }

        for (int component = 0; component < k.Dimension; component++)
        {
            double first = k[k.First, component], drift = k.Column(component).ToArray().Max(value => Math.Abs(value - first));
            facts.Add(($"Noether constant k ({shape.Parameters[component]})",
                Invariant($"{Number(first)} at site {k.First}; drift {drift:0.0e0}")));
        }

        figures.Add(Wide(Plot.Drift(k, shape.Parameters), 300));
    }

    private static Figure Wide(Plot plot, int height) => new(plot) { PlotWidth = 640, PlotHeight = height };
}
