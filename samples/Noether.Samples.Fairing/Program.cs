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
    Polyline outline = Outline.Of(Polyline.PointsOf(given), settings.Closed, settings.Within);
    int[] corners = Corners.Of(outline, settings.Corner, Noise.Baseline * settings.Within);
    Polyline[] knots = [.. Outline.Pieces(outline, corners).Select(piece => Outline.Thin(piece, settings.Every))];
    Complex[] leftOut = [.. outline.Points.Except(knots.SelectMany(piece => piece.Points))];
    Console.WriteLine(
        $"{Path.GetFileName(settings.File)}: {(outline.IsClosed ? "closed" : "open")}; points: {outline.Count}; "
        + $"left out: {leftOut.Length}; corners: {corners.Length}");

    // Dense points need few edges between them, and so does a curve that need not follow each one.
    int steps = settings.Steps ?? Math.Clamp(4000 / knots.Sum(piece => piece.Count), 4, settings.Within > 0 ? 8 : 32);
    var fairer = new Fairer(settings, steps);
    bool IsCorner(int end) => corners.Length > 0 && (outline.IsClosed || (end > 0 && end < knots.Length));
    Polyline[] faired = [.. knots.Select((piece, i) =>
        settings.Within > 0 ? fairer.Near(piece, settings.Within, IsCorner(i), IsCorner(i + 1)) : fairer.Through(piece))];
    Polyline[] spline = [.. knots.Select(piece => Spline.Through(piece, steps))];
    Console.WriteLine($"Newton steps: {fairer.Iterations}; points at the corridor's edge: {fairer.Contacts}");
    Output.Compare(faired, spline, settings.Within > 0 ? outline.Points : leftOut);

    string name = Path.GetFileNameWithoutExtension(settings.File), stem = Path.Combine(settings.Folder, $"{name}-faired");
    Sequence table = Output.Table(faired);
    CurveFile.Write($"{stem}.csv", table, "x", "y", "s", "curvature");
    Output.Picture(name, table, settings.Within > 0 ? null : Output.Table(spline), knots.SelectMany(piece => piece.Points))
        .Save($"{stem}.svg");
    Console.WriteLine($"Wrote {stem}.csv and {stem}.svg");
    return 0;
}
catch (Exception fault) when (fault is FormatException or InvalidDataException or IOException or UnauthorizedAccessException)
{
    Console.Error.WriteLine(fault.Message);
    return 1;
}
