namespace Noether.CodeGen;

/// <summary>Emits the evaluators over runs of sites.</summary>
internal static class RangeEmitter
{
    public static GeneratedFile Emit(Emission emission)
    {
        List<Kernel> kernels =
            [new(emission.FrameKernel, "Invariants", OfInvariants(emission.Frame, out ShiftRange points), points)];
        if (emission.Problem is { } problem)
        {
            Kernel OfProblem(string name, Node[] outputs) => new(
                emission.ProblemKernel, name, outputs.Length == 0 ? null : RangeFormula.InInvariants(outputs, problem.Frame),
                ShiftRange.Empty);
            kernels.AddRange(
            [
                OfProblem("Lagrangian", [problem.Lagrangian]), OfProblem("Residual", problem.IsInvariant ? problem.Residual : []),
                OfProblem("Momentum", problem.Momentum),
            ]);
        }

        kernels.RemoveAll(kernel => kernel.Formula is null);
        return KernelFile.Write(
            emission.Type,
            "Ranges",
            "The formulas over runs of sites, on vectors. The Frame and Lagrangian files say what they mean.",
            writer => WriteMembers(writer, kernels),
            writer => kernels.ForEach(kernel => Write(writer, kernel)));
    }

    /// <summary>The invariants, with every condition of the domain as a check on the points.</summary>
    private static RangeFormula? OfInvariants(FrameDerivation frame, out ShiftRange points)
    {
        var inPoints = new Substitution(frame.Graph, s =>
            s.Kind == SymbolKind.Invariant ? frame.Invariants[s.Index].Formula.Shift(s.Shift) : null);
        Node[] outputs = [.. frame.Invariants.Select(invariant => invariant.Formula)];
        Condition[] conditions = [.. frame.FrameDomain.Concat(frame.CurveDomain).Concat(frame.InvariantDomain)];
        Node[] checks = [.. conditions.Select(condition => inPoints.Apply(RangeFormula.Margin(condition)))];
        points = conditions.Aggregate(
            ShiftRange.Of(Traversal.Symbols([.. outputs, .. checks])).Join(new(0, 0)), (shifts, c) => shifts.Join(c.Points));
        return RangeFormula.Of(outputs, checks, rearranges: false);
    }

    private static void WriteMembers(SourceWriter writer, List<Kernel> kernels)
    {
        foreach (IGrouping<string, Kernel> owner in kernels.GroupBy(kernel => kernel.Owner))
        {
            writer.Gap();
            writer.Block("partial class " + owner.Key, () => owner.ToList().ForEach(kernel => writer.Line(
                $"protected override {Api.Services}.RangeKernel? {kernel.Name}Range {{ get; }} = "
                + $"new {KernelFile.Namespace}.{kernel.Name}();")));
        }
    }

    private static void Write(SourceWriter writer, Kernel kernel) =>
        KernelFile.Class(writer, $"{kernel.Name}() : RangeKernel(points: {Api.Reach(kernel.Points)})", () =>
        {
            MethodWriter.Write(
                writer, RangeLoop.Build(kernel.Formula!, "RunNatural", RangeLoop.FewestNaturalLanes), VectorSyntax.Natural);
            writer.Gap();
            MethodWriter.Write(writer, RangeLoop.Build(kernel.Formula!, "Run512", RangeLoop.WideLanes), VectorSyntax.Wide);
        });

    /// <summary>A formula, or null if it is too long for vectors, and the kernel of the user's type that hands it out.</summary>
    private sealed record Kernel(string Owner, string Name, RangeFormula? Formula, ShiftRange Points);
}
