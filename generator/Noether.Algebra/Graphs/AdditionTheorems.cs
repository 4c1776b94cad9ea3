namespace Noether.Algebra;

/// <summary>
/// Writes exp, cos and sin of a sum in those of its terms, and all multiples of a term in their greatest common divisor. That
/// divisor is known only once every multiple has been met, so one instance serves several passes over an expression.
/// </summary>
internal sealed class AdditionTheorems(Field field)
{
    /// <summary>A longer argument stays whole. Each term of an angle doubles the work, and one of an exponent does not.</summary>
    private const int MostAngles = 6, MostExponents = 32;

    private const int LargestMultipleAngle = 24;

    private readonly Dictionary<Fraction, Rational> divisors = [];

    /// <summary>The product of a value's factors that are signs, whose square is 1.</summary>
    public static Fraction SignsOf(Fraction x) => x.Factors.Select(x.Field.Of)
        .Where(factor => x.Field.SoleAtom(factor) is { Degree: 2 } atom && atom.Is(Function.Sign))
        .Aggregate(x.Field.One, (product, factor) => product * factor);

    public Fraction Exp(Fraction x) => Addends(x, MostExponents).Aggregate(field.One, (product, addend) =>
    {
        Fraction sign = SignsOf(addend);
        (Fraction unit, int count) = InUnits(addend * sign, Limits.Exponent);
        Fraction value = field.Signs.Apply(Function.Exp, unit).Pow(count);
        return product * (sign.IsOne ? value : Rational.Half * (((sign + 1) * value) + ((1 - sign) / value)));
    });

    /// <summary>The cosine and the sine, circular or hyperbolic.</summary>
    public (Fraction Cos, Fraction Sin) Pair(Fraction x, bool hyperbolic)
    {
        (Fraction cos, Fraction sin) = (field.One, field.Zero);
        foreach (Fraction addend in Addends(x, MostAngles))
        {
            Fraction sign = SignsOf(addend);
            (Fraction unit, int count) = hyperbolic ? (addend * sign, 1) : InUnits(addend * sign, LargestMultipleAngle);
            (Fraction c, Fraction s) = hyperbolic ? Hyperbolic(unit) : Both(Function.Cos, Function.Sin, unit);
            s = Math.Sign(count) * sign * s;
            for (int i = 0; i < Math.Abs(count); i++)
            {
                (cos, sin) = ((cos * c) + ((hyperbolic ? 1 : -1) * sin * s), (sin * c) + (cos * s));
            }
        }

        return (cos, sin);
    }

    private (Fraction Cos, Fraction Sin) Both(Function cos, Function sin, Fraction x) =>
        (field.Signs.Apply(cos, x), field.Signs.Apply(sin, x));

    private (Fraction Cosh, Fraction Sinh) Hyperbolic(Fraction x)
    {
        if (IsMultipleOfCall(x))
        {
            return Both(Function.Cosh, Function.Sinh, x);
        }

        Fraction e = Exp(x);
        return (Rational.Half * (e + e.Pow(-1)), Rational.Half * (e - e.Pow(-1)));
    }

    /// <summary>The field undoes π, a logarithm or an inverse function, which a smaller unit would hide from it.</summary>
    private bool IsMultipleOfCall(Fraction x) => field.SoleAtom(x) is { Symbol: null, Degree: 0 };

    private (Fraction Unit, int Count) InUnits(Fraction term, int most)
    {
        if (term.IsZero || IsMultipleOfCall(term))
        {
            return (term, 1);
        }

        Fraction bare = Rational.One / term.Coefficient * term;
        Rational unit = divisors[bare] =
            divisors.TryGetValue(bare, out Rational? known) ? Rational.Gcd(known, term.Coefficient).Abs : term.Coefficient.Abs;
        Rational count = term.Coefficient / unit;
        return count.Abs.Numerator <= most ? (unit * bare, (int)count.Numerator) : (term, 1);
    }

    /// <summary>The terms of a short numerator, over a monomial and sums of members; or else the whole.</summary>
    private Fraction[] Addends(Fraction x, int most)
    {
        Fraction Sums(int side) => x.Factors.Where(f => f.Variable < 0 && side * x.ExponentOf(f) > 0)
            .Aggregate(field.One, (product, f) => product * field.Of(f).Pow(side * x.ExponentOf(f)));
        (Fraction above, Fraction below) = (Sums(1), Sums(-1));
        if (below.Symbols().Exists(ExactEvaluation.Varies) || above.Size > most || above.Exponents.Sum() > most
            || field.Expand(above) is var p && p.Count > most)
        {
            return [x];
        }

        Fraction[] terms = Matrix.Tabulate(p.Count, i => x / above * Term(p, i));
        if (below.IsOne)
        {
            return terms;
        }

        // Long division, so that x/(1 + a) and a·x/(1 + a) are seen to add up to x.
        Fraction leading = Term(field.Expand(below), 0);
        return terms.Select(term => term * below / leading)
            .FirstOrDefault(q => Array.TrueForAll(leading.Factors, f => q.ExponentOf(f) >= 0)) is { } quotient
            ? [quotient, .. Addends(x - quotient, most)]
            : terms;
    }

    private Fraction Term(Polynomial p, int i) => field.Of(Polynomial.Term(p.Monomials[i], p.Coefficients[i]));
}
