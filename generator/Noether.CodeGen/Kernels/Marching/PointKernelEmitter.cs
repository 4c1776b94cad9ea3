namespace Noether.CodeGen;

/// <summary>Emits each term's derivatives in the plain points. The runtime assembles the equations from them.</summary>
internal sealed class PointKernelEmitter(PointSystem system, SourceWriter writer)
{
    public const string Class = "MarchPoints";

    private readonly Graph graph = system.Problem.Graph;

    public void Write() => KernelFile.Class(writer, $"{Class}() : MarchPointKernel({Description()})", () =>
    {
        ForEachTerm("Linearize", term => term.Variables.Length > 0, (code, result, term) =>
        {
            Node[] hessian = [.. term.Hessian.Select(entry => entry.Value)];
            code.Describe(hessian, "hessian");
            code.Describe(term.Sizes, "size");
            code.Describe(term.Gradient, "slope");
            code.Section($"The derivatives by {string.Join(", ", term.Variables.Select(Identifiers.Of))}.");
            code.Store(result, 0, term.Gradient);
            code.Section("The size of their terms.");
            code.Store(result, term.Variables.Length, term.Sizes);
            code.Section("The second derivatives.");
            code.Store(result, 2 * term.Variables.Length, hessian);
        });
        ForEachTerm(
            "Conditions", term => term.Conditions.Length > 0, (code, result, term) => code.Store(result, 0, term.Conditions));
        ForEachTerm("Divergence", term => term.HasDivergence, (code, result, term) => code.Store(result, 0, term.Divergences));
        WriteInfinitesimals();
    });

    private static string Pairs(IEnumerable<int[]> pairs) =>
        $"[{string.Join(",  ", pairs.Select(pair => $"{pair[0].Text()}, {pair[1].Text()}"))}]";

    private static string TextOf(ProblemTerm? term) => term is null ? "null" : Literals.Of(term.Text);

    private string Description() => SourceWriter.List(
    [
        $"terms: [{string.Concat(system.Terms.Select(term => "\n        " + Describe(term) + ","))}\n    ]",
        $"multipliers: [{string.Join(", ", system.Multipliers.Select(column => column.Text()))}]",
        "sum: " + TextOf(system.Sum),
        "inPoints: " + TextOf(system.TermInPoints),
    ]);

    private string Describe(PointTerm term)
    {
        bool isBound = term.Term.Kind == TermKind.Inequality;
        IEnumerable<string> broken = term.Term.Divergences.SelectMany((b, r) => b is null ? [r.Text()] : Array.Empty<string>());
        IEnumerable<int[]> variables = term.Variables.Select(variable => new[] { system.ColumnOf(variable), variable.Shift });
        int denominators = isBound ? 0 : term.Conditions.Length - term.Logarithms;
        return $"new({TextOf(term.Term)},"
            + $"\n            isBound: {Literals.Of(isBound)}, hasDivergence: {Literals.Of(term.HasDivergence)}, "
            + $"broken: [{string.Join(", ", broken)}],"
            + $"\n            points: {Api.Reach(term.Term.Points)}, rows: {Api.Reach(term.Rows)}, variables: {Pairs(variables)},"
            + $"\n            hessian: {Pairs(term.Hessian.Select(entry => new[] { entry.First, entry.Second }))},"
            + $"\n            data: {Pairs(term.Data.Select(datum => new[] { datum.Index, datum.Shift }))}, "
            + $"logarithms: {term.Logarithms.Text()}, denominators: {denominators.Text()})";
    }

    /// <summary>A method with a case for each term, unless none has anything to write.</summary>
    private void ForEachTerm(string name, Predicate<PointTerm> applies, Action<MethodBuilder, Buffer, PointTerm> write)
    {
        if (!system.Terms.Exists(applies))
        {
            return;
        }

        var code = new MethodBuilder(graph, "protected override void " + name, Tuning.Hot);
        code.Parameter("int", "term");
        Buffer window = code.Input("window"), constants = code.Input("constants"), result = code.Output("result");
        code.Switch("term", system.Terms.Count, index =>
        {
            PointTerm term = system.Terms[index];
            if (applies(term))
            {
                code.Bind(
                    s => s.Kind == SymbolKind.Constant ? code.Load(constants, s.Index) : Read(code, window, term.Rows.First, s));
                write(code, result, term);
            }
        });
        writer.Method(code);
    }

    private void WriteInfinitesimals()
    {
        Node[] entries = system.Problem.Frame.Action.Infinitesimals.Entries;
        if (entries.Length > 0)
        {
            var code = new MethodBuilder(graph, "protected override void Infinitesimals");
            Buffer window = code.Input("window"), result = code.Output("result");
            code.Bind(symbol => Read(code, window, 0, symbol));
            code.Store(result, 0, Array.ConvertAll(entries, entry => entry.IsZero ? null : entry));
            writer.Method(code);
        }
    }

    private Node Read(MethodBuilder code, Buffer window, int firstRow, Symbol symbol) =>
        symbol is { Kind: SymbolKind.Site, Shift: not 0 }
        ? graph.Leaf(symbol with { Shift = 0 }) + symbol.Shift
        : code.Load(window, ((symbol.Shift - firstRow) * system.Width) + system.ColumnOf(symbol));
}
