namespace Noether.CodeGen;

/// <summary>How one number type spells constants and functions. This one is for doubles.</summary>
internal class NumberSyntax(string type)
{
    public static NumberSyntax Double { get; } = new("double");

    /// <summary>
    /// What the writer names that a local could hide. <see cref="Identifiers.Uncapitalize"/> keeps locals off all other types and
    /// methods.
    /// </summary>
    public static string[] Reserved { get; } = ["T", "var"];

    public string Type { get; } = type;

    public virtual string Constant(Rational value) => Literals.Of(value);

    /// <summary>A call. A root has one argument, and its degree.</summary>
    public virtual string Call(Function function, string[] arguments, int degree) => function switch
    {
        Function.Pi => "double.Pi",
        Function.Root when degree is 2 or 3 => $"double.{(degree == 2 ? "Sqrt" : "Cbrt")}({arguments[0]})",
        Function.Root => $"{Api.Lanes}.Root({arguments[0]}, {degree.Text()})",
        Function.CosRoot or Function.AtanRoot => $"{Api.Services}.EvenFunctions.{function}({arguments[0]}, {arguments[1]})",
        Function.Sign => $"{Api.Lanes}.Sign({arguments[0]})",
        _ => $"double.{MethodName(function)}({string.Join(", ", arguments)})",
    };

    protected static string MethodName(Function function) =>
        function == Function.Ln ? "Log" : Identifiers.Capitalize(function.Name());
}

/// <summary>
/// Vectors of doubles, in a kernel's file. Their sin, cos, exp and ln may differ from the scalar ones in the last digit.
/// </summary>
/// <remarks>
/// A loop is printed once for each of these, not once for a generic lane type. That type's operators would be methods, and the
/// JIT stops inlining those part of the way through a long loop: an elastica's Newton loop was left with 186 calls in place of 5.
/// </remarks>
internal sealed class VectorSyntax : NumberSyntax
{
    private readonly string squareRoot, broadcast;

    private VectorSyntax(string type, string vectorClass, string squareRoot, string broadcast)
        : base(type) => (Class, this.squareRoot, this.broadcast) = (vectorClass, squareRoot, broadcast);

    /// <summary><c>Vector&lt;double&gt;</c>, whose width is the machine's: one copy of a loop serves AVX2, SSE and Arm.</summary>
    public static VectorSyntax Natural { get; } = new("Doubles", "Vector", "SquareRoot", "new Doubles");

    /// <summary>512 bits, which <see cref="Natural"/> does not reach.</summary>
    public static VectorSyntax Wide { get; } = new("Doubles8", "Vector512", "Sqrt", "Vector512.Create");

    public string Class { get; }

    public string Broadcast(string scalar) => $"{broadcast}({scalar})";

    public override string Call(Function function, string[] arguments, int degree) => function == Function.Atan2
        ? $"Trigonometry.Atan2({arguments[0]}, {arguments[1]})"
        : $"{(function == Function.Root ? squareRoot : MethodName(function))}({arguments[0]})";
}

/// <summary>Any INumberBase, T, whose constants and functions come from the inputs, at.</summary>
internal sealed class GenericSyntax() : NumberSyntax("T")
{
    /// <summary>A long holds any integer of this many digits.</summary>
    private const int LongDigits = 18;

    public static GenericSyntax Instance { get; } = new();

    public override string Constant(Rational value) =>
        value.IsOne ? "T.One"
        : value.Digits > LongDigits ? $"at.LongNumber(\"{(Rational)value.Numerator}\", \"{(Rational)value.Denominator}\")"
        : $"at.Number({(Rational)value.Numerator}{(value.IsInteger ? "" : $", {(Rational)value.Denominator}")})";

    public override string Call(Function function, string[] arguments, int degree) =>
        function != Function.Root ? $"at.Call({string.Join(", ", arguments.Prepend(Literals.Of(function.Name())))})"
        : degree == 2 ? $"at.Call(\"sqrt\", {arguments[0]})"
        : $"at.Call(\"root\", {arguments[0]}, at.Number({degree.Text()}))";
}
