namespace Noether.CodeGen;

/// <summary>
/// Writes a loop over vectors of sites. The first vector is computed outright. After it each strand is computed only at the latest shift that
/// is read, and earlier shifts are cut from the vectors before, which stay in registers.
/// </summary>
internal sealed class StrandLoop
{
    private readonly SourceWriter writer;
    private readonly VectorDialect dialect;
    private readonly RangeFormula formula;
    private readonly Identifiers names = new("input", "output", "first", "count", "constants", "data", "i", "total", "least");
    private readonly List<Strand> order;
    private readonly HashSet<Strand> once;
    private readonly Dictionary<Strand, ShiftRange> shifts = [];
    private readonly Dictionary<Strand, string> fixedText = [];
    private readonly Dictionary<Strand, string[]> history = [];
    private readonly Dictionary<Tap, string> values = [];
    private bool inLoop;

    public StrandLoop(SourceWriter writer, VectorDialect dialect, RangeFormula formula)
    {
        (this.writer, this.dialect, this.formula) = (writer, dialect, formula);
        (order, once) = (formula.Strands.Order(), formula.Strands.ReadOnce());
        Array.ForEach([.. formula.Outputs, .. formula.InnerChecks], root => Need(root));
        foreach (Strand strand in Enumerable.Reverse(order).Where(shifts.ContainsKey))
        {
            strand.Operands.ForEach(operand => Need(operand.Shifted(shifts[strand].Last)));
        }

        void Need(Tap tap) => shifts[tap.Strand] = new ShiftRange(tap.Shift, tap.Shift).Join(
            shifts.TryGetValue(tap.Strand, out ShiftRange? known) ? known : ShiftRange.Empty);
    }

    private int Lanes => dialect.Lanes;

    public void Write()
    {
        WriteInputs();
        string[] outputs = Matrix.Tabulate(formula.Outputs.Length, c => names.Take("output" + c.Text()));
        for (int c = 0; c < outputs.Length; c++)
        {
            writer.Line($"ref double {outputs[c]} = ref {Api.Lanes}.Run(output, {c.Text()}, first, count);");
        }

        writer.Line($"{dialect.Type} total = default, least = {dialect.Type}.One;\nnuint i = 0;");
        writer.Gap();
        WriteVector(outputs, formula.Checks);
        foreach (Strand strand in order.Where(strand => strand.Kind > StrandKind.Input && shifts.TryGetValue(strand, out ShiftRange? w) && w.Count > 1))
        {
            history[strand] = Matrix.Tabulate((shifts[strand].Count + Lanes - 2) / Lanes, h =>
                Declare("earlier", Value(new(strand, shifts[strand].Last - (h * Lanes)))));
        }

        inLoop = true;
        values.Clear();
        writer.Gap();
        writer.Block($"for (i = {Lanes.Text()}; i < (nuint)count; i += {Lanes.Text()})", () =>
        {
            MergeDivisions();
            WriteVector(outputs, formula.InnerChecks);
            string[] latest = [.. order.Where(history.ContainsKey).Select(strand => Value(new(strand, shifts[strand].Last)))];
            foreach (string[] chain in order.Where(history.ContainsKey).Select((strand, s) => (string[])[latest[s], .. history[strand]]))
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
        WriteChecks([.. formula.Checks.Where(check => !formula.InnerChecks.Any(inner => inner.Strand == check.Strand))]);
        writer.Line($"return double.IsFinite({dialect.Class}.Sum(total)) && {dialect.Class}.GreaterThanAll(least, default);");
    }

    private void WriteInputs()
    {
        var scalars = new Body(writer, Dialect.Scalar, names, symbol => $"constants[{symbol.Index.Text()}]");
        List<Strand> uniforms = order.FindAll(strand => strand.Kind == StrandKind.Uniform);
        string[] numbers = scalars.Compute([.. uniforms.Select(uniform => uniform.Source!)]);
        for (int u = 0; u < numbers.Length; u++)
        {
            fixedText[uniforms[u]] = uniforms[u].Source!.IsConstant ? dialect.Broadcast(numbers[u])
                : Declare("uniform", dialect.Broadcast(numbers[u]));
        }

        foreach (Strand input in order.Where(strand => strand.Source?.Symbol is { Shifts: true, Kind: not SymbolKind.Site }))
        {
            Symbol symbol = input.Source!.Symbol!;
            ShiftRange reads = formula.Reads(symbol);
            string source = symbol.Kind == SymbolKind.Data ? $"data[{symbol.Index.Text()}], {SourceWriter.Quote(symbol.Name)}"
                : $"input, {symbol.Index.Text()}";
            fixedText[input] = names.Take(Identifiers.Plain(symbol.Name) + "Run");
            writer.Line(
                $"ref double {fixedText[input]} = ref {Api.Lanes}.Run({source}, {SourceWriter.Offset("first", reads.First)}, {SourceWriter.Offset("count", reads.Count - 1)});");
        }
    }

    private void WriteVector(string[] outputs, Tap[] checks)
    {
        string[] results = [.. formula.Outputs.Select(output => Declare("result", Value(output)))];
        for (int c = 0; c < results.Length; c++)
        {
            writer.Line($"{dialect.Class}.StoreUnsafe({results[c]}, ref {outputs[c]}, i);");
        }

        // An infinite input can vanish from a result, as in 1/x, so each input joins the total too.
        IEnumerable<Tap> inputs = order.Where(strand => strand.Source?.Symbol?.Kind == SymbolKind.Invariant).SelectMany(input =>
            formula.Reads(input.Source!.Symbol!) is var reads ? Matrix.Tabulate(inLoop ? 1 : reads.Count, back => new Tap(input, reads.Last - back))
                : []);
        string[] early = [.. inputs.Select(Value)];
        writer.Line((early.Length == 0 ? "" : $"total += {string.Join(" + ", early)};\n") + $"total += {string.Join(" + ", results)};");
        WriteChecks(checks);
    }

    private void WriteChecks(Tap[] checks) => Array.ForEach(
        checks, check => writer.Line($"least = {dialect.Class}.MinNative(least, {Value(check)});"));

    /// <summary>1/a and 1/b cost one division as b/(ab) and a/(ab). Should ab overflow, the total shows it.</summary>
    private void MergeDivisions()
    {
        var divides = new HashSet<Strand>();
        divides.UnionWith(order.Where(strand => strand.Kind == StrandKind.Reciprocal || strand.Operands.Exists(tap => divides.Contains(tap.Strand))));
        List<Tap> first = [.. order.Where(s => s.Kind == StrandKind.Reciprocal && shifts.ContainsKey(s) && !divides.Contains(s.Operands[0].Strand))
            .Select(s => new Tap(s, shifts[s].Last))];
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

    private string Operand(Tap tap, int index) => Value(tap.Strand.Operands[index].Shifted(tap.Shift));

    private string Value(Tap tap)
    {
        Strand strand = tap.Strand;
        if (tap.Negated || strand.Kind == StrandKind.Uniform)
        {
            return tap.Negated ? $"(-{Value(tap.Negate(true))})" : fixedText[strand];
        }

        if (!values.TryGetValue(tap, out string? text))
        {
            text = inLoop && history.TryGetValue(strand, out string[]? earlier) && tap.Shift < shifts[strand].Last ? Recall(tap, earlier)
                : Compute(tap);
            bool isLocal = text.All(Identifiers.IsPart);
            values[tap] = text = isLocal ? text : once.Contains(strand) && text.Length < 70 && strand.Kind != StrandKind.Input ? $"({text})"
                : Declare(NameOf(tap), text);
        }

        return text;
    }

    private static string NameOf(Tap tap) =>
        tap.Strand.Kind == StrandKind.Input ? Identifiers.Of(tap.Strand.Source!.Symbol!.Shifted(tap.Shift))
        : tap.Strand.Kind == StrandKind.Reciprocal ? "inverse"
        : tap.Strand.Source is { } node ? LocalNames.Suggest(node, operand => operand.Symbol is { } symbol ? Identifiers.Plain(symbol.Name) : null)
        : tap.Strand.Kind == StrandKind.Sum ? "sum" : "product";

    private string Recall(Tap tap, string[] earlier)
    {
        int back = shifts[tap.Strand].Last - tap.Shift;
        string[] chain = [Value(tap with { Shift = tap.Shift + back }), .. earlier];
        return back % Lanes == 0 ? chain[back / Lanes]
            : $"{Api.Lanes}.Align({chain[(back / Lanes) + 1]}, {chain[back / Lanes]}, {(Lanes - (back % Lanes)).Text()})";
    }

    private string Compute(Tap tap)
    {
        Strand strand = tap.Strand;
        switch (strand.Kind)
        {
            case StrandKind.Input:
                Symbol symbol = strand.Source!.Symbol!;
                return symbol.Kind == SymbolKind.Site
                    ? $"{dialect.Type}.Indices + {dialect.Broadcast(SourceWriter.Offset("(double)first + (int)i", tap.Shift))}"
                    : $"{dialect.Class}.LoadUnsafe(ref {fixedText[strand]}, {SourceWriter.Offset("i", tap.Shift - formula.Reads(symbol).First)})";
            case StrandKind.Product:
                return string.Join(" * ", strand.Operands.Select((_, i) => Operand(tap, i)));
            case StrandKind.Reciprocal:
                return $"{dialect.Type}.One / {Operand(tap, 0)}";
            case StrandKind.Sum:
                return Sum(strand.Operands.ConvertAll(term => term.Shifted(tap.Shift)));
        }

        Node call = strand.Source!;
        Strand? partner = call.Function is not (Function.Sin or Function.Cos) ? null : order.Find(other =>
            other.Kind == StrandKind.Call && other.Source!.Function == (call.Is(Function.Sin) ? Function.Cos : Function.Sin)
                && other.Operands[0] == strand.Operands[0]);
        if (partner is not null && !values.ContainsKey(new(partner, tap.Shift)))
        {
            (string sin, string cos) = (names.Take("sin"), names.Take("cos"));
            writer.Line($"({dialect.Type} {sin}, {dialect.Type} {cos}) = {dialect.SinCos(Operand(tap, 0))};");
            values[new(partner, tap.Shift)] = call.Is(Function.Sin) ? cos : sin;
            return call.Is(Function.Sin) ? sin : cos;
        }

        return dialect.Call(
            call.Function, [.. strand.Operands.Select((_, i) => i == 1 && call.Is(Function.Root) ? call.Degree.Text() : Operand(tap, i))]);
    }

    private string Sum(List<Tap> terms)
    {
        bool Fuses(Tap term) => formula.Rearranges && term.Strand.Kind == StrandKind.Product && once.Contains(term.Strand);
        if (terms.Count > 1 && (Fuses(terms[0]) != Fuses(terms[1]) ? Fuses(terms[0]) : terms[0].Negated))
        {
            (terms[0], terms[1]) = (terms[1], terms[0]);
        }

        // The JIT folds no negation into a fused operation, so the running sum carries its sign until a positive term absorbs it.
        (string sum, bool negative) = (Value(terms[0] with { Negated = false }), terms[0].Negated);
        foreach (Tap term in terms.Skip(1))
        {
            sum = sum.Length > 100 || (negative && sum.Contains(' ')) ? Declare("sum", sum) : sum;
            string[] factors = Fuses(term) ? [.. term.Strand.Operands.Select((_, i) => Operand(term, i))] : [Value(term with { Negated = false })];
            (string left, string right) = (string.Join(" * ", factors.Take(factors.Length - 1)), factors[factors.Length - 1]);
            sum = negative == term.Negated ? (factors.Length == 1 ? $"{sum} + {right}" : dialect.MultiplyAdd(left, right, sum))
                : factors.Length == 1 ? (negative ? $"{right} - {sum}" : $"{sum} - {right}")
                : negative ? dialect.MultiplySubtract(left, right, sum) : dialect.SubtractProduct(left, right, sum);
            negative &= term.Negated;
        }

        return negative ? $"-({sum})" : sum;
    }
}
