namespace Noether.CodeGen;

/// <summary>Emits what the runtime needs to measure and rebuild curves.</summary>
internal sealed class KernelEmitter(Emission emission, SourceWriter writer)
{
    private readonly FrameDerivation frame = emission.Frame;

    public static GeneratedFile Emit(Emission emission, FrameEvaluators shared) =>
        emission.File("Curves", "What the runtime needs to measure, check and rebuild whole curves.", writer =>
            new KernelEmitter(emission, writer).Write(shared));

    private static string Short(Rational entry) => entry.IsZero ? "0" : Literals.Of(entry);

    private void Write(FrameEvaluators shared)
    {
        var inverse = new Evaluator(emission, MemberNames.Private + "InverseMaurerCartan", "K", frame.InverseMaurerCartan);
        Evaluator[] points = Matrix.Tabulate(frame.FramePoints.Count, i => frame.FramePoints.First + i is var j
            ? new Evaluator(
                emission, FrameEmitter.Named(MemberNames.Private + "NormalizedPoint", j), "I", frame.NormalizedPoints[j])
            : null!);
        writer.Line(Api.GeneratedCode);
        writer.Line($"{Api.Services}.FrameKernel {Api.MovingFrame}.FrameKernel => {emission.FrameKernel}.Instance;");
        if (emission.Problem is not null)
        {
            writer.Gap();
            writer.Line(Api.GeneratedCode);
            writer.Line($"{Api.Services}.ProblemKernel {Api.Problem}.ProblemKernel => {emission.ProblemKernel}.Instance;");
        }

        Evaluator[] rootFree = frame.IsProjective ? [shared.RealFrame, shared.RealMaurerCartan] : [];
        Array.ForEach([.. rootFree, inverse, .. points], e => e.Write(writer));
        writer.Gap();
        writer.Line(Api.GeneratedCode);
        writer.Block($"private sealed partial class {emission.FrameKernel}() : {Api.Services}.FrameKernel({Description()})", () =>
        {
            writer.Line($"""
                // Hot reload cannot change a constant, so it restarts, and new methods never meet the old sizes and formulas.
                private const int Fingerprint = {emission.Fingerprint.Text()};

                public static readonly {emission.FrameKernel} Instance = new();
                """);
            Override($"Frame({Api.Sequence} curve, int site, {Api.Span} rho)", () => writer.Line(shared.RealFrame.Into("rho")));
            Override($"MaurerCartan({Api.Sequence} invariants, int site, {Api.Span} k)", () =>
                writer.Line(shared.RealMaurerCartan.Into("k")));
            Override($"InverseMaurerCartan({Api.Sequence} invariants, int site, {Api.Span} k)", () =>
                writer.Line(inverse.Into("k")));
            Override($"NormalizedPoint({Api.Sequence} invariants, int site, int shift, {Api.Span} point)", () =>
                writer.Block("switch (shift)", () =>
                {
                    for (int i = 0; i < points.Length; i++)
                    {
                        writer.Case("case " + (frame.FramePoints.First + i).Text(), points[i].Into("point"));
                    }
                }));
            new CurveLoops(frame, writer).Write();
            ManifoldEmitter.Write(frame, writer);
        });

        if (emission.Problem is { } problem)
        {
            string description = SourceWriter.List(
            [
                "constants: " + Api.Strings(problem.Constants.Select(member => member.Name)),
                "data: " + Api.Strings(problem.Data.Select(member => member.Name)),
                "lagrangian: " + Api.Reaches(problem.Reach([problem.Lagrangian])),
                "residual: " + Api.Reaches(problem.Reach(problem.Residual)),
                "momentum: " + Api.Reaches(problem.Reach(problem.Momentum)),
            ]);
            writer.Gap();
            writer.Line(Api.GeneratedCode);
            writer.Block(
                $"private sealed partial class {emission.ProblemKernel}() : {Api.Services}.ProblemKernel({description})",
                () => writer.Line($"public static readonly {emission.ProblemKernel} Instance = new();"));
        }
    }

    private string Description() => SourceWriter.List(
    [
        "variables: " + Api.Strings(frame.Action.Variables.Select(variable => variable.Name)),
        "invariants: " + Api.Strings(frame.Invariants.Select(invariant => invariant.Symbol.Name)),
        "multipliers: " + Api.Strings(emission.Problem?.Columns.Skip(frame.Freedoms).Select(column => column.Name) ?? []),
        "parameters: " + Api.Strings(frame.Algebra.Names),
        "matrixSize: " + frame.Algebra.MatrixSize.Text(),
        $"basis: [{string.Join(", ", frame.Algebra.Basis.SelectMany(x => x.Entries).Select(Short))}]",
        "isProjective: " + Literals.Of(frame.IsProjective),
        "framePoints: " + Api.Reach(frame.FramePoints),
        "invariantPoints: " + Api.Reaches(frame.Invariants.Select(invariant => invariant.Points)),
    ]);

    private void Override(string signature, Action body)
    {
        writer.Gap();
        writer.Block("protected override void " + signature, body);
    }
}
