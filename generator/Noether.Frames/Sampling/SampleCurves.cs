namespace Noether.Frames;

/// <summary>
/// Seeded curves that suggest signs and branches. Wild ones reach every corner of a domain; smooth ones stay inside a narrow
/// domain for many sites, and tell which branch is the usual one.
/// </summary>
internal static class SampleCurves
{
    public const int Usual = 240;

    /// <summary>The site of a sample's point 0.</summary>
    private const int FirstSite = 3;

    /// <summary>A manifold may have parts that a start does not lead to, so each point gets this many.</summary>
    private const int Starts = 12;

    /// <summary>Curves whose numbers differ by a multiple of this are of one kind, and no two that are drawn do.</summary>
    private const int Period = 60 * Usual;

    /// <summary>The curves numbered from first up to, but not including, end. A point that misses the manifold is NaN.</summary>
    public static List<Sample> Draw(int first, int end, GroupAction action, Manifold manifold) =>
        [.. Enumerable.Range(first, end - first).Select(curve => Draw(curve, action, manifold))];

    /// <summary>The same curves, with values for iota(...).</summary>
    public static List<Sample> WithFrame(this IEnumerable<Sample> curves, GroupAction action, Matrix<Node> rho) =>
        With(curves, SymbolKind.Normalized, (curve, s) => action.Act(curve.At(rho.Entries), curve, s.Shift)[s.Index]);

    /// <summary>The same curves, with values for some invariants.</summary>
    public static List<Sample> WithInvariants(this IEnumerable<Sample> curves, IReadOnlyList<GeneratingInvariant> invariants) =>
        With(curves, SymbolKind.Invariant, (curve, symbol) =>
            symbol.Index < invariants.Count ? curve[invariants[symbol.Index].Formula.Shift(symbol.Shift)] : double.NaN);

    private static List<Sample> With(IEnumerable<Sample> curves, SymbolKind kind, Func<Sample, Symbol, double> valueOf) =>
    [
        .. curves.Select(curve =>
            new SampleCurve(SampleCurve.IsSmooth(curve), symbol => symbol.Kind == kind ? valueOf(curve, symbol) : curve[symbol])),
    ];

    private static SampleCurve Draw(int curve, GroupAction action, Manifold manifold)
    {
        Symbol[] variables = action.Variables;
        var points = new Dictionary<int, double[]>();
        return new(curve % 4 == 3, symbol => symbol.Kind switch
        {
            <= SymbolKind.Offset => action.Translations.ValueOf(symbol, Point),
            SymbolKind.Site => FirstSite + symbol.Shift,
            SymbolKind.Constant or SymbolKind.Data or SymbolKind.Velocity =>
                Noise(curve, symbol.Index + (16 * (int)symbol.Kind), symbol.Shift, 0.5, 1.5),
            _ => double.NaN,
        });

        double[] Point(int j) => points.TryGetValue(j, out double[]? known) ? known : points[j] = Enumerable.Range(0, Starts)
            .Select(start =>
                manifold.Project(variables, Numeric.Values(variables, v => Coordinate(curve + (start * Period), v.Index, j))))
            .FirstOrDefault(point => point is not null) ?? Numeric.Values(variables, _ => double.NaN);
    }

    /// <summary>These numbers decide which invariants are chosen, and that choice is released: they must not change.</summary>
    private static double Coordinate(int curve, int variable, int j)
    {
        double Drawn(int what, double from, double to) => Noise(curve, variable, 1000 + what, from, to);
        double size = curve % 20 >= 16 ? 0.25 : 1, wild = Noise(curve, variable, j, -1, 1);
        double centre = curve % 12 < 4 ? Drawn(0, 0.7, 2.5) : Drawn(0, -2.5, 2.5), heading = Drawn(1, -1, 1), s = 0.2 * (j - 1.5);
        return size * (curve % 4) switch
        {
            0 => 2 * wild,
            1 => centre + (Drawn(2, 0.3, 2) * wild),
            2 => centre + (2 * heading * s) + (0.15 * wild),
            _ => centre + (heading * s) + (Drawn(3, -0.5, 0.5) * PortableMath.Cos(1.3 * s))
                + (Drawn(4, -0.4, 0.4) * (PortableMath.Sin(1.7 * s) - (1.7 * s))),
        };
    }

    private static double Noise(int curve, int variable, int j, double from, double to) =>
        from + ((to - from) * (SeededRandom.Hash(((((long)curve * 512) + variable) * 4096) + j + 2048) >> 11) / (1L << 53));
}
