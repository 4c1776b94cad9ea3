namespace Noether.CodeGen;

/// <summary>Writes the loop that fills rows by Newton's method, for one trajectory or for one in each lane.</summary>
/// <param name="step">One iteration.</param>
/// <param name="writer">Where the method goes.</param>
/// <param name="dialect">The number type.</param>
/// <param name="vector">The static class of a vector type, or null for doubles.</param>
internal sealed class NewtonLoop(NewtonStep step, SourceWriter writer, Dialect dialect, string? vector)
{
    public const string Newton = Api.Services + ".Newton";
    private const string Compiler = "global::System.Runtime.CompilerServices";

    private readonly Recurrence recurrence = step.Recurrence;
    private readonly MarchSystem system = step.Recurrence.System;
    private readonly Graph graph = step.Residual.Graph;
    private readonly string type = dialect.Type;
    private readonly Identifiers names = new(
        "rows", "first", "limit", "constants", "tolerance", "worst", "row", "window", "start", "iteration", "accepted", "done", "idle");

    /// <summary>The C# variable of each unknown, and of each local symbol.</summary>
    private readonly Dictionary<Symbol, string> variables = [];

    /// <summary>What is computed for one row and read again by the next: each past value, with its present one.</summary>
    private readonly List<Node[]> carried = [];

    public static string NameOf(Recurrence recurrence) => recurrence.Direction > 0 ? "Forward" : "Backward";

    public void Write()
    {
        writer.Line($"// Solves for {string.Join(", ", step.Unknowns.Select(Identifiers.Of))}.");
        writer.Line($"[{Compiler}.MethodImpl({Compiler}.MethodImplOptions.AggressiveOptimization)]");
        string parameters = SourceWriter.List(
        [
            $"global::System.Span<{type}> rows", "int first", "int limit", $"global::System.ReadOnlySpan<{type}> constants",
            $"{type} tolerance", $"ref {type} worst",
        ]);
        writer.Block($"protected override int {NameOf(recurrence)}({parameters})", () =>
        {
            string idle = vector is null ? "" : $"{type} idle = {Compare("LessThan", "<", "tolerance", type + ".Zero")};\n";
            writer.Line(idle + Window("start", "first"));
            Substitution withCarried = Carry();
            writer.Block("for (int row = first; row < limit; row++)", () =>
            {
                writer.Line("// What the earlier rows fix.\n" + Window("window", "row"));
                Dictionary<Node, string> past = WriteKnown(withCarried);
                writer.Line($"{type} accepted = {dialect.Constant(Rational.MinusOne)};");
                Node[] results = [.. Traversal.Order([step.Residual]).FindAll(IsSimpleCall), .. step.Unknowns.Select(graph.Leaf), step.Residual];
                string[]? kept = vector is null ? null : Array.ConvertAll(results, node => names.Take("kept" + Identifiers.Capitalize(NameOf(node))));
                if (kept is not null)
                {
                    writer.Line("// A lane keeps the values at which it is first done, so later iterations change nothing in it.");
                    writer.Line($"{type} done = idle, {string.Join(", ", kept.Select(name => name + " = default"))};");
                }

                writer.Block("for (int iteration = 0; ; iteration++)", () => WriteIteration(results, kept, past));
            });
            writer.Gap();
            writer.Line("return limit;");
        });
    }

    /// <summary>Whether a node is a function of one column, so that it has the same bits wherever it is computed.</summary>
    private static bool IsSimpleCall(Node node) => node.Kind == NodeKind.Call && !node.Is(Function.Abs) && node.Operands.Length > 0
        && (node.Operands[0].IsMultiple ? node.Operands[0].Operands[0] : node.Operands[0]).Symbol is { Kind: SymbolKind.Invariant }
        && (node.Operands.Length == 1 || node.Operands[1].IsConstant);

    private Node Value(int column, int row) => graph.Leaf(recurrence.At(column, row));

    private string NameOf(Node node) => node == step.Residual ? "residual"
        : node.Symbol is { } symbol ? Identifiers.Of(symbol)
        : LocalNames.Suggest(node, operand => operand.Symbol is { } s ? Identifiers.Of(s) : null);

    private string Window(string name, string row) =>
        $"global::System.Span<{type}> {name} = rows.Slice(({row} - {recurrence.History.Text()}) * {system.Width.Text()}, "
        + $"{((recurrence.History + 1) * system.Width).Text()});";

    private string Cell(string window, int row, int column) => $"{window}[{(((recurrence.History + row) * system.Width) + column).Text()}]";

    private Body NewBody(string window) => new(writer, dialect, names, symbol => symbol.Kind switch
    {
        _ when variables.TryGetValue(symbol, out string? name) => name,
        SymbolKind.Constant => $"constants[{symbol.Index.Text()}]",
        SymbolKind.Site => Cell(window, 0, system.Width - 1) + (symbol.Shift == 0 ? "" : $" + {dialect.Constant(symbol.Shift)}"),
        _ => Cell(window, recurrence.RowOf(symbol), system.ColumnOf(symbol)),
    })
    { Fuses = true };

    /// <summary>A symbol for a C# variable or constant.</summary>
    private Node Variable(string text)
    {
        var symbol = new Symbol(SymbolKind.Local, "variable", variables.Count);
        variables[symbol] = text;
        return graph.Leaf(symbol);
    }

    /// <summary>Keeps the last row in registers, and each sine or logarithm from the row that first computes it.</summary>
    private Substitution Carry()
    {
        List<Node> past = Traversal.Order([.. step.Older, .. step.Known]).FindAll(IsSimpleCall);
        var present = new HashSet<Node>([.. past, .. Traversal.Order([step.Residual]).FindAll(IsSimpleCall)]);
        carried.AddRange(Matrix.Tabulate(system.Unknowns, column => new[] { Value(column, -1), Value(column, 0) }));
        carried.AddRange(past.Select(call => new[] { call, call.Shift(recurrence.Direction) }).Where(pair => present.Contains(pair[1])));

        // The oldest is overwritten first, before the value that it takes is.
        carried.Sort((a, b) => Age(a[0]) != Age(b[0]) ? Age(a[0]) - Age(b[0]) : a[0].Id - b[0].Id);
        Body body = NewBody("start");
        body.Plan(carried.Select(pair => pair[0]));
        var substitution = new Substitution(graph, _ => null);
        List<string> locals = carried.ConvertAll(pair => body.Local(pair[0], NameOf(pair[0])));
        for (int i = 0; i < carried.Count; i++)
        {
            substitution.Set(carried[i][0], Variable(locals[i]));
        }

        return substitution;

        int Age(Node node) => recurrence.RowOf(node.Symbols()[0]);
    }

    /// <summary>Writes the named values and the first guess, and returns the variables of the past values that take part in carrying.</summary>
    private Dictionary<Node, string> WriteKnown(Substitution withCarried)
    {
        Body body = NewBody("window");
        List<Node> known = [.. step.Older.Concat(step.Known).Select(withCarried.Apply)];
        List<Node> handed = [.. carried.SelectMany(pair => pair).Where(node => recurrence.RowOf(node.Symbols()[0]) < 0)];
        body.Plan([.. known, .. handed.Select(withCarried.Apply)]);
        Dictionary<Node, string> past = handed.Distinct().ToDictionary(node => node, node => body.Local(withCarried.Apply(node), "past"));
        for (int i = 0; i < known.Count; i++)
        {
            (string name, int index) = i < step.Older.Count ? (NewtonStep.OlderName, i) : (NewtonStep.KnownName, i - step.Older.Count);
            variables[new Symbol(SymbolKind.Local, name, index)] = body.Local(known[i], name);
        }

        foreach (Symbol unknown in step.Unknowns)
        {
            string[] last = body.Compute(Matrix.Tabulate(Recurrence.GuessRows, back => withCarried.Apply(Value(unknown.Index, -1 - back))));
            variables[unknown] = names.Take(Identifiers.Of(unknown));
            writer.Line($"{type} {variables[unknown]} = {Newton}.Guess({string.Join(", ", last)});");
        }

        return past;
    }

    /// <param name="results">What accepting a row reads: functions of the unknowns, the unknowns, and last the residual.</param>
    /// <param name="kept">For vectors, the variables in which each lane keeps those.</param>
    /// <param name="past">The variables of the past values that take part in carrying.</param>
    private void WriteIteration(Node[] results, string[]? kept, Dictionary<Node, string> past)
    {
        Body body = NewBody("window");
        body.Plan([.. step.Equations, step.Residual, .. step.Next]);
        body.Labels[step.Residual] = "residual";
        Array.ForEach(step.Equations, equation => body.Labels[equation] = "equation");
        string[] computed = Array.ConvertAll(results, node => body.Local(node, NameOf(node)));
        string residual = computed[computed.Length - 1];
        var final = new Substitution(graph, _ => null);
        for (int i = 0; i < results.Length; i++)
        {
            final.Set(results[i], Variable((kept ?? computed)[i]));
            if (kept is not null)
            {
                writer.Line($"{kept[i]} = {WhereDone(kept[i], computed[i])};");
            }
        }

        writer.Line($"{(vector is null ? "bool done =" : "done |=")} {Compare("LessThanOrEqual", "<=", residual, "accepted")};");
        writer.Block($"if ({All("done")} || iteration == {Newton}.Iterations)", () => WriteAcceptance(final, past));
        writer.Gap();
        Array.ForEach(step.Next, node => body.Labels[node] = "next");
        string[] next = Array.ConvertAll(step.Next, node => body.Local(node, "next"));
        writer.Line($"accepted = {Newton}.Accepted({residual}, tolerance);");
        for (int i = 0; i < next.Length; i++)
        {
            writer.Line($"{variables[step.Unknowns[i]]} = {next[i]};");
        }
    }

    private void WriteAcceptance(Substitution final, Dictionary<Node, string> past)
    {
        Body body = NewBody("window");
        string[] tested = body.Compute([.. step.Conditions.Select(condition => final.Apply(condition.Expression))]);
        string zero = dialect.Constant(Rational.Zero), residual = body.Compute(final.Apply(step.Residual));
        for (int i = 0; i < tested.Length; i++)
        {
            Requirement requirement = step.Conditions[i].Requirement;
            writer.Line("done &= " + (requirement == Requirement.NonNegative ? Compare("LessThanOrEqual", "<=", zero, tested[i])
                : Compare("LessThan", "<", zero, requirement == Requirement.Positive ? tested[i] : dialect.Call(Function.Abs, [tested[i]]))) + ";");
        }

        if (!step.Redundant.IsZero)
        {
            writer.Line($"{residual} += {body.Compute(final.Apply(step.Redundant))};");
            writer.Line($"done &= {Compare("LessThanOrEqual", "<=", residual, "tolerance")};");
        }

        writer.Line(vector is null
            ? $"if (!done) return row;\nif ({residual} > worst) worst = {residual};"
            : $"worst = {vector}.ConditionalSelect(done & {vector}.LessThan<double>(worst, {residual}), {residual}, worst);");
        for (int column = 0; column < system.Unknowns; column++)
        {
            string value = body.Compute(final.Apply(Value(column, 0)));
            writer.Line($"{Cell("window", 0, column)} = {(column == 0 ? WhereDone(value, $"{vector}.Create(double.NaN)") : value)};");
        }

        if (vector is not null)
        {
            writer.Line($"if (!{All("done | idle")}) return row;");
        }

        foreach (Node[] pair in carried)
        {
            writer.Line($"{past[pair[0]]} = {(past.TryGetValue(pair[1], out string? name) ? name : body.Compute(final.Apply(pair[1])))};");
        }

        writer.Line("break;");
    }

    private string All(string mask) => vector is null ? mask : $"{vector}.AllWhereAllBitsSet({mask})";

    private string WhereDone(string value, string elsewhere) => vector is null ? value : $"{vector}.ConditionalSelect(done, {value}, {elsewhere})";

    private string Compare(string method, string symbol, string left, string right) =>
        vector is null ? $"{left} {symbol} {right}" : $"{vector}.{method}<double>({left}, {right})";
}
