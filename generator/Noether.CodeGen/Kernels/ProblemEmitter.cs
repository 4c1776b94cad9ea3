namespace Noether.CodeGen;

/// <summary>Emits IVariationalProblem: from the Lagrangian to the momentum.</summary>
internal static class ProblemEmitter
{
    public static GeneratedFile Emit(Emission emission, ProblemDerivation problem) => emission.File(
        "Lagrangian", "The Lagrangian, its Euler-Lagrange equations and its conservation laws.", writer => Write(writer, emission, problem), Api.Problem);

    /// <summary>Names the Euler operator's values, at every shift that the equations read.</summary>
    public static Dictionary<Node, string> Labels(ProblemDerivation problem)
    {
        var labels = new Dictionary<Node, string>();
        foreach (Symbol euler in Traversal.Symbols(problem.Laws.Residual).Where(symbol => symbol.Kind == SymbolKind.Derived))
        {
            // A constant factor moves out into whatever uses the value, so only what is left could be named.
            if (problem.Euler[euler.Index].Shift(euler.Shift) is { IsMultiple: false, Symbol: null } value)
            {
                labels[value] = Identifiers.Of(euler with { Name = "euler" + Identifiers.Capitalize(problem.Columns[euler.Index].Name) });
            }
        }

        return labels;
    }

    private static void Write(SourceWriter writer, Emission emission, ProblemDerivation problem)
    {
        FrameDerivation frame = problem.Frame;
        Dictionary<Node, string> labels = Labels(problem);
        string[] variables = [.. frame.FreeVariables.Select(variable => variable.Name)];
        void Evaluator(string name, string stem, Node[] result, IReadOnlyList<string>? entries, string summary) => Members.Write(
            writer, emission, name, new(emission, name, stem, Matrix.Row(result)) { Summary = summary, Formula = stem, EntryNames = entries, Labels = labels });

        Evaluator("Lagrangian", "L", [problem.Lagrangian], null, "The Lagrangian L at one site.");
        Evaluator("EulerOperator", "E", problem.Euler, [.. problem.EulerNames.Select(e => e.Name)], "The Euler operator E(L): the action's derivative by each invariant.");
        Evaluator(
            "EulerLagrange", "EL", problem.Residual, [.. variables.Select(name => "Residual_" + name)],
            "The Euler–Lagrange residual H*E(L): the action's derivative by the point, seen in the frame.");
        Members.WriteByShift(writer, emission, "Boundary", "One coefficient of the boundary term A = Σ Cⱼ·σ[j].", frame.Freedoms, problem.Boundary.Window, j =>
            new(emission, FrameEmitter.Named("Boundary", j), "C", problem.Boundary[j])
            {
                Summary = $"The coefficient of σ[{j.Text()}] in the boundary term.",
                Formula = $"C[{j.Text()}]",
                EntryNames = [.. variables.Select(name => "C_" + name)],
                Labels = labels,
            });
        Evaluator(
            "Momentum", "V", problem.Momentum, null,
            $"The momentum V(I) in the basis ({string.Join(", ", frame.Algebra.Names)}). On a solution, k = V·Ad(ρ) is the same at every site.");

        writer.Gap();
        writer.Block($"{Api.GeneratedCode}\nvoid {Api.Problem}.ReadMembers({Api.Span} constants, global::System.Span<double[]> data)", () =>
        {
            Array.ForEach(problem.Constants, member => writer.Line($"constants[{member.Index.Text()}] = {Members.Read(emission, member)};"));
            Array.ForEach(problem.Data, member => writer.Line($"data[{member.Index.Text()}] = {Members.Read(emission, member)} ?? [];"));
        });
        foreach (Symbol member in problem.Constants.Concat(problem.Data))
        {
            if (emission.Type.Access.First(access => access.Name == member.Name) is { IsParameter: true } parameter)
            {
                writer.Gap();
                writer.Line($"private {(member.Kind == SymbolKind.Data ? "double[]?" : "double")} {Members.Read(emission, member).Substring("this.".Length)} => {parameter.Expression};");
            }
        }
    }
}
