namespace Noether.CodeGen;

/// <summary>The body of one method of a SolveKernel. It reads invariants from <c>window</c>, and members from <c>members</c>.</summary>
internal sealed class StageCode
{
    private static readonly string[] Reserved =
    [
        "term", "index", "count", "i", "k", "site", "firstSite", "members", "window", "windows", "frames", "rho", "before", "after",
        "kept", "run", "p", "multiplier", "momentum", "momenta", "slope", "curvature", "jacobian", "defect", "defects", "point", "points", "phi",
        "gradient", "element", "inverse", "step", "steps", "length", "order", "moved", "target", "largest", "weights", "state", "change", "changes",
        "gain", "scales", "costate", "sum", "lost", "size", "addend", "total", "series", "InverseFactorials",
    ];

    private readonly SourceWriter writer;
    private readonly StageModel stage;
    private readonly Dictionary<Symbol, string> reads = [];

    public StageCode(SourceWriter writer, StageModel stage, string window = "window", Identifiers? names = null, bool isHot = false)
    {
        (this.writer, this.stage, Names) = (writer, stage, names ?? new(Reserved));
        Dialect dialect = isHot ? Dialect.Hot : Dialect.Scalar;
        Body = new Body(writer, dialect, Names, symbol => reads.TryGetValue(symbol, out string? text) ? text : symbol.Kind switch
        {
            SymbolKind.Invariant => $"{window}[{(((stage.History - stage.Lag(symbol)) * stage.Dimension) + symbol.Index).Text()}]",
            SymbolKind.Site => $"members.Wrap({SourceWriter.Offset("site", symbol.Shift)})",
            SymbolKind.Data => $"members.Data({symbol.Index.Text()}, {SourceWriter.Offset("site", symbol.Shift)})",
            SymbolKind.Constant => $"members.Constant({symbol.Index.Text()})",
            SymbolKind.Point => $"point[{symbol.Index.Text()}]",
            _ => $"momentum[{symbol.Index.Text()}]",
        })
        { Fuses = isHot };
    }

    public Body Body { get; }

    public Identifiers Names { get; }

    /// <summary>A leaf that stands for some C#, and that the graph cannot look into.</summary>
    public Node Read(string name, string text)
    {
        var symbol = new Symbol(SymbolKind.Local, name, 1000 + reads.Count);
        reads[symbol] = text;
        return stage.Graph.Leaf(symbol);
    }

    /// <summary>Leaves for the first elements of a span.</summary>
    public Node[] Read(string name, string span, int count) => Matrix.Tabulate(count, i => Read(name + (i + 1).Text(), $"{span}[{i.Text()}]"));

    /// <summary>A matrix of the group in a span. Its constant entries are not read.</summary>
    public Matrix<Node> Element(Matrix<Node> generic, string name, string span, int offset = 0) => new(generic.Rows, generic.Rows, (i, j) =>
        generic[i, j].IsConstant
            ? generic[i, j]
            : Read($"{name}{(i + 1).Text()}{(j + 1).Text()}", $"{span}[{(offset + (i * generic.Rows) + j).Text()}]"));

    /// <summary>Declares a local that the loop will assign to.</summary>
    public Node Mutable(string name, string initial)
    {
        name = Names.Take(name);
        writer.Line($"double {name} = {initial};");
        return Read(name, name);
    }

    /// <summary>Computes a value now, and returns a leaf for it, so that products with it do not multiply its factors again.</summary>
    public Node Keep(Node value, string name) =>
        value.IsConstant || (value.IsMultiple && value.Coefficients[0].Abs.IsOne ? value.Operands[0] : value).Symbol is not null
            ? value
            : Read(name, Body.Local(value, name));

    public Matrix<Node> Keep(Matrix<Node> values, string name)
    {
        Body.Plan(values.Entries);
        return new(values.Rows, values.Columns, (i, j) => Keep(values[i, j], $"{name}{(i + 1).Text()}{(j + 1).Text()}"));
    }

    public Matrix<Node> Inverse(Matrix<Node> matrix, string name)
    {
        (Matrix<Node> adjugate, Node determinant) = GroupMatrices.Adjugate(matrix);
        Body.Plan(adjugate.Entries);
        Node scale = Keep(determinant.Pow(-1), "inverseDeterminant");
        return Keep(adjugate.Map(entry => entry == determinant ? stage.Graph.One : entry * scale), name);
    }

    /// <summary>Reads the numeric members before a loop.</summary>
    public void Hoist(Symbol[] constants)
    {
        foreach (Symbol constant in constants)
        {
            reads[constant] = Names.Take(Identifiers.Of(constant));
            writer.Line($"double {reads[constant]} = members.Constant({constant.Index.Text()});");
        }
    }

    /// <summary>Declares the row of stage i in a table. Its constant length spares the bounds checks.</summary>
    public void Row(string name, string table, int width, int rows = 1)
    {
        if (width > 0)
        {
            writer.Line($"var {name} = {table}.Slice({(width == 1 ? "i" : width.Text() + " * i")}, {(rows * width).Text()});");
        }
    }

    public void Window(string table, string name = "window") => Row(name, table, stage.Dimension, stage.History + 1);

    /// <summary>Writes values into a span, after reading all that they need. Null leaves an element as it is.</summary>
    public void Store(string span, IReadOnlyList<Node?> values, int offset = 0)
    {
        string[] text = Body.Compute([.. values.OfType<Node>()]);
        for (int i = 0, next = 0; i < values.Count; i++)
        {
            if (values[i] is not null)
            {
                writer.Line($"{span}[{(offset + i).Text()}] = {text[next++]};");
            }
        }
    }

    /// <summary>Assigns to several mutable locals at once.</summary>
    public void Assign(IReadOnlyList<Node> locals, IReadOnlyList<Node> values)
    {
        string[] right = Body.Compute(values), left = Body.Compute(locals);
        writer.Line(left.Length == 1 ? $"{left[0]} = {right[0]};" : $"({string.Join(", ", left)}) = ({SourceWriter.List(right)});");
    }
}
