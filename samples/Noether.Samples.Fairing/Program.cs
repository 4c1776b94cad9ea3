using System.Numerics;
using Noether;
using Noether.IO;
using Noether.Samples.Fairing;

if (args.Contains("--help") || args.Contains("-h"))
{
    Console.WriteLine(Settings.Usage);
    return 0;
}

try
{
    Settings settings = Settings.Parse(args);
    Sequence given = CurveFile.Read(settings.File, new CurveFileOptions { Columns = settings.Columns, Dimension = 2 });
    Polyline outline = Outline.Of(Polyline.PointsOf(given), settings.Closed);
    Polyline[] knots = [.. Outline.Pieces(outline, settings.Corner).Select(piece => Outline.Thin(piece, settings.Every))];
    Complex[] leftOut = [.. outline.Points.Except(knots.SelectMany(piece => piece.Points))];
    int corners = knots[0].IsClosed ? 0 : knots.Length - (outline.IsClosed ? 0 : 1);
    Console.WriteLine(
        $"{Path.GetFileName(settings.File)}: {(outline.IsClosed ? "closed" : "open")}; points: {outline.Count}; "
        + $"left out: {leftOut.Length}; corners: {corners}");

    Polyline[] faired = [.. knots.Select(new Fairer(settings.Steps, settings.Tension).Through)];
    Polyline[] spline = [.. knots.Select(piece => Spline.Through(piece, settings.Steps))];
    Output.Compare(faired, spline, leftOut);

    string name = Path.GetFileNameWithoutExtension(settings.File), stem = Path.Combine(settings.Folder, $"{name}-faired");
    Sequence table = Output.Table(faired);
    CurveFile.Write($"{stem}.csv", table, "x", "y", "s", "curvature");
    Output.Picture(name, table, Output.Table(spline), knots.SelectMany(piece => piece.Points)).Save($"{stem}.svg");
    Console.WriteLine($"Wrote {stem}.csv and {stem}.svg");
    return 0;
}
catch (Exception fault) when (fault is FormatException or InvalidDataException or IOException or UnauthorizedAccessException)
{
    Console.Error.WriteLine(fault.Message);
    return 1;
}
