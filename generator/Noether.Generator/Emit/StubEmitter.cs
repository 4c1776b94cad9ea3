namespace Noether.Generator;

/// <summary>Emits members that only throw, for a declaration with a mistake, so that code which uses it adds no errors to the real one.</summary>
internal static class StubEmitter
{
    private const string Throw = " => throw new global::System.NotSupportedException();";

    public static GeneratedFile Emit(Model model)
    {
        TypeModel type = model.Type;
        SourceWriter writer = Emission.Begin(
            type, "The declaration has an error. These members stand in until it is mended.", model.Problem is null ? Api.MovingFrame : Api.Problem,
            "#pragma warning disable CS1591 // Stubs have no documentation.");
        writer.Line(Members.Header(type, Api.MovingFrame, "global::Noether.FrameShape", "Shape") + Throw);
        writer.Line(Members.Header(type, Api.MovingFrame, "int", "FirstIntegralCount") + Throw);
        writer.Line($"public static global::Noether.Derivation {type.Free("Derivation")}{Throw}");
        writer.Line($"global::Noether.Derivation {Api.MovingFrame}.Derivation{Throw}");
        writer.Line($"{Api.Services}.FrameKernel {Api.MovingFrame}.FrameKernel{Throw}");
        if (model.Problem is not null)
        {
            writer.Line($"{Api.Services}.ProblemKernel {Api.Problem}.ProblemKernel{Throw}");
            writer.Line($"void {Api.Problem}.ReadMembers({Api.Span} constants, global::System.Span<double[]> data){Throw}");
        }

        foreach (Members.Signature method in Members.OfFrame.Concat(model.Problem is null ? [] : Members.OfProblem))
        {
            writer.Line(Members.Header(type, method) + Throw);
            writer.Line($"public static dynamic {type.Free(method.Name)}(params double[] arguments){Throw}");
        }

        IEnumerable<string> variables = model.Frame?.Maps.Select(map => new string([.. map.Trim().TakeWhile(Lexer.ContinuesName)])) ?? [];
        Members.WriteColumns(writer, type, variables.Concat(model.Frame?.InvariantNames ?? new([])).Concat(model.Problem?.Multipliers ?? new([]))
            .Concat(model.Problem?.Constraints.Count > 0 ? ["multiplier"] : [])
            .Where(name => name.Length > 0 && Lexer.StartsName(name[0]) && name.All(Lexer.ContinuesName))
            .Select((name, i) => new Symbol(SymbolKind.Invariant, name, i)));
        return new($"{type.FileStem}.Stub.g.cs", writer.Finish());
    }
}
