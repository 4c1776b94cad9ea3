namespace Noether.CodeGen;

/// <summary>Emits what the runtime needs to measure and rebuild curves.</summary>
internal sealed class KernelEmitter(Emission emission, SourceWriter writer)
{
    private const string Log = Api.Services + ".DomainLog log";
    private readonly FrameDerivation frame = emission.Frame;

    public static GeneratedFile Emit(Emission emission, FrameEvaluators shared) =>
        emission.File("Curves", "What the runtime needs to measure, check and rebuild whole curves.", writer => new KernelEmitter(emission, writer).Write(shared));

    private void Write(FrameEvaluators shared)
    {
        var inverse = new Evaluator(emission, MemberNames.Private + "InverseMaurerCartan", "K", frame.InverseMaurerCartan);
        Evaluator[] points = Matrix.Tabulate(frame.FramePoints.Count, i => frame.FramePoints.First + i is var j
            ? new Evaluator(emission, FrameEmitter.Named(MemberNames.Private + "NormalizedPoint", j), "I", frame.NormalizedPoints[j])
            : null!);
        writer.Line($"{Api.Services}.FrameKernel {Api.MovingFrame}.FrameKernel => {emission.FrameKernel}.Instance;");
        if (emission.Problem is not null)
        {
            writer.Gap();
            writer.Line($"{Api.Services}.ProblemKernel {Api.Problem}.ProblemKernel => {emission.ProblemKernel}.Instance;");
        }

        Array.ForEach([.. frame.IsProjective ? [shared.RealFrame, shared.RealMaurerCartan] : (Evaluator[])[], inverse, .. points], e => e.Write(writer));
        writer.Gap();
        writer.Block($"private sealed partial class {emission.FrameKernel}() : {Api.Services}.FrameKernel({Description()})", () =>
        {
            writer.Line($"public static readonly {emission.FrameKernel} Instance = new();");
            Override($"Frame({Api.Sequence} curve, int site, {Api.Span} rho)", () => writer.Line(shared.RealFrame.Into("rho")));
            Override($"MaurerCartan({Api.Sequence} invariants, int site, {Api.Span} k)", () => writer.Line(shared.RealMaurerCartan.Into("k")));
            Override($"InverseMaurerCartan({Api.Sequence} invariants, int site, {Api.Span} k)", () => writer.Line(inverse.Into("k")));
            Override($"NormalizedPoint({Api.Sequence} invariants, int site, int shift, {Api.Span} point)", () => writer.Block("switch (shift)", () =>
            {
                for (int i = 0; i < points.Length; i++)
                {
                    writer.Line($"case {(frame.FramePoints.First + i).Text()}:\n    {points[i].Into("point").Replace("\n", "\n    ")}\n    break;");
                }
            }));
            Override($"Act({Api.ReadOnlySpan} element, {Api.ReadOnlySpan} point, {Api.Span} image)", WriteAct);
            Override($"Invariants({Api.Sequence} curve, {Api.Sequence} invariants)", WriteInvariants);
            Override($"CheckPoints({Api.Sequence} curve, {Api.Sequence} invariants, {Log})", () => WriteChecks([.. frame.FrameDomain, .. frame.CurveDomain], "curve"));
            Override($"CheckInvariants({Api.Sequence} invariants, {Log})", () =>
                WriteChecks([.. frame.InvariantDomain.Select(c => c with { Points = ShiftRange.Of(c.Expression.Symbols()) })], "invariants"));
        });

        if (emission.Problem is { } problem)
        {
            string description = SourceWriter.List(
            [
                "constants: " + Api.Strings(problem.Constants.Select(member => member.Name)), "data: " + Api.Strings(problem.Data.Select(member => member.Name)),
                "lagrangian: " + Api.Reaches(problem.Reach([problem.Lagrangian])), "residual: " + Api.Reaches(problem.Reach(problem.Residual)),
                "momentum: " + Api.Reaches(problem.Reach(problem.Momentum)),
            ]);
            writer.Gap();
            writer.Block(
                $"private sealed partial class {emission.ProblemKernel}() : {Api.Services}.ProblemKernel({description})",
                () => writer.Line($"public static readonly {emission.ProblemKernel} Instance = new();"));
        }
    }

    private string Description() => SourceWriter.List(
    [
        "variables: " + Api.Strings(frame.Action.Variables.Select(variable => variable.Name)),
        "invariants: " + Api.Strings(frame.Invariants.Select(invariant => invariant.Symbol.Name)),
        "multipliers: " + Api.Strings(emission.Problem?.Columns.Skip(frame.Dimension).Select(column => column.Name) ?? []),
        "parameters: " + Api.Strings(frame.Algebra.Names),
        "matrixSize: " + frame.Algebra.MatrixSize.Text(),
        $"basis: [{string.Join(", ", frame.Algebra.Basis.SelectMany(x => x.Entries).Select(entry => entry.IsZero ? "0" : Dialect.Literal(entry)))}]",
        "isProjective: " + (frame.IsProjective ? "true" : "false"),
        "framePoints: " + Api.Reach(frame.FramePoints),
        "invariantPoints: " + Api.Reaches(frame.Invariants.Select(invariant => invariant.Points)),
    ]);

    private void Override(string signature, Action body)
    {
        writer.Gap();
        writer.Block("protected override void " + signature, body);
    }

    private void WriteAct()
    {
        var body = new Body(writer, Dialect.Scalar, new("element", "point", "image"), s => $"{(s.Kind == SymbolKind.Entry ? "element" : "point")}[{s.Index.Text()}]");
        string[] image = body.Compute(frame.Action.Image);
        for (int a = 0; a < image.Length; a++)
        {
            writer.Line($"image[{a.Text()}] = {image[a]};");
        }
    }

    private void WriteInvariants()
    {
        foreach (GeneratingInvariant invariant in frame.Invariants)
        {
            Loop([invariant.Formula], invariant.Points, "curve", body =>
                writer.Line($"column[i] = {body.Compute(invariant.Formula)};"), $"{Api.Span} column = invariants.Column({invariant.Symbol.Index.Text()});");
        }
    }

    private void WriteChecks(Condition[] conditions, string over)
    {
        foreach (IGrouping<ShiftRange, Condition> group in conditions.GroupBy(condition => condition.Points))
        {
            Loop([.. group.SelectMany(Checks.Needs)], group.Key, over, body =>
            {
                foreach (Condition condition in group)
                {
                    // Among invariants, NaN marks one that is absent.
                    string present = over == "curve" ? "" : $" && !double.IsNaN({string.Join(" + ", body.Compute([.. condition.Expression.Symbols().Select(frame.Graph.Leaf)]))})";
                    writer.Line($"if (!({Checks.Holds(condition, body)}){present}) log.Add({over}.First + i, {SourceWriter.Quote(condition.Text)});");
                }
            });
        }
    }

    /// <summary>A loop over each site at which a window of shifts lies within the sequence.</summary>
    private void Loop(Node[] outputs, ShiftRange window, string over, Action<Body> step, string? opening = null)
    {
        var names = new Identifiers("curve", "invariants", "log", "i", "column");
        var columns = new Dictionary<Symbol, string>();
        writer.Gap();
        writer.Block("", () =>
        {
            foreach (Symbol column in Traversal.Symbols(outputs).Select(symbol => symbol with { Shift = 0 }).Distinct())
            {
                columns[column] = names.Take(Identifiers.Plain(column.Name) + "Column");
                writer.Line($"{Api.ReadOnlySpan} {columns[column]} = {(column.Kind == SymbolKind.Point ? "curve" : "invariants")}.Column({column.Index.Text()});");
            }

            writer.Block($"{(opening is null ? "" : opening + "\n")}for (int i = {Math.Max(0, -window.First).Text()}; i < {SourceWriter.Offset(over + ".Count", -Math.Max(0, window.Last))}; i++)", () =>
            {
                var body = new Body(writer, Dialect.Scalar, names, s => $"{columns[s with { Shift = 0 }]}[{SourceWriter.Offset("i", s.Shift)}]");
                body.Plan(outputs);
                step(body);
            });
        });
    }
}
