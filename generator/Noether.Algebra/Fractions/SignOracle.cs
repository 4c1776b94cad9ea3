namespace Noether.Algebra;

/// <summary>
/// Decides the signs that algebra cannot, from samples of the domain. A sign that is taken from samples and then relied on is
/// recorded, so that generated code can check it: a wrong guess refuses some input, and never gives a wrong value.
/// </summary>
internal sealed class SignOracle
{
    /// <summary>Fewer samples than this agree on a sign too often by chance.</summary>
    private const int FewestVotes = 6;

    public SignOracle(Field field, IReadOnlyList<Sample> samples)
        : this(field, samples, [])
    {
    }

    private SignOracle(Field field, IReadOnlyList<Sample> samples, List<Fraction> assumptions) =>
        (Field, Samples, Assumptions) = (field, samples, assumptions);

    public Field Field { get; }

    public IReadOnlyList<Sample> Samples { get; }

    /// <summary>What has been taken to be positive.</summary>
    public List<Fraction> Assumptions { get; }

    /// <summary>An oracle that asks other samples, and records its assumptions with those of this one.</summary>
    public SignOracle On(IReadOnlyList<Sample> samples) => new(Field, samples, Assumptions);

    public void Assume(Fraction positive)
    {
        if (!Assumptions.Contains(positive))
        {
            Assumptions.Add(positive);
        }
    }

    /// <summary>+1 or −1 if the factor keeps that sign wherever it is not zero, and otherwise 0.</summary>
    public int SignOf(Factor factor, bool reliedOn)
    {
        if (Field.EvidentSign(factor) is int evident and not 0)
        {
            return evident;
        }

        if (Array.TrueForAll(Field.AtomsOf(factor), atom => atom.Symbols.Count == 0))
        {
            return SignAt(factor, SampleValues.Anywhere);
        }

        int sign = 0, votes = 0;
        foreach (Sample sample in Samples)
        {
            int vote = SignAt(factor, sample);
            if (sign * vote < 0)
            {
                return 0;
            }

            (sign, votes) = vote == 0 ? (sign, votes) : (vote, votes + 1);
        }

        if (reliedOn && votes >= FewestVotes)
        {
            Assume(sign * Field.Of(factor));
        }

        return votes >= FewestVotes ? sign : 0;
    }

    private int SignAt(Factor factor, Sample sample) =>
        Field.Values.Estimate(factor, sample) is { IsFinite: true, Vanishes: false } estimate ? Math.Sign(estimate.Value) : 0;
}
