namespace Noether.Frames;

/// <summary>
/// Seeded curves that settle signs and branches. Wild ones reach every corner of a domain; smooth ones stay inside a narrow domain for many
/// sites, and tell which branch is the usual one.
/// </summary>
internal sealed class SampleCurves
{
    public const int Usual = 240;

    private readonly HashSet<Sample> smooth = [];
    private readonly GroupAction action;

    public SampleCurves(GroupAction action, int count = Usual)
    {
        this.action = action;
        Extend(count);
    }

    public void Extend(int count)
    {
        for (int i = All.Count; i < count; i++)
        {
            int curve = i;
            Sample? sample = null;
            All.Add(sample = new Sample(symbol => symbol.Kind switch
            {
                SymbolKind.Point => Coordinate(curve, symbol.Index, symbol.Shift),
                SymbolKind.Step => Coordinate(curve, symbol.Index, symbol.Shift + 1) - Coordinate(curve, symbol.Index, symbol.Shift),
                SymbolKind.Normalized when Frame is not null =>
                    action.Act(sample!.At(Frame.Entries), sample!.At(action.Point(symbol.Shift)))[symbol.Index],
                SymbolKind.Invariant when symbol.Index < Invariants.Count => sample![Invariants[symbol.Index].Shift(symbol.Shift)],
                SymbolKind.Site => 3 + symbol.Shift,
                SymbolKind.Constant or SymbolKind.Data or SymbolKind.Velocity =>
                    Noise(curve, symbol.Index + (16 * (int)symbol.Kind), symbol.Shift, 0.5, 1.5),
                _ => double.NaN,
            }));
            smooth.UnionWith(i % 4 == 3 ? [sample] : []);
        }
    }

    public List<Sample> All { get; } = [];

    /// <summary>The frame in the points, once it is known. It gives values to iota(...).</summary>
    public Matrix<Node>? Frame { get; set; }

    /// <summary>The invariants in the points, once they are known.</summary>
    public IReadOnlyList<Node> Invariants { get; set; } = [];

    public bool IsSmooth(Sample sample) => smooth.Contains(sample);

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
            _ => centre + (heading * s) + (Drawn(3, -0.5, 0.5) * Math.Cos(1.3 * s)) + (Drawn(4, -0.4, 0.4) * (Math.Sin(1.7 * s) - (1.7 * s))),
        };
    }

    private static double Noise(int curve, int variable, int j, double from, double to) =>
        from + ((to - from) * (SeededRandom.Hash(((((long)curve * 512) + variable) * 4096) + j + 2048) >> 11) / (1L << 53));
}
