namespace Noether.CodeGen;

/// <summary>Writes the manifold's conditions and their gradients, with which the runtime projects points onto it.</summary>
internal static class ManifoldEmitter
{
    public static void Write(FrameDerivation frame, SourceWriter writer)
    {
        Manifold manifold = frame.Manifold;
        Node[] equations = manifold.AllEquations;
        if (equations.Length + manifold.Inequalities.Length + manifold.UpToSign.Length == 0)
        {
            return;
        }

        IEnumerable<string> sets = manifold.UpToSign.Select(set => $"[{string.Join(", ", set.Select(v => v.Index.Text()))}]");
        string description = SourceWriter.List(
        [
            "description: " + Literals.Of(string.Join(", ", manifold.Statements())),
            "independent: " + manifold.Equations.Length.Text(),
            "equations: " + equations.Length.Text(),
            "inequalities: " + manifold.Inequalities.Length.Text(),
            $"upToSign: [{string.Join(", ", sets)}]",
        ]);
        writer.Gap();
        writer.Line($"protected override {Api.Services}.ManifoldKernel Manifold {{ get; }} = new PointManifold();");
        writer.Gap();
        writer.Block($"private sealed class PointManifold() : {Api.Services}.ManifoldKernel({description})", () =>
        {
            var code = new MethodBuilder(frame.Graph, "protected override void Evaluate");
            Buffer point = code.Buffer(Api.ReadOnlySpan, "point"), values = code.Buffer(Api.Span, "values");
            Buffer gradients = code.Buffer(Api.Span, "gradients");
            code.Bind(symbol => code.Load(point, symbol.Index, Identifiers.Plain(symbol.Name)));
            code.Store(values, 0, [.. equations, .. manifold.Inequalities]);
            code.Store(
                gradients, 0, [.. equations.SelectMany(equation => frame.Action.Variables.Select(equation.Differentiate))]);
            writer.Method(code);
        });
    }
}
