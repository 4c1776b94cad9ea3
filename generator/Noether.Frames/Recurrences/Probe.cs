namespace Noether.Frames;

/// <summary>
/// A seeded sequence of invariants, on which true dependence and rank are judged. An invariant that may vanish, such as a turning
/// angle, is small here, so that a pivot which is large on the probe does not vanish with it.
/// </summary>
internal sealed class Probe
{
    private const int Attempts = 40;
    private static readonly double[] Centres = [0.6, 1.7, -0.6, 4, -1.7, 0.15, 15, -5, 200];

    private readonly double[] centres;
    private readonly double spread;
    private readonly int seed;
    private readonly Dictionary<string, Sample> samples = [];

    private Probe(double[] centres, double spread, int seed) => (this.centres, this.spread, this.seed) = (centres, spread, seed);

    /// <summary>
    /// A probe on which the equations are finite, within the frame's domain if it can be; null if the search finds none.
    /// </summary>
    public static Probe? Find(Node[] equations, int columns, Condition[] domain)
    {
        Probe? fallback = null;
        for (int attempt = 0; attempt < Attempts; attempt++)
        {
            double[] centres = new double[columns];
            for (int column = 0; column < columns; column++)
            {
                int choices = Math.Min(1 + (attempt / 2), Centres.Length);
                centres[column] = Centres[SeededRandom.Hash((attempt * 1000) + column) % (ulong)choices];
            }

            var probe = new Probe(centres, attempt % 2 == 0 ? 0.3 : 0.05, attempt);
            if (probe.Admits(equations, domain))
            {
                return probe.Flattened(equations, domain);
            }

            fallback ??= probe.Admits(equations, []) ? probe : null;
        }

        return fallback;
    }

    /// <summary>The values as a formula at some site sees them.</summary>
    public Sample At(int site) =>
        samples.TryGetValue(site.Text(), out Sample? known)
            ? known
            : samples[site.Text()] = new Sample(symbol => ValueOf(symbol.Shifted(site)));

    private bool Admits(Node[] equations, Condition[] domain) =>
        Array.TrueForAll(domain, condition => condition.HoldsAt(At(0)))
            && Array.TrueForAll(equations, e => At(0).Estimate(e).IsFinite);

    private Probe Flattened(Node[] equations, Condition[] domain)
    {
        Probe flat = this;
        for (int column = 0; column < centres.Length; column++)
        {
            Probe small = flat.With(column, centres[column] / 10);
            flat = flat.With(column, 0).Admits(equations, domain) && small.Admits(equations, domain) ? small : flat;
        }

        return flat;
    }

    private Probe With(int column, double centre)
    {
        double[] changed = (double[])centres.Clone();
        changed[column] = centre;
        return new(changed, spread, seed);
    }

    private double ValueOf(Symbol symbol)
    {
        double noise =
            new SeededRandom((((((seed * 16L) + (int)symbol.Kind) * 4096) + symbol.Index) * 4096) + symbol.Shift).Uniform(-1, 1);
        return symbol.Kind switch
        {
            SymbolKind.Invariant => centres[symbol.Index] * (1 + (spread * noise)),
            SymbolKind.Site => 17.3183 + symbol.Shift,
            _ => (seed % 4 < 2 ? 1 : 0.1) * (1 + (0.4 * noise)),
        };
    }
}
