namespace Noether.CodeGen;

/// <summary><c>Vector&lt;double&gt;</c>, whose width is the machine's: one copy of a loop serves AVX2, SSE and Arm.</summary>
internal static class NaturalWidth
{
    public const string Aliases = $"using {Class} = global::System.Numerics.Vector;\nusing {Type} = global::System.Numerics.Vector<double>;";

    private const string Class = "NoetherVector", Type = "NoetherDoubles";

    /// <summary>The same code as some that was written for a fixed width.</summary>
    public static string Respell(string code, VectorDialect from) => code
        .Replace(from.Type, Type)
        .Replace(from.Class + ".Sqrt", Class + ".SquareRoot")
        .Replace(from.Class + ".", Class + ".");
}
