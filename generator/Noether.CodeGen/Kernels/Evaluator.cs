namespace Noether.CodeGen;

/// <summary>
/// One formula as a static method with a named argument for each number that it reads. The interface's members call these.
/// </summary>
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

    /// <summary>
    /// Distinct names for a tuple's entries. Each begins with a prefix of ours, so none is a name that tuples reserve.
    /// </summary>
    public static string[] Named(IEnumerable<string> entries) =>
        [.. entries.Select(Identifiers.Plain).Select(new Identifiers().Take)];

    public static string Returns(string[] entries) =>
        entries.Length > LongestTuple ? "void"
            : entries.Length == 1 ? "double" : $"({string.Join(", ", entries.Select(entry => "double " + entry))})";

    public void Write(SourceWriter writer)
    {
        Method method = Build();
        writer.Gap();
        if (Summary is not null)
        {
            writer.Line(Documentation = Document(OperationCount.OfResults(method.Body)));
        }

        writer.Line(Api.GeneratedCode);
        MethodWriter.Write(writer, method, NumberSyntax.Double, counts: Summary is null);
    }

    /// <summary>The call, as an expression, where each argument comes from the usual sequences and members.</summary>
    public string Call(string site, string? target = null) => $"{emission.Type.FullName}.{name}("
        + SourceWriter.List([.. Arguments.Select(Read), .. Length > LongestTuple ? [target!] : (string[])[], "site: " + site])
        + ")";

    /// <summary>The statement that puts the result into a span.</summary>
    public string Into(string target, string site = "site") =>
        Length > LongestTuple ? Call(site, target) + ";"
        : Length == 1 ? $"{target}[0] = {Call(site)};"
        : $"({string.Join(", ", Matrix.Tabulate(Length, e => $"{target}[{e.Text()}]"))}) = {Call(site)};";

    private static string Lower(string entry) =>
        entry.TrimStart('@') is var plain ? char.ToLowerInvariant(plain[0]) + plain.Substring(1) : entry;

    private Method Build()
    {
        string[] entryNames =
            EntryNames is null ? Matrix.Tabulate(Length, e => Numbered(stem, Result.Rows, Result.Columns, e)) : Named(EntryNames);
        var code = new MethodBuilder(
            emission.Frame.Graph, $"{(Summary is null ? "private" : "public")} static {Returns(entryNames)} {name}");
        var names = new Identifiers("site", "result");
        Dictionary<Symbol, Node> parameters =
            Arguments.ToDictionary(symbol => symbol, symbol => code.Number(names.Take(Identifiers.Of(symbol))));
        Buffer? result = Length > LongestTuple ? code.Buffer(Api.Span, "result") : null;
        code.Parameter("int?", "site", "null");
        code.Bind(symbol => parameters[symbol]);
        for (int e = Length - 1; e >= 0; e--)
        {
            code.Name(Result.Entries[e], Length == 1 ? "value" : Lower(entryNames[e]));
        }

        code.Name(Labels);
        foreach (Condition condition in Conditions)
        {
            Node[] holds = [Checks.Holds(condition, code, nanIsNonzero: true)];
            code.Statement($"{Api.Guard}.Domain({holds}, site, {Literals.Of(condition.Text)});");
        }

        code.Section("");
        if (Result.Entries.Where(entry => !entry.IsConstant).Distinct().ToList() is { Count: > 0 } computed)
        {
            code.Statement($"{Api.Guard}.Finite({Template.Join(computed, _ => " + ")}, site, {Literals.Of(stem)});");
        }

        if (result is not null)
        {
            code.Statement($"{Api.Guard}.Result(result, {Length});");
            code.Store(result, 0, Result.Entries);
        }
        else if (Result.Rows == 1 || Length <= 4)
        {
            code.Return(Result.Entries);
        }
        else
        {
            code.Return($"(\n    {Template.Join(Result.Entries, e => e % Result.Columns == 0 ? ",\n    " : ", ")})");
        }

        return code.Build();
    }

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

    private string Document(OperationCount cost)
    {
        var writer = new SourceWriter();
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
