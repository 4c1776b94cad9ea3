namespace Noether.Algebra;

/// <summary>
/// Decides the signs that algebra cannot, from samples of the domain. A sign that is taken from samples and then relied on is recorded, so
/// that generated code can check it: a wrong guess refuses some input, and never gives a wrong value.
/// </summary>
internal sealed class SignOracle(Field field)
{
    private const int FewestVotes = 6;
    private readonly Dictionary<Sample, List<double>> atomValues = [];

    public IReadOnlyList<Sample> Samples { get; set; } = [];

    /// <summary>What has been taken to be positive.</summary>
    public List<Fraction> Assumptions { get; } = [];

    /// <summary>+1 or −1 if the factor keeps that sign wherever it is not zero, and otherwise 0.</summary>
    public int SignOf(Factor factor, bool reliedOn)
    {
        if (EvidentSign(factor) is int evident and not 0)
        {
            return evident;
        }

        int sign = 0, votes = 0;
        for (int i = 0; i < Samples.Count; i++)
        {
            if (Estimate(factor, Samples[i]) is { IsFinite: true, Vanishes: false } estimate)
            {
                if (sign * estimate.Value < 0)
                {
                    return 0;
                }

                (sign, votes) = (Math.Sign(estimate.Value), votes + 1);
            }
        }

        if (votes < FewestVotes && field.Of(factor).Symbols().Count > 0)
        {
            return 0;
        }

        if (reliedOn && sign != 0 && !Assumptions.Contains(sign * field.Of(factor)))
        {
            Assumptions.Add(sign * field.Of(factor));
        }

        return sign;
    }

    /// <summary>The sign that the factor's form proves, or 0.</summary>
    public int EvidentSign(Factor factor)
    {
        Polynomial p = factor.Polynomial;
        if (p is { Count: 2, Variables: [int only], Monomials: [[int power], []] } && Monomial.Exponent(power) == 1
            && (field.Atoms[only].Is(Function.Cos) || field.Atoms[only].Is(Function.Sin))
            && System.Numerics.BigInteger.Abs(p.Coefficients[1]) >= p.Coefficients[0])
        {
            return p.Coefficients[1].Sign;
        }

        for (int i = 0; i < p.Count; i++)
        {
            if (p.Coefficients[i].Sign < 0
                || Array.Exists(p.Monomials[i], e => Monomial.Exponent(e) % 2 == 1 && !field.Atoms[Monomial.Variable(e)].IsNonNegative))
            {
                return 0;
            }
        }

        return 1;
    }

    /// <summary>The value at a sample. A factor that cancels to rounding counts as exactly zero.</summary>
    public double Value(Fraction a, Sample sample)
    {
        double value = a.Coefficient.ToDouble();
        for (int i = 0; i < a.Factors.Length; i++)
        {
            Estimate factor = Estimate(a.Factors[i], sample);
            value *= Math.Pow(Math.Abs(factor.Value) <= 1e-12 * factor.Scale ? 0 : factor.Value, a.Exponents[i]);
        }

        return value;
    }

    public bool Vanishes(Fraction a, Sample sample)
    {
        for (int i = 0; i < a.Factors.Length; i++)
        {
            if (a.Exponents[i] > 0 && Estimate(a.Factors[i], sample) is { } factor && (factor.Vanishes || Math.Abs(factor.Value) < 1e-14))
            {
                return true;
            }
        }

        return a.IsZero;
    }

    private Estimate Estimate(Factor factor, Sample sample)
    {
        if (!atomValues.TryGetValue(sample, out List<double>? values))
        {
            atomValues[sample] = values = [];
        }

        Polynomial p = factor.Polynomial;
        field.Graph.Budget.Spend(1 + (p.Count / 8));
        foreach (int variable in p.Variables)
        {
            while (values.Count <= variable)
            {
                values.Add(double.MaxValue);
            }

            if (values[variable] == double.MaxValue)
            {
                double value = Value(field.Atoms[variable], sample);
                values[variable] = value;
            }
        }

        double sum = 0, scale = 0;
        for (int i = 0; i < p.Count; i++)
        {
            double term = (double)p.Coefficients[i];
            foreach (int power in p.Monomials[i])
            {
                for (int e = Monomial.Exponent(power); e > 0; e--)
                {
                    term *= values[Monomial.Variable(power)];
                }
            }

            sum += term;
            scale += Math.Abs(term);
        }

        return new(sum, scale);
    }

    private double Value(Atom atom, Sample sample) => atom.Symbol is { } symbol ? sample[symbol] : atom.Function.Apply(
        atom.Arguments.Length > 0 ? Value(atom.Arguments[0], sample) : 0, atom.Arguments.Length > 1 ? Value(atom.Arguments[1], sample) : atom.Degree);
}
