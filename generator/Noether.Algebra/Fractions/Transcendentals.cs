namespace Noether.Algebra;

/// <summary>
/// The elementary functions on fractions. Angle sums are expanded and inverses undone, so that few atoms depend on each other.
/// </summary>
internal static class Transcendentals
{
    private const int LargestMultiple = 12;

    public static Fraction Apply(this SignOracle signs, Function function, params Fraction[] arguments)
    {
        Field field = signs.Field;
        Fraction x = arguments.Length > 0 ? arguments[0] : field.Zero;
        Atom? atom = x.Coefficient.IsOne ? field.SoleAtom(x) : null;
        return function switch
        {
            Function.Root => signs.Root(x, (int)arguments[1].Coefficient.Numerator),
            Function.Pow when arguments[1] is { IsConstant: true, Coefficient: var e } && e.Denominator <= LargestMultiple
                && Math.Abs(e.ToDouble()) <= Limits.Exponent => signs.Root(x, (int)e.Denominator).Pow((int)e.Numerator),
            Function.Abs => x * signs.Sign(x),
            Function.Sign => signs.Sign(x),
            Function.Exp => Exp(signs, x),
            Function.Cos or Function.Cosh => Pair(signs, x, function == Function.Cosh).Cos,
            Function.Sin or Function.Sinh => Pair(signs, x, function == Function.Sinh).Sin,
            Function.Tan or Function.Tanh => Pair(signs, x, function == Function.Tanh) is var pair ? pair.Sin / pair.Cos : x,
            Function.Atan2 => Atan2(signs, x, arguments[1]),
            Function.Ln when atom?.Is(Function.Exp) == true => atom.Arguments[0],
            Function.Ln or Function.Acos or Function.Acosh when x.IsOne => field.Zero,
            Function.Asin or Function.Atan or Function.Asinh or Function.Atanh when x.IsZero => x,
            _ => field.Of(field.AtomOf(function, arguments)),
        };
    }

    private static Fraction Atan2(SignOracle signs, Fraction y, Fraction x)
    {
        Field field = x.Field;
        if (x.IsZero && y.IsZero)
        {
            throw new DivideByZeroException();
        }

        // Only a positive common factor may go.
        Fraction common = field.CommonFactor([.. new[] { y, x }.Where(value => !value.IsZero)]);
        Fraction positive = field.Constant(common.Coefficient);
        for (int i = 0; i < common.Factors.Length; i++)
        {
            int exponent = common.Exponents[i], sign = exponent % 2 == 0 ? 1 : signs.SignOf(common.Factors[i], reliedOn: true);
            positive *= sign == 0
                ? field.Of(common.Factors[i]).Pow(exponent - 1)
                : (sign * field.Of(common.Factors[i])).Pow(exponent);
        }

        (y, x) = (y / positive, x / positive);

        // The two may still differ by a root s that both could carry, as s·a and r·b do for r = s².
        foreach (Atom root in y.Atoms().Concat(x.Atoms()).Where(atom => atom.IsNonNegative && atom.Degree == 2).ToList())
        {
            if (y / field.Of(root) is { HasDenominator: false } top && x / field.Of(root) is { HasDenominator: false } bottom
                && !root.Power!.IsConstant)
            {
                (y, x) = (top, bottom);
            }
        }

        return y.IsZero && x.IsOne ? y
            : x.Coefficient.IsOne && field.SoleAtom(x) is { } cos && cos.Is(Function.Cos)
                && Pair(signs, cos.Arguments[0], false).Sin.Equals(y) ? cos.Arguments[0]
            : field.Of(field.AtomOf(Function.Atan2, [y, x]));
    }

    private static Fraction Exp(SignOracle signs, Fraction x)
    {
        Field field = x.Field;
        Fraction product = field.One;
        foreach (Fraction term in Terms(x))
        {
            Rational c = term.Coefficient;
            product *= !IsSmall(c) ? field.Of(field.AtomOf(Function.Exp, [term]))
                : field.SoleAtom(term) is { } log && log.Is(Function.Ln)
                    ? signs.Root(log.Arguments[0], (int)c.Denominator).Pow((int)c.Numerator)
                : field.Of(field.AtomOf(Function.Exp, [Rational.Of(1, c.Numerator) * term])).Pow((int)c.Numerator);
        }

        return product;
    }

    private static Angle Pair(SignOracle signs, Fraction x, bool hyperbolic)
    {
        Field field = x.Field;
        var total = new Angle(field.One, field.Zero);
        foreach (Fraction term in Terms(x))
        {
            Rational count = IsSmall(term.Coefficient) ? term.Coefficient.Numerator : term.Coefficient.Sign;
            Angle unit = Unit(signs, Rational.One / count * term, hyperbolic);
            Fraction sin = count.Sign * unit.Sin;
            for (int i = 0; i < Math.Abs((int)count.Numerator); i++)
            {
                total = new(
                    (total.Cos * unit.Cos) + ((hyperbolic ? 1 : -1) * total.Sin * sin),
                    (total.Sin * unit.Cos) + (total.Cos * sin));
            }
        }

        return total;
    }

    private static Angle Unit(SignOracle signs, Fraction x, bool hyperbolic)
    {
        Field field = x.Field;
        if (field.SoleAtom(x) is { Symbol: null } atom && Undo(signs, atom, hyperbolic) is { } whole)
        {
            if (x.Coefficient.IsOne)
            {
                return whole;
            }

            if (x.Coefficient.Equals(Rational.Half))
            {
                // The inverse functions' angles lie in (−π, π], where the half angle's cosine is not negative.
                Fraction half = signs.Root(Rational.Half * (whole.Cos + 1), 2);
                return new(half, half.IsZero ? field.One : Rational.Half * whole.Sin / half);
            }
        }

        Fraction free = field.Of(field.AtomOf(hyperbolic ? Function.Sinh : Function.Cos, [x]));
        return hyperbolic
            ? new(field.Of(field.AtomOf(Function.Cosh, [x], 2, free.Pow(2) + 1)), free)
            : new(free, field.Of(field.AtomOf(Function.Sin, [x], 2, 1 - free.Pow(2))));
    }

    private static Angle? Undo(SignOracle signs, Atom atom, bool hyperbolic)
    {
        Field field = signs.Field;
        Fraction x = atom.Arguments.Length > 0 ? atom.Arguments[0] : field.Zero;
        return hyperbolic
            ? atom.Function switch
            {
                Function.Asinh => new(signs.Root(x.Pow(2) + 1, 2), x),
                Function.Acosh => new(x, signs.Root(x.Pow(2) + -1, 2)),
                Function.Atanh => Scaled(field.One, x, 1 - x.Pow(2)),
                Function.Ln => new(Rational.Half * (x + x.Pow(-1)), Rational.Half * (x - x.Pow(-1))),
                _ => null,
            }
            : atom.Function switch
            {
                Function.Pi => new(-field.One, field.Zero),
                Function.Asin => new(signs.Root(1 - x.Pow(2), 2), x),
                Function.Acos => new(x, signs.Root(1 - x.Pow(2), 2)),
                Function.Atan => Scaled(field.One, x, x.Pow(2) + 1),
                Function.Atan2 => Scaled(atom.Arguments[1], x, x.Pow(2) + atom.Arguments[1].Pow(2)),
                _ => null,
            };

        Angle Scaled(Fraction cos, Fraction sin, Fraction square) =>
            new(cos / signs.Root(square, 2), sin / signs.Root(square, 2));
    }

    private static bool IsSmall(Rational c) => c.Denominator <= LargestMultiple && c.Abs.Numerator <= LargestMultiple;

    /// <summary>The terms of a short linear combination of atoms, or else the whole.</summary>
    private static Fraction[] Terms(Fraction x) =>
        x.IsZero ? []
        : x.Factors is [{ Polynomial: { Count: > 1 and <= 4 } p }] && x.Exponents[0] == 1
            && Array.TrueForAll(p.Monomials, m => m.Length == 0 || (m.Length == 1 && Monomial.Exponent(m[0]) == 1))
            ? Matrix.Tabulate(p.Count, i => x.Coefficient * x.Field.Of(Polynomial.Term(p.Monomials[i], p.Coefficients[i])))
        : [x];

    private sealed record Angle(Fraction Cos, Fraction Sin);
}
