using System.Globalization;
using OxyPlot;
using OxyPlot.Axes;

namespace Noether.IO.Plots;

/// <summary>
/// Maps values to the coordinates that OxyPlot draws. It handles only moderate ranges, whereas a drift may be 1e-17 and a
/// hyperbolic solution 1e200, so a power of ten is taken out here, or the logarithm is taken, and the labels put it back.
/// </summary>
internal sealed class AxisScale
{
    private readonly bool isLogarithmic;
    private readonly double unit = 1;

    public AxisScale(IEnumerable<double> values, bool isLogarithmic)
    {
        this.isLogarithmic = isLogarithmic;
        double largest = values.Where(double.IsFinite).Select(Math.Abs).DefaultIfEmpty().Max();
        if (!isLogarithmic && largest > 0)
        {
            unit = Math.Pow(10, Math.Max(-300, Math.Floor(Math.Log10(largest))));
        }
    }

    public double Map(double value) =>
        (isLogarithmic ? Math.Log10(value) : value / unit) is var mapped && double.IsFinite(mapped) ? mapped : double.NaN;

    public LinearAxis Axis(AxisPosition position, string title, IEnumerable<double> values, bool isVisible)
    {
        double[] mapped = [.. values.Select(Map).Where(double.IsFinite).DefaultIfEmpty()];
        (double least, double most) = (mapped.Min(), mapped.Max());

        // Values that differ only by rounding are drawn as the constant that they are.
        double margin = isLogarithmic ? Math.Max(0.04 * (most - least), (2 - (most - least)) / 2)
            : most - least > 1e-11 * Math.Max(Math.Abs(least), Math.Abs(most)) ? (isVisible ? 0.04 : 0.08) * (most - least)
            : most == 0 ? 1 : 0.1 * Math.Abs(most);
        var axis = new LinearAxis
        {
            Position = position,
            Title = title,
            IsAxisVisible = isVisible,
            Minimum = least - margin,
            Maximum = most + margin,
            MinimumMajorStep = isLogarithmic ? 1 : 0,
            IntervalLength = position == AxisPosition.Left ? 35 : 70,
            MajorGridlineStyle = LineStyle.Solid,
            MajorGridlineColor = OxyColor.FromRgb(232, 232, 232),
            TickStyle = TickStyle.None,
            AxisTitleDistance = 8,
        };
        axis.LabelFormatter = tick => Label(tick, axis.ActualMajorStep);
        return axis;
    }

    private string Label(double tick, double step)
    {
        if (isLogarithmic)
        {
            return FormattableString.Invariant($"1e{(int)Math.Round(tick)}");
        }

        double value = Math.Round(tick / step) * step * unit;
        string format = step * unit is >= 1e-4 and < 1e6 || Math.Abs(value) is >= 1e-2 and < 1e6
            ? "0.##############"
            : "0.############e0";
        return value == 0 ? "0" : value.ToString(format, CultureInfo.InvariantCulture);
    }
}
