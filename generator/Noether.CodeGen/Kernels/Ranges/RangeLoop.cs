using static Noether.CodeGen.SiteExpressionKind;

namespace Noether.CodeGen;

/// <summary>
/// Builds a loop over vectors of sites. The first vector is computed outright. After it each expression is computed only at the
/// latest shift that is read, and earlier shifts are cut from that vector and the one before, which stays in a register.
/// </summary>
internal sealed class RangeLoop
{
    /// <summary>The fewest lanes that each vector type can have.</summary>
    public const int FewestNaturalLanes = 2, WideLanes = 8;

    private readonly RangeFormula formula;
    private readonly Graph graph;
    private readonly MethodBuilder code;
    private readonly int reach;
    private readonly Identifiers names = new(NumberSyntax.Reserved);
    private readonly Dictionary<SiteExpression, Node> uniforms = [];
    private readonly Dictionary<SiteExpression, string> runs = [];
    private readonly Dictionary<ShiftedRead, Node> values = [];

    /// <summary>
    /// For each expression that is read at several shifts, its last vector at the latest one and at every reach before.
    /// </summary>
    private readonly Dictionary<SiteExpression, Variable[]> previous = [];
    private bool inLoop;

    /// <param name="formula">What to compute.</param>
    /// <param name="name">The method's name.</param>
    /// <param name="reach">The fewest lanes that it will run on, which is the farthest that one cut can shift.</param>
    private RangeLoop(RangeFormula formula, string name, int reach)
    {
        (this.formula, graph, this.reach) = (formula, formula.Graph, reach);
        code = new(graph, "protected override bool " + name, new()
        {
            HasLanes = true,
            IsOptimizedAtOnce = true,
            Fuses = formula.Rearranges,
            Schedule = formula.Rearranges ? Schedule.Throughput : Schedule.AsWritten,
        });
    }

    public static Method Build(RangeFormula formula, string name, int reach) => new RangeLoop(formula, name, reach).Build();

    /// <summary>The name that a read's formula gives it, if any.</summary>
    private static string? Describe(ShiftedRead read) => read.Expression.Source switch
    {
        { Symbol: { } symbol } => Identifiers.Of(symbol.Shifted(read.Shift)),
        { } node =>
            LocalNames.Describe(node, operand => operand.Symbol is { } s ? Identifiers.Of(s.Shifted(read.Shift)) : null),
        _ => null,
    };

    private static string NameOf(ShiftedRead read) =>
        Describe(read) ?? (read.Kind == Sum ? "sum" : read.Kind == Reciprocal ? "inverse" : "term");

    private Method Build()
    {
        code.Parameter("Sequence", "input");
        code.Parameter("Sequence", "output");
        code.Parameter("int", "first");
        code.Parameter("int", "count");
        code.Parameter("ReadOnlySpan<double>", "constants");
        code.Parameter("ReadOnlySpan<double[]>", "data");
        code.Reserve("i", "width");
        string[] outputs = Prepare();
        code.Statement($"nuint i = 0, width = (nuint){Hole.NumberType}.Count;");

        code.Section("The total is finite only if every value is.");
        Variable total = code.Declare("total", graph.Zero), holds = code.Declare("holds", code.Less(graph.Zero, graph.One));
        List<SiteExpression> carried = formula.Order.FindAll(e => e.Kind > Input && formula.ShiftsOf(e).Count > 1);
        carried.ForEach(expression =>
            previous[expression] = Matrix.Tabulate((formula.ShiftsOf(expression).Count + reach - 2) / reach, h =>
                code.Declare("last" + Identifiers.Capitalize(NameOf(Latest(expression, h * reach))), graph.Zero)));

        code.Section("The first vector.");
        code.Scope(() => Vector(formula.Checks));
        code.Section("The rest, which cut each earlier shift from the vector before.");
        inLoop = true;
        code.Loop("for (i = width; i < (nuint)count; i += width)", () => Vector(formula.InnerChecks));
        inLoop = false;
        ShiftedRead[] denominators =
            [.. formula.Checks.Where(check => !formula.InnerChecks.Any(inner => inner.Expression == check.Expression))];
        if (denominators.Length > 0)
        {
            code.Section("The last vector's denominators, of which no later result would show a zero.");
            values.Clear();
            code.Statement("i -= width;");
            code.Scope(() => Check(denominators));
        }

        code.Return($"double.IsFinite({Hole.VectorClass}.Sum({total.Value}))"
            + $"{(formula.Checks.Length == 0 ? "" : (Template)$" && {code.All(holds.Value)}")}");
        return code.Build();

        void Check(ShiftedRead[] checks)
        {
            // A comparison, unlike a minimum, cannot lose a NaN.
            if (checks.Length > 0)
            {
                code.Assign(holds, code.And(
                    holds.Value, checks.Select(check => code.Less(graph.Zero, Value(check))).Aggregate(code.And)));
            }
        }

        void Vector(ShiftedRead[] checks)
        {
            values.Clear();
            Node[] divisors = inLoop && formula.Rearranges ? MergeDivisions() : [];
            Node[] results = Array.ConvertAll(formula.Outputs, output => code.Compute(Value(output), "result"));
            for (int c = 0; c < results.Length; c++)
            {
                code.Statement($"{results[c]}.StoreUnsafe(ref {outputs[c]}, i);");
            }

            // An infinite input can vanish from a result, as in 1/x, so each input joins the total too.
            code.Assign(total, total.Value + code.Compute(graph.Sum([.. Inputs().Select(Value), .. divisors, .. results])));
            Check(checks);
            code.Assign(
                [.. carried.SelectMany(expression => previous[expression])],
                [.. carried.SelectMany(expression =>
                    previous[expression].Select((_, h) => Value(Latest(expression, h * reach))))]);
        }
    }

    /// <summary>Computes what is the same at every site, and finds the start of each run. Returns those of the outputs.</summary>
    private string[] Prepare()
    {
        code.Bind(symbol => code.Read($"constants[{symbol.Index}]", isScalar: true));
        foreach (SiteExpression uniform in formula.Order.FindAll(expression => expression.Kind == Uniform))
        {
            uniforms[uniform] = code.Opaque(uniform.Source!);
        }

        List<SiteExpression> inputs = formula.Order.FindAll(e => e.Source?.Symbol is { Shifts: true, Kind: not SymbolKind.Site });
        foreach (SiteExpression input in inputs)
        {
            Symbol symbol = input.Source!.Symbol!;
            ShiftRange reads = formula.Reads(symbol);
            string source = symbol.Kind == SymbolKind.Data ? $"data[{symbol.Index.Text()}], {Literals.Of(symbol.Name)}"
                : $"input, {symbol.Index.Text()}";
            runs[input] = Run(
                Identifiers.Plain(symbol.Name) + "Run",
                $"{source}, {SourceWriter.Offset("first", reads.First)}, {SourceWriter.Offset("count", reads.Count - 1)}");
        }

        return Matrix.Tabulate(formula.Outputs.Length, c => Run("output" + c.Text(), $"output, {c.Text()}, first, count"));

        string Run(string name, string arguments)
        {
            code.Reserve(name = names.Take(name));
            code.Statement($"ref double {name} = ref Lanes.Run({arguments});");
            return name;
        }
    }

    private ShiftedRead Latest(SiteExpression expression, int back = 0) =>
        new(expression, formula.ShiftsOf(expression).Last - back);

    private IEnumerable<ShiftedRead> Inputs() =>
        from input in formula.Order
        where input.Source?.Symbol?.Kind == SymbolKind.Invariant
        let reads = formula.Reads(input.Source!.Symbol!)
        from read in Matrix.Tabulate(inLoop ? 1 : reads.Count, back => new ShiftedRead(input, reads.Last - back))
        select read;

    /// <summary>
    /// 1/a and 1/b cost one division as b/(ab) and a/(ab). Returns each ab, whose overflow must show in the total.
    /// </summary>
    private Node[] MergeDivisions()
    {
        var divides = new HashSet<SiteExpression>();
        divides.UnionWith(
            formula.Order.Where(e => e.Kind == Reciprocal || e.Operands.Exists(read => divides.Contains(read.Expression))));
        List<ShiftedRead> first = formula.Order
            .FindAll(e => e.Kind == Reciprocal && formula.ShiftsOf(e).Count > 0 && !divides.Contains(e.Operands[0].Expression))
            .ConvertAll(expression => Latest(expression));
        return Matrix.Tabulate(first.Count / 2, pair =>
        {
            (ShiftedRead left, ShiftedRead right) = (first[2 * pair], first[(2 * pair) + 1]);
            (Node a, Node b) = (Operands(left)[0], Operands(right)[0]);
            Node product = code.Keep(a * b, "divisors"), both = code.Keep(product.Pow(-1), "inverseDivisors");
            (values[left], values[right]) = (code.Keep(b * both, "inverse"), code.Keep(a * both, "inverse"));
            return product;
        });
    }

    private Node[] Operands(ShiftedRead read) =>
        [.. read.Expression.Operands.Select(operand => Value(operand.Shifted(read.Shift)))];

    private Node Value(ShiftedRead read)
    {
        if (read.Negated || read.Kind == Uniform)
        {
            return read.Negated ? -Value(read.Negate(true)) : uniforms[read.Expression];
        }

        if (!values.TryGetValue(read, out Node? value))
        {
            bool isEarlier = inLoop && previous.ContainsKey(read.Expression) && read.Shift < Latest(read.Expression).Shift;
            values[read] = value = isEarlier ? Recall(read) : code.Opaque(Compute(read), Describe(read));
        }

        return value;
    }

    private Node Recall(ShiftedRead read)
    {
        int back = Latest(read.Expression).Shift - read.Shift, h = (back - 1) / reach;
        Node[] Pair(int at) => [previous[read.Expression][at].Value, Value(Latest(read.Expression, at * reach))];
        string name = Describe(read) ?? "earlier" + Identifiers.Capitalize(NameOf(read));

        // The machine's vectors mostly have twice the fewest lanes. Then the nearer pair serves, and the JIT drops the farther.
        return reach == FewestNaturalLanes && h % 2 == 1
            ? code.Invoke($"Lanes.Earlier({Pair(h - 1)}, {Pair(h)}, {back - ((h - 1) * reach)})", name)
            : code.Invoke($"Lanes.Earlier({Pair(h)}, {back - (h * reach)})", name);
    }

    private Node Compute(ShiftedRead read)
    {
        Node? source = read.Expression.Source;
        return read.Kind switch
        {
            Input when source!.Symbol!.Kind == SymbolKind.Site => code.Invoke(
                $"Lanes.Counting({code.Read(SourceWriter.Offset("(double)first + (int)i", read.Shift), "site", isScalar: true)})",
                "sites"),
            Input => code.Read($"{Hole.VectorClass}.LoadUnsafe(ref {runs[read.Expression]}, "
                + $"{SourceWriter.Offset("i", read.Shift - formula.Reads(source.Symbol).First)})"),
            Sum => graph.Sum(Operands(read)),
            Product => graph.Product(Operands(read)),
            Reciprocal => Operands(read)[0].Pow(-1),
            _ => source!.Is(Function.Root) ? Operands(read)[0].Root(source.Degree) : graph.Call(source.Function, Operands(read)),
        };
    }
}
