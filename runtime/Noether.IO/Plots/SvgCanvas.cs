using System.Globalization;
using System.Xml.Linq;
using OxyPlot;

namespace Noether.IO.Plots;

/// <summary>
/// Receives OxyPlot's drawing as SVG elements. Its own exporter measures text too narrow and so cuts labels off, spends an
/// element on each marker, and repeats ids from one plot to the next.
/// </summary>
internal sealed class SvgCanvas(string idPrefix) : RenderContextBase
{
    public static readonly XNamespace Namespace = "http://www.w3.org/2000/svg";

    private readonly Stack<XElement> groups = new([new XElement(Namespace + "g")]);
    private int clips;

    public XElement Root => groups.Last();

    public override int ClipCount => groups.Count - 1;

    public override void PushClip(OxyRect clippingRectangle)
    {
        (string id, OxyRect box) = (FormattableString.Invariant($"{idPrefix}{clips++}"), clippingRectangle);
        Add("clipPath", ("id", id)).Add(
            Element("rect", ("x", box.Left), ("y", box.Top), ("width", box.Width), ("height", box.Height)));
        groups.Push(Add("g", ("clip-path", $"url(#{id})")));
    }

    public override void PopClip()
    {
        if (groups.Pop() is { IsEmpty: true } unused)
        {
            unused.PreviousNode!.Remove();
            unused.Remove();
        }
    }

    public override void DrawLine(
        IList<ScreenPoint> points, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode, double[]? dashArray,
        LineJoin lineJoin) =>
        Shape("polyline", points, OxyColors.Undefined, stroke, thickness, dashArray);

    public override void DrawPolygon(
        IList<ScreenPoint> points, OxyColor fill, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode,
        double[]? dashArray,
        LineJoin lineJoin) => Shape("polygon", points, fill, stroke, thickness, dashArray);

    // Markers are the only ellipses, and a stroke of no length with round caps is a dot.
    public override void DrawEllipses(
        IList<OxyRect> rectangles, OxyColor fill, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode)
    {
        if (rectangles.Count > 0)
        {
            string dots = string.Concat(rectangles.Select(dot => $"M{Text(dot.Center)}h0").Distinct());
            Add("path", ("d", dots), ("stroke", fill), ("stroke-width", rectangles[0].Width), ("stroke-linecap", "round"));
        }
    }

    public override void DrawText(
        ScreenPoint p, string text, OxyColor fill, string fontFamily, double fontSize, double fontWeight, double rotation,
        HorizontalAlignment horizontalAlignment, VerticalAlignment verticalAlignment, OxySize? maxSize)
    {
        // Not every viewer knows dominant-baseline, so the baseline is placed by hand.
        double drop =
            fontSize * verticalAlignment switch { VerticalAlignment.Top => 0.95, VerticalAlignment.Middle => 0.35, _ => -0.25 };
        Add(
            "text",
            ("x", p.X),
            ("y", p.Y + drop),
            ("font-size", fontSize),
            ("font-weight", fontWeight > FontWeights.Normal ? "bold" : null),
            ("text-anchor", horizontalAlignment switch
            {
                HorizontalAlignment.Center => "middle",
                HorizontalAlignment.Right => "end",
                _ => null,
            }),
            ("transform", rotation == 0 ? null : $"rotate({Text(rotation)},{Text(p)})")).Add(text);
    }

    // The viewer picks the font, so this is a generous estimate for a sans-serif one.
    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
        string.IsNullOrEmpty(text)
        ? OxySize.Empty
        : new OxySize(
            fontSize * text.Sum(c => " .,:;'()-ijlft".Contains(c) ? 0.33 : c >= '\u2E80' ? 1 : char.IsUpper(c) ? 0.75 : 0.64),
            1.2 * fontSize);

    private static XElement Element(string name, params (string Name, object? Value)[] attributes) =>
        new(Namespace + name, attributes.Where(a => a.Value is not null).Select(a => new XAttribute(a.Name, Text(a.Value!))));

    private static string Text(object value) => value switch
    {
        double number => number.ToString("0.#", CultureInfo.InvariantCulture),
        ScreenPoint point => $"{Text(point.X)},{Text(point.Y)}",
        OxyColor colour => colour.IsVisible() ? $"#{colour.R:x2}{colour.G:x2}{colour.B:x2}" : "none",
        _ => (string)value,
    };

    private void Shape(string name, IList<ScreenPoint> points, OxyColor fill, OxyColor stroke, double thickness, double[]? dashes)
    {
        if (fill.IsVisible() || (stroke.IsVisible() && thickness > 0))
        {
            Add(
                name,
                ("points", string.Join(' ', points.Select(point => Text(point)))),
                ("fill", fill),
                ("stroke", stroke),
                ("stroke-width", thickness == 1 ? null : thickness),
                ("stroke-dasharray", dashes is { Length: > 0 } ? Text(3 * thickness) : null));
        }
    }

    private XElement Add(string name, params (string Name, object? Value)[] attributes)
    {
        XElement element = Element(name, attributes);
        groups.Peek().Add(element);
        return element;
    }
}
