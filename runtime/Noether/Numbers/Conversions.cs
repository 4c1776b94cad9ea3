using System.Globalization;
using System.Numerics;

namespace Noether.Numbers;

/// <summary>
/// Makes numbers of any type. Beyond the built-in floating types it uses arithmetic alone, which every type has right.
/// </summary>
internal static class Conversions
{
    public static T Ratio<T>(BigInteger numerator, BigInteger denominator)
        where T : INumberBase<T> =>
        IsFloating<T>() && double.IsFinite((double)numerator * (double)denominator) ? T.CreateChecked(
            (double)numerator / (double)denominator)
        : denominator.IsOne ? Integer<T>(numerator)
        : Integer<T>(numerator) / Integer<T>(denominator);

    public static T FromDouble<T>(double value, string name)
        where T : INumberBase<T>
    {
        if (!double.IsFinite(value))
        {
            throw new DomainException($"{name} is finite");
        }

        string[] parts = value.ToString("R", CultureInfo.InvariantCulture).Split('E');
        int point = parts[0].IndexOf('.', StringComparison.Ordinal);
        int decimals = point < 0 ? 0 : parts[0].Length - point - 1;
        int exponent = (parts.Length > 1 ? int.Parse(parts[1], CultureInfo.InvariantCulture) : 0) - decimals;
        var digits = BigInteger.Parse(parts[0].Replace(".", "", StringComparison.Ordinal), CultureInfo.InvariantCulture);
        return IsFloating<T>() ? T.CreateChecked(value)
            : Ratio<T>(digits * BigInteger.Pow(10, Math.Max(exponent, 0)), BigInteger.Pow(10, Math.Max(-exponent, 0)));
    }

    private static bool IsFloating<T>() =>
        typeof(T) == typeof(double) || typeof(T) == typeof(float) || typeof(T) == typeof(Complex);

    private static T Integer<T>(BigInteger value)
        where T : INumberBase<T>
    {
        var magnitude = BigInteger.Abs(value);
        T result = T.Zero;
        for (int bit = (int)magnitude.GetBitLength() - 1; bit >= 0; bit--)
        {
            result = (magnitude >> bit).IsEven ? result + result : result + result + T.One;
        }

        return value.Sign < 0 ? -result : result;
    }
}
