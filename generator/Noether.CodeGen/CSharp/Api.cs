namespace Noether.CodeGen;

/// <summary>The types that generated code names. Each starts from global::, since a user's type may have the same name.</summary>
internal static class Api
{
    public const string Services = "global::Noether.CompilerServices";
    public const string Sequence = "global::Noether.Sequence";
    public const string MovingFrame = "global::Noether.IMovingFrame";
    public const string Problem = "global::Noether.IVariationalProblem";

    /// <summary>
    /// An alias of <see cref="Services"/>, for names that stand on many lines. Before :: no user's name can hide it.
    /// </summary>
    public const string ServicesAlias = $"using NoetherGen = {Services};", Guard = "NoetherGen::Guard";

    public const string Lanes = Services + ".Lanes", Trigonometry = Services + ".Trigonometry";
    public const string Span = "global::System.Span<double>";
    public const string ReadOnlySpan = "global::System.ReadOnlySpan<double>";

    /// <summary>The attribute by which analyzers and coverage tools know our members and types.</summary>
    public static string GeneratedCode { get; } =
        $"[global::System.CodeDom.Compiler.GeneratedCode(\"Noether.Gen\", \"{Version}\")]";

    private static string Version => typeof(Api).Assembly.GetName().Version.ToString(3);

    /// <summary>A <c>Reach</c>, where the target's type is known.</summary>
    public static string Reach(ShiftRange window) => $"new({window.First.Text()}, {window.Last.Text()})";

    public static string Reaches(IEnumerable<ShiftRange> windows) => $"[{string.Join(", ", windows.Select(Reach))}]";

    public static string Strings(IEnumerable<string> values) => $"[{string.Join(", ", values.Select(SourceWriter.Quote))}]";
}
