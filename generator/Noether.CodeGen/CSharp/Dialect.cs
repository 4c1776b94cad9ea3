using System.Globalization;

namespace Noether.CodeGen;

/// <summary>How one number type spells constants and functions. Its operators are the usual four.</summary>
internal abstract class Dialect
{
    public static Dialect Scalar { get; } = new ScalarDialect("double");

    /// <summary>Doubles in the solvers' loops, where the sine and cosine of a small angle are inlined.</summary>
    public static Dialect Hot { get; } = new ScalarDialect(Api.Trigonometry);

    public abstract string Type { get; }

    /// <summary>The vectors of doubles that are 128, 256 or 512 bits wide.</summary>
    public static VectorDialect Vector(int bits) => new(bits);

    /// <summary>A double literal that is the same text on every runtime: exact where that is short, and otherwise correctly rounded.</summary>
    public static string Literal(Rational value)
    {
        for (int places = 0; places <= 12 && value.Digits < 15.9; places++)
        {
            if (value.Abs * ((Rational)10).Pow(places) is { IsInteger: true } scaled)
            {
                string digits = scaled.ToString().PadLeft(places + 1, '0');
                return (value.Sign < 0 ? "-" : "") + (places == 0 ? digits + ".0" : digits.Insert(digits.Length - places, "."));
            }
        }

        return value.Digits < 15.9 ? $"({(Rational)value.Numerator}.0 / {(Rational)value.Denominator})"
            : double.IsInfinity(value.ToDouble()) ? throw new LimitException(Limit.Digits)
            : value.ToDouble().ToString("E16", CultureInfo.InvariantCulture);
    }

    public abstract string Constant(Rational value);

    /// <summary>A call. A root's degree comes as plain digits.</summary>
    public abstract string Call(Function function, string[] arguments);

    /// <summary>The call that gives (sin, cos) at once, or null.</summary>
    public virtual string? SinCos(string angle) => null;

    /// <summary>a·b + c, in one rounding where the hardware can.</summary>
    public virtual string MultiplyAdd(string a, string b, string c) => $"({a} * {b} + {c})";

    /// <summary>a·b − c, likewise.</summary>
    public virtual string MultiplySubtract(string a, string b, string c) => MultiplyAdd(a, b, "-" + c);

    /// <summary>c − a·b, likewise.</summary>
    public virtual string SubtractProduct(string a, string b, string c) => MultiplyAdd("-" + a, b, c);

    private sealed class ScalarDialect(string trigonometry) : Dialect
    {
        public override string Type => "double";

        public override string Constant(Rational value) => Literal(value);

        public override string Call(Function function, string[] arguments) => function switch
        {
            Function.Pi => "double.Pi",
            Function.Root when arguments[1] is "2" or "3" => $"double.{(arguments[1] == "2" ? "Sqrt" : "Cbrt")}({arguments[0]})",
            Function.CosRoot or Function.AtanRoot => $"{Api.Services}.EvenFunctions.{function}({string.Join(", ", arguments)})",
            Function.Root or Function.Sign => $"{Api.Lanes}.{function}({string.Join(", ", arguments)})",
            _ => $"double.{(function == Function.Ln ? "Log" : Identifiers.Capitalize(function.Name()))}({string.Join(", ", arguments)})",
        };

        public override string SinCos(string angle) => $"{trigonometry}.SinCos({angle})";

        public override string MultiplyAdd(string a, string b, string c) => $"double.MultiplyAddEstimate({a}, {b}, {c})";
    }
}

/// <summary>Vectors of doubles. Their sin, cos, exp and ln may differ from the scalar ones in the last digit.</summary>
internal sealed class VectorDialect(int bits) : Dialect
{
    public int Lanes => bits / 64;

    /// <summary>Whether it is for the solvers' loops, as <see cref="Dialect.Hot"/> is.</summary>
    public bool IsHot { get; init; }

    /// <summary>The static class, for Create, LoadUnsafe and the like. Files name it by an alias, since it stands on nearly every line.</summary>
    public string Class { get; } = "NoetherVector" + bits.Text();

    public override string Type { get; } = "NoetherDouble" + (bits / 64).Text();

    public string Aliases =>
        $"using {Class} = global::System.Runtime.Intrinsics.Vector{bits.Text()};\nusing {Type} = global::System.Runtime.Intrinsics.Vector{bits.Text()}<double>;";

    public string Broadcast(string scalar) => $"{Class}.Create({scalar})";

    public override string Constant(Rational value) => Broadcast(Literal(value));

    public override string Call(Function function, string[] arguments) => function switch
    {
        Function.Pi => Broadcast("double.Pi"),
        Function.Root when arguments[1] == "2" => $"{Class}.Sqrt({arguments[0]})",
        Function.Abs or Function.Sin or Function.Cos or Function.Exp => $"{Class}.{Identifiers.Capitalize(function.Name())}({arguments[0]})",
        Function.Ln => $"{Class}.Log({arguments[0]})",
        Function.Pow or Function.Atan2 or >= Function.Min => $"{Api.Lanes}.Apply({arguments[0]}, {arguments[1]}, static (a, b) => {Scalar.Call(function, ["a", "b"])})",
        _ => $"{Api.Lanes}.Apply({arguments[0]}, default, static (a, _) => {Scalar.Call(function, ["a", .. arguments.Skip(1)])})",
    };

    public override string SinCos(string angle) => $"{(IsHot ? Api.Trigonometry : Class)}.SinCos({angle})";

    public override string MultiplyAdd(string a, string b, string c) => $"{Class}.MultiplyAddEstimate({a}, {b}, {c})";

    // The JIT folds no negation into a fused operation on vectors.
    public override string MultiplySubtract(string a, string b, string c) => $"{Api.Lanes}.MultiplySubtract({a}, {b}, {c})";

    public override string SubtractProduct(string a, string b, string c) => $"{Api.Lanes}.SubtractProduct({a}, {b}, {c})";
}
