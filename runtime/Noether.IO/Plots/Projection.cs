namespace Noether.IO.Plots;

/// <summary>Where a curve's points fall on the page.</summary>
internal static class Projection
{
    private const double Azimuth = 0.6, Elevation = 0.45;

    public static double[] Sites(Sequence values) =>
        [.. Enumerable.Range(values.First, values.Count).Select(site => (double)site)];

    public static (double[] X, double[] Y) Of(Sequence curve) => curve.Dimension switch
    {
        1 => (Sites(curve), curve.Column(0).ToArray()),
        2 => (curve.Column(0).ToArray(), curve.Column(1).ToArray()),
        3 or Pose.Dimension => Of([.. Enumerable.Range(curve.First, curve.Count).Select(curve.Row)]),
        _ => throw new ArgumentException(
            FormattableString.Invariant(
                $"A curve of {curve.Dimension} components has no picture. Add two of its columns as x and y."),
            nameof(curve)),
    };

    /// <summary>
    /// What lets the eye read depth in a space curve: three edges of its bounding box, and its shadow on the floor.
    /// </summary>
    public static IEnumerable<Series> Guides(IEnumerable<double[]> curve, IReadOnlyList<string> names)
    {
        double[][] points = [.. curve.Where(point => point.All(double.IsFinite))];
        if (points.Length == 0)
        {
            yield break;
        }

        double[] corner = [.. Enumerable.Range(0, 3).Select(axis => points.Min(point => point[axis]))];
        double[] sides = [.. Enumerable.Range(0, 3).Select(axis => points.Max(point => point[axis]) - corner[axis])];
        for (int axis = 0; axis < 3; axis++)
        {
            double[] end = [.. corner];
            end[axis] += 1.1 * Math.Max(sides[axis], sides.Max() / 4);
            (double[] x, double[] y) = Of([corner, end]);
            yield return new Series(x, y, names[axis], PlotStyle.Line, IsGuide: true);
        }

        (double[] shadowX, double[] shadowY) = Of([.. points.Select(point => (double[])[point[0], point[1], corner[2]])]);
        yield return new Series(shadowX, shadowY, "", PlotStyle.Dashed, IsGuide: true);
    }

    // An orthographic view with z upward, x toward the left front and y toward the right front.
    public static (double[] X, double[] Y) Of(double[][] points) => (
        [.. points.Select(p => (p[1] * Math.Cos(Azimuth)) - (p[0] * Math.Sin(Azimuth)))],
        [.. points.Select(p => (p[2] * Math.Cos(Elevation)) - (Nearness(p) * Math.Sin(Elevation)))]);

    private static double Nearness(double[] point) => (point[0] * Math.Cos(Azimuth)) + (point[1] * Math.Sin(Azimuth));
}
