using Noether;
using Noether.IO;
using Noether.Samples.RaceLine;

if (args.Contains("--help") || args.Contains("-h"))
{
    Console.WriteLine(Settings.Usage);
    return 0;
}

try
{
    Settings settings = Settings.Parse(args);
    var track = new Track(Rows(settings), settings.Closed);
    var model = new RaceLine(track, settings.Margin);
    int count = track.Centres.Length;
    if (Enumerable.Range(0, count).FirstOrDefault(i => model.Left[i] + model.Right[i] <= 0, -1) is >= 0 and int narrow)
    {
        throw new InvalidDataException($"At point {narrow + 1} the track is too narrow for a margin of {settings.Margin}.");
    }

    // A stage starts and ends in the middle of the road.
    Sequence middle = track.Offset(i => (model.Left[i] - model.Right[i]) / 2);
    var options = new SolveOptions { Closed = track.IsClosed, MaxIterations = 2000 };
    SolveResult result = model.Solve(middle, pinned: track.IsClosed ? [] : [0, count - 1], options);
    if (!result.IsMinimum)
    {
        throw new InvalidDataException($"No line of least bending was found. {result.Message}");
    }

    Console.WriteLine(
        $"{Path.GetFileName(settings.File)}: {(track.IsClosed ? "closed" : "open")}; points: {count}; "
        + $"Newton steps: {result.Iterations}; points at the margin: {result.ActiveBounds.Count}");
    Console.WriteLine($"{"",-12}{"bending energy",16}{"length",12}{"least radius",14}");
    Plot map = new(Path.GetFileNameWithoutExtension(settings.File)) { EqualScales = true };
    Plot curvatures = new("Curvature") { XLabel = "point" };
    void Draw(Sequence curve, string label) => _ = track.IsClosed ? map.AddClosedCurve(curve, label) : map.AddCurve(curve, label);
    Draw(track.Offset(i => track.Left[i]), "edges");
    Draw(track.Offset(i => -track.Right[i]), "edges");
    Draw(result.Curve, "race line");
    Measure("centre line", track.Offset(_ => 0));
    Measure("race line", result.Curve);

    string stem = Path.Combine(settings.Folder, $"{map.Title}-line");
    CurveFile.Write($"{stem}.csv", result.Curve);
    new Figure(map, curvatures) { PlotWidth = 560, PlotHeight = 460 }.Save($"{stem}.svg");
    Console.WriteLine($"Wrote {stem}.csv and {stem}.svg");
    return 0;

    void Measure(string label, Sequence curve)
    {
        // A circuit goes round to its first two points again, so that every point has its turn.
        int turns = track.IsClosed ? count : count - 2;
        Sequence invariants = model.Invariants(
            Sequence.FromRows([.. Enumerable.Range(0, turns + 2).Select(i => curve.Row(i % count))]));
        double[] len = invariants.Column(RaceLine.Columns.Len).ToArray();
        double[] theta = invariants.Column(RaceLine.Columns.Theta)[..turns].ToArray();
        double[] kappa = [.. theta.Select((turn, i) => 2 * turn / (len[i] + len[i + 1]))];
        double energy = theta.Zip(kappa, (a, b) => a * b).Sum(), length = len.Take(track.IsClosed ? count : count - 1).Sum();
        Console.WriteLine($"{label,-12}{energy,16:G5}{length,12:G6}{1 / kappa.Max(Math.Abs),14:G4}");
        curvatures.Add([.. Enumerable.Range(1, turns).Select(i => (double)i)], kappa, label);
    }
}
catch (Exception fault)
    when (fault is FormatException or InvalidDataException or IOException or UnauthorizedAccessException or DomainException)
{
    Console.Error.WriteLine(fault.Message);
    return 1;
}

static double[][] Rows(Settings settings)
{
    static double[][] RowsOf(Sequence values) => [.. Enumerable.Range(values.First, values.Count).Select(values.Row)];
    if (settings.Width is { } width)
    {
        Sequence centres = CurveFile.Read(settings.File, new CurveFileOptions { Dimension = 2 });
        return [.. RowsOf(centres).Select(row => (double[])[.. row, width / 2, width / 2])];
    }

    // By itself the reader finds the columns named x and y, wherever they stand.
    double[][] rows = RowsOf(CurveFile.Read(settings.File, "1", "2", "3", "4"));
    return RowsOf(CurveFile.Read(settings.File))[0].Take(2).SequenceEqual(rows[0].Take(2))
        ? rows
        : throw new InvalidDataException(
            "The columns must start with x, y and two widths. For a centre line alone, give --width.");
}
