namespace Noether.Frames;

/// <summary>Collects the conditions under which fractions are real and finite, one per irreducible factor where it can.</summary>
internal sealed class DomainBuilder(Field field, Func<Fraction, Node> write)
{
    private readonly List<Entry> entries = [];

    public List<Condition> Conditions => [.. entries
        .Where(entry => entry.Requirement != Requirement.Nonzero || !IsPositive(entry.Value) && !IsPositive(-entry.Value))
        .Select(entry => new Condition(write(entry.Value), entry.Requirement, entry.Reason))];

    public DomainBuilder Copy()
    {
        var copy = new DomainBuilder(field, write);
        copy.entries.AddRange(entries);
        return copy;
    }

    public void Defined(IEnumerable<Fraction> values, string owner)
    {
        foreach (Fraction value in values)
        {
            foreach (Atom atom in value.Atoms())
            {
                Defined(atom.Arguments, owner);
                if (atom.Is(Function.Ln) || (atom.Is(Function.Root) && atom.Degree % 2 == 0))
                {
                    Positive(
                        atom.Arguments[0], Reason.ArgumentOf(atom.Is(Function.Ln) ? Function.Ln : Function.Root, "of " + owner));
                }
                else if (atom.Is(Function.Sign))
                {
                    Nonzero(atom.Arguments[0], $"a sign that {owner} takes");
                }
            }

            foreach (Factor factor in value.Factors.Where(factor => value.ExponentOf(factor) < 0))
            {
                Nonzero(field.Of(factor), $"a denominator of {owner}");
            }
        }
    }

    public void Nonzero(Fraction value, Reason reason)
    {
        foreach (Fraction factor in value.Factors.Select(field.Of))
        {
            Atom? atom = field.SoleAtom(factor);
            if (atom is not null && (atom.Is(Function.Root) || atom.Is(Function.Sign)))
            {
                Nonzero(atom.Arguments[0], reason);
            }
            else if (atom?.Is(Function.Exp) != true && atom?.Is(Function.Cosh) != true
                && !IsBoundedAwayFromZero(factor.Factors[0]))
            {
                Add(factor, Requirement.Nonzero, reason);
            }
        }
    }

    public void Positive(Fraction value, Reason reason)
    {
        Fraction rest = field.Constant(value.Coefficient.Sign);
        foreach (Factor factor in value.Factors)
        {
            Fraction alone = field.Of(factor);
            int sign = value.ExponentOf(factor) % 2 == 0 || IsPositive(alone) ? 1
                : IsPositive(-alone) ? -1
                : field.EvidentSign(factor);
            if (sign != 0)
            {
                Nonzero(alone, reason);
            }

            // sign(f) and an odd root of f have the sign of f, and a pair of those is positive.
            rest *= sign != 0 ? field.Constant(sign)
                : field.SoleAtom(alone) is { } atom && (atom.Is(Function.Sign) || atom.Is(Function.Root)) ? atom.Arguments[0]
                : alone;
        }

        if (Array.Exists(rest.Exponents, exponent => exponent != 1))
        {
            Positive(rest, reason);
        }
        else if (!rest.IsConstant)
        {
            Add(rest, Requirement.Positive, reason);
        }
    }

    private bool IsBoundedAwayFromZero(Factor factor) => field.EvidentSign(factor) > 0 && factor.Polynomial.IndexOf([]) >= 0
        && !Array.Exists(field.AtomsOf(factor), atom => atom.Is(Function.Cos) || atom.Is(Function.Sin));

    private bool IsPositive(Fraction value) =>
        entries.Exists(entry => entry.Requirement == Requirement.Positive && entry.Value.Equals(value));

    private void Add(Fraction value, Requirement requirement, Reason reason)
    {
        if (value.Symbols().Count > 0 && !entries.Exists(entry => entry.Requirement == requirement && entry.Value.Equals(value)))
        {
            entries.Add(new(value, requirement, reason));
        }
    }

    private sealed record Entry(Fraction Value, Requirement Requirement, Reason Reason);
}
