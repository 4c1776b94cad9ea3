using System.Numerics;

namespace Noether.Numbers;

/// <summary>The expression language's functions for the number types that .NET has them for.</summary>
internal static class BuiltInFunctions
{
    public static NumberFunction<T> For<T>() =>
        typeof(T) == typeof(double) ? (NumberFunction<T>)(object)new NumberFunction<double>(OfReal)
        : typeof(T) == typeof(float) ? (NumberFunction<T>)(object)new NumberFunction<float>(OfReal)
        : typeof(T) == typeof(Complex) ? (NumberFunction<T>)(object)new NumberFunction<Complex>(OfComplex)
        : (name, _) => throw Lacks<T>(name);

    private static NotSupportedException Lacks<T>(string name) =>
        new($"This formula needs '{name}', which {typeof(T).Name} lacks. Supply it through NumberOptions<T>.Functions.");

    private static T OfReal<T>(string name, ReadOnlySpan<T> x)
        where T : IFloatingPointIeee754<T> => name switch
        {
            "pi" => T.Pi,
            "sqrt" => T.Sqrt(x[0]),
            "root" => T.RootN(x[0], int.CreateChecked(x[1])),
            "pow" => T.Pow(x[0], x[1]),
            "exp" => T.Exp(x[0]),
            "ln" => T.Log(x[0]),
            "sin" => T.Sin(x[0]),
            "cos" => T.Cos(x[0]),
            "tan" => T.Tan(x[0]),
            "asin" => T.Asin(x[0]),
            "acos" => T.Acos(x[0]),
            "atan" => T.Atan(x[0]),
            "atan2" => T.Atan2(x[0], x[1]),
            "sinh" => T.Sinh(x[0]),
            "cosh" => T.Cosh(x[0]),
            "tanh" => T.Tanh(x[0]),
            "asinh" => T.Asinh(x[0]),
            "acosh" => T.Acosh(x[0]),
            "atanh" => T.Atanh(x[0]),
            _ => throw Lacks<T>(name),
        };

    /// <summary>Principal values, except that an odd root of a real number is real, as it is for doubles.</summary>
    private static Complex OfComplex(string name, ReadOnlySpan<Complex> z) => name switch
    {
        "pi" => Math.PI,
        "sqrt" => Complex.Sqrt(z[0]),
        "root" => z[0].Imaginary == 0 && z[1].Real % 2 == 1 ? double.RootN(z[0].Real, (int)z[1].Real) : Complex.Pow(
            z[0], 1 / z[1].Real),
        "pow" => Complex.Pow(z[0], z[1]),
        "exp" => Complex.Exp(z[0]),
        "ln" => Complex.Log(z[0]),
        "sin" => Complex.Sin(z[0]),
        "cos" => Complex.Cos(z[0]),
        "tan" => Complex.Tan(z[0]),
        "asin" => Complex.Asin(z[0]),
        "acos" => Complex.Acos(z[0]),
        "atan" => Complex.Atan(z[0]),
        "sinh" => Complex.Sinh(z[0]),
        "cosh" => Complex.Cosh(z[0]),
        "tanh" => Complex.Tanh(z[0]),
        _ => throw Lacks<Complex>(name),
    };
}
