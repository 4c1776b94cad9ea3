namespace Noether.CodeGen;

/// <summary>
/// Writes the frame kernel's methods that act on a point, and that measure and check a whole curve site by site.
/// </summary>
internal sealed class CurveLoops(FrameDerivation frame, SourceWriter writer)
{
    public void Write()
    {
        WriteAct();
        WriteInvariants();
        WriteChecks("CheckPoints", [.. frame.FrameDomain, .. frame.CurveDomain], onCurve: true);
        WriteChecks(
            "CheckInvariants",
            [.. frame.InvariantDomain.Select(c => c with { Points = ShiftRange.Of(c.Expression.Symbols()) })], onCurve: false);
    }

    /// <summary>A loop over each site at which a range of shifts lies within the sequence.</summary>
    private static void Loop(MethodBuilder code, IEnumerable<Node> reads, ShiftRange shifts, string over, Action step) =>
        code.Scope(() =>
        {
            var names = new Identifiers();
            var columns = new Dictionary<Symbol, string>();
            IEnumerable<Symbol> unshifted = Traversal.Symbols(reads).Select(symbol => symbol with { Shift = 0 });
            foreach (Symbol column in unshifted.Except([GroupAction.Site]))
            {
                code.Reserve(columns[column] = names.Take(Identifiers.Plain(column.Name) + "Column"));
                string sequence = column.Kind == SymbolKind.Point ? "curve" : "invariants";
                code.Statement($"var {columns[column]} = {sequence}.Column({column.Index});");
            }

            string end = SourceWriter.Offset(over + ".Count", -Math.Max(0, shifts.Last));
            code.For("i", Math.Max(0, -shifts.First).Text(), end, () =>
            {
                code.Bind(symbol => symbol.Kind == SymbolKind.Site
                    ? code.Read($"(double)({over}.First + {SourceWriter.Offset("i", symbol.Shift)})", "n")
                    : code.Read($"{columns[symbol with { Shift = 0 }]}[{SourceWriter.Offset("i", symbol.Shift)}]"));
                step();
            });
        });

    private MethodBuilder Override(string name, params string[] sequences)
    {
        var code = new MethodBuilder(frame.Graph, "protected override void " + name);
        Array.ForEach(sequences, sequence => code.Parameter(Api.Sequence, sequence));
        return code;
    }

    private void WriteAct()
    {
        bool readsSite = frame.Action.DependsOnSite;
        MethodBuilder code = Override(readsSite ? "ActAt" : "Act");
        Buffer element = code.Buffer(Api.ReadOnlySpan, "element"), point = code.Buffer(Api.ReadOnlySpan, "point");
        if (readsSite)
        {
            writer.Gap();
            writer.Line("protected override bool DependsOnSite => true;");
            code.Parameter("int", "site");
        }

        code.Bind(symbol => symbol.Kind == SymbolKind.Site
            ? code.Read("(double)site", "n")
            : code.Load(symbol.Kind == SymbolKind.Entry ? element : point, symbol.Index));
        code.Store(code.Buffer(Api.Span, "image"), 0, frame.Action.Image);
        writer.Method(code);
    }

    private void WriteInvariants()
    {
        MethodBuilder code = Override("Invariants", "curve", "invariants");
        foreach (GeneratingInvariant invariant in frame.Invariants)
        {
            string column = "column" + invariant.Symbol.Index.Text();
            code.Reserve(column);
            code.Section(Identifiers.Plain(invariant.Symbol.Name));
            code.Statement($"var {column} = invariants.Column({invariant.Symbol.Index});");
            Loop(code, [invariant.Formula], invariant.Points, "curve", () =>
                code.Statement($"{column}[i] = {(Node[])[invariant.Formula]};"));
        }

        writer.Method(code);
    }

    private void WriteChecks(string name, Condition[] conditions, bool onCurve)
    {
        MethodBuilder code = onCurve ? Override(name, "curve", "invariants") : Override(name, "invariants");
        code.Parameter(Api.Services + ".DomainLog", "log");
        string over = onCurve ? "curve" : "invariants";
        foreach (IGrouping<ShiftRange, Condition> group in conditions.GroupBy(condition => condition.Points))
        {
            Loop(code, group.Select(condition => condition.Expression), group.Key, over, () => group.ToList().ForEach(condition =>
            {
                // Among invariants, NaN marks one that is absent.
                Template sum = Template.Join(condition.Expression.Symbols().ConvertAll(frame.Graph.Leaf), _ => " + ");
                Template isPresent = onCurve ? "" : (Template)$" && !double.IsNaN({sum})";
                code.Statement($"if (!{Checks.Holds(condition, code, nanIsNonzero: true)}{isPresent}) "
                    + $"log.Add({over}.First + i, {Literals.Of(condition.Text)});");
            }));
        }

        writer.Method(code);
    }
}
