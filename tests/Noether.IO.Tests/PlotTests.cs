using System.Globalization;
using System.Xml.Linq;

namespace Noether.IO.Tests;

public sealed class PlotTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(1e-17)]
    [InlineData(1e250)]
    public void A_circle_of_any_size_is_round_and_fills_the_plot(double radius)
    {
        Sequence circle = Sequence.FromRows(
            [.. Enumerable.Range(0, 101).Select(n => double.SinCosPi(n / 50.0))
                .Select(p => new[] { radius * p.CosPi, radius * p.SinPi })]);
        double[][] pixels = Assert.Single(Lines(Plot.Curve(circle)));
        double width = pixels.Max(p => p[0]) - pixels.Min(p => p[0]), height = pixels.Max(p => p[1]) - pixels.Min(p => p[1]);
        Assert.Equal(width, height, tolerance: 0.5);
        Assert.InRange(height, 300, 440);
    }

    [Fact]
    public void Tick_labels_stand_at_their_values()
    {
        Plot plot = new Plot().Add([0, 1, 2], [0, 2e-16, 4e-16]);
        XElement label = Assert.Single(Elements(plot.ToSvg(), "text"), text => text.Value == "2e-16");
        Assert.Equal(Assert.Single(Lines(plot))[1][1], (double)label.Attribute("y")!, tolerance: 5);
    }

    [Fact]
    public void Values_that_cannot_be_drawn_leave_gaps()
    {
        Assert.Equal(2, Lines(new Plot().Add([0, 1, 2, 3, 4], [1, 2, double.NaN, 3, 4])).Length);
        Assert.Equal(2, Lines(new Plot { LogarithmicY = true }.Add([0, 1, 2, 3, 4], [1, 2, 0, 3, 4])).Length);
        Assert.Empty(Lines(new Plot().Add([0, 1], [double.NaN, double.PositiveInfinity])));
        Assert.Empty(Lines(Plot.Curve(new Sequence(3, 0))));
    }

    [Fact]
    public void Text_stays_text()
    {
        const string Hostile = "<script>&\"κ\"</script>";
        string svg = new Plot(Hostile + "\u0001") { XLabel = "x_{1}" }.Add([0, 1], [0, 1], Hostile).ToSvg();
        Assert.Empty(Elements(svg, "script"));
        Assert.Equal(2, Elements(svg, "text").Count(text => text.Value.Trim() == Hostile));
        Assert.Single(Elements(svg, "text"), text => text.Value.Replace("\u2060", "") == "x_{1}");
    }

    [Fact]
    public void A_long_graph_makes_a_small_file_and_keeps_its_spike()
    {
        var noise = new Sequence(1, 200_000);
        var random = new Random(1);
        foreach (ref double value in noise.Column(0))
        {
            value = random.NextDouble();
        }

        noise[123_456, 0] = 50;
        Plot plot = Plot.Curve(noise);
        Assert.InRange(plot.ToSvg().Length, 1000, 100_000);
        Assert.InRange(Lines(plot).SelectMany(line => line).Min(pixel => pixel[1]), 0, 50);
    }

    [Fact]
    public void Plots_in_a_figure_share_no_id()
    {
        Plot plot = new Plot().Add([0, 1], [0, 1]);
        string[] ids =
            [.. Elements(new Figure(plot, plot, plot).ToSvg(), "clipPath").Select(clip => (string)clip.Attribute("id")!)];
        Assert.True(ids.Length >= 3);
        Assert.Distinct(ids);
    }

    private static XElement[] Elements(string svg, string name) =>
        [.. XElement.Parse(svg).Descendants().Where(e => e.Name.LocalName == name)];

    private static double[][][] Lines(Plot plot) =>
    [
        .. Elements(plot.ToSvg(), "polyline").Where(line => (string?)line.Attribute("stroke") == "#0072b2").Select(line =>
            line.Attribute("points")!.Value.Split(' ')
                .Select(p => p.Split(',').Select(n => double.Parse(n, CultureInfo.InvariantCulture)).ToArray()).ToArray()),
    ];
}
