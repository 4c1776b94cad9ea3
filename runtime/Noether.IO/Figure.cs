using System.Xml.Linq;
using Noether.IO.Plots;

namespace Noether.IO;

/// <summary>Plots side by side and in rows, drawn as one SVG picture.</summary>
public sealed class Figure
{
    /// <summary>Arranges plots row by row.</summary>
    /// <param name="plots">At least one plot.</param>
    public Figure(params IEnumerable<Plot> plots)
    {
        ArgumentNullException.ThrowIfNull(plots);
        Plots = [.. plots];
        if (Plots.Count == 0 || Plots.Any(plot => plot is null))
        {
            throw new ArgumentException("A figure needs at least one plot, and none may be null.", nameof(plots));
        }
    }
#if !NET9_0_OR_GREATER

    /// <summary>Arranges plots row by row, from C# 12, in which only an array can be params.</summary>
    /// <param name="plots">At least one plot.</param>
    public Figure(params Plot[] plots)
        : this((IEnumerable<Plot>)plots)
    {
    }
#endif

    /// <summary>The plots, row by row.</summary>
    public IReadOnlyList<Plot> Plots { get; }

    /// <summary>The most plots in a row. The default is 2.</summary>
    public int Columns { get; set => field = Within(value, 1, 100); } = 2;

    /// <summary>The width of each plot in pixels, from 150 to 10,000. The default is 440.</summary>
    public int PlotWidth { get; set => field = Within(value, 150, 10_000); } = 440;

    /// <summary>The height of each plot in pixels, from 150 to 10,000. The default is 340.</summary>
    public int PlotHeight { get; set => field = Within(value, 150, 10_000); } = 340;

    /// <summary>The figure as an SVG document.</summary>
    public string ToSvg() => ToSvg("p");

    /// <summary>Writes the figure as an SVG file. A missing folder is made.</summary>
    /// <param name="path">The file.</param>
    public void Save(string path) => OutputFile.Write(path, ToSvg());

    /// <summary>The prefix keeps ids apart where several figures share a page.</summary>
    internal string ToSvg(string idPrefix)
    {
        XNamespace svg = SvgCanvas.Namespace;
        int columns = Math.Min(Columns, Plots.Count);
        int width = columns * PlotWidth, height = (Plots.Count + columns - 1) / columns * PlotHeight;
        var root = new XElement(
            svg + "svg",
            new XAttribute("width", width),
            new XAttribute("height", height),
            new XAttribute("viewBox", FormattableString.Invariant($"0 0 {width} {height}")),
            new XAttribute("font-family", "Helvetica, Arial, sans-serif"),
            new XAttribute("stroke-linejoin", "round"),
            new XElement(
                svg + "rect", new XAttribute("width", width), new XAttribute("height", height), new XAttribute("fill", "white")));
        for (int i = 0; i < Plots.Count; i++)
        {
            XElement panel = SvgPanel.Draw(Plots[i], PlotWidth, PlotHeight, FormattableString.Invariant($"{idPrefix}{i}-"));
            panel.SetAttributeValue(
                "transform", FormattableString.Invariant($"translate({i % columns * PlotWidth} {i / columns * PlotHeight})"));
            root.Add(panel);
        }

        return root.ToString().ReplaceLineEndings("\n") + "\n";
    }

    private static int Within(int value, int least, int most)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(value, least);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(value, most);
        return value;
    }
}
