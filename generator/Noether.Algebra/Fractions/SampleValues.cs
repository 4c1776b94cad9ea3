namespace Noether.Algebra;

/// <summary>Evaluates a field's fractions at samples, in doubles. It remembers each atom's value at each sample.</summary>
internal sealed class SampleValues(Field field)
{
    /// <summary>A sum below this share of its terms is rounding error.</summary>
    private const double Cancelled = 1e-12;

    /// <summary>An atom has no terms to compare with. At samples, whose numbers are near 1, one this small is zero.</summary>
    private const double NegligibleAtom = 1e-14;

    /// <summary>
    /// Marks an atom that has not been evaluated. NaN cannot, since it is the value of a root that is not real.
    /// </summary>
    private const double Unknown = double.MaxValue;

    private readonly Dictionary<Sample, List<double>> atomValues = [];

    /// <summary>A sample for what holds no symbol. It serves as a key only, so it may be shared between threads.</summary>
    public static Sample Anywhere { get; } = new(_ => double.NaN);

    /// <summary>The value at a sample. A factor that cancels to rounding counts as exactly zero.</summary>
    public double Value(Fraction a, Sample sample)
    {
        double value = a.Coefficient.ToDouble();
        for (int i = 0; i < a.Factors.Length; i++)
        {
            Estimate factor = Estimate(a.Factors[i], sample);
            value *= PortableMath.Pow(Math.Abs(factor.Value) <= Cancelled * factor.Scale ? 0 : factor.Value, a.Exponents[i]);
        }

        return value;
    }

    public bool Vanishes(Fraction a, Sample sample) =>
        a.IsZero || a.Factors.Where((factor, i) => a.Exponents[i] > 0 && Vanishes(factor, sample)).Any();

    public bool Vanishes(Factor factor, Sample sample) =>
        Estimate(factor, sample) is var estimate && (estimate.Vanishes || Math.Abs(estimate.Value) < NegligibleAtom);

    public Estimate Estimate(Factor factor, Sample sample)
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
                values.Add(Unknown);
            }

            if (values[variable] == Unknown)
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
        atom.Arguments.Length > 0 ? Value(atom.Arguments[0], sample) : 0,
        atom.Arguments.Length > 1 ? Value(atom.Arguments[1], sample) : atom.Degree);
}
