namespace Noether.Generator;

/// <summary>
/// Writes a loop over vectors of sites. The first vector is computed outright. After it each stream is computed only at the latest shift that
/// is read, and earlier shifts are cut from the vectors before, which stay in registers.
/// </summary>
internal sealed class StreamLoop
{
    private readonly SourceWriter writer;
    private readonly VectorDialect dialect;
    private readonly RangeFormula formula;
    private readonly Identifiers names = new("input", "output", "first", "count", "constants", "data", "i", "total", "least");
    private readonly List<Stream> order;
    private readonly HashSet<Stream> once;
    private readonly Dictionary<Stream, Window> shifts = [];
    private readonly Dictionary<Stream, string> fixedText = [];
    private readonly Dictionary<Stream, string[]> history = [];
    private readonly Dictionary<Tap, string> values = [];
    private bool inLoop;

    public StreamLoop(SourceWriter writer, VectorDialect dialect, RangeFormula formula)
    {
        (this.writer, this.dialect, this.formula) = (writer, dialect, formula);
        (order, once) = (formula.Streams.Order(), formula.Streams.ReadOnce());
        Array.ForEach([.. formula.Outputs, .. formula.InnerChecks], root => Need(root));
        foreach (Stream stream in Enumerable.Reverse(order).Where(shifts.ContainsKey))
        {
            stream.Operands.ForEach(operand => Need(operand.Shifted(shifts[stream].Last)));
        }

        void Need(Tap tap) => shifts[tap.Stream] = new Window(tap.Shift, tap.Shift).Join(shifts.TryGetValue(tap.Stream, out Window? known) ? known : Window.Empty);
    }

    private int Lanes => dialect.Lanes;

    public void Write()
    {
        WriteInputs();
        string[] outputs = Matrix.Vector(formula.Outputs.Length, c => names.Take("output" + c.Text()));
        for (int c = 0; c < outputs.Length; c++)
        {
            writer.Line($"ref double {outputs[c]} = ref {Api.Lanes}.Run(output, {c.Text()}, first, count);");
        }

        writer.Line($"{dialect.Type} total = default, least = {dialect.Type}.One;\nnuint i = 0;");
        writer.Gap();
        WriteVector(outputs, formula.Checks);
        foreach (Stream stream in order.Where(stream => stream.Kind > StreamKind.Input && shifts.TryGetValue(stream, out Window? w) && w.Count > 1))
        {
            history[stream] = Matrix.Vector((shifts[stream].Count + Lanes - 2) / Lanes, h => Declare("earlier", Value(new(stream, shifts[stream].Last - (h * Lanes)))));
        }

        inLoop = true;
        values.Clear();
        writer.Gap();
        writer.Block($"for (i = {Lanes.Text()}; i < (nuint)count; i += {Lanes.Text()})", () =>
        {
            MergeDivisions();
            WriteVector(outputs, formula.InnerChecks);
            string[] latest = [.. order.Where(history.ContainsKey).Select(stream => Value(new(stream, shifts[stream].Last)))];
            foreach (string[] chain in order.Where(history.ContainsKey).Select((stream, s) => (string[])[latest[s], .. history[stream]]))
            {
                for (int h = chain.Length - 1; h > 0; h--)
                {
                    writer.Line($"{chain[h]} = {chain[h - 1]};");
                }
            }
        });
        inLoop = false;
        values.Clear();
        writer.Gap();
        writer.Line($"i -= {Lanes.Text()};");
        WriteChecks([.. formula.Checks.Where(check => !formula.InnerChecks.Any(inner => inner.Stream == check.Stream))]);
        writer.Line($"return double.IsFinite({dialect.Class}.Sum(total)) && {dialect.Class}.GreaterThanAll(least, default);");
    }

    private void WriteInputs()
    {
        var scalars = new Body(writer, Dialect.Scalar, names, symbol => $"constants[{symbol.Index.Text()}]");
        List<Stream> uniforms = order.FindAll(stream => stream.Kind == StreamKind.Uniform);
        string[] numbers = scalars.Compute([.. uniforms.Select(uniform => uniform.Source!)]);
        for (int u = 0; u < numbers.Length; u++)
        {
            fixedText[uniforms[u]] = uniforms[u].Source!.IsConstant ? dialect.Broadcast(numbers[u]) : Declare("uniform", dialect.Broadcast(numbers[u]));
        }

        foreach (Stream input in order.Where(stream => stream.Source?.Symbol is { Shifts: true, Kind: not SymbolKind.Site }))
        {
            Symbol symbol = input.Source!.Symbol!;
            Window reads = formula.Reads(symbol);
            string source = symbol.Kind == SymbolKind.Data ? $"data[{symbol.Index.Text()}], {SourceWriter.Quote(symbol.Name)}" : $"input, {symbol.Index.Text()}";
            fixedText[input] = names.Take(Identifiers.Plain(symbol.Name) + "Run");
            writer.Line($"ref double {fixedText[input]} = ref {Api.Lanes}.Run({source}, {SourceWriter.Offset("first", reads.First)}, {SourceWriter.Offset("count", reads.Count - 1)});");
        }
    }

    private void WriteVector(string[] outputs, Tap[] checks)
    {
        string[] results = [.. formula.Outputs.Select(output => Declare("result", Value(output)))];
        for (int c = 0; c < results.Length; c++)
        {
            writer.Line($"{dialect.Class}.StoreUnsafe({results[c]}, ref {outputs[c]}, i);");
        }

        writer.Line($"total += {string.Join(" + ", results)};");
        WriteChecks(checks);
    }

    private void WriteChecks(Tap[] checks) => Array.ForEach(checks, check => writer.Line($"least = {dialect.Class}.MinNative(least, {Value(check)});"));

    /// <summary>1/a and 1/b cost one division as b/(ab) and a/(ab). Should ab overflow, the total shows it.</summary>
    private void MergeDivisions()
    {
        var divides = new HashSet<Stream>();
        divides.UnionWith(order.Where(stream => stream.Kind == StreamKind.Reciprocal || stream.Operands.Exists(tap => divides.Contains(tap.Stream))));
        List<Tap> first = [.. order.Where(s => s.Kind == StreamKind.Reciprocal && shifts.ContainsKey(s) && !divides.Contains(s.Operands[0].Stream)).Select(s => new Tap(s, shifts[s].Last))];
        for (int r = 1; r < first.Count && formula.Rearranges; r += 2)
        {
            string a = Declare("divisor", Operand(first[r - 1], 0)), b = Declare("divisor", Operand(first[r], 0));
            string product = Declare("divisors", $"{a} * {b}"), both = Declare("inverse", $"{dialect.Type}.One / {product}");
            writer.Line($"total += {product};");
            (values[first[r - 1]], values[first[r]]) = (Declare("inverse", $"{b} * {both}"), Declare("inverse", $"{a} * {both}"));
        }
    }

    private string Declare(string name, string value)
    {
        name = names.Take(name);
        writer.Line($"{dialect.Type} {name} = {value};");
        return name;
    }

    private string Operand(Tap tap, int index) => Value(tap.Stream.Operands[index].Shifted(tap.Shift));

    private string Value(Tap tap)
    {
        Stream stream = tap.Stream;
        if (tap.Negated || stream.Kind == StreamKind.Uniform)
        {
            return tap.Negated ? $"(-{Value(tap.Negate(true))})" : fixedText[stream];
        }

        if (!values.TryGetValue(tap, out string? text))
        {
            text = inLoop && history.TryGetValue(stream, out string[]? earlier) && tap.Shift < shifts[stream].Last ? Recall(tap, earlier) : Compute(tap);
            bool isLocal = Microsoft.CodeAnalysis.CSharp.SyntaxFacts.IsValidIdentifier(text);
            values[tap] = text = isLocal ? text : once.Contains(stream) && text.Length < 70 && stream.Kind != StreamKind.Input ? $"({text})" : Declare(NameOf(tap), text);
        }

        return text;
    }

    private static string NameOf(Tap tap) =>
        tap.Stream.Kind == StreamKind.Input ? Identifiers.Of(tap.Stream.Source!.Symbol!.Shifted(tap.Shift))
        : tap.Stream.Kind == StreamKind.Reciprocal ? "inverse"
        : tap.Stream.Source is { } node ? LocalNames.Suggest(node, operand => operand.Symbol is { } symbol ? Identifiers.Plain(symbol.Name) : null)
        : tap.Stream.Kind == StreamKind.Sum ? "sum" : "product";

    private string Recall(Tap tap, string[] earlier)
    {
        int back = shifts[tap.Stream].Last - tap.Shift;
        string[] chain = [Value(tap with { Shift = tap.Shift + back }), .. earlier];
        return back % Lanes == 0 ? chain[back / Lanes] : $"{Api.Lanes}.Align({chain[(back / Lanes) + 1]}, {chain[back / Lanes]}, {(Lanes - (back % Lanes)).Text()})";
    }

    private string Compute(Tap tap)
    {
        Stream stream = tap.Stream;
        switch (stream.Kind)
        {
            case StreamKind.Input:
                Symbol symbol = stream.Source!.Symbol!;
                return symbol.Kind == SymbolKind.Site
                    ? $"{dialect.Type}.Indices + {dialect.Broadcast(SourceWriter.Offset("(double)first + (int)i", tap.Shift))}"
                    : $"{dialect.Class}.LoadUnsafe(ref {fixedText[stream]}, {SourceWriter.Offset("i", tap.Shift - formula.Reads(symbol).First)})";
            case StreamKind.Product:
                return string.Join(" * ", stream.Operands.Select((_, i) => Operand(tap, i)));
            case StreamKind.Reciprocal:
                return $"{dialect.Type}.One / {Operand(tap, 0)}";
            case StreamKind.Sum:
                return Sum(stream.Operands.ConvertAll(term => term.Shifted(tap.Shift)));
        }

        Node call = stream.Source!;
        Stream? partner = call.Function is not (Function.Sin or Function.Cos) ? null : order.Find(other =>
            other.Kind == StreamKind.Call && other.Source!.Function == (call.Is(Function.Sin) ? Function.Cos : Function.Sin) && other.Operands[0] == stream.Operands[0]);
        if (partner is not null && !values.ContainsKey(new(partner, tap.Shift)))
        {
            (string sin, string cos) = (names.Take("sin"), names.Take("cos"));
            writer.Line($"({dialect.Type} {sin}, {dialect.Type} {cos}) = {dialect.SinCos(Operand(tap, 0))};");
            values[new(partner, tap.Shift)] = call.Is(Function.Sin) ? cos : sin;
            return call.Is(Function.Sin) ? sin : cos;
        }

        return dialect.Call(call.Function, [.. stream.Operands.Select((_, i) => i == 1 && call.Is(Function.Root) ? call.Degree.Text() : Operand(tap, i))]);
    }

    private string Sum(List<Tap> terms)
    {
        bool Fuses(Tap term) => formula.Rearranges && term.Stream.Kind == StreamKind.Product && once.Contains(term.Stream);
        if (terms.Count > 1 && (Fuses(terms[0]) != Fuses(terms[1]) ? Fuses(terms[0]) : terms[0].Negated))
        {
            (terms[0], terms[1]) = (terms[1], terms[0]);
        }

        string sum = Value(terms[0]);
        foreach (Tap term in terms.Skip(1))
        {
            sum = sum.Length > 100 ? Declare("sum", sum) : sum;
            string[] factors = Fuses(term) ? [.. term.Stream.Operands.Select((_, i) => Operand(term, i))] : [Value(term with { Negated = false })];
            string left = string.Join(" * ", factors.Take(factors.Length - 1));
            sum = factors.Length == 1 ? $"{sum} {(term.Negated ? '-' : '+')} {factors[0]}" : dialect.MultiplyAdd(term.Negated ? $"-({left})" : left, factors[factors.Length - 1], sum);
        }

        return sum;
    }
}
