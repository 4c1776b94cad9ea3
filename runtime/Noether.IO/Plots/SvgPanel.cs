using System.Globalization;
using System.Xml.Linq;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace Noether.IO.Plots;

/// <summary>Draws one plot with OxyPlot, as an SVG group.</summary>
internal static class SvgPanel
{
    // Okabe and Ito's colours, which stay apart for colour-blind readers.
    private static readonly OxyColor[] Palette =
        [.. "#0072B2 #D55E00 #009E73 #CC79A7 #E69F00 #56B4E9 #000000 #999999".Split(' ').Select(OxyColor.Parse)];

    public static XElement Draw(Plot plot, int width, int height, string idPrefix)
    {
        bool equalScales = plot.EqualScales && !plot.LogarithmicY;
        IEnumerable<double> xs = plot.Series.SelectMany(series => series.X), ys = plot.Series.SelectMany(series => series.Y);
        var horizontal = new AxisScale(equalScales ? xs.Concat(ys) : xs, isLogarithmic: false);
        AxisScale vertical = equalScales ? horizontal : new AxisScale(ys, plot.LogarithmicY);
        var model = new PlotModel
        {
            Title = Plain(plot.Title),
            TitleFontSize = 14,
            Culture = CultureInfo.InvariantCulture,
            PlotType = equalScales ? PlotType.Cartesian : PlotType.XY,
            PlotAreaBorderColor = plot.HidesAxes ? OxyColors.Transparent : OxyColors.Gray,
            Padding = new OxyThickness(8, 8, 16, 8),
            Axes =
            {
                horizontal.Axis(AxisPosition.Bottom, Plain(plot.XLabel), xs, !plot.HidesAxes),
                vertical.Axis(AxisPosition.Left, Plain(plot.YLabel), ys, !plot.HidesAxes),
            },
            Legends =
            {
                new Legend
                {
                    LegendPlacement = LegendPlacement.Outside,
                    LegendPosition = LegendPosition.BottomCenter,
                    LegendOrientation = LegendOrientation.Horizontal,
                    LegendPadding = 0,
                },
            },
        };

        Dictionary<string, OxyColor> colours = [];
        int used = 0;
        foreach (Series series in plot.Series)
        {
            DataPoint[] points = [.. series.X.Zip(series.Y, (x, y) => new DataPoint(horizontal.Map(x), vertical.Map(y)))];
            bool isRepeat = colours.TryGetValue(series.Label, out OxyColor colour) && series.Label.Length > 0;
            colour = series.IsGuide ? OxyColors.DarkGray
                : isRepeat ? colour
                : colours[series.Label] = Palette[used++ % Palette.Length];
            model.Series.Add(Line(series, points, colour, series.IsGuide || isRepeat ? "" : Plain(series.Label)));
            if (series is { IsGuide: true, Label.Length: > 0 })
            {
                model.Annotations.Add(
                    new TextAnnotation { Text = Plain(series.Label), TextPosition = points[^1], StrokeThickness = 0 });
            }
        }

        var canvas = new SvgCanvas(idPrefix);
        ((IPlotModel)model).Update(updateData: true);
        ((IPlotModel)model).Render(canvas, new OxyRect(0, 0, width, height));

        // OxyPlot draws a fault's stack trace in place of the plot.
        return model.GetLastPlotException() is { } fault
            ? throw new InvalidOperationException($"The plot '{plot.Title}' cannot be drawn: {fault.Message}", fault)
            : canvas.Root;
    }

    private static LineSeries Line(Series series, DataPoint[] points, OxyColor colour, string title)
    {
        // A graph over many sites needs only its extremes in each column of pixels.
        bool isLongGraph =
            points.Length > 5000 && series.Style == PlotStyle.Line && series.X.Zip(series.X.Skip(1)).All(x => x.First < x.Second);
        var line = new LineSeries
        {
            Title = title.Length > 0 ? title : null,
            Color = colour,
            StrokeThickness = series.IsGuide ? 1 : series.Style is PlotStyle.Points or PlotStyle.Dots ? 0 : 1.5,
            LineStyle = series.Style switch
            {
                PlotStyle.Points or PlotStyle.Dots => LineStyle.None,
                PlotStyle.Dashed => LineStyle.Dash,
                _ => LineStyle.Solid,
            },
            MarkerType = series.Style is PlotStyle.Line or PlotStyle.Dashed ? MarkerType.None : MarkerType.Circle,
            MarkerSize = series.Style == PlotStyle.Dots ? 0.9 : 2.2,
            MarkerFill = colour,
            MarkerStrokeThickness = 0,
            MarkerResolution = points.Length > 5000 ? 2 : 0,
            MinimumSegmentLength = series.Style == PlotStyle.LineAndPoints ? 0.5 : 1.5,
            Decimator = isLongGraph ? Decimator.Decimate : null,
        };
        line.Points.AddRange(points);
        return line;
    }

    // Keeps text as text: OxyPlot reads ^{ and _{ as markup, and XML has no way to write most control characters.
    private static string Plain(string? text) => Markup.Printable(text ?? "").Replace("^{", "^\u2060{").Replace("_{", "_\u2060{");
}
