namespace Noether.CodeGen;

/// <summary>Emits the equations as a recurrence: their structure, their linearization, and Newton loops.</summary>
internal sealed class MarchEmitter(Emission emission, MarchSystem system, SourceWriter writer)
{
    /// <summary>Past these sizes of a step, its loops would cost more to compile than they save. The runtime's step serves.</summary>
    private const int MostNodesForLanes = 1200, MostNodesForLoop = 2500;

    private const string LanesAlias = "NoetherLanes";

    private static readonly VectorDialect Wide = new(512) { IsHot = true };

    private readonly ShiftRange window = ShiftRange.Of(system.Reads.FindAll(s => s.Kind is SymbolKind.Invariant or SymbolKind.Data)).Join(new(0, 0));

    public static GeneratedFile Emit(Emission emission, ProblemDerivation problem) => emission.File(
        "March",
        "The Euler-Lagrange equations as a recurrence in the invariants.",
        writer => new MarchEmitter(emission, new MarchSystem(problem), writer).Write(),
        usings: $"{Wide.Aliases}\n{NaturalWidth.Aliases}\nusing {LanesAlias} = {Api.Lanes};");

    private static string List(int[] values) => $"[{string.Join(", ", Matrix.Tabulate(values.Length, i => values[i].Text()))}]";

    private static string Describe(Recurrence? recurrence)
    {
        if (recurrence is null)
        {
            return "null";
        }

        IEnumerable<string> preference = recurrence.Pivots.Select(pivot => pivot.Column.Text())
            .Concat(Matrix.Tabulate(recurrence.System.Unknowns, column => column.Text())).Distinct();
        return $"new(leads: {List(recurrence.Leads)}, offsets: {List(recurrence.Offsets)}, history: {recurrence.History.Text()}, "
            + $"depth: {recurrence.Depth.Text()}, preference: [{string.Join(", ", preference)}])";
    }

    private NewtonStep? StepOf(Recurrence? recurrence)
    {
        try
        {
            return recurrence is { Pivots.Count: > 0 } && Traversal.Order(system.Equations).Count <= MostNodesForLoop
                && new NewtonStep(recurrence) is { Size: <= MostNodesForLoop } step ? step : null;
        }
        catch (DivideByZeroException)
        {
            return null;
        }
    }

    private void Write()
    {
        Recurrence? forward = Recurrence.Find(system, 1), backward = Recurrence.Find(system, -1);
        string name = emission.Nested("MarchKernel");
        writer.Block($"partial class {emission.ProblemKernel}", () =>
            writer.Line($"protected override {Api.Services}.MarchKernel March {{ get; }} = new {name}();"));
        writer.Gap();
        writer.Block($"private sealed class {name}() : {Api.Services}.MarchKernel({Description(forward, backward)})", () =>
        {
            Node[] sizes = Sensitivity.Sizes(system.Equations, symbol => symbol.Shifts);
            WriteAtSite("Linearize", [.. system.Equations, .. sizes, .. system.Dependences.Select(dependence => dependence.Derivative)]);
            WriteAtSite("Momentum", system.Problem.Momentum);
            WriteViolation("ForwardViolation", forward);
            WriteViolation("BackwardViolation", backward);
            WriteLoops(forward);
            WriteLoops(backward);
        });
    }

    private void WriteLoops(Recurrence? recurrence)
    {
        if (StepOf(recurrence) is not { } step)
        {
            return;
        }

        writer.Gap();
        new NewtonLoop(step, writer, Dialect.Hot, null).Write();
        if (step.Size <= MostNodesForLanes)
        {
            var lanes = new SourceWriter();
            new NewtonLoop(step, lanes, Wide, Wide.Class).Write();
            string loop = lanes.Finish().TrimEnd('\n').Replace(Api.Lanes, LanesAlias);
            writer.Line($"\nprotected override bool Has{NewtonLoop.NameOf(step.Recurrence)}Lanes => true;");
            writer.Line($"\n{NaturalWidth.Respell(loop, Wide)}\n\n{loop}");
        }
    }

    private string Description(Recurrence? forward, Recurrence? backward)
    {
        List<Symbol> reads = Traversal.Symbols(system.Equations);
        IEnumerable<string> entries = system.Dependences.Select(d => $"{d.Equation.Text()}, {d.On.Index.Text()}, {d.On.Shift.Text()}");
        return SourceWriter.List(
        [
            "readsSite: " + (system.ReadsSite ? "true" : "false"),
            "window: " + Api.Reach(window),
            "data: " + Api.Reaches(system.Problem.Data.Select(d => ShiftRange.Of(reads.FindAll(s => s.Kind == SymbolKind.Data && s.Index == d.Index)))),
            $"bounds: [{string.Join(", ", system.Bounds.Select(bound => bound is null ? "double.MaxValue" : Compute([bound])[0]))}]",
            $"entries: [{string.Join(",  ", entries)}]",
            "forward: " + Describe(forward),
            "backward: " + Describe(backward),
        ]);
    }

    private void WriteAtSite(string name, Node[] outputs)
    {
        writer.Gap();
        writer.Block($"protected override void {name}({Api.ReadOnlySpan} window, {Api.ReadOnlySpan} constants, {Api.Span} result)", () =>
        {
            string[] text = Compute(outputs);
            for (int i = 0; i < text.Length; i++)
            {
                writer.Line($"result[{i.Text()}] = {text[i]};");
            }
        });
    }

    private void WriteViolation(string name, Recurrence? recurrence)
    {
        if (recurrence is not { Conditions.Count: > 0 })
        {
            return;
        }

        writer.Gap();
        writer.Block($"protected override string? {name}({Api.ReadOnlySpan} window, {Api.ReadOnlySpan} constants)", () =>
        {
            Body body = NewBody(recurrence.History, recurrence.RowOf);
            body.Plan(recurrence.Conditions.Select(condition => condition.Expression));
            for (int i = 0; i < recurrence.Conditions.Count; i++)
            {
                writer.Line($"if (!({Checks.Holds(recurrence.Conditions[i], body)})) return {SourceWriter.Quote(recurrence.ConditionTexts[i])};");
            }

            writer.Line("return null;");
        });
    }

    private string[] Compute(Node[] outputs) => NewBody(-window.First, symbol => symbol.Shift).Compute(outputs);

    /// <summary>A body that reads a window of rows, given where row 0 stands in it and in which row each value does.</summary>
    private Body NewBody(int origin, Func<Symbol, int> rowOf) => new(writer, Dialect.Scalar, new("window", "constants", "result"), symbol =>
    {
        string Cell(int row) => $"window[{(((origin + row) * system.Width) + system.ColumnOf(symbol)).Text()}]";
        return symbol.Kind == SymbolKind.Constant ? $"constants[{symbol.Index.Text()}]"
            : symbol.Kind == SymbolKind.Site ? SourceWriter.Offset(Cell(0), symbol.Shift)
            : Cell(rowOf(symbol));
    });
}
