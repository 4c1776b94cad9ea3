using System.Numerics;

namespace Noether.Algebra;

/// <summary>
/// A primitive, square-free polynomial with a positive leading coefficient, which stands once in its <see cref="FactorBase"/>.
/// </summary>
internal sealed class Factor(int id, Polynomial polynomial)
{
    public int Id { get; } = id;

    public Polynomial Polynomial { get; } = polynomial;

    /// <summary>The variable, if the factor is just that, or −1.</summary>
    public int Variable => Polynomial.Count == 1 ? Polynomial.Variables[0] : -1;

    /// <summary>Set when a later polynomial shows that this one is a product.</summary>
    public List<Factor>? Parts { get; set; }
}

/// <summary>
/// The pairwise coprime factors met so far. Over them a fraction has one form, and multiplication needs no gcd. Contents,
/// repeated factors and quadratics split nearly everything that geometry produces; what remains is split when a gcd with a later
/// factor shows how.
/// </summary>
internal sealed class FactorBase(PolynomialRing ring)
{
    private readonly Dictionary<Polynomial, Factor> known = [];
    private readonly List<Factor> sums = [];
    private readonly List<Factor> perhapsReducible = [];

    /// <summary>The factors with more than one term.</summary>
    public IReadOnlyList<Factor> Sums => sums;

    public Factor OfVariable(int variable) => Intern(Polynomial.Variable(variable));

    /// <summary>Adds the factors of a polynomial that is not zero to a list, repeats included, and returns its content.</summary>
    public BigInteger Split(Polynomial polynomial, List<Factor> factors)
    {
        BigInteger content = polynomial.Content();
        int[] monomial = polynomial.CommonMonomial();
        foreach (int power in monomial)
        {
            for (int i = 0; i < Monomial.Exponent(power); i++)
            {
                factors.Add(OfVariable(Monomial.Variable(power)));
            }
        }

        Polynomial rest = polynomial.Over(monomial, content);

        // The fingerprint raises numbers to the polynomial's degree.
        long degree = rest.IsConstant ? 0 : Monomial.Exponent(rest.Monomials[0][0]);
        ring.Budget.Spend(rest.Count * (1 + (degree / 8) + rest.Words));
        for (int i = 0; i < sums.Count && !rest.IsConstant && !known.ContainsKey(rest); i++)
        {
            while (sums[i].Parts is null && ring.Divide(rest, sums[i].Polynomial) is { } quotient)
            {
                factors.Add(sums[i]);
                rest = quotient;
            }
        }

        SplitNew(rest, factors);
        return content;
    }

    private void SplitNew(Polynomial polynomial, List<Factor> factors)
    {
        if (polynomial.IsConstant)
        {
            return;
        }

        if (known.TryGetValue(polynomial, out Factor? factor))
        {
            factors.Add(factor);
        }
        else if (FindDivisor(polynomial, out bool irreducible) is { } divisor)
        {
            Split(divisor, factors);
            Split(ring.Divide(polynomial, divisor)!, factors);
        }
        else
        {
            factors.Add(factor = Intern(polynomial));
            SplitMultiplesOf(factor);
            if (!irreducible)
            {
                perhapsReducible.Add(factor);
            }
        }
    }

    private Polynomial? FindDivisor(Polynomial polynomial, out bool irreducible)
    {
        int main = polynomial.Variables[0], degree = int.MaxValue;
        foreach (int variable in polynomial.Variables)
        {
            (main, degree) = degree > 1 && polynomial.Degree(variable) is int d && d < degree ? (variable, d) : (main, degree);
        }

        irreducible = degree <= 2;
        Polynomial divisor = ring.ContentIn(polynomial, main);
        if (divisor.IsConstant && degree == 2)
        {
            // a·x² + b·x + c has the factor 2a·x + b + √(b² − 4ac), less its content. The value at a point rules out most cases.
            Polynomial a = polynomial.Coefficient(main, 2), b = polynomial.Coefficient(main, 1);
            Polynomial c = polynomial.Coefficient(main, 0);
            if (Rational.IntegerRoot((b.Fingerprint * b.Fingerprint) - (4 * a.Fingerprint * c.Fingerprint), 2) is not null
                && ring.SquareRoot(ring.Multiply(b, b) - ring.Multiply(a, c).Times([], 4)) is { } root)
            {
                Polynomial linear = (a.Times(Monomial.Power(main, 1), 2) + b + root).Primitive();
                return ring.Divide(linear, ring.ContentIn(linear, main));
            }
        }

        if (!irreducible)
        {
            foreach (int variable in polynomial.Variables)
            {
                divisor = divisor.IsConstant ? ring.ContentIn(polynomial, variable) : divisor;
            }

            divisor = divisor.IsConstant ? ring.Gcd(polynomial, polynomial.Derivative(main)) : divisor;
            for (int i = 0; i < perhapsReducible.Count && divisor.IsConstant; i++)
            {
                divisor = ring.Gcd(polynomial, perhapsReducible[i].Polynomial);
                divisor = divisor.Equals(polynomial) ? Polynomial.One : divisor;
            }
        }

        return divisor.IsConstant ? null : divisor;
    }

    private void SplitMultiplesOf(Factor factor)
    {
        foreach (Factor old in perhapsReducible.ToArray())
        {
            if (old.Parts is null && ring.Divide(old.Polynomial, factor.Polynomial) is { } quotient)
            {
                perhapsReducible.Remove(old);
                old.Parts = [factor];
                Split(quotient, old.Parts);
            }
        }
    }

    private Factor Intern(Polynomial polynomial)
    {
        if (!known.TryGetValue(polynomial, out Factor? factor))
        {
            known[polynomial] = factor = new Factor(known.Count, polynomial);
            if (polynomial.Count > 1)
            {
                sums.Add(factor);
            }
        }

        return factor;
    }
}
