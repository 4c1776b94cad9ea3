namespace Noether.Frames;

/// <summary>
/// Collects invariants whose shifts are independent functions on the manifold, by the rank of their gradients at sample curves.
/// That only proposes generators, or refuses them: solving for the cross-section is what proves that they generate.
/// </summary>
/// <param name="action">The action.</param>
/// <param name="manifold">The manifold, whose equations come first.</param>
/// <param name="length">How many consecutive points to look at.</param>
/// <param name="samples">Curves in the domain.</param>
internal sealed class Independence(GroupAction action, Manifold manifold, int length, IReadOnlyList<Sample> samples)
{
    /// <summary>One curve can be special by chance, but not this many.</summary>
    private const int Tries = 8;

    private readonly Dictionary<Sample, Gradients> bySample = [];

    public List<GeneratingInvariant> Members { get; } = [];

    public bool TryAdd(GeneratingInvariant candidate)
    {
        bool isNew = IsNew(candidate);
        Members.AddRange(isNew ? [candidate] : []);
        return isNew;
    }

    public bool IsNew(GeneratingInvariant candidate) => candidate.Points.Count > 0 && samples
        .Where(sample => Members.Append(candidate).All(invariant => sample.Estimate(invariant.Canonical).IsFinite))
        .Take(Tries).Any(sample => IsNewAt(sample, candidate));

    private bool IsNewAt(Sample sample, GeneratingInvariant candidate)
    {
        if (!bySample.TryGetValue(sample, out Gradients? known))
        {
            bySample[sample] = known = new(sample, action.Dimension, length);
            known.AreIndependent = manifold.Equations.All(equation => known.Add(equation, new(0, 0)));
        }

        for (; known.Count < Members.Count; known.Count++)
        {
            known.AreIndependent = known.AreIndependent && known.Add(Members[known.Count].Canonical, Members[known.Count].Points);
        }

        int rank = known.Span.Rank;
        bool isNew = known.AreIndependent && known.Add(candidate.Canonical, candidate.Points);
        known.Span.Truncate(rank);
        return isNew;
    }

    private sealed class Gradients(Sample sample, int dimension, int length)
    {
        private readonly Dictionary<Symbol, Rates> partials = [];

        public NumericRank Span { get; } = new();

        /// <summary>How many of the members have been added.</summary>
        public int Count { get; set; }

        public bool AreIndependent { get; set; }

        /// <summary>Adds a function at each shift at which it fits, and says whether all were independent.</summary>
        public bool Add(Node function, ShiftRange points) =>
            Enumerable.Range(-points.First, length - points.Count + 1).All(shift => Span.Add(Of(function.Shift(shift))));

        private double[] Of(Node function)
        {
            double[] gradient = new double[length * dimension];
            foreach (Symbol point in function.Symbols()
                .Where(s => s.Kind == SymbolKind.Point && s.Shift >= 0 && s.Shift < length))
            {
                if (!partials.TryGetValue(point, out Rates? partial))
                {
                    partials[point] = partial = new(sample, symbol => symbol == point ? 1 : 0);
                }

                gradient[(point.Shift * dimension) + point.Index] = partial[function];
            }

            return gradient;
        }
    }
}
