namespace Noether.Frames;

/// <summary>
/// A sample curve that is larger and farther out than the usual ones, at another site and with other members. Such curves find a
/// floor or a ramp that the usual ones miss, so that the user hears of it.
/// </summary>
/// <param name="Points">The curve.</param>
/// <param name="Shaken">The same with other last digits, which shows what is only rounding.</param>
internal sealed record DistantCurve(Sample Points, Sample Shaken)
{
    private const int Count = 160, LastSite = 100;

    /// <summary>Sizes and offsets reach 10 to this power. Beyond it, rounding hides whatever a curve could show.</summary>
    private const int Decades = 4;

    /// <summary>Some hundred roundings renew every rounding error, and leave a true value its first digits.</summary>
    private const double Shake = 1e-13, Steady = 1e-4;

    /// <summary>The given curves, stretched and moved. Points on a manifold stay, since they would leave it.</summary>
    public static IEnumerable<DistantCurve> From(IReadOnlyList<Sample> curves, FrameDerivation frame) =>
        from seed in Enumerable.Range(0, curves.Count == 0 ? 0 : Count)
        let curve = curves[seed % curves.Count]
        let pair = new[] { Moved(curve, seed, frame, 0), Moved(curve, seed, frame, Shake) }
            .WithFrame(frame.Action, frame.Frame).WithInvariants(frame.Invariants)
        select new DistantCurve(pair[0], pair[1]);

    public bool ShowsNonzero(Node node) => ZeroProof.IsClearlyNonzero(Points.Estimate(node))
        && Math.Abs(Shaken[node] - Points[node]) <= Steady * Math.Abs(Points[node]);

    private static Sample Moved(Sample curve, int seed, FrameDerivation frame, double shake)
    {
        var random = new SeededRandom(seed);
        double Magnitude() => PortableMath.Pow(10, (int)random.Uniform(0, Decades)) * random.Uniform(1, 10);
        bool moves = frame.Manifold.Equations is [];
        double size = moves && seed % 3 == 0 ? Magnitude() : 1, site = Math.Floor(random.Uniform(0, LastSite));
        double[] offsets =
            Numeric.Values(frame.Action.Variables, _ => moves && seed % 4 > 0 ? random.Uniform(-1, 1) * Magnitude() : 0);

        // A member is zero on some curves, negative on some and positive on the rest.
        double Noise(Symbol s) => new SeededRandom((((seed * 1024) + s.Index) * 256) + s.Shift + (int)s.Kind).Uniform(-1.5, 1.5);
        return new(s => s.Kind switch
        {
            SymbolKind.Point => (offsets[s.Index] + (size * curve[s])) * (1 + (shake * Noise(s))),
            SymbolKind.Site => site + s.Shift,
            SymbolKind.Constant or SymbolKind.Data => Math.Round(Noise(s)) * curve[s],
            _ => curve[s],
        });
    }
}
