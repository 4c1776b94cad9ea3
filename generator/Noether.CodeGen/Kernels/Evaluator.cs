namespace Noether.CodeGen;

/// <summary>One formula as a static method with a named argument for each number that it reads. The interface's members call these.</summary>
internal sealed class Evaluator
{
    /// <summary>A longer result goes into a span, since a tuple of that length helps nobody.</summary>
    public const int LongestTuple = 16;

    private readonly Emission emission;
    private readonly string name;
    private readonly string stem;

    /// <param name="emission">The type's emission.</param>
    /// <param name="name">The method's name.</param>
    /// <param name="stem">The result's letter, which names its entries.</param>
    /// <param name="result">The formula.</param>
    /// <param name="conditions">What to check first. The default is the domain of the invariants that it reads.</param>
    public Evaluator(Emission emission, string name, string stem, Matrix<Node> result, IEnumerable<Condition>? conditions = null)
    {
        (this.emission, this.name, this.stem, Result) = (emission, emission.Type.Free(name), stem, result);
        Conditions = [.. conditions ?? Checks.For(result.Entries, emission.Frame, stem)];
        Arguments = Traversal.Symbols(result.Entries.Concat(Conditions.Select(condition => condition.Expression)));
    }

    public Matrix<Node> Result { get; }

    public List<Condition> Conditions { get; }

    public List<Symbol> Arguments { get; }

    /// <summary>The summary, in XML. Without one the method is private.</summary>
    public string? Summary { get; init; }

    /// <summary>The name of its formula in the <see cref="FormulaBook"/>.</summary>
    public string? Formula { get; init; }

    /// <summary>Names for the entries, where their numbers would say less.</summary>
    public IReadOnlyList<string>? EntryNames { get; init; }

    public Dictionary<Node, string> Labels { get; init; } = [];

    public int Length => Result.Entries.Length;

    /// <summary>The summary, formula, shape, shifts, domain and cost, once <see cref="Write"/> has counted that.</summary>
    public string Documentation { get; private set; } = "";

    /// <summary>The name of a matrix's entry, such as K12.</summary>
    public static string Numbered(string stem, int rows, int columns, int e) => Identifiers.Capitalize(stem)
        + (rows == 1 ? (e + 1).Text() : $"{((e / columns) + 1).Text()}{(columns > 9 ? "_" : "")}{((e % columns) + 1).Text()}");

    /// <summary>Distinct names for a tuple's entries. Each begins with a prefix of ours, so none is a name that tuples reserve.</summary>
    public static string[] Named(IEnumerable<string> entries) => [.. entries.Select(Identifiers.Plain).Select(new Identifiers().Take)];

    public static string Returns(string[] entries) =>
        entries.Length > LongestTuple ? "void"
            : entries.Length == 1 ? "double" : $"({string.Join(", ", entries.Select(entry => "double " + entry))})";

    public void Write(SourceWriter writer)
    {
        var names = new Identifiers("site", "result");
        var parameters = Arguments.ToDictionary(symbol => symbol, symbol => names.Take(Identifiers.Of(symbol)));
        string[] entryNames = EntryNames is null ? Matrix.Tabulate(Length, e => Numbered(stem, Result.Rows, Result.Columns, e)) : Named(EntryNames);

        var code = new SourceWriter();
        var body = new Body(code, Dialect.Scalar, names, symbol => parameters[symbol]) { Labels = new(Labels) };
        for (int e = Length - 1; e >= 0; e--)
        {
            body.Labels[Result.Entries[e]] = Labels.TryGetValue(Result.Entries[e], out string? label) ? label
                : Length == 1 ? "value" : Lower(entryNames[e]);
        }

        body.Plan(Conditions.SelectMany(Checks.Needs).Concat(Result.Entries));
        Conditions.ForEach(condition =>
            code.Line($"{Api.Guard}.Domain({Checks.Holds(condition, body)}, site, {SourceWriter.Quote(condition.Text)});"));
        code.Gap();
        string[] values = body.Compute(Result.Entries), computed = [.. values.Where((_, e) => !Result.Entries[e].IsConstant).Distinct()];
        if (computed.Length > 0)
        {
            code.Line($"{Api.Guard}.Finite({string.Join(" + ", computed)}, site, {SourceWriter.Quote(stem)});");
        }

        code.Line(Length > LongestTuple
            ? $"{Api.Guard}.Result(result, {Length.Text()});\n{ByRows(values, (e, value) => $"result[{e.Text()}] = {value};", " ", "\n")}"
            : Length == 1 ? $"return {values[0]};"
            : Result.Rows == 1 || Length <= 4 ? $"return ({string.Join(", ", values)});"
            : $"return (\n    {ByRows(values, (_, value) => value, ", ", ",\n    ")});");

        writer.Gap();
        if (Summary is not null)
        {
            writer.Line(Documentation = Document(writer: new(), Cost(Result.Entries)));
        }

        string returns = Returns(entryNames);
        string[] list =
            [.. Arguments.Select(symbol => "double " + parameters[symbol]), .. Length > LongestTuple ? [Api.Span + " result"] : (string[])[], "int? site = null"];
        writer.Block(
            $"{(Summary is null ? "private" : "public")} static {returns} {name}({Wrap(list)})",
            () => writer.Line(code.Finish().TrimEnd('\n')));
    }

    /// <summary>The call, as an expression, where each argument comes from the usual sequences and members.</summary>
    public string Call(string site, string? target = null) => $"{emission.Type.FullName}.{name}("
        + SourceWriter.List([.. Arguments.Select(Read), .. Length > LongestTuple ? [target!] : (string[])[], "site: " + site]) + ")";

    /// <summary>The statement that puts the result into a span.</summary>
    public string Into(string target, string site = "site") =>
        Length > LongestTuple ? Call(site, target) + ";"
        : Length == 1 ? $"{target}[0] = {Call(site)};"
        : $"({string.Join(", ", Matrix.Tabulate(Length, e => $"{target}[{e.Text()}]"))}) = {Call(site)};";

    private static string Lower(string entry) => entry.TrimStart('@') is var plain ? char.ToLowerInvariant(plain[0]) + plain.Substring(1) : entry;

    private static string Wrap(string[] list) => string.Join(", ", list) is { Length: <= 90 } line
        ? line
        : "\n    " + string.Join(",\n    ", Matrix.Tabulate((list.Length + 5) / 6, row => string.Join(", ", list.Skip(6 * row).Take(6))));

    private static OperationCount Cost(Node[] outputs)
    {
        var body = new Body(new SourceWriter(), Dialect.Scalar, new Identifiers(), _ => "x");
        body.Compute(outputs);
        return body.Count;
    }

    private string ByRows(string[] values, Func<int, string, string> entry, string between, string betweenRows) => string.Join(
        betweenRows,
        Matrix.Tabulate(Result.Rows, i => string.Join(
            between, Matrix.Tabulate(Result.Columns, j => entry((i * Result.Columns) + j, values[(i * Result.Columns) + j])))));

    private string Read(Symbol symbol)
    {
        string site = SourceWriter.Offset("site", symbol.Shift), quoted = SourceWriter.Quote(symbol.Name);
        string sequence = symbol.Kind == SymbolKind.Point ? "curve" : symbol.Kind == SymbolKind.Velocity ? "sigma" : "invariants";
        return symbol.Kind switch
        {
            SymbolKind.Site => site,
            SymbolKind.Constant => Members.Read(emission, symbol),
            SymbolKind.Data => $"{Api.Guard}.Read({Members.Read(emission, symbol)}, {site}, {quoted})",
            SymbolKind.Entry => $"element[{symbol.Index.Text()}]",
            SymbolKind.Local => $"momentum[{symbol.Index.Text()}]",
            _ => $"{Api.Guard}.Read({sequence}, {site}, {symbol.Index.Text()}, {quoted})",
        };
    }

    private string Document(SourceWriter writer, OperationCount cost)
    {
        IEnumerable<string> reads = Arguments.GroupBy(symbol => symbol with { Shift = 0 })
            .Select(group => ShiftRange.Of(group) is var w && !group.Key.Shifts
                ? group.Key.Name
                : $"{group.Key.Name}[{w.First.Text()}{(w.Count > 1 ? " to " + w.Last.Text() : "")}]");
        writer.Line($"/// <summary>{Summary}</summary>\n/// <remarks>");
        if (Formula is not null)
        {
            IEnumerable<string> lines = emission.Formulas.Lines(Formula).Select(line => "/// " + SourceWriter.Xml(line));
            writer.Line($"/// <code>\n{string.Join("\n", lines)}\n/// </code>");
        }

        writer.Line($"/// <para>Shape: {Result.Rows.Text()}×{Result.Columns.Text()}. "
            + $"Reads: {(Arguments.Count > 0 ? string.Join(", ", reads) : "nothing")}. Operations: {cost}.</para>");
        string domain = Conditions.Count > 0 ? string.Join("; ", Conditions.Select(c => c.Statement)) : "wherever it is finite";
        writer.Line($"/// <para>Domain: {SourceWriter.Xml(domain)}.</para>");
        writer.Line("/// </remarks>");
        return writer.Finish().TrimEnd('\n');
    }
}
