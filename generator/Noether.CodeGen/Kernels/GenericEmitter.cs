namespace Noether.CodeGen;

/// <summary>Emits every formula once more, for any INumberBase.</summary>
internal sealed class GenericEmitter
{
    public const string Override = $"""
        #pragma warning disable CS0693 // The type may have a parameter T of its own.
        protected override void Evaluate<T>(
            {Api.Services}.Quantity quantity, int index, in {Api.Services}.Inputs<T> at, global::System.Span<T> result)
        """;

    private readonly FrameDerivation frame;
    private readonly Dictionary<Node, string> labels;
    private readonly List<string> cases = [];
    private readonly List<Method> methods = [];

    private GenericEmitter(Emission emission)
    {
        frame = emission.Frame;
        labels = emission.Problem is null ? [] : ProblemEmitter.Labels(emission.Problem);
        AddFrame();
        if (emission.Problem is { } problem)
        {
            Add("Lagrangian", 0, [problem.Lagrangian]);
            Add("EulerOperator", 0, problem.Euler);
            Add("Residual", 0, problem.IsInvariant ? problem.Residual : []);
            Add("Boundary", problem.Boundary.Window, j => problem.Boundary[j]);
            Add("Momentum", 0, problem.Momentum);
        }
    }

    public static GeneratedFile Emit(Emission emission) => KernelFile.Write(
        emission.Type,
        "Numbers",
        "The same formulas over any number type.",
        writer => writer.Block($"partial class {emission.FrameKernel}", () =>
            writer.Line($"{Override} =>\n    {KernelFile.Namespace}.Formulas<T>.Evaluate(quantity, index, at, result);")),
        new GenericEmitter(emission).Write);

    private static string Read(Symbol s, int entries) => s.Kind switch
    {
        SymbolKind.Site => $"at.SiteNumber({s.Shift.Text()})",
        SymbolKind.Constant => $"at.Constant({s.Index.Text()})",
        SymbolKind.Entry or SymbolKind.Local => $"at.Value({s.Index.Text()})",
        SymbolKind.Point when entries > 0 => $"at.Value({(entries + s.Index).Text()})",
        _ => $"at.{s.Kind}({s.Index.Text()}, {s.Shift.Text()})",
    };

    private void Write(SourceWriter writer) => KernelFile.Class(writer, "Formulas<T>\n    where T : INumberBase<T>", () =>
    {
        writer.Block(
            "public static void Evaluate(Quantity quantity, int index, in Inputs<T> at, Span<T> result)",
            () => writer.Block("switch (quantity)", () => cases.ForEach(writer.Line)));
        foreach (Method method in methods)
        {
            writer.Gap();
            MethodWriter.Write(writer, method, GenericSyntax.Instance);
        }
    });

    private void AddFrame()
    {
        Add("Act", 0, frame.Action.Image, [], frame.Generic.Entries.Length);
        Add("Adjoint", 0, frame.Adjoint.Entries);
        Add("Frame", frame.IsProjective ? 1 : null, frame.Frame.Entries, frame.FrameDomain);
        if (frame.IsProjective)
        {
            Condition[] domain = [.. frame.FrameDomain, .. frame.RealFrameDomain];
            Add("Frame", 0, frame.Frame.Map(entry => frame.FrameScale * entry).Entries, domain);
            Add("MaurerCartan", 0, frame.MaurerCartan.Map(entry => frame.MaurerCartanScale * entry).Entries);
        }

        Array.ForEach(frame.Invariants, invariant => Add("Invariant", invariant.Symbol.Index, [invariant.Formula], []));
        Condition[] onInvariants = [.. frame.InvariantDomain.Select(c => c with
        {
            Points = c.Expression.Symbols().Aggregate(new ShiftRange(0, 0), (window, s) =>
                window.Join(frame.Invariants[s.Index].Points.Shift(s.Shift))),
        })];
        AddDomain(0, [.. frame.FrameDomain, .. frame.CurveDomain.Where(c => !c.Expression.Has(SymbolKind.Invariant))]);
        AddDomain(1, [.. frame.CurveDomain.Where(c => c.Expression.Has(SymbolKind.Invariant)), .. onInvariants]);
        Add("NormalizedPoint", frame.FramePoints, j => frame.NormalizedPoints[j]);
        Add("MaurerCartan", -1, frame.InverseMaurerCartan.Entries);
        Add("MaurerCartan", frame.IsProjective ? 1 : null, frame.MaurerCartan.Entries);
        Add("AdjointOfMaurerCartan", 0, frame.AdjointOfMaurerCartan.Entries);
        Add("Curvature", 0, frame.Curvature.Entries);
        Add("Syzygy", frame.Syzygy.Window, j => frame.Syzygy[j]);
        Add("Infinitesimals", 0, frame.Infinitesimals.Entries);
        Add("FirstIntegrals", 0, frame.FirstIntegrals);
    }

    private void Add(string quantity, ShiftRange shifts, Func<int, Matrix<Node>> at)
    {
        for (int j = shifts.First; j <= shifts.Last; j++)
        {
            Add(quantity, j, at(j).Entries);
        }
    }

    /// <summary>Adds a formula for one index, or for all that are left. The runtime has zeroed the result.</summary>
    private void Add(string quantity, int? index, Node[] outputs, IReadOnlyList<Condition>? conditions = null, int entries = 0) =>
        Method(quantity, index, entries, (code, result) =>
        {
            code.Name(labels);
            Require(conditions ?? Checks.For(outputs, frame, quantity), code);
            code.Store(result, 0, Array.ConvertAll(outputs, output => output.IsZero ? null : output));
        });

    private void AddDomain(int index, Condition[] conditions) => Method("Domain", index, 0, (code, _) =>
    {
        foreach (IGrouping<ShiftRange, Condition> group in conditions.GroupBy(condition => condition.Points))
        {
            code.If($"at.HasPoints({group.Key.First}, {group.Key.Last})", () => Require(group, code));
        }
    });

    private static void Require(IEnumerable<Condition> conditions, MethodBuilder code)
    {
        foreach (Condition condition in conditions)
        {
            (Node[] value, string text) = ([condition.Expression], Literals.Of(condition.Text));
            string onlyToBeReal = "onlyToBeReal: " + Literals.Of(condition.OnlyKeepsReal);
            code.Statement(condition.Requirement switch
            {
                Requirement.Nonzero => (Template)$"at.Nonzero({value}, {text});",
                Requirement.Positive => (Template)$"at.Positive({value}, {onlyToBeReal}, {text});",
                _ => (Template)$"at.NotNegative({value}, {onlyToBeReal}, {text});",
            });
        }
    }

    /// <param name="quantity">Its name in the runtime's Quantity.</param>
    /// <param name="index">Its index, or null for all that are left.</param>
    /// <param name="entries">The number of a matrix's entries that are passed before a point, if one is.</param>
    /// <param name="body">Builds it, given the span for its result.</param>
    private void Method(string quantity, int? index, int entries, Action<MethodBuilder, Buffer> body)
    {
        string name = index is { } j ? FrameEmitter.Named(quantity, j) : quantity;
        cases.Add($"case Quantity.{quantity}{(index is { } i ? $" when index == {i.Text()}" : "")}: {name}(at, result); break;");
        var code = new MethodBuilder(frame.Graph, "private static void " + name, new() { HasSinCos = false });
        code.Parameter("in Inputs<T>", "at");
        code.Bind(symbol => code.Read(Read(symbol, entries)));
        body(code, code.Output("result"));
        methods.Add(code.Build());
    }
}
