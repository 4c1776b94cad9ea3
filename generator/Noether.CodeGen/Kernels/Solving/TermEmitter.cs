namespace Noether.CodeGen;

/// <summary>Emits the part of a SolveKernel that evaluates the declared terms.</summary>
internal sealed class TermEmitter(SourceWriter writer, StageModel stage)
{
    /// <summary>A message shows no more of a term than this.</summary>
    private const int LongestText = 200;

    public static string Brief(string text) => text.Length <= LongestText ? text : text.Substring(0, LongestText) + "...";

    public void Write(bool unrolls)
    {
        WriteExpand();
        if (Array.Exists(stage.Terms, term => term.Function.Inputs.Count > 0))
        {
            WriteByMembers();
        }

        ProblemTerm[] sums = Array.FindAll(stage.Problem.Terms, term => term.IsSum);
        if (sums.Length > 0)
        {
            WriteOffsets(sums);
        }

        if (unrolls)
        {
            WriteAdd();
        }
    }

    private static Node[] Values(List<StageEntry> entries) => [.. entries.Select(entry => entry.Value)];

    private void WriteExpand() => WriteForEachTerm("ExpandTerm", ["gradient", "hessian"], (code, function, results) =>
    {
        code.Section("The value and the gradient.");
        code.Store(results[0], 0, [function.Value, .. Values(function.Gradient)]);
        if (function.Hessian.Count > 0)
        {
            code.Section("The Hessian.");
            code.Store(results[1], 0, Values(function.Hessian));
        }
    });

    private void WriteByMembers() => WriteForEachTerm("ExpandByMembers", ["rates"], (code, function, results) =>
    {
        Node[] values = [function.Value, .. Values(function.Gradient)];
        code.Store(results[0], 0, [.. function.Inputs.SelectMany(input => values.Select(value => value.Differentiate(input)))]);
    });

    private void WriteForEachTerm(string name, string[] outputs, Action<MethodBuilder, StageFunction, Buffer[]> body)
    {
        var method = new StageCode(stage, "void " + name);
        MethodBuilder code = method.Builder;
        code.Parameter("int", "term");
        Buffer window = code.Input("window");
        code.Parameter("MemberValues", "members");
        code.Parameter("int", "site");
        Buffer[] results = Array.ConvertAll(outputs, code.Output);
        code.Switch("term", stage.Terms.Length, index =>
        {
            method.Read(window, "site");
            body(code, stage.Terms[index].Function, results);
        });
        writer.Method(code);
    }

    private void WriteOffsets(ProblemTerm[] sums)
    {
        MethodBuilder code = new StageCode(stage, "double SumOffset").Builder;
        code.Parameter("int", "constraint");
        code.Parameter("int", "member");
        code.Parameter("MemberValues", "members");
        foreach (ProblemTerm sum in sums)
        {
            int constraint = sum.Column - stage.Problem.Frame.Freedoms;
            code.If($"constraint == {constraint} && member < 0", () => code.Return(sum.Offset));
            foreach (Symbol member in sum.Offset.Symbols())
            {
                code.If($"constraint == {constraint} && member == {member.Index}",
                    () => code.Return(sum.Offset.Differentiate(member)));
            }
        }

        code.Return(stage.Graph.Zero);
        writer.Method(code);
    }

    private void WriteAdd()
    {
        var method = new StageCode(stage, "(double Sum, double Size) AddTerms", loops: true, hasLanes: true);
        MethodBuilder code = method.Builder;
        method.TakeRun();
        Node objective = code.Number("objective", isScalar: true), zero = stage.Graph.Zero;
        Variable sum = code.Declare("sum", zero), lost = code.Declare("lost", zero), size = code.Declare("size", zero);
        StageTerm[] terms = Array.FindAll(stage.Terms, term => term.Age == 0);
        StageTerm[] constraints = Array.FindAll(terms, term => term.Declared.IsConstraint);
        method.ForStages(() =>
        {
            method.ReadRun();
            Buffer vector = method.Row("vector", "run.Vector", stage.VectorWidth, stage.History);
            Node[] multipliers =
                code.Load(method.Row("multipliers", "run.Multipliers", constraints.Length), 0, constraints.Length, "multiplier");
            code.Store(method.Row("values", "run.Constraints", constraints.Length), 0,
                [.. constraints.Select(term => term.Function.Value)]);

            code.Section("Kahan's sum, since steps are judged by actions that agree in nearly every digit.");
            Node value = code.Keep(stage.Graph.Sum([.. terms.Except(constraints).Select(term => term.Function.Value)]), "action");
            value = code.Invoke($"RowLanes.Once({value}, run.Count - i)", "counted");
            Node addend = code.Keep(value - lost.Value, "addend"), total = code.Opaque(sum.Value + addend, "total");
            code.Assign(
                [lost, sum, size], [code.Opaque(total - sum.Value) - addend, total, size.Value + value.Apply(Function.Abs)]);

            code.Section("The gradient.");
            method.AddGradient(vector, v =>
            {
                Node Slope(StageTerm term) => term.Function.Gradient.Find(entry => entry.Row == v)?.Value ?? zero;
                Node action = code.Keep(stage.Graph.Sum([.. terms.Except(constraints).Select(Slope)]), method.NameOf("slope", v));
                return method.Dot(constraints.Length, c => multipliers[c], c => Slope(constraints[c]), objective * action);
            });
        });
        code.Return($"(RowLanes.Sum({sum.Value}), RowLanes.Sum({size.Value}))");
        writer.Method(code);
    }
}
