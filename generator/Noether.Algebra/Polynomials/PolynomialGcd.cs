using System.Numerics;

namespace Noether.Algebra;

/// <summary>Greatest common divisors, primitive and with a positive leading coefficient.</summary>
internal static class PolynomialGcd
{
    private const long Prime = 2_147_483_647;

    public static Polynomial Gcd(this PolynomialRing ring, Polynomial a, Polynomial b)
    {
        if (a.IsZero || b.IsZero)
        {
            return (a + b).Primitive();
        }

        ring.Budget.Spend(a.Count + b.Count);
        int[] inA = a.CommonMonomial(), inB = b.CommonMonomial();
        return GcdOfPrimitive(ring, a.Over(inA, a.Content()), b.Over(inB, b.Content())).Times(Monomial.Gcd(inA, inB), 1);
    }

    /// <summary>The gcd of the coefficients of the powers of one variable.</summary>
    public static Polynomial ContentIn(this PolynomialRing ring, Polynomial a, int variable) =>
        WithCoefficients(ring, Polynomial.Zero, a, variable);

    private static Polynomial GcdOfPrimitive(PolynomialRing ring, Polynomial a, Polynomial b)
    {
        if (a.IsConstant || b.IsConstant)
        {
            return Polynomial.One;
        }

        if (a.Count < b.Count)
        {
            (a, b) = (b, a);
        }

        if (ring.Divide(a, b) is not null)
        {
            return b;
        }

        foreach (int variable in b.Variables)
        {
            if (!a.Has(variable))
            {
                return WithCoefficients(ring, a, b, variable);
            }
        }

        int main = b.Variables[0];
        foreach (int variable in a.Variables)
        {
            if (!b.Has(variable))
            {
                return WithCoefficients(ring, b, a, variable);
            }

            main = b.Degree(variable) < b.Degree(main) ? variable : main;
        }

        Polynomial content = WithCoefficients(ring, ring.ContentIn(b, main), a, main);
        if (AreCoprimeIn(a, b, main))
        {
            return content;
        }

        for (b = PrimitiveIn(ring, b, main); !b.IsZero && b.Has(main);)
        {
            (a, b) = (b, PrimitiveIn(ring, ring.PseudoRemainder(a, b, main), main));
        }

        return b.IsZero ? ring.Multiply(content, a) : content;
    }

    private static Polynomial PrimitiveIn(PolynomialRing ring, Polynomial a, int variable) =>
        a.IsZero ? a : ring.Divide(a.Primitive(), ring.ContentIn(a, variable))!;

    private static Polynomial WithCoefficients(PolynomialRing ring, Polynomial gcd, Polynomial a, int variable)
    {
        var coefficients = new List<Polynomial>();
        for (int exponent = a.Degree(variable); exponent >= 0; exponent--)
        {
            ring.Budget.Spend(1 + (a.Count / 4));
            coefficients.Add(a.Coefficient(variable, exponent));
        }

        // The shortest come first, since they most often end the search.
        coefficients.Sort((x, y) => x.Count - y.Count);
        foreach (Polynomial coefficient in coefficients)
        {
            gcd = gcd.Equals(Polynomial.One) ? gcd : ring.Gcd(gcd, coefficient);
        }

        return gcd;
    }

    /// <summary>
    /// Proves, by Euclid's algorithm on an image modulo a prime, that the gcd is free of a variable. False proves nothing.
    /// </summary>
    private static bool AreCoprimeIn(Polynomial a, Polynomial b, int variable)
    {
        long[] x = Image(a, variable), y = Image(b, variable);
        int degreeX = x.Length - 1, degreeY = y.Length - 1;
        if (x[degreeX] == 0 || y[degreeY] == 0)
        {
            return false;
        }

        while (degreeY > 0)
        {
            while (degreeX >= degreeY)
            {
                long leading = x[degreeX];
                for (int i = 0, offset = degreeX - degreeY; i <= degreeX; i++)
                {
                    x[i] = ((x[i] * y[degreeY] % Prime) - (i >= offset ? y[i - offset] * leading % Prime : 0)) % Prime;
                }

                while (degreeX >= 0 && x[degreeX] == 0)
                {
                    degreeX--;
                }
            }

            (x, y, degreeX, degreeY) = (y, x, degreeY, degreeX);
        }

        return degreeY == 0;
    }

    private static long[] Image(Polynomial a, int variable)
    {
        long[] image = new long[a.Degree(variable) + 1];
        for (int i = 0; i < a.Count; i++)
        {
            long term = (long)(a.Coefficients[i] % new BigInteger(Prime));
            foreach (int power in a.Monomials[i])
            {
                for (int e = Monomial.Variable(power) == variable ? 0 : Monomial.Exponent(power); e > 0; e--)
                {
                    term = term * (long)(SeededRandom.Hash(Monomial.Variable(power)) % Prime) % Prime;
                }
            }

            int degree = Monomial.Degree(a.Monomials[i], variable);
            image[degree] = (image[degree] + term) % Prime;
        }

        return image;
    }
}
