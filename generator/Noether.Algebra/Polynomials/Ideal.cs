using System.Numerics;

namespace Noether.Algebra;

/// <summary>
/// A polynomial ideal over Q, with a Gröbner basis that Buchberger's algorithm extends only as far as a question needs.
/// </summary>
/// <remarks>
/// A graded order keeps the basis small. Each monomial here leads with a variable whose exponent is its degree, so that the
/// lexicographic order of <see cref="Polynomial"/> is the graded one.
/// </remarks>
internal sealed class Ideal
{
    private const int DegreeVariable = 1 << 18;

    private readonly PolynomialRing ring;
    private readonly List<Polynomial> basis = [];
    private readonly List<Pair> pairs = [];

    public Ideal(PolynomialRing ring, IEnumerable<Polynomial> generators)
    {
        this.ring = ring;
        foreach (Polynomial generator in generators)
        {
            Include(Reduce(Graded(generator)));
        }
    }

    public bool Contains(Polynomial polynomial)
    {
        Polynomial rest = Reduce(Graded(polynomial));
        while (!rest.IsZero && pairs.Count > 0)
        {
            ring.Budget.Spend(1 + (pairs.Count / 8));
            Pair lowest = pairs.Aggregate((a, b) => Monomial.Compare(b.Multiple, a.Multiple) < 0 ? b : a);
            Polynomial raised = lowest.First.Times(Monomial.Divide(lowest.Multiple, lowest.First.Monomials[0])!, 1);
            bool grew = Include(Reduce(CancelLeadingTerm(raised, lowest.Second)!));
            pairs.Remove(lowest);
            rest = grew ? Reduce(rest) : rest;
        }

        return rest.IsZero;
    }

    private static int[] Graded(int[] monomial) =>
        [.. Monomial.Power(DegreeVariable, monomial.Sum(Monomial.Exponent)), .. monomial];

    private Polynomial Graded(Polynomial p) =>
        ring.Sum(Matrix.Tabulate(p.Count, i => Polynomial.Term(Graded(p.Monomials[i]), p.Coefficients[i])));

    private bool Include(Polynomial p)
    {
        if (p.IsZero)
        {
            return false;
        }

        int[] own = [.. p.Monomials[0].Skip(1)];
        foreach (Polynomial other in basis)
        {
            // Buchberger's first criterion: a pair whose leading monomials are coprime adds nothing.
            int[] theirs = [.. other.Monomials[0].Skip(1)], common = Monomial.Gcd(own, theirs);
            if (common.Length > 0)
            {
                pairs.Add(new(p, other, Graded(Monomial.Multiply(own, Monomial.Divide(theirs, common)!))));
            }
        }

        basis.Add(p);
        return true;
    }

    /// <summary>Subtracts multiples of the basis until none divides the leading term.</summary>
    private Polynomial Reduce(Polynomial p)
    {
        for (int i = 0; i < basis.Count && !p.IsZero; i++)
        {
            if (CancelLeadingTerm(p, basis[i]) is { } lower)
            {
                (p, i) = (lower, -1);
            }
        }

        return p;
    }

    private Polynomial? CancelLeadingTerm(Polynomial p, Polynomial by)
    {
        if (Monomial.Divide(p.Monomials[0], by.Monomials[0]) is not { } quotient)
        {
            return null;
        }

        ring.Budget.Spend((p.Count / 2) + by.Count + (basis.Count / 8));
        return (p.Times([], by.Coefficients[0]) + by.Times(quotient, BigInteger.Negate(p.Coefficients[0]))).Primitive();
    }

    /// <summary>Two members of the basis, and the least common multiple of their leading monomials.</summary>
    private sealed class Pair(Polynomial first, Polynomial second, int[] multiple)
    {
        public Polynomial First { get; } = first;

        public Polynomial Second { get; } = second;

        public int[] Multiple { get; } = multiple;
    }
}
