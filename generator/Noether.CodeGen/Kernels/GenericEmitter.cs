namespace Noether.CodeGen;

/// <summary>Emits every formula once more, for any INumberBase.</summary>
internal sealed class GenericEmitter
{
    private const string Quantity = Api.Services + ".Quantity";

    private readonly FrameDerivation frame;
    private readonly GenericDialect dialect;
    private readonly SourceWriter methods = new();
    private readonly List<string> cases = [];
    private readonly Dictionary<Node, string> labels;

    private GenericEmitter(Emission emission)
    {
        frame = emission.Frame;
        labels = emission.Problem is null ? [] : ProblemEmitter.Labels(emission.Problem);
        string type = "TNumber";
        while (emission.Type.Headers.Any(header => header.Contains(type)))
        {
            type += "_";
        }

        dialect = new GenericDialect(type);
    }

    private string Parameters => $"in {Api.Services}.Inputs<{dialect.Type}> at, global::System.Span<{dialect.Type}> result";

    public static GeneratedFile Emit(Emission emission) => emission.File("Numbers", "The same formulas over any number type.", writer =>
    {
        var emitter = new GenericEmitter(emission);
        emitter.AddFrame();
        if (emission.Problem is { } problem)
        {
            emitter.Add("Lagrangian", 0, [problem.Lagrangian]);
            emitter.Add("EulerOperator", 0, problem.Euler);
            emitter.Add("Residual", 0, problem.Residual);
            emitter.Add("Boundary", problem.Boundary.Window, j => problem.Boundary[j]);
            emitter.Add("Momentum", 0, problem.Momentum);
        }

        writer.Block($"partial class {emission.FrameKernel}", () =>
        {
            writer.Block(
                $"protected override void Evaluate<{emitter.dialect.Type}>({Quantity} quantity, int index, {emitter.Parameters})",
                () => writer.Block("switch (quantity)", () => emitter.cases.ForEach(writer.Line)));
            writer.Gap();
            writer.Line(emitter.methods.Finish().TrimEnd('\n'));
        });
    });

    private static string Read(Symbol s, int entries) => s.Kind switch
    {
        SymbolKind.Site => $"at.SiteNumber({s.Shift.Text()})",
        SymbolKind.Constant => $"at.Constant({s.Index.Text()})",
        SymbolKind.Entry or SymbolKind.Local => $"at.Value({s.Index.Text()})",
        SymbolKind.Point when entries > 0 => $"at.Value({(entries + s.Index).Text()})",
        _ => $"at.{s.Kind}({s.Index.Text()}, {s.Shift.Text()})",
    };

    private void AddFrame()
    {
        Add("Act", 0, frame.Action.Image, []);
        Add("Adjoint", 0, frame.Adjoint.Entries);
        Add("Frame", frame.IsProjective ? 1 : null, frame.Frame.Entries, frame.FrameDomain);
        if (frame.IsProjective)
        {
            Add("Frame", 0, frame.Frame.Map(entry => frame.FrameScale * entry).Entries, [.. frame.FrameDomain, .. frame.RealFrameDomain]);
            Add("MaurerCartan", 0, frame.MaurerCartan.Map(entry => frame.MaurerCartanScale * entry).Entries);
        }

        Array.ForEach(frame.Invariants, invariant => Add("Invariant", invariant.Symbol.Index, [invariant.Formula], []));
        Condition[] onInvariants = [.. frame.InvariantDomain.Select(c => c with
        {
            Points = c.Expression.Symbols().Aggregate(new ShiftRange(0, 0), (window, s) => window.Join(frame.Invariants[s.Index].Points.Shift(s.Shift))),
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
    private void Add(string quantity, int? index, Node[] outputs, IReadOnlyList<Condition>? conditions = null) => Method(quantity, index, names =>
    {
        var body = new Body(methods, dialect, names, symbol => Read(symbol, quantity == "Act" ? frame.Generic.Entries.Length : 0)) { Labels = labels };
        conditions ??= Checks.For(outputs, frame, quantity);
        body.Plan(conditions.Select(condition => condition.Expression).Concat(outputs));
        Require(conditions, body);
        string[] values = body.Compute(outputs);
        for (int e = 0; e < values.Length; e++)
        {
            if (!outputs[e].IsZero)
            {
                methods.Line($"result[{e.Text()}] = {values[e]};");
            }
        }
    });

    private void AddDomain(int index, Condition[] conditions) => Method("Domain", index, names =>
    {
        foreach (IGrouping<ShiftRange, Condition> group in conditions.GroupBy(condition => condition.Points))
        {
            methods.Block(
                $"if (at.HasPoints({group.Key.First.Text()}, {group.Key.Last.Text()}))", () => Require(group, new(methods, dialect, names, symbol => Read(symbol, 0))));
        }
    });

    private void Require(IEnumerable<Condition> conditions, Body body)
    {
        foreach (Condition condition in conditions)
        {
            string value = body.Local(condition.Expression, "checkedValue"), text = SourceWriter.Quote(condition.Text);
            if (condition.Requirement != Requirement.NonNegative)
            {
                methods.Line($"at.Nonzero({value}, {text});");
            }

            if (condition.Requirement != Requirement.Nonzero)
            {
                methods.Line($"at.NotNegative({value}, onlyToBeReal: {(condition.OnlyKeepsReal ? "true" : "false")}, {text});");
            }
        }
    }

    private void Method(string quantity, int? index, Action<Identifiers> body)
    {
        string name = "Evaluate" + (index is { } j ? FrameEmitter.Named(quantity, j) : quantity);
        cases.Add($"case {Quantity}.{quantity}{(index is { } i ? $" when index == {i.Text()}" : "")}: {name}(at, result); break;");
        methods.Gap();
        methods.Block(
            $"private static void {name}<{dialect.Type}>({Parameters})\n    where {dialect.Type} : global::System.Numerics.INumberBase<{dialect.Type}>",
            () => body(new("at", "result", dialect.Type)));
    }

    private sealed class GenericDialect(string type) : Dialect
    {
        public override string Type => type;

        public override string Constant(Rational value) =>
            value.IsOne ? type + ".One"
            : value.Digits > 18 ? $"at.LongNumber(\"{(Rational)value.Numerator}\", \"{(Rational)value.Denominator}\")"
            : $"at.Number({value.ToString().Replace("/", ", ")})";

        public override string Call(Function function, string[] arguments) =>
            function != Function.Root ? $"at.Call({string.Join(", ", arguments.Prepend($"\"{function.Name()}\""))})"
            : arguments[1] == "2" ? $"at.Call(\"sqrt\", {arguments[0]})"
            : $"at.Call(\"root\", {arguments[0]}, at.Number({arguments[1]}))";
    }
}
