using System.Numerics;

namespace Noether.Algebra;

/// <summary>
/// Real roots and signs. Whole powers come out of a root, and what stays in is split as far as its signs allow.
/// </summary>
internal static class Radicals
{
    /// <summary>The work that one optional simplification may take.</summary>
    private const long Allowance = 200_000;

    /// <summary>The real root, not negative if the degree is even. With upToSign, it is either of the two even roots.</summary>
    public static Fraction Root(this SignOracle signs, Fraction x, int degree, bool upToSign = false)
    {
        if (x.IsZero || degree == 1)
        {
            return x;
        }

        int prime = 2;
        while (degree % prime != 0)
        {
            prime++;
        }

        return prime < degree ? signs.Root(signs.Root(x, degree / prime), prime, upToSign)
            : prime == 2 ? SquareRoot(signs, x, upToSign)
            : OddRoot(x, prime);
    }

    public static Fraction Sign(this SignOracle signs, Fraction x)
    {
        Field field = x.Field;
        Fraction sign = field.Constant(x.Coefficient.Sign);
        for (int i = 0; i < x.Factors.Length; i++)
        {
            Fraction factor = field.Of(x.Factors[i]);
            Atom? atom = field.SoleAtom(factor);
            sign *= x.Exponents[i] % 2 == 0 ? field.One
                : atom?.Is(Function.Sign) == true ? factor
                : atom?.Is(Function.Root) == true && atom.Degree % 2 == 1 ? signs.Sign(atom.Power!)
                : signs.SignOf(x.Factors[i], reliedOn: true) is int known and not 0 ? field.Constant(known)
                : field.Of(field.AtomOf(Function.Sign, [factor], 2, field.One));
        }

        return sign;
    }

    /// <summary>
    /// Cancels what only the relations reveal, such as (2x² + y² + 2xs)/(s + x) for s² = x² + y². A denominator is rationalized
    /// only if that shortens the fraction and adds no pole.
    /// </summary>
    public static Fraction CancelRoots(this Fraction x)
    {
        Field field = x.Field;
        x = MergeConjugates(x);
        for (int i = 0; i < x.Factors.Length; i++)
        {
            Factor factor = x.Factors[i];
            if (x.Exponents[i] > 0 || factor.Variable >= 0
                || Array.FindLast(field.AtomsOf(factor), a => a.Degree == 2) is not { } root)
            {
                continue;
            }

            Fraction before = x;
            Fraction? after = field.Graph.Budget.Attempt(Allowance, () => Rationalize(before, factor, root));
            if (after is not null && after.Size < x.Size && Array.TrueForAll(after.Factors, f =>
                after.ExponentOf(f) > 0 || before.ExponentOf(f) < 0 || (f.Polynomial.Count > 1 && field.EvidentSign(f) != 0)
                    || f.Variable >= 0))
            {
                return after.CancelRoots();
            }
        }

        return x;
    }

    /// <summary>Multiplies out pairs such as (cosh − sinh)(cosh + sinh), whose product is shorter than they are.</summary>
    private static Fraction MergeConjugates(Fraction x)
    {
        Field field = x.Field;
        Factor[] sums = Array.FindAll(
            x.Factors, f => f.Polynomial.Count is > 1 and < 100 && Array.Exists(field.AtomsOf(f), atom => atom.Degree > 0));
        for (int i = 0; i < sums.Length; i++)
        {
            for (int j = 0; j < i; j++)
            {
                (int a, int b) = (x.ExponentOf(sums[i]), x.ExponentOf(sums[j]));
                Fraction pair = field.Of(sums[i]) * field.Of(sums[j]);
                if (a * b > 0 && sums[i].Polynomial.Variables.SequenceEqual(sums[j].Polynomial.Variables)
                    && field.Of(field.Expand(pair)) is { IsZero: false } product && product.Size < pair.Size)
                {
                    return MergeConjugates(x * (product / pair).Pow(Math.Abs(a) < Math.Abs(b) ? a : b));
                }
            }
        }

        return x;
    }

    private static Fraction? Rationalize(Fraction x, Factor denominator, Atom root)
    {
        Field field = x.Field;
        Polynomial p = denominator.Polynomial, conjugate = p.Coefficient(root.Id, 0).Times([], 2) - p, numerator = conjugate;
        Fraction rest = x * field.Of(denominator), norm = field.Of(field.Ring.Multiply(p, conjugate));
        for (int i = 0; i < x.Factors.Length; i++)
        {
            if (x.Exponents[i] > 0 && x.Factors[i].Polynomial.Has(root.Id))
            {
                numerator = field.Ring.Multiply(numerator, x.Factors[i].Polynomial);
                rest /= field.Of(x.Factors[i]);
            }
        }

        return norm.IsZero ? null : rest * field.Of(numerator) / norm;
    }

    private static Fraction OddRoot(Fraction x, int degree)
    {
        Fraction root = x.Coefficient.Sign * RootOfNumber(x.Field, x.Coefficient.Abs, degree);
        for (int i = 0; i < x.Factors.Length; i++)
        {
            Fraction factor = x.Field.Of(x.Factors[i]);
            root *= x.Exponents[i] % degree == 0
                ? factor.Pow(x.Exponents[i] / degree)
                : Adjoin(factor, degree).Pow(x.Exponents[i]);
        }

        return root;
    }

    private static Fraction SquareRoot(SignOracle signs, Fraction x, bool upToSign)
    {
        Field field = x.Field;
        Fraction outside = field.One;
        x = MergeConjugates(x);

        // 1 − cos is sin²/(1 + cos), and 1 + sinh² is cosh²: adjoining their roots would repeat an atom.
        for (int i = 0; i < field.Atoms.Count; i++)
        {
            Atom atom = field.Atoms[i];
            if ((atom.Is(Function.Sin) || atom.Is(Function.Cosh))
                && Array.Find(atom.Power!.Factors, f => atom.Is(Function.Cosh) || field.EvidentSign(f) < 0) is { } marker
                && x.ExponentOf(marker) % 2 != 0)
            {
                outside *= field.Of(atom);
                x /= atom.Power;
            }
        }

        Fraction roots = RootOfNumber(field, x.Coefficient.Abs, 2), undecided = field.Constant(x.Coefficient.Sign);
        for (int i = 0; i < x.Factors.Length; i++)
        {
            Fraction factor = field.Of(x.Factors[i]);
            int sign = x.Exponents[i] % 2 == 0 ? 0 : signs.SignOf(x.Factors[i], reliedOn: false);
            if (sign != 0)
            {
                roots *= (Denest(signs, sign * factor, upToSign) ?? Adjoin(sign * factor, 2)).Pow(x.Exponents[i]);
                undecided = sign * undecided;
                continue;
            }

            outside *= factor.Pow(x.Exponents[i] >> 1);
            undecided *= factor.Pow(x.Exponents[i] & 1);
        }

        if (undecided.Factors.Length == 1 && x.ExponentOf(undecided.Factors[0]) is int odd)
        {
            // The root is real only where this factor has the sign that it needs, so the factor needs no absolute value.
            return roots * Adjoin(undecided, 2).Pow(odd) * Magnitude(outside / field.Of(undecided.Factors[0]).Pow(odd >> 1));
        }

        return roots * (undecided.IsOne ? undecided : Adjoin(undecided, 2)) * Magnitude(outside);

        Fraction Magnitude(Fraction value) => upToSign ? value : value * signs.Sign(value);
    }

    /// <summary>
    /// √(a + b·s) as √h + b·s/(2√h), where h = (a ± n)/2 and the norm a² − b²s² is a square n². It needs no nested root.
    /// </summary>
    private static Fraction? Denest(SignOracle signs, Fraction x, bool upToSign)
    {
        Field field = x.Field;
        if (x.Factors[0].Variable >= 0 || Array.FindLast(field.AtomsOf(x.Factors[0]), atom => atom.Degree == 2) is not { } s)
        {
            return null;
        }

        return field.Graph.Budget.Attempt(Allowance, () =>
        {
            Fraction a = x.Coefficient * field.Of(x.Factors[0].Polynomial.Coefficient(s.Id, 0)), bs = x - a;
            if (ExactSquareRoot((a * a) - (bs * bs)) is not { IsZero: false } n)
            {
                return null;
            }

            // Of the two choices, the one with fewer odd factors adjoins less.
            Fraction plus = Rational.Half * (a + n), minus = Rational.Half * (a - n);
            Fraction h = OddPart(plus).Size <= OddPart(minus).Size ? plus : minus;
            if (OddPart(h).Size >= x.Size || Array.Exists(OddPart(h).Factors, f => signs.SignOf(f, reliedOn: false) == 0))
            {
                return null;
            }

            Fraction root = (h + (Rational.Half * bs)) / signs.Root(h, 2, upToSign: true);
            return upToSign ? root : root * signs.Sign(root);
        });
    }

    private static Fraction OddPart(Fraction x) =>
        x.Factors.Where(f => x.ExponentOf(f) % 2 != 0).Aggregate(x.Field.One, (product, f) => product * x.Field.Of(f));

    private static Fraction? ExactSquareRoot(Fraction x) =>
        OddPart(x).IsOne && x.Coefficient.Root(2) is { } root
            ? new Fraction(x.Field, root, x.Factors, Array.ConvertAll(x.Exponents, e => e / 2))
            : null;

    /// <summary>Small primes get a root each, so that √8 and √2 are not two atoms.</summary>
    private static Fraction RootOfNumber(Field field, Rational value, int degree)
    {
        BigInteger rest = value.Numerator * BigInteger.Pow(value.Denominator, degree - 1);
        Fraction root = field.Constant(Rational.Of(1, value.Denominator));
        for (int prime = 2; prime < 1000 && !rest.IsOne; prime++)
        {
            int count = 0;
            for (; (rest % prime).IsZero; count++)
            {
                rest /= prime;
            }

            root *= count % degree == 0
                ? field.Constant(prime).Pow(count / degree)
                : Adjoin(field.Constant(prime), degree).Pow(count);
        }

        return Rational.IntegerRoot(rest, degree) is { } exact
            ? root * field.Constant(exact)
            : root * Adjoin(field.Constant(rest), degree);
    }

    private static Fraction Adjoin(Fraction radicand, int degree) =>
        radicand.Field.Of(radicand.Field.AtomOf(Function.Root, [radicand], degree, radicand));
}
