namespace Noether.Generator;

/// <summary><c>Vector&lt;double&gt;</c>, whose width is the machine's: one copy of a loop serves AVX2, SSE and Arm.</summary>
internal sealed class NaturalDialect : Dialect
{
    public const string Class = "NoetherVector";

    private static readonly VectorDialect Wide = Vector(512);

    public override string Type => "NoetherDoubles";

    public string Aliases => $"using {Class} = global::System.Numerics.Vector;\nusing {Type} = global::System.Numerics.Vector<double>;";

    public override string Constant(Rational value) => Respell(Wide.Constant(value));

    public override string Call(Function function, string[] arguments) => Respell(Wide.Call(function, arguments));

    public override string SinCos(string angle) => $"{Class}.SinCos({angle})";

    public override string MultiplyAdd(string a, string b, string c) => $"{Class}.MultiplyAddEstimate({a}, {b}, {c})";

    private static string Respell(string text) => text
        .Replace(Wide.Class + ".Sqrt", Class + ".SquareRoot")
        .Replace(Wide.Class + ".", Class + ".")
        .Replace(Api.Lanes + ".Apply", NewtonLoop.Newton + ".Apply");
}
