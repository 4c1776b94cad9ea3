namespace Noether.IO.Plots;

/// <summary>Paths of solutions, as the parameter against a measure of each solution.</summary>
internal static class BifurcationDiagram
{
    public static IEnumerable<Series> Of(Func<SolveResult, double> measure, SolutionPath[] paths)
    {
        List<(double X, double Y)> stable = [], unstable = [], folds = [], bifurcations = [];
        foreach (SolutionPath path in paths)
        {
            (double, double)[] places = [.. path.Points.Select(point => (measure(point.Solution), point.Value))];
            List<(double, double)>? run = null;
            for (int i = 0; i < places.Length; i++)
            {
                PathPoint point = path.Points[i];
                (point.Kind switch { PathPointKind.Fold => folds, PathPointKind.Bifurcation => bifurcations, _ => null })?.Add(
                    places[i]);
                if (i == 0)
                {
                    continue;
                }

                // A critical point has the count of its stabler side, so a step is stable only if both of its ends are.
                List<(double, double)> next = point.UnstableDirections + path.Points[i - 1].UnstableDirections == 0
                    ? stable
                    : unstable;
                if (next != run)
                {
                    (run = next).AddRange([(double.NaN, double.NaN), places[i - 1]]);
                }

                run.Add(places[i]);
            }
        }

        (List<(double X, double Y)> Points, string Label, PlotStyle Style)[] parts =
        [
            (stable, "stable", PlotStyle.Line), (unstable, "unstable", PlotStyle.Dashed),
            (folds, "fold", PlotStyle.Points), (bifurcations, "bifurcation", PlotStyle.Points),
        ];
        return parts.Where(part => part.Points.Count > 0).Select(
            part => new Series([.. part.Points.Select(p => p.X)], [.. part.Points.Select(p => p.Y)], part.Label, part.Style));
    }
}
