namespace Noether.CodeGen;

/// <summary>Writes what instance members have in common: the interface's methods, and reads of the user's own members.</summary>
internal static class Members
{
    private const Arguments OnInvariants = Arguments.Invariants | Arguments.Site, OnCurve = Arguments.Curve | Arguments.Site;

    /// <summary>The evaluators of IMovingFrame.</summary>
    public static readonly Signature[] OfFrame =
    [
        new("Adjoint", Arguments.Element, "ad"),
        new("Frame", OnCurve, "rho"),
        new("AdjointOfFrame", OnCurve, "ad"),
        new("MaurerCartan", OnInvariants, "k"),
        new("AdjointOfMaurerCartan", OnInvariants, "ad"),
        new("Curvature", OnInvariants | Arguments.Sigma, "n"),
        new("Syzygy", OnInvariants | Arguments.Shift, "h"),
        new("SyzygyAdjoint", OnInvariants | Arguments.Shift, "h"),
        new("Infinitesimals", OnInvariants, "phi"),
        new("FirstIntegrals", Arguments.Momentum, "values"),
    ];

    public static readonly Signature[] OfProblem =
    [
        new("Lagrangian", OnInvariants, null),
        new("EulerOperator", OnInvariants, "e"),
        new("EulerLagrange", OnInvariants, "residual"),
        new("Boundary", OnInvariants | Arguments.Shift, "c"),
        new("Momentum", OnInvariants, "v"),
    ];

    /// <summary>
    /// A member's header: public if its name is free, and otherwise reached through the interface alone. Where a model may derive
    /// from this one, the public member calls through the interface, so that it answers with that model's formulas.
    /// </summary>
    public static string Header(
        TypeModel type, string contract, string returns, string name, string parameters = "", string arguments = "")
    {
        string open = $"{Api.GeneratedCode}\npublic {returns} {name}{parameters}";
        string hidden = $"{Api.GeneratedCode}\n{returns} {contract}.{name}{parameters}";
        return !type.AllowsInstance(name) ? hidden
            : type.IsInheritable ? $"{open} =>\n    (({contract})this).{name}{arguments};\n\n{hidden}"
            : open;
    }

    public static string Header(TypeModel type, Signature method) => Header(
        type, Array.IndexOf(OfFrame, method) >= 0 ? Api.MovingFrame : Api.Problem, method.Target is null ? "double" : "void",
        method.Name,
        $"({method.Parameters})", $"({method.Names})");

    public static string Read(Emission emission, Symbol member) =>
        emission.Type.Access.First(access => access.Name == member.Name) is { IsParameter: false } direct
            ? direct.Expression
            : "this." + StandIn(emission, member);

    /// <summary>The property through which a primary constructor's parameter is read, since ours could hide it.</summary>
    public static string StandIn(Emission emission, Symbol member) => emission.Nested("_" + Identifiers.Plain(member.Name));

    /// <summary>Writes an evaluator, and the interface's method that calls it.</summary>
    public static void Write(SourceWriter writer, Emission emission, string name, Evaluator evaluator)
    {
        if (evaluator.Length == 0)
        {
            Open(writer, emission, name, "/// <summary>Writes nothing: the declaration has no group.</summary>", 0, [], _ => { });
            return;
        }

        evaluator.Write(writer);
        Open(writer, emission, name, evaluator.Documentation, evaluator.Length, evaluator.Arguments, method => writer.Line(
            method.Target is null
                ? $"return {evaluator.Call("site")};"
                : evaluator.Into(method.Target, method.Takes(Arguments.Site) ? "site" : "null")));
    }

    /// <summary>Writes an evaluator for each shift of an operator, and the interface's method that picks one.</summary>
    public static void WriteByShift(
        SourceWriter writer, Emission emission, string name, string summary, int length, ShiftRange shifts,
        Func<int, Evaluator> at)
    {
        Evaluator[] evaluators = Matrix.Tabulate(shifts.Count, i => at(shifts.First + i));
        Array.ForEach(evaluators, evaluator => evaluator.Write(writer));
        string formulas = string.Concat(evaluators.SelectMany(e => emission.Formulas.Lines(e.Formula!)).Distinct()
            .Select(line => $"/// {SourceWriter.Xml(line)}\n"));
        string documentation = $"/// <summary>{summary}</summary>\n/// <remarks>\n/// <code>\n{formulas}/// </code>\n"
            + "/// <para>It is zero at every other shift. "
            + "The static evaluator of each shift gives its shape, domain and cost.</para>\n"
            + "/// </remarks>";
        Open(writer, emission, name, documentation, length, evaluators.SelectMany(e => e.Arguments), method =>
            writer.Block("switch (shift)", () =>
            {
                for (int i = 0; i < evaluators.Length; i++)
                {
                    writer.Case("case " + (shifts.First + i).Text(), evaluators[i].Into(method.Target!));
                }

                writer.Case("default", $"{method.Target}.Slice(0, {length.Text()}).Clear();");
            }));
    }

    public static void Open(
        SourceWriter writer, Emission emission, string name, string documentation, int length, IEnumerable<Symbol> reads,
        Action<Signature> body)
    {
        Signature method = OfFrame.Concat(OfProblem).First(signature => signature.Name == name);
        FrameDerivation frame = emission.Frame;
        string q = frame.Freedoms.Text();
        bool readsMultipliers = reads.Any(symbol => symbol.Kind == SymbolKind.Invariant && symbol.Index >= frame.Freedoms);
        string multipliers = readsMultipliers ? ", " + emission.Problem!.Constraints.Length.Text() : "";
        writer.Gap();
        writer.Line(documentation);
        writer.Block(Header(emission.Type, method), () =>
        {
            writer.Line(method.Takes(Arguments.Curve) ? $"{Api.Guard}.Points(curve, {frame.Dimension.Text()});"
                : method.Takes(Arguments.Element) ? $"{Api.Guard}.Argument(element, {frame.Generic.Entries.Length.Text()});"
                : method.Takes(Arguments.Momentum) ? $"{Api.Guard}.Argument(momentum, {frame.Algebra.Dimension.Text()});"
                : $"{Api.Guard}.Invariants(invariants, {q}{multipliers});");
            if (method.Takes(Arguments.Sigma))
            {
                writer.Line($"{Api.Guard}.Points(sigma, {q});");
            }

            if (method.Target is not null)
            {
                writer.Line($"{Api.Guard}.Result({method.Target}, {length.Text()});");
            }

            body(method);
        });
    }

    /// <summary>Named column indices, by the invariants' and variables' own names.</summary>
    public static void WriteColumns(SourceWriter writer, TypeModel type, IEnumerable<Symbol> columns)
    {
        string name = type.Free("Columns");
        var names = new Identifiers(
            name, "Equals", "ReferenceEquals", "ToString", "GetHashCode", "GetType", "MemberwiseClone", "Finalize");
        writer.Gap();
        writer.Line("/// <summary>The index of each column in a sequence of points, or of invariants.</summary>");
        writer.Block($"{Api.GeneratedCode}\npublic static class {name}", () =>
        {
            foreach (Symbol column in columns.GroupBy(c => (c.Name, c.Index)).Select(same => same.First()))
            {
                writer.Gap();
                string sequence = column.Kind == SymbolKind.Point ? "a curve" : "the invariants";
                writer.Line($"/// <summary>The column of <c>{column.Name}</c> in {sequence}.</summary>");
                string constant = names.Take(Identifiers.Capitalize(Identifiers.Plain(column.Name)));
                writer.Line($"public const int {constant} = {column.Index.Text()};");
            }
        });
    }
}
