using Noether.Algebra;
using Noether.Frames;

namespace Noether.Generator.Tests.Terms;

/// <summary>Derives problems without emitting or compiling them.</summary>
internal static class Derived
{
    public const string Plane = "Geometry(typeof(EuclideanPlane))", Space = "Geometry(typeof(EuclideanSpace))";

    private const string Members =
        "public double Rest = 0.5, Weight = 2, Most = 0.1, min = 3, Max = 4, sum = 5; public double[] Tip = [];";

    private static readonly System.Collections.Concurrent.ConcurrentDictionary<FrameDeclaration, FrameDerivation> Frames = [];

    public static string Source(string attributes) => $"[{attributes}] public partial class Model {{ {Members} }}";

    /// <exception cref="DeclarationException">The declaration is wrong.</exception>
    public static ProblemDerivation Problem(string attributes)
    {
        Microsoft.CodeAnalysis.Compilation compilation = Harness.Compile(Source(attributes));
        Model model = DeclarationReader.Read(compilation.GetTypeByMetadataName("Model")!, compilation, default)!.Model!;
        FrameDerivation frame = Frames.GetOrAdd(model.Frame!, declaration => FrameDeriver.Derive(declaration, default));
        return new(model.Problem!, frame.In(new Graph(new WorkBudget(Limits.Work))));
    }
}
