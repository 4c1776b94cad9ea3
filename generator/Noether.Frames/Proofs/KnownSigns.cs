namespace Noether.Frames;

/// <summary>The signs of factors that follow from some fractions being positive.</summary>
internal sealed class KnownSigns
{
    private readonly Field field;
    private readonly List<Fraction> positives;
    private readonly Dictionary<Factor, int> signs = [];

    public KnownSigns(Field field, IEnumerable<Fraction> positives)
    {
        (this.field, this.positives) = (field, [.. positives.Where(positive => !positive.IsZero)]);
        for (int known = -1; known < signs.Count;)
        {
            known = signs.Count;
            // A product of two may leave one factor, as t·(t² − x²) and t² − x² leave t.
            List<Fraction> open = [.. this.positives.Select(Undecided).Where(rest => !rest.IsConstant)];
            IEnumerable<Fraction> products = open.SelectMany((a, i) => open.Take(i).Select(b => Undecided(a * b)));
            foreach (Fraction rest in open.Concat(products).Where(rest => rest.Factors.Length == 1))
            {
                signs[rest.Factors[0]] = rest.Coefficient.Sign;
            }
        }
    }

    /// <summary>Whether the value cannot be negative.</summary>
    public bool Imply(Fraction value) =>
        Undecided(value) is var rest && (rest.IsOne || positives.Exists(p => Undecided(p).Equals(rest)));

    /// <summary>±1 times the factors whose sign is not known, which has the sign of the value.</summary>
    private Fraction Undecided(Fraction value)
    {
        value = field.One * value;
        return value.Factors.Where(factor => value.ExponentOf(factor) % 2 != 0).Aggregate(
            field.Constant(value.Coefficient.Sign),
            (rest, factor) => (signs.TryGetValue(factor, out int sign) ? sign : field.EvidentSign(factor)) is int known and not 0
                ? known * rest
                : rest * field.Of(factor));
    }
}
