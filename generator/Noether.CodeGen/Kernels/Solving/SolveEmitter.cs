namespace Noether.CodeGen;

/// <summary>Emits the derivatives that Solve needs, as a subclass of the runtime's SolveKernel for each chart.</summary>
internal sealed class SolveEmitter(SourceWriter writer, StageModel stage)
{
    private const string First = "Solve", Second = "SolveInPoints";

    public static GeneratedFile Emit(Emission emission, ProblemDerivation problem)
    {
        (StageModel first, StageModel? second) = StageModel.Of(problem);
        return KernelFile.Write(
            emission.Type,
            "Solve",
            "The derivatives with which Solve runs Newton's method. A stage adds point 0, and shifts are counted from it.",
            writer => writer.Block($"partial class {emission.ProblemKernel}", () =>
            {
                string Creates(string method, string name) =>
                    $"protected override {Api.Services}.SolveKernel {method}() => new {KernelFile.Namespace}.{name}();";
                writer.Line(Creates("CreateSolveKernel", First)
                    + (second is null ? "" : "\n\n" + Creates("CreatePlainSolveKernel", Second)));
            }),
            writer =>
            {
                new SolveEmitter(writer, first).Write(First, isFirst: true);
                if (second is not null)
                {
                    new SolveEmitter(writer, second).Write(Second, isFirst: false);
                }
            });
    }

    private static string List(IEnumerable<int> values) => $"[{string.Join(", ", values.Select(value => value.Text()))}]";

    private static string List(IEnumerable<Rational> values) => $"[{string.Join(", ", values.Select(Literals.Of))}]";

    private static string Lines(IEnumerable<string> items) => string.Concat(items.Select(item => $"    {item},\n"));

    private static string Places(List<StageEntry> entries) =>
        List(entries.SelectMany(entry => new[] { entry.Row, entry.Column }));

    private void Write(string name, bool isFirst) =>
        KernelFile.Class(writer, $"{name}() : SolveKernel(Numbering(), Declared())", () =>
    {
        writer.Line(
            $"// The variables are {string.Join(", ", stage.Variables.Select((_, v) => new StageCode(stage, "").NameOf(v)))}.");
        writer.Line($"private static StageLayout Numbering() => new()\n{{\n{Lines(Layout())}}};");
        writer.Gap();
        writer.Line($"private static SolveTerm[] Declared() =>\n[\n{Lines(stage.Terms.Select(Describe))}];");

        // The second chart serves the few solves that need it, so it is kept small.
        bool unrolls = isFirst && RiccatiEmitter.Fits(stage);
        new TermEmitter(writer, stage).Write(unrolls);
        new PointEmitter(writer, stage).Write(withGroup: isFirst);
        new TieEmitter(writer, stage).Write();
        if (unrolls)
        {
            new RiccatiEmitter(writer, stage).Write();
        }
    });

    private IEnumerable<string> Layout()
    {
        (Chart chart, SharedValues jacobian) = (stage.Chart, stage.JacobianValues);
        yield return $"Group = {stage.Group.Text()}, FramePoints = {chart.FramePoints.Text()}, History = {stage.History.Text()}";
        yield return "Spans = " + List(chart.Spans);
        yield return "Columns = " + List(stage.Variables.Select((variable, v) => v < stage.Group ? -1 : variable.Index));
        yield return "Lags = " + List(stage.Variables.Select((_, v) => stage.Lag(v)));
        yield return $"FrameSize = {chart.Frame.Length.Text()}, JacobianSize = {jacobian.Values.Count.Text()}";
        yield return "JacobianSlots = " + List(
            stage.TieJacobian.SelectMany((entry, e) => new[] { entry.Row, entry.Column, jacobian.Slots[e] }));
        yield return "JacobianFactors = " + List(jacobian.Factors);
        if (chart is not InvariantChart invariant)
        {
            yield return "IsPlain = true";
            yield break;
        }

        yield return "TieHessian = " + Places(stage.TieHessian);
        yield return "FrameSlots = " + List(invariant.Entries.Slots);
        yield return "FrameFactors = " + List(invariant.Entries.Factors);
        yield return "CurvedCoordinates = " + List(
            Traversal.Symbols(chart.Declared.PointConstraints).Select(symbol => symbol.Index));
        yield return "Conditions = " + Api.Strings(chart.Conditions.Select(condition => condition.Text));
        yield return "ConditionEnds = " + List(chart.Conditions.Select(condition => condition.Points.Last));
    }

    private string Describe(StageTerm term)
    {
        ProblemTerm declared = term.Declared;
        int[] inputs = [.. term.Function.Inputs.SelectMany(
            input => new[] { input.Kind == SymbolKind.Data ? 1 : 0, input.Index, input.Shift })];
        string[] settings =
        [
            .. declared.IsConstraint ? ["Constraint = " + (declared.Column - stage.Problem.Frame.Freedoms).Text()] : (string[])[],
            .. declared.Kind == TermKind.Inequality ? ["IsInequality = true"] : (string[])[],
            .. declared.IsSum ? ["IsSum = true"] : (string[])[],
            .. term.Function.Value.Has(SymbolKind.Entry) ? ["ReadsPoints = true"] : (string[])[],
            .. term.Age > 0 ? ["Age = " + term.Age.Text()] : (string[])[],
            .. inputs.Length > 0 ? ["Inputs = " + List(inputs)] : (string[])[],
        ];
        return $"new({Literals.Of(TermEmitter.Brief(declared.Text))}, {Api.Reach(declared.Points)}, "
            + $"{List(term.Function.Gradient.Select(entry => entry.Row))}, {Places(term.Function.Hessian)})"
            + (settings.Length > 0 ? $" {{ {string.Join(", ", settings)} }}" : "");
    }
}
