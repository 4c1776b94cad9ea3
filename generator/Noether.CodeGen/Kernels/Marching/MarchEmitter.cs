namespace Noether.CodeGen;

/// <summary>Emits the equations as a recurrence: their structure, their linearization, and Newton loops.</summary>
internal sealed class MarchEmitter(MarchSystem system, SourceWriter writer)
{
    /// <summary>
    /// Past these sizes of a step, its loops would cost more to compile than they save. The runtime's step serves.
    /// </summary>
    private const int MostNodesForLanes = 1200, MostNodesForLoop = 2500;

    private readonly Graph graph = system.Problem.Graph;

    private readonly ShiftRange window =
        ShiftRange.Of(system.Reads.FindAll(s => s.Kind is SymbolKind.Invariant or SymbolKind.Data)).Join(new(0, 0));

    public static GeneratedFile Emit(Emission emission, ProblemDerivation problem)
    {
        var points = new PointSystem(problem);
        string kernel = points.HasInvariantForm
            ? $"new {KernelFile.Namespace}.March()"
            : $"new(new {KernelFile.Namespace}.{PointKernelEmitter.Class}())";
        return KernelFile.Write(
            emission.Type,
            "March",
            "The Euler-Lagrange equations as a recurrence in the invariants, and the terms in the plain points.",
            writer => writer.Block($"partial class {emission.ProblemKernel}", () =>
                writer.Line($"protected override {Api.Services}.MarchKernel March {{ get; }} = {kernel};")),
            writer =>
            {
                if (points.HasInvariantForm)
                {
                    new MarchEmitter(new MarchSystem(problem), writer).Write();
                    writer.Gap();
                }

                new PointKernelEmitter(points, writer).Write();
            });
    }

    private static string List(int[] values) => $"[{string.Join(", ", Matrix.Tabulate(values.Length, i => values[i].Text()))}]";

    private static string Describe(Recurrence? recurrence)
    {
        if (recurrence is null)
        {
            return "null";
        }

        IEnumerable<string> preference = recurrence.Pivots.Select(pivot => pivot.Column.Text())
            .Concat(Matrix.Tabulate(recurrence.System.Unknowns, column => column.Text())).Distinct();
        return $"new(leads: {List(recurrence.Leads)}, offsets: {List(recurrence.Offsets)}, "
            + $"history: {recurrence.History.Text()}, depth: {recurrence.Depth.Text()}, "
            + $"preference: [{string.Join(", ", preference)}]"
            + (recurrence.SeemsDegenerate ? ", seemsDegenerate: true)" : ")");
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
        KernelFile.Class(writer, $"March() : MarchKernel({Description(forward, backward)})", () =>
        {
            WriteAtSite(
                "Linearize",
                ("The equations.", "equation", system.Equations),
                ("The size of their terms.", "size", Sensitivity.Sizes(system.Equations, symbol => symbol.Shifts)),
                ("Their derivatives, one for each entry.", "slope", [.. system.Dependences.Select(d => d.Derivative)]));
            WriteAtSite("Momentum", ("V.", "momentum", system.Momentum));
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

        writer.Method(NewtonLoop.Build(step, hasLanes: false));
        if (step.Size <= MostNodesForLanes)
        {
            writer.Gap();
            writer.Line($"protected override bool Has{NewtonLoop.NameOf(step.Recurrence)}Lanes => true;");
            writer.Method(NewtonLoop.Build(step, hasLanes: true));
        }
    }

    private string Description(Recurrence? forward, Recurrence? backward)
    {
        List<Symbol> reads = Traversal.Symbols(system.Equations);
        IEnumerable<string> entries =
            system.Dependences.Select(d => $"{d.Equation.Text()}, {d.On.Index.Text()}, {d.On.Shift.Text()}");
        IEnumerable<string> bounds =
            system.Bounds.Select(bound => bound is null ? "double.MaxValue" : MethodWriter.Constant(bound));
        return SourceWriter.List(
        [
            $"new {PointKernelEmitter.Class}()",
            "readsSite: " + Literals.Of(system.ReadsSite),
            "window: " + Api.Reach(window),
            "data: " + Api.Reaches(system.Problem.Data.Select(
                data => ShiftRange.Of(reads.FindAll(s => s.Kind == SymbolKind.Data && s.Index == data.Index)))),
            $"bounds: [{string.Join(", ", bounds)}]",
            $"entries: [{string.Join(",  ", entries)}]",
            "forward: " + Describe(forward),
            "backward: " + Describe(backward),
        ]);
    }

    private void WriteAtSite(string name, params (string Label, string Purpose, Node[] Values)[] sections)
    {
        MethodBuilder code = OnWindow("void " + name, -window.First, symbol => symbol.Shift);
        Buffer result = code.Output("result");
        int offset = 0;
        foreach ((string label, string purpose, Node[] values) in sections)
        {
            code.Section(label);
            code.Describe(values, purpose);
            code.Store(result, offset, values);
            offset += values.Length;
        }

        writer.Method(code);
    }

    private void WriteViolation(string name, Recurrence? recurrence)
    {
        if (recurrence is not { Conditions.Count: > 0 })
        {
            return;
        }

        MethodBuilder code = OnWindow("string? " + name, recurrence.History, recurrence.RowOf);
        for (int i = 0; i < recurrence.Conditions.Count; i++)
        {
            code.Statement(
                $"if (!{Checks.Holds(recurrence.Conditions[i], code)}) return {Literals.Of(recurrence.ConditionTexts[i])};");
        }

        code.Statement("return null;");
        writer.Method(code);
    }

    /// <summary>A method that reads a window of rows, given where row 0 stands in it and in which row each value does.</summary>
    private MethodBuilder OnWindow(string typeAndName, int origin, Func<Symbol, int> rowOf)
    {
        var code = new MethodBuilder(graph, "protected override " + typeAndName);
        Buffer rows = code.Input("window"), constants = code.Input("constants");
        Node Cell(int row, Symbol symbol) => code.Load(rows, ((origin + row) * system.Width) + system.ColumnOf(symbol));
        code.Bind(symbol => symbol.Kind switch
        {
            SymbolKind.Constant => code.Load(constants, symbol.Index),
            SymbolKind.Site => symbol.Shift == 0 ? Cell(0, symbol) : graph.Leaf(symbol with { Shift = 0 }) + symbol.Shift,
            _ => Cell(rowOf(symbol), symbol),
        });
        return code;
    }
}
