namespace Noether.CodeGen;

/// <summary>Builds the loop that fills rows by Newton's method, for one trajectory or for one in each lane.</summary>
internal sealed class NewtonLoop
{
    /// <summary>Above any sum of relative residuals, each of which is at most 1.</summary>
    private static readonly Rational AnyResidual = 1000;

    /// <summary>A residual may rise by this much, which is well above rounding error, and still count as falling.</summary>
    private static readonly Rational ResidualNoise = ((Rational)10).Pow(-9);

    private readonly NewtonStep step;
    private readonly Recurrence recurrence;
    private readonly MarchSystem system;
    private readonly Graph graph;
    private readonly MethodBuilder code;
    private readonly Buffer rows, constants;
    private readonly Node tolerance;
    private readonly Variable worst;

    /// <summary>What the step's named values stand for in the row that is being filled.</summary>
    private readonly Dictionary<Symbol, Node> known = [];

    /// <summary>What is computed for one row and read again by the next.</summary>
    private readonly List<Carried> carried = [];

    private NewtonLoop(NewtonStep step, bool hasLanes)
    {
        (this.step, recurrence, system, graph) = (step, step.Recurrence, step.Recurrence.System, step.Residual.Graph);
        code = new(graph, "protected override int " + NameOf(recurrence),
            Tuning.Hot with { Schedule = Schedule.Latency, HasLanes = hasLanes });
        rows = code.Output("rows");
        code.Parameter("int", "first");
        code.Parameter("int", "limit");
        (constants, tolerance, worst) = (code.Input("constants"), code.Number("tolerance"), code.Reference("worst"));
    }

    public static string NameOf(Recurrence recurrence) => recurrence.Direction > 0 ? "Forward" : "Backward";

    public static MethodBuilder Build(NewtonStep step, bool hasLanes) => new NewtonLoop(step, hasLanes).Build();

    /// <summary>Whether a node is a function of one column, so that it has the same bits wherever it is computed.</summary>
    private static bool IsSimpleCall(Node node) =>
        node.Kind == NodeKind.Call && !node.Is(Function.Abs) && node.Operands.Length > 0
        && (node.Operands[0].IsMultiple ? node.Operands[0].Operands[0] : node.Operands[0])
            .Symbol is { Kind: SymbolKind.Invariant }
        && (node.Operands.Length == 1 || node.Operands[1].IsConstant);

    private static string NameOf(Node node) => node.Symbol is { } symbol ? Identifiers.Of(symbol)
        : LocalNames.Describe(node, operand => operand.Symbol is { } s ? Identifiers.Of(s) : null) ?? "term";

    private Node Value(int column, int row) => graph.Leaf(recurrence.At(column, row));

    private int RowOf(Node node) => recurrence.RowOf(node.Symbols()[0]);

    private int Cell(int row, int column) => ((recurrence.History + row) * system.Width) + column;

    private MethodBuilder Build()
    {
        Node? idle = code.HasLanes ? code.Compute(code.Less(tolerance, graph.Zero), "idle") : null;
        code.Section("The last row stays in registers, and so does each function of a column that the next row reads again.");
        Window("start", "first");
        Carry();
        code.For("row", "first", "limit", () => Row(idle));
        code.Statement("return limit;");
        return code;
    }

    /// <summary>Reads symbols from a row and those before it.</summary>
    private Buffer Window(string name, string row)
    {
        Buffer window = code.Slice(name, rows, $"({row} - {recurrence.History.Text()}) * {system.Width.Text()}", Cell(1, 0));
        code.Bind(symbol => symbol.Kind switch
        {
            SymbolKind.Local => known[symbol],
            SymbolKind.Constant => code.Load(constants, symbol.Index),
            SymbolKind.Site => symbol.Shift == 0 ? code.Load(window, Cell(0, system.Width - 1))
                : graph.Leaf(symbol with { Shift = 0 }) + symbol.Shift,
            _ => code.Load(window, Cell(recurrence.RowOf(symbol), system.ColumnOf(symbol))),
        });
        return window;
    }

    private void Carry()
    {
        List<Node> calls = Traversal.Order([.. step.Older, .. step.Known]).FindAll(IsSimpleCall);
        var present = new HashSet<Node>([.. calls, .. Traversal.Order([step.Residual]).FindAll(IsSimpleCall)]);
        List<Node> past =
        [
            .. Matrix.Tabulate(system.Unknowns, column => Value(column, -1)),
            .. calls.Where(call => present.Contains(call.Shift(recurrence.Direction))),
        ];

        // With the oldest first, no assignment overwrites a value that a later one takes, so none needs a copy.
        past.Sort((a, b) => RowOf(a) != RowOf(b) ? RowOf(a) - RowOf(b) : a.Id - b.Id);
        carried.AddRange(
            past.Select(node => new Carried(node, node.Shift(recurrence.Direction), code.Declare(NameOf(node), node))));
    }

    private void Row(Node? idle)
    {
        code.Section("What the earlier rows fix.");
        Buffer window = Window("window", "row");
        var withCarried = new Substitution(graph, _ => null);
        carried.ForEach(pair => withCarried.Set(pair.Past, pair.Variable.Value));
        Dictionary<Node, Node> handed = carried.Where(pair => RowOf(pair.Present) < 0)
            .ToDictionary(pair => pair.Present, pair => code.Compute(withCarried.Apply(pair.Present)));
        (string, List<Node>)[] named = [(NewtonStep.OlderName, step.Older), (NewtonStep.KnownName, step.Known)];
        foreach ((string name, List<Node> values) in named)
        {
            for (int i = 0; i < values.Count; i++)
            {
                known[new(SymbolKind.Local, name, i)] = code.Compute(withCarried.Apply(values[i]));
            }
        }

        code.Section("The first guess.");
        Variable[] unknowns = Array.ConvertAll(step.Unknowns, unknown =>
        {
            Node[] last = Matrix.Tabulate(Recurrence.GuessRows, back => withCarried.Apply(Value(unknown.Index, -1 - back)));
            return code.Declare(Identifiers.Of(unknown), code.Invoke($"NewtonRules.Guess({last})", "guess"));
        });
        Variable accepted = code.Declare("accepted", -graph.One), ceiling = code.Declare("ceiling", graph.Constant(AnyResidual));

        // What accepting a row reads.
        Node[] results =
            [.. Traversal.Order([step.Residual]).FindAll(IsSimpleCall), .. step.Unknowns.Select(graph.Leaf), step.Residual];
        Settled? settled = null;
        if (idle is not null)
        {
            code.Section("A lane keeps the values at which it is first done, so later iterations change nothing in it.");
            settled = new(code.Declare("done", idle), Array.ConvertAll(results, node =>
                code.Declare("kept" + (node == step.Residual ? "Residual" : Identifiers.Capitalize(NameOf(node))), graph.Zero)));
        }

        code.Reserve("iteration");
        code.Loop("for (int iteration = 0; ; iteration++)", () =>
        {
            code.Bind(symbol => Array.IndexOf(step.Unknowns, symbol) is >= 0 and var i ? unknowns[i].Value : null);
            code.Section("The equations, and their residual relative to the size of their terms.");
            Array.ForEach(step.Equations, equation => code.Name(equation, "equation"));
            code.Describe([step.Residual], "size");
            code.Describe(step.Next, "step");
            Node residual = code.Keep(step.Residual, "residual");
            var final = new Substitution(graph, _ => null);
            for (int i = 0; i < results.Length; i++)
            {
                Node value = code.Compute(results[i]);
                if (settled is not null)
                {
                    code.Assign(settled.Results[i], code.Select(settled.Done.Value, settled.Results[i].Value, value));
                }

                final.Set(results[i], settled?.Results[i].Value ?? value);
            }

            Node done = code.LessOrEqual(residual, accepted.Value);
            if (settled is not null)
            {
                code.Assign(settled.Done, code.Or(settled.Done.Value, done));
            }

            done = settled?.Done.Value ?? code.Compute(done, "done");
            code.If(
                $"{code.All(done)} || iteration == NewtonRules.Iterations",
                () => Accept(window, final, code.And(done, code.Less(graph.Zero, ceiling.Value)), idle, handed));
            code.Section(
                "Newton's step. Once the residual has risen, it may be on its way to any root, so the ceiling stays shut.");
            Node bound = code.Invoke($"NewtonRules.Accepted({(Node[])[residual, tolerance]})", "bound");
            Node lower = code.Select(code.LessOrEqual(residual, ceiling.Value), residual + ResidualNoise, -graph.One);
            code.Assign([.. unknowns, accepted, ceiling], [.. step.Next, bound, lower]);
        });
    }

    /// <param name="window">The row and those before it.</param>
    /// <param name="final">Puts in the values at which the iteration stopped.</param>
    /// <param name="done">Whether it converged.</param>
    /// <param name="idle">For vectors, the lanes that are not in use.</param>
    /// <param name="handed">The values of earlier rows that the next row will find one row further back.</param>
    private void Accept(Buffer window, Substitution final, Node done, Node? idle, Dictionary<Node, Node> handed)
    {
        code.Section("Accept the row if it has converged steadily, within the domain and off every pole.");
        Variable isGood = code.Declare("isGood", done);
        step.Conditions.ForEach(
            condition => code.Assign(isGood, code.And(isGood.Value, Checks.Holds(condition.Map(final.Apply), code))));
        Node whole = final.Apply(step.Residual) + final.Apply(step.Redundant);
        code.Describe([whole], "size");
        Node residual = code.Keep(whole, "wholeResidual");
        if (!step.Redundant.IsZero)
        {
            code.Assign(isGood, code.And(isGood.Value, code.LessOrEqual(residual, tolerance)));
        }

        Node[] values = Matrix.Tabulate(system.Unknowns, column => final.Apply(Value(column, 0)));
        if (idle is null)
        {
            code.Statement($"if (!{isGood.Value}) return row;");
            code.If(code.Less(worst.Value, residual), () => code.Assign(worst, residual));
            code.Store(window, Cell(0, 0), values);
        }
        else
        {
            code.Assign(worst, code.Select(code.And(isGood.Value, code.Less(worst.Value, residual)), residual, worst.Value));
            values[0] = code.Select(isGood.Value, values[0], code.Read("double.NaN", "failed", isScalar: true));
            code.Store(window, Cell(0, 0), values);
            code.Statement($"if (!{code.All(code.Or(isGood.Value, idle))}) return row;");
        }

        code.Assign(
            carried.ConvertAll(pair => pair.Variable),
            carried.ConvertAll(pair => handed.TryGetValue(pair.Present, out Node? value) ? value : final.Apply(pair.Present)));
        code.Statement("break;");
    }

    /// <summary>
    /// A value of an earlier row, the same one row on, and the variable that takes the second to be the next row's first.
    /// </summary>
    private sealed record Carried(Node Past, Node Present, Variable Variable);

    /// <summary>The lanes that are done, and the results that each had when it first was.</summary>
    private sealed record Settled(Variable Done, Variable[] Results);
}
