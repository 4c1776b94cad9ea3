using System.Globalization;
using System.Numerics;

namespace Noether.Algebra;

/// <summary>
/// An exact rational number in lowest terms. It is a class so that collections of it need no code of their own from the JIT.
/// </summary>
internal sealed class Rational : IEquatable<Rational>
{
    public static readonly Rational Zero = new(0, 1);
    public static readonly Rational One = new(1, 1);
    public static readonly Rational MinusOne = new(-1, 1);
    public static readonly Rational Half = new(1, 2);

    private static readonly BigInteger Largest = BigInteger.Pow(10, Limits.Digits);
    private double? nearest;

    private Rational(BigInteger numerator, BigInteger denominator) => (Numerator, Denominator) = (numerator, denominator);

    public BigInteger Numerator { get; }

    public BigInteger Denominator { get; }

    public int Sign => Numerator.Sign;

    public bool IsZero => Numerator.IsZero;

    public bool IsOne => Numerator.IsOne && Denominator.IsOne;

    public bool IsInteger => Denominator.IsOne;

    public Rational Abs => Sign < 0 ? -this : this;

    /// <summary>About how many decimal digits the longer of the numerator and the denominator has.</summary>
    public double Digits => BigInteger.Log10(BigInteger.Max(BigInteger.Abs(Numerator), Denominator));

    /// <summary>The units of work in a sum or product with this number, which a gcd makes quadratic in its length.</summary>
    public long Cost => Numerator <= long.MaxValue && Numerator >= long.MinValue && Denominator <= long.MaxValue
        ? 0
        : (long)(Digits * Digits / 1000);

    public static implicit operator Rational(int value) => new(value, BigInteger.One);

    public static implicit operator Rational(BigInteger value) => Of(value, BigInteger.One);

    public static Rational operator -(Rational a) => new(-a.Numerator, a.Denominator);

    public static Rational operator +(Rational a, Rational b) =>
        a.IsZero ? b
            : b.IsZero ? a
            : Of((a.Numerator * b.Denominator) + (b.Numerator * a.Denominator), a.Denominator * b.Denominator);

    public static Rational operator -(Rational a, Rational b) => a + -b;

    public static Rational operator *(Rational a, Rational b) =>
        a.IsOne ? b : b.IsOne ? a : Of(a.Numerator * b.Numerator, a.Denominator * b.Denominator);

    public static Rational operator /(Rational a, Rational b) => Of(a.Numerator * b.Denominator, a.Denominator * b.Numerator);

    public static Rational Of(BigInteger numerator, BigInteger denominator)
    {
        if (!denominator.IsOne)
        {
            BigInteger divisor = denominator.IsZero
                ? throw new DivideByZeroException()
                : BigInteger.GreatestCommonDivisor(numerator, denominator) * denominator.Sign;
            numerator /= divisor;
            denominator /= divisor;
        }

        return BigInteger.Abs(numerator) > Largest || denominator > Largest
            ? throw new LimitException(Limit.Digits)
            : new(numerator, denominator);
    }

    /// <summary>The largest positive rational of which both are integer multiples.</summary>
    public static Rational Gcd(Rational a, Rational b) => Of(
        BigInteger.GreatestCommonDivisor(a.Numerator * b.Denominator, b.Numerator * a.Denominator),
        a.Denominator * b.Denominator);

    /// <summary>The exact integer root of a number that is not negative, or null.</summary>
    public static BigInteger? IntegerRoot(BigInteger value, int degree)
    {
        if (value <= 1)
        {
            return value.Sign < 0 ? null : value;
        }

        BigInteger root = BigInteger.One << ((int)(BigInteger.Log(value, 2) / degree) + 2);
        for (BigInteger next; (next = (((degree - 1) * root) + (value / BigInteger.Pow(root, degree - 1))) / degree) < root;)
        {
            root = next;
        }

        return BigInteger.Pow(root, degree) == value ? root : null;
    }

    public Rational Pow(int exponent) =>
        exponent == 1 ? this
        : Digits * Math.Abs(exponent) > Limits.Digits + 1 ? throw new LimitException(Limit.Digits)
        : exponent < 0 ? Of(BigInteger.Pow(Denominator, -exponent), BigInteger.Pow(Numerator, -exponent))
        : new(BigInteger.Pow(Numerator, exponent), BigInteger.Pow(Denominator, exponent));

    /// <summary>The real root, if it is rational.</summary>
    public Rational? Root(int degree) =>
        Sign < 0 ? (degree % 2 == 1 && Abs.Root(degree) is { } positive ? -positive : null)
        : IntegerRoot(Numerator, degree) is { } top && IntegerRoot(Denominator, degree) is { } bottom ? new(top, bottom)
        : null;

    /// <summary>The nearest double, which may be infinite.</summary>
    public double ToDouble() => nearest ??= Round();

    public bool Equals(Rational? other) => other is not null && Numerator == other.Numerator && Denominator == other.Denominator;

    public override bool Equals(object? obj) => Equals(obj as Rational);

    public override int GetHashCode() => (Numerator.GetHashCode() * 31) + Denominator.GetHashCode();

    public override string ToString() =>
        Numerator.ToString(CultureInfo.InvariantCulture)
        + (IsInteger ? "" : "/" + Denominator.ToString(CultureInfo.InvariantCulture));

    private double Round()
    {
        const long Exact = 1L << 53;
        BigInteger top = BigInteger.Abs(Numerator);
        if (top <= Exact && Denominator <= Exact)
        {
            return (double)Numerator / (double)Denominator;
        }

        // A quotient of about 60 bits, with a sticky bit for the remainder, rounds once when it becomes a double.
        int scale = 60 - (int)(BigInteger.Log(top, 2) - BigInteger.Log(Denominator, 2));
        BigInteger quotient =
            BigInteger.DivRem(top << Math.Max(scale, 0), Denominator << Math.Max(-scale, 0), out BigInteger remainder);
        double mantissa = (long)quotient | (remainder.IsZero ? 0L : 1L);
        return Sign * mantissa * PortableMath.Pow(2, -(scale / 2)) * PortableMath.Pow(2, (scale / 2) - scale);
    }
}
