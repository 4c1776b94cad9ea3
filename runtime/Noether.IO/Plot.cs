using Noether.IO.Files;
using Noether.IO.Plots;
using Noether.IO.Reports;
using static System.FormattableString;

namespace Noether.IO;

/// <summary>One pair of axes with any number of series, drawn as SVG. A value that is not finite leaves a gap.</summary>
/// <param name="title">The text above the axes.</param>
public sealed class Plot(string title = "")
{
    private const int MostMarkedPoints = 80;

    /// <summary>The text above the axes.</summary>
    public string Title { get; set; } = title;

    /// <summary>The text along the horizontal axis.</summary>
    public string XLabel { get; set; } = "";

    /// <summary>The text along the vertical axis.</summary>
    public string YLabel { get; set; } = "";

    /// <summary>Whether a unit is as long on one axis as on the other, so that shapes are true.</summary>
    public bool EqualScales { get; set; }

    /// <summary>Whether the vertical axis is logarithmic. Values that are not positive are then left out.</summary>
    public bool LogarithmicY { get; set; }

    internal List<Series> Series { get; } = [];

    internal bool HidesAxes { get; private set; }

    /// <summary>
    /// Plots a curve: against the site if it has one component, in the plane if two, and seen from above at an angle if three.
    /// </summary>
    /// <param name="curve">The points.</param>
    /// <param name="title">The text above the axes.</param>
    /// <param name="label">The curve's name in the legend.</param>
    public static Plot Curve(Sequence curve, string title = "", string label = "")
    {
        ArgumentNullException.ThrowIfNull(curve);
        return Curve(curve, title, label, CsvWriter.DefaultNames(curve.Dimension));
    }

    /// <summary>Plots a closed curve of the plane or of space, with the edge from its last point to its first.</summary>
    /// <inheritdoc cref="Curve(Sequence, string, string)"/>
    public static Plot ClosedCurve(Sequence curve, string title = "", string label = "")
    {
        ArgumentNullException.ThrowIfNull(curve);
        return Curve(Periodic.Repeated(curve, 0, 1), title, label);
    }

    /// <summary>
    /// Plots poses as a ribbon along their second body axis, with its edges in two colours, so that twist shows.
    /// </summary>
    /// <param name="poses">x, y, z, qw, qx, qy, qz at each site.</param>
    /// <param name="title">The text above the axes.</param>
    /// <param name="width">The ribbon's width, or 0 for a share of the curve's length.</param>
    public static Plot Poses(Sequence poses, string title = "", double width = 0)
    {
        Pose[] frames = Pose.Of(poses);
        ArgumentOutOfRangeException.ThrowIfNegative(width);
        var plot = new Plot(title) { EqualScales = true, HidesAxes = true };
        plot.Series.AddRange(Ribbon.Of(frames, width));
        return plot;
    }

    /// <summary>
    /// Plots paths of solutions, with the parameter upward: solid where they are stable, dashed where not, and with their folds
    /// and bifurcations marked.
    /// </summary>
    /// <param name="measure">What to show of each solution along the horizontal axis, such as a deflection.</param>
    /// <param name="paths">At least one path, all in the same parameter.</param>
    public static Plot Diagram(Func<SolveResult, double> measure, params SolutionPath[] paths)
    {
        ArgumentNullException.ThrowIfNull(measure);
        ArgumentNullException.ThrowIfNull(paths);
        if (paths.Any(path => path is null)
            || paths.Select(path => path.Parameter.ToString()).Distinct().ToArray() is not [string name])
        {
            throw new ArgumentException("A diagram needs at least one path, and all must be in one parameter.", nameof(paths));
        }

        var plot = new Plot { YLabel = name };
        plot.Series.AddRange(BifurcationDiagram.Of(measure, paths));
        return plot;
    }

    /// <summary>Plots each invariant, and each multiplier that is present, against the site on axes of its own.</summary>
    /// <param name="model">The declaration, which names the columns.</param>
    /// <param name="invariants">The invariants.</param>
    public static Figure Invariants(IMovingFrame model, Sequence invariants)
    {
        ArgumentNullException.ThrowIfNull(model);
        CompilerServices.Guard.Invariants(invariants, model.Shape.Invariants.Count);
        return Columns(invariants, [.. model.Shape.Invariants, .. model.Shape.Multipliers]);
    }

    /// <summary>
    /// Plots how far each Noether constant, k = V·Ad(ρ), has moved from its first value. It jumps at a pinned point.
    /// </summary>
    /// <param name="model">The problem.</param>
    /// <param name="curve">The points.</param>
    /// <param name="invariants">
    /// The invariants as a solver returned them; needed with constraints. By default they are measured on the curve.
    /// </param>
    /// <exception cref="DomainException">The curve leaves the frame's domain.</exception>
    public static Plot Drift(IVariationalProblem model, Sequence curve, Sequence? invariants = null)
    {
        ArgumentNullException.ThrowIfNull(model);
        Sequence constants = model.NoetherConstants(curve, invariants);
        return constants.Count > 0
            ? Drift(constants, model.Shape.Parameters)
            : throw new ArgumentException(
                Invariant($"A curve of {curve.Count} points is too short to have a momentum at any site."), nameof(curve));
    }

    /// <summary>Adds a curve, drawn as <see cref="Curve(Sequence, string, string)"/> draws it.</summary>
    /// <param name="curve">Points of one to three components, or poses, whose positions are drawn.</param>
    /// <param name="label">Its name in the legend. Series with the same name share a colour and an entry.</param>
    /// <param name="style">How it is drawn.</param>
    /// <returns>This plot.</returns>
    public Plot AddCurve(Sequence curve, string label = "", PlotStyle style = PlotStyle.Line)
    {
        ArgumentNullException.ThrowIfNull(curve);
        (double[] x, double[] y) = Projection.Of(curve);
        return Add(x, y, label, style);
    }

    /// <summary>Adds a closed curve, with the edge from its last point to its first.</summary>
    /// <inheritdoc cref="AddCurve"/>
    public Plot AddClosedCurve(Sequence curve, string label = "", PlotStyle style = PlotStyle.Line)
    {
        ArgumentNullException.ThrowIfNull(curve);
        return AddCurve(Periodic.Repeated(curve, 0, 1), label, style);
    }

    /// <summary>
    /// Marks the points of a solution at which a pin or support exerts a force, and those at which each bound is active.
    /// </summary>
    /// <param name="result">A solver's result, whose curve this plot shows.</param>
    /// <returns>This plot.</returns>
    public Plot AddContacts(SolveResult result)
    {
        ArgumentNullException.ThrowIfNull(result);
        (double[] x, double[] y) = Projection.Of(result.Curve);
        IEnumerable<(string Label, int Site)> marks = result.ActiveBounds.Where(bound => bound.Site is not null)
            .Select(bound => (bound.Constraint, bound.Site!.Value))
            .Concat(ForcesSection.HeldSites(result).Select(site => ("pins and supports", site)));
        foreach (IGrouping<string, int> group in marks.GroupBy(mark => mark.Label, mark => mark.Site - result.Curve.First))
        {
            Add([.. group.Select(i => x[i])], [.. group.Select(i => y[i])], group.Key, PlotStyle.Points);
        }

        return this;
    }

    /// <summary>Adds a series. The values are copied.</summary>
    /// <param name="x">The horizontal coordinates.</param>
    /// <param name="y">As many vertical coordinates.</param>
    /// <param name="label">Its name in the legend. Series with the same name share a colour and an entry.</param>
    /// <param name="style">How it is drawn.</param>
    /// <returns>This plot.</returns>
    public Plot Add(ReadOnlySpan<double> x, ReadOnlySpan<double> y, string label = "", PlotStyle style = PlotStyle.Line)
    {
        ArgumentNullException.ThrowIfNull(label);
        if (x.Length != y.Length)
        {
            throw new ArgumentException(Invariant($"There are {x.Length} values of x, but {y.Length} of y."), nameof(y));
        }

        Series.Add(new Series(x.ToArray(), y.ToArray(), label,
            Enum.IsDefined(style) ? style : throw new ArgumentOutOfRangeException(nameof(style))));
        return this;
    }

    /// <summary>The plot as an SVG document. For another size, put it in a <see cref="Figure"/>.</summary>
    public string ToSvg() => new Figure(this) { PlotWidth = 640, PlotHeight = 440 }.ToSvg();

    /// <summary>Writes the plot as an SVG file. A missing folder is made.</summary>
    /// <param name="path">The file.</param>
    public void Save(string path) => OutputFile.Write(path, ToSvg());

    internal static Plot Curve(Sequence curve, string title, string label, IReadOnlyList<string> names)
    {
        var plot = new Plot(title) { EqualScales = curve.Dimension > 1, HidesAxes = curve.Dimension == 3 };
        plot.AddCurve(curve, label, StyleFor(curve));
        (plot.XLabel, plot.YLabel) = curve.Dimension == 1 ? (Header.Site, names[0]) : (names[0], names[1]);
        if (plot.HidesAxes)
        {
            plot.Series.InsertRange(0, Projection.Guides(Enumerable.Range(curve.First, curve.Count).Select(curve.Row), names));
        }

        return plot;
    }

    internal static Figure Columns(Sequence values, IReadOnlyList<string> names) => new(
        names.Take(values.Dimension).Select((name, column) =>
            new Plot { XLabel = Header.Site, YLabel = name }.Add(
                Projection.Sites(values), values.Column(column), style: StyleFor(values))))
    {
        Columns = 1,
        PlotWidth = 640,
        PlotHeight = 200,
    };

    internal static Plot Drift(Sequence constants, IReadOnlyList<string> parameters)
    {
        var plot = new Plot("Drift of the Noether constants") { XLabel = Header.Site, YLabel = "k minus its first value" };
        for (int component = 0; component < constants.Dimension; component++)
        {
            double[] k = constants.Column(component).ToArray();
            plot.Add(Projection.Sites(constants), [.. k.Select(value => value - k[0])], $"k ({parameters[component]})");
        }

        return plot;
    }

    private static PlotStyle StyleFor(Sequence values) =>
        values.Count <= MostMarkedPoints ? PlotStyle.LineAndPoints : PlotStyle.Line;
}
