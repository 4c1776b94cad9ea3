namespace Noether.CodeGen;

/// <summary>Emits IVariationalProblem: from the Lagrangian to the momentum.</summary>
internal static class ProblemEmitter
{
    public static GeneratedFile Emit(Emission emission, ProblemDerivation problem) => emission.File(
        "Lagrangian", "The Lagrangian, its Euler-Lagrange equations and its conservation laws.",
        writer => Write(writer, emission, problem), Api.Problem);

    /// <summary>Keeps the solvers from running a base type's problem in a frame that it was not derived for.</summary>
    /// <param name="type">A type with a frame of its own, and no terms.</param>
    /// <param name="reason">Why the base's terms cannot be read in that frame.</param>
    public static GeneratedFile Refusal(TypeModel type, string reason)
    {
        string message = $"{type.FullName.Replace("global::", "")} declares another frame than its base, whose terms do not fit "
            + $"it. Give it a [Lagrangian] of its own. The first misfit: {reason}.";
        SourceWriter writer = Emission.Begin(type, "The terms of the base type do not fit this frame.", Api.Problem);
        writer.Line(Api.GeneratedCode);
        writer.Line($"{Api.Services}.ProblemKernel {Api.Problem}.ProblemKernel =>");
        writer.Line($"    throw new global::System.InvalidOperationException({Literals.Of(message)});");
        return new($"{type.FileStem}.Lagrangian.g.cs", writer.Finish());
    }

    /// <summary>Names the Euler operator's values, at every shift that the equations read.</summary>
    public static Dictionary<Node, string> Labels(ProblemDerivation problem)
    {
        var labels = new Dictionary<Node, string>();
        foreach (Symbol euler in Traversal.Symbols(problem.Laws.Residual).Where(symbol => symbol.Kind == SymbolKind.Derived))
        {
            // A constant factor moves out into whatever uses the value, so only what is left could be named.
            if (problem.Euler[euler.Index].Shift(euler.Shift) is { IsMultiple: false, Symbol: null } value)
            {
                labels[value] =
                    Identifiers.Of(euler with { Name = "euler" + Identifiers.Capitalize(problem.Columns[euler.Index].Name) });
            }
        }

        return labels;
    }

    private static void Write(SourceWriter writer, Emission emission, ProblemDerivation problem)
    {
        if (Array.Find(problem.Terms, term => term is { Kind: TermKind.Lagrangian, IsInvariant: false }) is { } changed)
        {
            Array.ForEach(Members.OfProblem, method => WriteRefusal(writer, emission, method.Name, changed));
        }
        else
        {
            WriteEvaluators(writer, emission, problem);
        }

        WriteMembers(writer, emission, problem);
        writer.Gap();
        new ActionEmitter(emission, problem, writer).Write();
    }

    private static void WriteRefusal(SourceWriter writer, Emission emission, string name, ProblemTerm term)
    {
        const string Summary =
            "/// <summary>Throws, since a term reads the points. "
            + "ActionOf, EulerLagrangeOf and NoetherConstants take the curve.</summary>";
        Members.Open(writer, emission, name, Summary, 0, [], _ =>
            writer.Line($"throw {Api.Guard}.NeedsPoints({Literals.Of(ActionEmitter.Brief(term))});"));
    }

    private static void WriteEvaluators(SourceWriter writer, Emission emission, ProblemDerivation problem)
    {
        FrameDerivation frame = problem.Frame;
        Dictionary<Node, string> labels = Labels(problem);
        string[] variables = [.. frame.FreeVariables.Select(variable => variable.Name)];
        Evaluator Of(
            string name, string stem, string formula, Matrix<Node> result, IEnumerable<string>? entries, string summary) =>
            new(emission, name, stem, result)
            {
                Summary = summary + (problem.IsInvariant ? "" : " The terms in the points are no part of it."),
                Formula = formula,
                EntryNames = entries?.ToArray(),
                Labels = labels,
            };
        void Write(string name, string stem, Node[] result, IEnumerable<string>? entries, string summary) =>
            Members.Write(writer, emission, name, Of(name, stem, stem, Matrix.Row(result), entries, summary));

        Write("Lagrangian", "L", [problem.Lagrangian], null, "The Lagrangian L at one site.");
        Write(
            "EulerOperator", "E", problem.Euler, problem.EulerNames.Select(e => e.Name),
            "The Euler operator E(L): the action's derivative by each invariant.");
        if (Array.Find(problem.Terms, term => !term.IsInvariant) is { } inPoints)
        {
            WriteRefusal(writer, emission, "EulerLagrange", inPoints);
        }
        else
        {
            Write(
                "EulerLagrange", "EL", problem.Residual, variables.Select(name => "Residual_" + name),
                "The Euler–Lagrange residual H*E(L): the action's derivative by the point, seen in the frame.");
        }

        Members.WriteByShift(
            writer, emission, "Boundary", "One coefficient of the boundary term A = Σ Cⱼ·σ[j].", frame.Freedoms,
            problem.Boundary.Window,
            j => Of(
                FrameEmitter.Named("Boundary", j), "C", $"C[{j.Text()}]", problem.Boundary[j],
                variables.Select(name => "C_" + name),
                $"The coefficient of σ[{j.Text()}] in the boundary term."));
        Write(
            "Momentum", "V", problem.Momentum, null,
            $"The momentum V(I) in the basis ({string.Join(", ", frame.Algebra.Names)})."
            + (problem.IsInvariant ? " On a solution, k = V·Ad(ρ) is the same at every site." : ""));
    }

    private static void WriteMembers(SourceWriter writer, Emission emission, ProblemDerivation problem)
    {
        writer.Gap();
        writer.Line(Api.GeneratedCode);
        writer.Block($"void {Api.Problem}.ReadMembers({Api.Span} constants, global::System.Span<double[]> data)", () =>
        {
            Array.ForEach(problem.Constants, member =>
                writer.Line($"constants[{member.Index.Text()}] = {Members.Read(emission, member)};"));
            Array.ForEach(problem.Data, member =>
                writer.Line($"data[{member.Index.Text()}] = {Members.Read(emission, member)} ?? [];"));
        });
        foreach (Symbol member in problem.Constants.Concat(problem.Data))
        {
            if (emission.Type.Access.First(access => access.Name == member.Name) is { IsParameter: true } parameter)
            {
                writer.Gap();
                string type = member.Kind == SymbolKind.Data ? "double[]?" : "double";
                writer.Line(
                    $"{Api.GeneratedCode}\nprivate {type} {Members.StandIn(emission, member)} => {parameter.Expression};");
            }
        }
    }
}
