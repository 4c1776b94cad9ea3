namespace Noether.CodeGen;

/// <summary>Emits what each term reads, each term's value and, if some term keeps its points, the laws on a curve.</summary>
internal sealed class ActionEmitter(Emission emission, ProblemDerivation problem, SourceWriter writer)
{
    private readonly FrameDerivation frame = problem.Frame;

    public void Write() => writer.Block($"partial class {emission.ProblemKernel}", () =>
    {
        writer.Line("protected override NoetherGen::TermShape[] Terms { get; } =\n[");
        foreach (ProblemTerm term in problem.Terms)
        {
            writer.Line(
                $"    new({Literals.Of(Brief(term))}, NoetherGen::DeclaredAs.{(term.IsConstraint ? "Constraint" : term.Kind)}, "
                + $"isInvariant: {Literals.Of(term.IsInvariant)},\n"
                + $"        points: {Api.Reach(term.Points)}, reads: {Api.Reaches(problem.Reach([Evaluated(term)]))}),");
        }

        writer.Line("];");
        WriteTerms(Array.FindAll(problem.Terms, term => !term.IsConstraint));
        if (!problem.IsInvariant)
        {
            WriteLaws();
        }
    });

    /// <summary>A term's text for messages, on one line and cut if it is long.</summary>
    public static string Brief(ProblemTerm term)
    {
        const int Longest = 80;
        string text = string.Join(" ", term.Text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
        return text.Length <= Longest ? text : text.Remove(Longest) + "...";
    }

    private static Node Evaluated(ProblemTerm term) => term.IsInvariant ? term.Value : term.InPoints;

    private static string Read(Symbol s) => (s.Kind, SourceWriter.Offset("site", s.Shift)) switch
    {
        (SymbolKind.Site, string site) => $"(double)members.Wrap({site})",
        (SymbolKind.Constant, _) => $"members.Constant({s.Index.Text()})",
        (SymbolKind.Data, string site) => $"members.Data({s.Index.Text()}, {site})",
        (SymbolKind.Point, string site) => $"{Api.Guard}.Read(curve, {site}, {s.Index.Text()}, {Literals.Of(s.Name)})",
        (_, string site) => $"{Api.Guard}.Read(invariants, {site}, {s.Index.Text()}, {Literals.Of(s.Name)})",
    };

    private void WriteTerms(ProblemTerm[] action) => Write("double Term", "term", code => code.Switch("term", action.Length, t =>
    {
        code.Bind(symbol => code.Read(Read(symbol)));
        Node value = Evaluated(action[t]);
        foreach (Condition condition in action[t].IsInvariant ? Checks.For([value], frame, "L") : [])
        {
            Node[] holds = [Checks.Holds(condition, code, nanIsNonzero: true)];
            code.Statement($"{Api.Guard}.Domain({holds}, site, {Literals.Of(condition.Text)});");
        }

        code.Return(value);
    }));

    private void WriteLaws()
    {
        Matrix<Node> toFrame = frame.Action.Jacobian().Map(
            new Substitution(frame.Graph, s => s.Kind == SymbolKind.Entry ? frame.Frame.Entries[s.Index] : null).Apply);
        Matrix<Node> bySigma = new(frame.Dimension, frame.Dimension, (a, b) => b < frame.Freedoms
            ? toFrame[frame.FreeVariables[b].Index, a]
            : frame.PointConstraints[b - frame.Freedoms].Differentiate(frame.Action.Variables[a]));
        Node[] residual = [.. problem.Residual, .. problem.PointLaws.Gradient, .. bySigma.Entries];
        Node[] momentum = [.. problem.Momentum, .. problem.PointLaws.Momentum];

        // A term applies only where the curve has all of its points, even those that a derivative no longer reads.
        ShiftRange[] spans = [.. problem.Terms.Where(term => !term.IsInvariant).Select(term => term.Points)];
        ShiftRange Points(Node[] outputs, int excess) => spans
            .Aggregate(frame.FramePoints, (all, span) => all.Join(new(1 - span.Count, span.Count - 1 - excess)))
            .Join(ShiftRange.Of(Traversal.Symbols(outputs).Where(s => s.Kind == SymbolKind.Point)));
        string description = SourceWriter.List(
        [
            "residualPoints: " + Api.Reach(Points(residual, 0)), "residualReads: " + Api.Reaches(problem.Reach(residual)),
            "momentumPoints: " + Api.Reach(Points(momentum, 1)), "momentumReads: " + Api.Reaches(problem.Reach(momentum)),
        ]);

        string laws = emission.Nested("CurveLaws");
        writer.Gap();
        writer.Line($"protected override NoetherGen::CurveLaws CurveLaws {{ get; }} = new {laws}();");
        writer.Gap();
        writer.Block($"private sealed class {laws}() : NoetherGen::CurveLaws({description})", () =>
        {
            Write("void Residual", null, code => Store(code, residual));
            Write("void Momentum", null, code => Store(code, momentum));
        });
    }

    private void Store(MethodBuilder code, Node[] outputs)
    {
        code.Name(ProblemEmitter.Labels(problem));
        code.Bind(symbol => code.Read(Read(symbol)));
        code.Store(code.Buffer(Api.Span, "values"), 0, outputs);
    }

    private void Write(string header, string? index, Action<MethodBuilder> body)
    {
        var code = new MethodBuilder(frame.Graph, "protected override " + header);
        if (index is not null)
        {
            code.Parameter("int", index);
        }

        code.Parameter(Api.Sequence, "curve");
        code.Parameter(Api.Sequence, "invariants");
        code.Parameter("NoetherGen::MemberValues", "members");
        code.Parameter("int", "site");
        body(code);
        writer.Gap();
        MethodWriter.Write(writer, code.Build(), NumberSyntax.Double);
    }
}
