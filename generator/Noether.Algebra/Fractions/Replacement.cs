namespace Noether.Algebra;

/// <summary>Replaces atoms of a field by fractions, all at once, inside roots and functions too.</summary>
/// <param name="signs">The field, and what decides signs in it.</param>
/// <param name="valueOf">An atom's replacement, or null to look inside it.</param>
internal sealed class Replacement(SignOracle signs, Func<Atom, Fraction?> valueOf)
{
    private readonly Field field = signs.Field;
    private readonly Dictionary<Atom, Fraction?> atoms = [];
    private readonly Dictionary<Factor, Fraction> factors = [];

    /// <exception cref="DivideByZeroException">A denominator becomes zero.</exception>
    public Fraction In(Fraction a)
    {
        Fraction result = field.Constant(a.Coefficient);
        for (int i = 0; i < a.Factors.Length; i++)
        {
            if (!factors.TryGetValue(a.Factors[i], out Fraction? image))
            {
                factors[a.Factors[i]] = image = In(a.Factors[i]);
            }

            result = field.Multiply(result, image, a.Exponents[i]);
        }

        return result;
    }

    private Fraction In(Factor factor)
    {
        var multipliers = new List<Polynomial> { factor.Polynomial };
        var terms = new List<Fraction> { field.One };
        bool changes = false;
        foreach (Atom atom in field.AtomsOf(factor))
        {
            if (Changed(atom) is not { } value)
            {
                continue;
            }

            changes = true;
            for (int i = multipliers.Count - 1; i >= 0; i--)
            {
                field.Graph.Budget.Spend(multipliers[i].Count);
                for (int exponent = value.IsZero ? 0 : multipliers[i].Degree(atom.Id); exponent > 0; exponent--)
                {
                    if (multipliers[i].Coefficient(atom.Id, exponent) is { IsZero: false } coefficient)
                    {
                        multipliers.Add(coefficient);
                        terms.Add(field.Multiply(terms[i], value, exponent));
                    }
                }

                multipliers[i] = multipliers[i].Coefficient(atom.Id, 0);
                terms[i] = multipliers[i].IsZero ? field.Zero : terms[i];
            }
        }

        return changes ? field.Sum(terms, multipliers) : field.Of(factor);
    }

    private Fraction? Changed(Atom atom)
    {
        if (!atoms.TryGetValue(atom, out Fraction? value))
        {
            value = valueOf(atom);
            if (value is null && atom.Arguments.Any(argument => argument.Atoms().Any(inner => Changed(inner) is not null)))
            {
                Fraction[] arguments = Array.ConvertAll(atom.Arguments, In);
                value = atom.Is(Function.Root) ? signs.Root(arguments[0], atom.Degree) : signs.Apply(atom.Function, arguments);
            }

            atoms[atom] = value;
        }

        return value;
    }
}
