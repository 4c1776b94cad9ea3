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

    /// <summary>The curves numbered from first up to, but not including, end.</summary>
    public static List<Sample> Draw(int first, int end) => [.. Enumerable.Range(first, end - first).Select(curve =>
        new SampleCurve(curve % 4 == 3, symbol => symbol.Kind switch
        {
            SymbolKind.Point => Coordinate(curve, symbol.Index, symbol.Shift),
            SymbolKind.Step => Coordinate(curve, symbol.Index, symbol.Shift + 1) - Coordinate(curve, symbol.Index, symbol.Shift),
            SymbolKind.Site => FirstSite + symbol.Shift,
            SymbolKind.Constant or SymbolKind.Data or SymbolKind.Velocity =>
                Noise(curve, symbol.Index + (16 * (int)symbol.Kind), symbol.Shift, 0.5, 1.5),
            _ => double.NaN,
        }))];

    /// <summary>The same curves, with values for iota(...).</summary>
    public static List<Sample> WithFrame(this IEnumerable<Sample> curves, GroupAction action, Matrix<Node> rho) =>
        With(curves, SymbolKind.Normalized, (curve, symbol) =>
            action.Act(curve.At(rho.Entries), curve.At(action.Point(symbol.Shift)))[symbol.Index]);

    /// <summary>The same curves, with values for some invariants.</summary>
    public static List<Sample> WithInvariants(this IEnumerable<Sample> curves, IReadOnlyList<GeneratingInvariant> invariants) =>
        With(curves, SymbolKind.Invariant, (curve, symbol) =>
            symbol.Index < invariants.Count ? curve[invariants[symbol.Index].Formula.Shift(symbol.Shift)] : double.NaN);

    private static List<Sample> With(IEnumerable<Sample> curves, SymbolKind kind, Func<Sample, Symbol, double> valueOf) =>
    [
        .. curves.Select(curve =>
            new SampleCurve(SampleCurve.IsSmooth(curve), symbol => symbol.Kind == kind ? valueOf(curve, symbol) : curve[symbol])),
    ];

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
