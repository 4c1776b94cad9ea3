namespace Noether.IO.Plots;

/// <summary>Poses drawn as a strip along their second body axis.</summary>
internal static class Ribbon
{
    private const int MostRungs = 100;
    private const double WidthOverLength = 0.03;

    public static IEnumerable<Series> Of(Pose[] poses, double width)
    {
        double length = poses.Zip(poses.Skip(1), (a, b) => (b.Position - a.Position).Length).Where(double.IsFinite).Sum();
        double half = (width > 0 ? width : length > 0 ? WidthOverLength * length : 1) / 2;
        double[] Edge(Pose pose, int side) => (pose.Position + (side * half * pose.Normal)).ToArray();
        double[] gap = [double.NaN, double.NaN, double.NaN];
        IEnumerable<double[]> rungs = poses.Where((_, i) => i % ((poses.Length + MostRungs - 1) / MostRungs) == 0)
            .SelectMany(pose => new[] { Edge(pose, -1), Edge(pose, 1), gap });
        return
        [
            .. Projection.Guides(poses.Select(pose => pose.Position.ToArray()), ["x", "y", "z"]),
            Line(rungs) with { IsGuide = true }, Line(poses.Select(pose => Edge(pose, 1))), Line(
                poses.Select(pose => Edge(pose, -1))),
        ];
    }

    private static Series Line(IEnumerable<double[]> points)
    {
        (double[] x, double[] y) = Projection.Of([.. points]);
        return new Series(x, y, "", PlotStyle.Line);
    }
}
