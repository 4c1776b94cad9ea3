using Microsoft.CodeAnalysis;

namespace Noether.Generator.Tests.Inputs;

/// <summary>Small declarations to build test sources from.</summary>
internal static class Declarations
{
    public const string Group = """[LieGroup("[[a, b], [c, d]]", "a*d - b*c = 1")]""";
    public const string Maps = """[GroupAction("x -> a*x + b*y", "y -> c*x + d*y")]""";
    public const string Section = """[Normalization("x[0] = 1", "y[0] = 0", "x[1] = 0")]""";
    public const string Kappa = """[Invariant("kappa", "(x[0]*y[2] - x[2]*y[0])/(x[1]*y[2] - x[2]*y[1])")]""";
    public const string Tau = """[Invariant("tau", "x[0]*y[1] - x[1]*y[0]")]""";

    /// <summary>SL(2) on the plane, with the invariants kappa and tau.</summary>
    public const string Linear = Group + Maps + Section + Kappa + Tau;

    /// <summary>Translations of the line, with the invariant u: the frame that is quickest to derive and compile.</summary>
    public const string Line =
        """[LieGroup("[[1, a], [0, 1]]")][GroupAction("x -> x + a")][Normalization("x = 0")][Invariant("u", "x[1] - x")]""";

    public static string Problem(string lagrangian, string frame = Line, string type = "partial class Model { }") =>
        $"{frame}[Lagrangian(\"{lagrangian}\")] {type}";

    /// <summary>
    /// The Lagrangian at site 1, where the first invariant is 3, 2, 7 at the sites 0, 1, 2, and the second 5, 8, 11.
    /// </summary>
    public static double Value(this IVariationalProblem model) =>
        model.Lagrangian(Sequence.FromRows([[3, 5], [2, 8], [7, 11]]), 1);

    public static string Message(this Diagnostic diagnostic) =>
        diagnostic.GetMessage(System.Globalization.CultureInfo.InvariantCulture);

    /// <summary>
    /// Runs a source in which « and » mark what its only diagnostic must underline. The compiler must have nothing to add.
    /// </summary>
    public static void AssertMistake(string marked, string id, string message)
    {
        Outcome outcome = Harness.Run(marked.Replace("«", "").Replace("»", ""));
        Diagnostic diagnostic = Assert.Single(outcome.Diagnostics);
        string source = diagnostic.Location.SourceTree!.ToString();
        Assert.Equal(id, diagnostic.Id);
        Assert.Contains(message, diagnostic.Message());
        Assert.Equal(
            marked, source.Insert(diagnostic.Location.SourceSpan.End, "»").Insert(diagnostic.Location.SourceSpan.Start, "«"));
        Assert.Empty(outcome.CompilerDiagnostics);
    }
}
