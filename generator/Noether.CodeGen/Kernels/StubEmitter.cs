namespace Noether.CodeGen;

/// <summary>
/// Emits members that only throw, for a declaration with a error, so that code which uses it adds no errors to the real one.
/// </summary>
internal sealed class StubEmitter(Model model, Outline outline)
{
    private const string Throw = " => throw new global::System.NotSupportedException();";

    /// <summary>The shifts that get a stub of their own, and a named argument, go this far each way.</summary>
    private const int Reach = 4;

    private readonly TypeModel type = model.Type;

    private readonly string[] multipliers = [.. model.Problem?.Multipliers.Take(ActionReader.MostVariables)
        .Select((name, c) => Lexer.IsName(name) ? name
            : "multiplier" + (model.Problem!.Multipliers.Count == 1 ? "" : (c + 1).Text())) ?? []];

    private readonly SourceWriter writer = Emission.Begin(
        model.Type,
        "The declaration has an error. These members stand in until it is mended.",
        model.Problem is null ? Api.MovingFrame : Api.Problem,
        "#pragma warning disable CS1591 // Stubs have no documentation.");

    /// <param name="model">The declaration.</param>
    /// <param name="frame">Its frame, if the mistake lies after that.</param>
    public static GeneratedFile Emit(Model model, FrameDerivation? frame) =>
        new StubEmitter(model, frame is null ? model.Outline ?? Outline.Of(model.Frame!) : Outline.Of(frame)).Write();

    private static string[] Entries(string stem, int rows, int columns) =>
        Matrix.Tabulate(Math.Max(rows, 0) * Math.Max(columns, 0), e => Evaluator.Numbered(stem, rows, columns, e));

    private GeneratedFile Write()
    {
        writer.Line(Members.Header(type, Api.MovingFrame, "global::Noether.FrameShape", "Shape") + Throw);
        writer.Line(Members.Header(type, Api.MovingFrame, "int", "FirstIntegralCount") + Throw);
        writer.Line($"public static global::Noether.Derivation {type.Free("Derivation")}{Throw}");
        writer.Line($"global::Noether.Derivation {Api.MovingFrame}.Derivation{Throw}");
        writer.Line($"{Api.Services}.FrameKernel {Api.MovingFrame}.FrameKernel{Throw}");
        if (model.Problem is not null)
        {
            writer.Line($"{Api.Services}.ProblemKernel {Api.Problem}.ProblemKernel{Throw}");
            writer.Line($"void {Api.Problem}.ReadMembers({Api.Span} constants, global::System.Span<double[]> data){Throw}");

            // Reading the members spares the user warnings that they are unused.
            IEnumerable<MemberAccess> read = type.Access.Where((_, i) => model.Problem.Members[i].Unusable is null);
            writer.Line($"private object?[] {type.Free(MemberNames.Private + "Members")} => "
                + $"new object?[] {{ {string.Join(", ", read.Select(m => m.Expression))} }};");
        }

        foreach (Signature method in Members.OfFrame.Concat(model.Problem is null ? [] : Members.OfProblem))
        {
            writer.Line(Members.Header(type, method) + Throw);
            WriteEvaluators(method.Name);
        }

        string[] columns = [.. outline.Variables, .. outline.Invariants, .. multipliers];
        Members.WriteColumns(writer, type, columns.Select((name, i) => new Symbol(SymbolKind.Invariant, name, i)));
        return new($"{type.FileStem}.Stub.g.cs", writer.Finish());
    }

    /// <summary>
    /// What an evaluator reads is unknown, so its stub takes any numbers, and whatever names the real one is likely to have.
    /// </summary>
    private void WriteEvaluators(string method)
    {
        string[] entries = Result(method);
        bool intoSpan = entries.Length > Evaluator.LongestTuple;
        string returns = entries.Length == 0 || intoSpan ? "dynamic" : Evaluator.Returns(entries);
        var names = new Identifiers("site", "result");
        string[] named =
        [
            .. Arguments(method).Distinct().Select(name => $"double {names.Take(name)} = 0"),
            Api.Span + " result = default", "int? site = null",
        ];
        bool byShift = MemberNames.ByShift.Contains(method);
        for (int shift = byShift ? -Reach : 0; shift <= (byShift ? Reach : 0); shift++)
        {
            string header = $"public static {returns} {type.Free(byShift ? FrameEmitter.Named(method, shift) : method)}";
            writer.Line($"{header}(params double[] arguments){Throw}\n{header}({string.Join(", ", named)}){Throw}");
            for (int count = 0; intoSpan && count <= Evaluator.LongestTuple; count++)
            {
                string numbers = string.Concat(Matrix.Tabulate(count, i => $"double a{i.Text()}, "));
                writer.Line(count == named.Length - 2 ? "" : $"{header}({numbers}{Api.Span} result, int? site = null){Throw}");
            }
        }
    }

    private IEnumerable<string> Arguments(string method)
    {
        IEnumerable<string> Shifted(IEnumerable<string> names, SymbolKind kind = SymbolKind.Invariant) =>
            names.SelectMany(name => Matrix.Tabulate((2 * Reach) + 1, j => Identifiers.Of(new(kind, name, 0, j - Reach))));

        IEnumerable<string> members =
            model.Problem?.Members.SelectMany(m => m.IsArray ? Shifted([m.Name]) : [Identifiers.Plain(m.Name)]) ?? [];
        return method switch
        {
            "Adjoint" => Entries("g", outline.MatrixSize, outline.MatrixSize).Select(entry => entry.ToLowerInvariant()),
            "FirstIntegrals" => Entries("V", 1, outline.Dimension),
            "Frame" or "AdjointOfFrame" => Shifted(outline.Variables, SymbolKind.Point),
            "Curvature" => Shifted(outline.Invariants.Concat(outline.FreeVariables.Select(name => "sigma_" + name))),
            _ => Shifted([.. outline.Invariants, .. multipliers, "n"]).Concat(members),
        };
    }

    /// <summary>The names of a result's entries, or none if its shape is unknown.</summary>
    private string[] Result(string method)
    {
        (int m, int r, int q) = (outline.MatrixSize, outline.Dimension, outline.FreeVariables.Count);
        return method switch
        {
            "Frame" => Entries("rho", m, m),
            "MaurerCartan" => Entries("K", m, m),
            "Curvature" => Entries("N", m, m),
            "Adjoint" or "AdjointOfFrame" or "AdjointOfMaurerCartan" => Entries("Ad", r, r),
            "Syzygy" or "SyzygyAdjoint" => Entries("H", q, q),
            "Infinitesimals" => Entries("Phi", q, r),
            "Lagrangian" => ["L"],
            "EulerOperator" => Evaluator.Named(outline.Invariants.Select(name => "E_" + name)),
            "EulerLagrange" => Evaluator.Named(outline.FreeVariables.Select(name => "Residual_" + name)),
            "Boundary" => Evaluator.Named(outline.FreeVariables.Select(name => "C_" + name)),
            "Momentum" => Entries("V", 1, r),
            _ => [],
        };
    }
}
