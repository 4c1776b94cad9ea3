using System.Globalization;
using System.Numerics;

namespace Noether.Tests.Evaluating;

/// <summary>An exact rational with no more of INumberBase than arithmetic, as a user's own type might have.</summary>
internal readonly record struct Exact(BigInteger Top, BigInteger Bottom) : INumberBase<Exact>, IComparable<Exact>
{
    public static Exact One => 1;

    public static Exact Zero => 0;

    public static int Radix => 2;

    public static Exact AdditiveIdentity => Zero;

    public static Exact MultiplicativeIdentity => One;

    public static implicit operator Exact(int value) => new(value, 1);

    public static Exact operator +(Exact a, Exact b) => Reduced((a.Top * b.Bottom) + (b.Top * a.Bottom), a.Bottom * b.Bottom);

    public static Exact operator -(Exact a, Exact b) => a + -b;

    public static Exact operator *(Exact a, Exact b) => Reduced(a.Top * b.Top, a.Bottom * b.Bottom);

    public static Exact operator /(Exact a, Exact b) => Reduced(a.Top * b.Bottom, a.Bottom * b.Top);

    public static Exact operator -(Exact a) => new(-a.Top, a.Bottom);

    public static Exact operator +(Exact a) => a;

    public static Exact operator ++(Exact a) => a + 1;

    public static Exact operator --(Exact a) => a - 1;

    /// <summary>The very number that a double is.</summary>
    public static Exact Of(double value) => value == 0 ? Zero : Math.ILogB(value) - 52 is var exponent && exponent < 0
        ? Reduced(new(Math.ScaleB(value, -exponent)), BigInteger.One << -exponent)
        : new(new(value), 1);

    public static Exact Abs(Exact value) => new(BigInteger.Abs(value.Top), value.Bottom);

    public static Exact MaxMagnitude(Exact x, Exact y) => Abs(x).CompareTo(Abs(y)) >= 0 ? x : y;

    public static bool IsZero(Exact value) => value.Top.IsZero;

    public static bool IsNegative(Exact value) => value.Top.Sign < 0;

    public static bool IsFinite(Exact value) => true;

    public static bool IsRealNumber(Exact value) => true;

    public double ToDouble() => Math.ScaleB((double)((Top << 400) / Bottom), -400);

    public int CompareTo(Exact other) => (this - other).Top.Sign;

    public override string ToString() => $"{Top}/{Bottom}";

    private static Exact Reduced(BigInteger top, BigInteger bottom) =>
        bottom.IsZero ? throw new DivideByZeroException() : BigInteger.GreatestCommonDivisor(top, bottom) * bottom.Sign is var gcd
            ? new(top / gcd, bottom / gcd) : default;

    static bool INumberBase<Exact>.IsCanonical(Exact value) => throw new NotSupportedException();
    static bool INumberBase<Exact>.IsComplexNumber(Exact value) => throw new NotSupportedException();
    static bool INumberBase<Exact>.IsEvenInteger(Exact value) => throw new NotSupportedException();
    static bool INumberBase<Exact>.IsImaginaryNumber(Exact value) => throw new NotSupportedException();
    static bool INumberBase<Exact>.IsInfinity(Exact value) => throw new NotSupportedException();
    static bool INumberBase<Exact>.IsInteger(Exact value) => throw new NotSupportedException();
    static bool INumberBase<Exact>.IsNaN(Exact value) => throw new NotSupportedException();
    static bool INumberBase<Exact>.IsNegativeInfinity(Exact value) => throw new NotSupportedException();
    static bool INumberBase<Exact>.IsNormal(Exact value) => throw new NotSupportedException();
    static bool INumberBase<Exact>.IsOddInteger(Exact value) => throw new NotSupportedException();
    static bool INumberBase<Exact>.IsPositive(Exact value) => throw new NotSupportedException();
    static bool INumberBase<Exact>.IsPositiveInfinity(Exact value) => throw new NotSupportedException();
    static bool INumberBase<Exact>.IsSubnormal(Exact value) => throw new NotSupportedException();
    static Exact INumberBase<Exact>.MaxMagnitudeNumber(Exact x, Exact y) => throw new NotSupportedException();
    static Exact INumberBase<Exact>.MinMagnitude(Exact x, Exact y) => throw new NotSupportedException();
    static Exact INumberBase<Exact>.MinMagnitudeNumber(Exact x, Exact y) => throw new NotSupportedException();
    static bool INumberBase<Exact>.TryConvertFromChecked<T>(T value, out Exact result) => throw new NotSupportedException();
    static bool INumberBase<Exact>.TryConvertToChecked<T>(Exact value, out T result) => throw new NotSupportedException();
    static bool INumberBase<Exact>.TryConvertFromSaturating<T>(T value, out Exact result) => throw new NotSupportedException();
    static bool INumberBase<Exact>.TryConvertToSaturating<T>(Exact value, out T result) => throw new NotSupportedException();
    static bool INumberBase<Exact>.TryConvertFromTruncating<T>(T value, out Exact result) => throw new NotSupportedException();
    static bool INumberBase<Exact>.TryConvertToTruncating<T>(Exact value, out T result) => throw new NotSupportedException();
    static Exact INumberBase<Exact>.Parse(string s, NumberStyles style, IFormatProvider? provider) =>
        throw new NotSupportedException();
    static bool INumberBase<Exact>.TryParse(string? s, NumberStyles style, IFormatProvider? provider, out Exact result) =>
        throw new NotSupportedException();
    static Exact IParsable<Exact>.Parse(string s, IFormatProvider? provider) => throw new NotSupportedException();
    static bool IParsable<Exact>.TryParse(string? s, IFormatProvider? provider, out Exact result) =>
        throw new NotSupportedException();
    static Exact INumberBase<Exact>.Parse(ReadOnlySpan<char> s, NumberStyles style, IFormatProvider? provider) =>
        throw new NotSupportedException();
    static bool INumberBase<Exact>.TryParse(
        ReadOnlySpan<char> s, NumberStyles style, IFormatProvider? provider, out Exact result) =>
        throw new NotSupportedException();
    static Exact ISpanParsable<Exact>.Parse(ReadOnlySpan<char> s, IFormatProvider? provider) => throw new NotSupportedException();
    static bool ISpanParsable<Exact>.TryParse(ReadOnlySpan<char> s, IFormatProvider? provider, out Exact result) =>
        throw new NotSupportedException();
    string IFormattable.ToString(string? format, IFormatProvider? formatProvider) => ToString();
    bool ISpanFormattable.TryFormat(
        Span<char> destination, out int charsWritten, ReadOnlySpan<char> format, IFormatProvider? provider) =>
        throw new NotSupportedException();
}
