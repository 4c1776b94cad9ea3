namespace Noether.Algebra;

/// <summary>The functions of the expression language, and the few that only derivations produce.</summary>
internal enum Function
{
    /// <summary>
    /// The real root of the first argument whose degree is the second, a constant. An even root is not negative.
    /// </summary>
    Root,

    /// <summary>A power whose exponent is no small rational.</summary>
    Pow,
    Pi,
    Abs,
    Sign,
    Exp,
    Ln,
    Sin,
    Cos,
    Tan,
    Asin,
    Acos,
    Atan,
    Atan2,
    Sinh,
    Cosh,
    Tanh,
    Asinh,
    Acosh,
    Atanh,
    Min,
    Max,

    /// <summary>
    /// A derivative by s of cos √s. The first argument is s, and the second is the derivative's order, a constant.
    /// </summary>
    CosRoot,

    /// <summary>A derivative by s of atan(√s)/√s, with the same arguments.</summary>
    AtanRoot,
}

internal static class Functions
{
    private static readonly string[] Names =
    [
        "root", "pow", "pi", "abs", "sign", "exp", "ln", "sin", "cos", "tan", "asin", "acos", "atan", "atan2", "sinh", "cosh",
        "tanh",
        "asinh", "acosh", "atanh", "min", "max", "cosRoot", "atanRoot",
    ];

    public static string Name(this Function function) => Names[(int)function];

    public static double Apply(this Function function, double x, double y) => function switch
    {
        Function.Root => y == 2 ? Math.Sqrt(x)
            : x < 0 && y % 2 == 1 ? -PortableMath.Pow(-x, 1 / y) : PortableMath.Pow(x, 1 / y),
        Function.Pow => PortableMath.Pow(x, y),
        Function.Pi => Math.PI,
        Function.Abs => Math.Abs(x),
        Function.Sign => x > 0 ? 1 : x < 0 ? -1 : x,
        Function.Exp => PortableMath.Exp(x),
        Function.Ln => PortableMath.Log(x),
        Function.Sin => PortableMath.Sin(x),
        Function.Cos => PortableMath.Cos(x),
        Function.Tan => PortableMath.Sin(x) / PortableMath.Cos(x),
        Function.Asin => PortableMath.Atan2(x, Math.Sqrt((1 - x) * (1 + x))),
        Function.Acos => PortableMath.Atan2(Math.Sqrt((1 - x) * (1 + x)), x),
        Function.Atan => PortableMath.Atan2(x, 1),
        Function.Atan2 => PortableMath.Atan2(x, y),
        Function.Sinh => PortableMath.Sinh(x),
        Function.Cosh => PortableMath.Cosh(x),
        Function.Tanh => PortableMath.Tanh(x),
        Function.Asinh => Function.Sign.Apply(x, 0) * PortableMath.Log(Math.Abs(x) + Math.Sqrt((x * x) + 1)),
        Function.Acosh => PortableMath.Log(x + Math.Sqrt((x * x) - 1)),
        Function.Min => Math.Min(x, y),
        Function.Max => Math.Max(x, y),
        Function.CosRoot => CompilerServices.EvenFunctions.CosRoot(x, y),
        Function.AtanRoot => CompilerServices.EvenFunctions.AtanRoot(x, y),
        _ => PortableMath.Log((1 + x) / (1 - x)) / 2,
    };
}
