using System.Numerics;

namespace Noether.Algebra;

/// <summary>The operations on polynomials that can swell, each charged to a budget.</summary>
internal sealed class PolynomialRing(WorkBudget budget)
{
    public WorkBudget Budget { get; } = budget;

    public Polynomial Sum(IReadOnlyList<Polynomial> terms) => Merge(0, terms.Count, i => terms[i]);

    public Polynomial Multiply(Polynomial a, Polynomial b)
    {
        if (a.Count > b.Count)
        {
            return Multiply(b, a);
        }

        if (a.IsZero)
        {
            return a;
        }

        Budget.Spend(TermCost(a, b) * a.Count * b.Count);
        return Merge(0, a.Count, i => b.Times(a.Monomials[i], a.Coefficients[i]));
    }

    public Polynomial Pow(Polynomial a, int exponent)
    {
        Polynomial power = exponent == 0 ? Polynomial.One : a;
        for (int i = 1; i < exponent; i++)
        {
            power = Multiply(power, a);
        }

        return power;
    }

    /// <summary>a/b, or null if b does not divide a over the integers.</summary>
    public Polynomial? Divide(Polynomial a, Polynomial b)
    {
        Budget.Spend(1);
        if (!b.Fingerprint.IsZero && !(a.Fingerprint % b.Fingerprint).IsZero)
        {
            return null;
        }

        var quotient = new List<Polynomial>();
        long cost = TermCost(a, b);
        while (!a.IsZero)
        {
            if (LeadingQuotient(a, b, 1) is not { } term)
            {
                return null;
            }

            quotient.Add(term);
            Budget.Spend((a.Count / 4) + (cost * b.Count));
            a += b.Times(term.Monomials[0], -term.Coefficients[0]);
        }

        return Sum(quotient);
    }

    /// <summary>The polynomial whose square is a, or null.</summary>
    public Polynomial? SquareRoot(Polynomial a)
    {
        if (a.IsZero)
        {
            return a;
        }

        if (Rational.IntegerRoot(a.Fingerprint, 2) is null || Rational.IntegerRoot(a.Coefficients[0], 2) is not { } coefficient
            || Array.Exists(a.Monomials[0], power => Monomial.Exponent(power) % 2 == 1))
        {
            return null;
        }

        var root = Polynomial.Term(Array.ConvertAll(a.Monomials[0], p => p - (Monomial.Exponent(p) / 2)), coefficient);
        for (Polynomial rest = a - Multiply(root, root); !rest.IsZero;)
        {
            if (LeadingQuotient(rest, root, 2) is not { } term)
            {
                return null;
            }

            rest -= Multiply(term, root + root + term);
            root += term;
        }

        return root;
    }

    /// <summary>A multiple of a, less a multiple of b, whose degree in the variable is below that of b.</summary>
    public Polynomial PseudoRemainder(Polynomial a, Polynomial b, int variable)
    {
        int degree = b.Degree(variable);
        Polynomial leading = b.Coefficient(variable, degree);
        for (int top; !a.IsZero && (top = a.Degree(variable)) >= degree;)
        {
            a = Multiply(a, leading) - Multiply(a.Coefficient(variable, top), b).Times(Monomial.Power(variable, top - degree), 1);
        }

        return a;
    }

    /// <summary>The work in the product of a term of each, which long coefficients raise.</summary>
    private static long TermCost(Polynomial a, Polynomial b) => 1 + ((a.Words + b.Words) / 2) + ((long)a.Words * b.Words / 16);

    private static Polynomial? LeadingQuotient(Polynomial a, Polynomial b, int scale)
    {
        BigInteger coefficient = BigInteger.DivRem(a.Coefficients[0], b.Coefficients[0] * scale, out BigInteger remainder);
        return remainder.IsZero && Monomial.Divide(a.Monomials[0], b.Monomials[0]) is { } monomial
            ? Polynomial.Term(monomial, coefficient)
            : null;
    }

    private Polynomial Merge(int from, int to, Func<int, Polynomial> part)
    {
        if (to - from <= 1)
        {
            return to > from ? part(from) : Polynomial.Zero;
        }

        Polynomial sum = Merge(from, (from + to) / 2, part) + Merge((from + to) / 2, to, part);
        Budget.Spend(1 + (sum.Count / 4));
        return sum;
    }
}
