namespace Noether.CodeGen;

/// <summary>Emits the evaluators over runs of sites, once for each vector width.</summary>
internal static class RangeEmitter
{
    private const string Kernel = Api.Services + ".RangeKernel";
    private static readonly VectorDialect[] Widths = [Dialect.Vector(512), Dialect.Vector(256), Dialect.Vector(128)];

    public static GeneratedFile Emit(Emission emission) => emission.File(
        "Ranges",
        "The formulas over runs of sites, on vectors of 512, 256 and 128 bits. The files before this one say what they mean.",
        writer =>
        {
            Write(writer, emission, emission.FrameKernel, "Invariants", OfInvariants(emission.Frame, out ShiftRange points), points);
            if (emission.Problem is { } problem)
            {
                void OfProblem(string name, Node[] outputs) => Write(
                    writer, emission, emission.ProblemKernel, name, outputs.Length == 0 ? null : RangeFormula.InInvariants(outputs, problem.Frame),
                    ShiftRange.Empty);
                OfProblem("Lagrangian", [problem.Lagrangian]);
                OfProblem("Residual", problem.Residual);
                OfProblem("Momentum", problem.Momentum);
            }
        },
        usings: string.Join("\n", Widths.Select(width => width.Aliases)));

    /// <summary>The invariants, with every condition of the domain as a check on the points.</summary>
    private static RangeFormula? OfInvariants(FrameDerivation frame, out ShiftRange points)
    {
        var inPoints = new Substitution(frame.Graph, s => s.Kind == SymbolKind.Invariant ? frame.Invariants[s.Index].Formula.Shift(s.Shift) : null);
        Node[] outputs = [.. frame.Invariants.Select(invariant => invariant.Formula)];
        Condition[] conditions = [.. frame.FrameDomain.Concat(frame.CurveDomain).Concat(frame.InvariantDomain)];
        Node[] checks = [.. conditions.Select(condition => inPoints.Apply(RangeFormula.Margin(condition)))];
        points = conditions.Aggregate(ShiftRange.Of(Traversal.Symbols([.. outputs, .. checks])), (window, condition) => window.Join(condition.Points))
            .Join(new(0, 0));
        return RangeFormula.Of(outputs, checks, rearranges: false);
    }

    private static void Write(SourceWriter writer, Emission emission, string owner, string name, RangeFormula? formula, ShiftRange points)
    {
        if (formula is null)
        {
            return;
        }

        string type = emission.Nested(name + "Range");
        writer.Gap();
        writer.Block($"partial class {owner}", () => writer.Line($"protected override {Kernel}? {name}Range {{ get; }} = new {type}();"));
        writer.Gap();
        writer.Block($"private sealed class {type}() : {Kernel}(points: {Api.Reach(points)})", () =>
        {
            foreach (VectorDialect width in Widths)
            {
                writer.Gap();
                writer.Line(
                    "[global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveOptimization)]");
                writer.Block(
                    $"protected override bool Run{(64 * width.Lanes).Text()}(\n    {Api.Sequence} input, {Api.Sequence} output, int first, int count, "
                    + $"{Api.ReadOnlySpan} constants, global::System.ReadOnlySpan<double[]> data)",
                    new StrandLoop(writer, width, formula).Write);
            }
        });
    }
}
