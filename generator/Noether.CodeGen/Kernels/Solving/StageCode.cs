namespace Noether.CodeGen;

/// <summary>
/// One method of a SolveKernel, with what all of them share: where a stage's values lie in the runtime's tables.
/// </summary>
internal sealed class StageCode
{
    private readonly StageModel stage;
    private string members = "members", count = "count";

    /// <param name="stage">The stage.</param>
    /// <param name="typeAndName">The return type and name of the method to override.</param>
    /// <param name="loops">
    /// Whether it loops over stages. It is then optimized at once, since one call may do all the work.
    /// </param>
    /// <param name="hasLanes">Whether its loop takes several stages at a time, one in each lane of a vector.</param>
    /// <param name="schedule">What limits the loop's speed.</param>
    public StageCode(
        StageModel stage, string typeAndName, bool loops = false, bool hasLanes = false, Schedule schedule = Schedule.AsWritten)
    {
        this.stage = stage;
        Tuning tuning = loops
            ? Tuning.Hot with { HasLanes = hasLanes, HasOneWidth = true, Hoists = true, Schedule = schedule }
            : Tuning.Plain;
        Builder = new(stage.Graph, "protected override " + typeAndName, tuning);
        Builder.Bind(symbol =>
            symbol.Kind == SymbolKind.Constant ? Builder.Read($"{members}.Constant({symbol.Index})", isScalar: true) : null);
    }

    public MethodBuilder Builder { get; }

    /// <summary>Adds the parameter <c>run</c>.</summary>
    public void TakeRun()
    {
        Builder.Parameter("in StageRun", "run");
        (members, count) = ("run.Members", "run.Count");
    }

    /// <summary>A loop over stages i, which must not depend on each other if the method has lanes.</summary>
    public void ForStages(Action body)
    {
        Builder.Reserve("i");
        Builder.Loop($"for (int i = 0; i < {count}; {(Builder.HasLanes ? "i += RowLanes.Count" : "i++")})", body);
    }

    /// <summary>The same on lanes, from the last stages to the first.</summary>
    public void ForStagesBackward(Action body)
    {
        Builder.Reserve("i");
        Builder.Loop($"for (int i = ({count} - 1) & -RowLanes.Count; i >= 0; i -= RowLanes.Count)", body);
    }

    /// <summary>Declares the row of stage i in a table, after some rows of its history.</summary>
    public Buffer Row(string name, string table, int width, int history = 0)
    {
        int reach = (history + 1) * width;
        return width == 0 ? new(name)
            : !Builder.HasLanes ? Builder.Slice(name, new(table), width == 1 ? "i" : width.Text() + " * i", reach)
            : Builder.View(name, new(table), $"RowLanes.Of({table}, {width.Text()}, {reach.Text()}, i, {count})", width);
    }

    /// <summary>Asks the cache for the row that a long curve would otherwise wait for, some rows on.</summary>
    public void Prefetch(string row, int width, string rows) =>
        Builder.Statement($"Cache.Prefetch({row}, {width.Text()}, {rows});");

    /// <summary>Declares the window of stage i in a run's iterate, and reads from it.</summary>
    public Buffer ReadRun()
    {
        Buffer window = Row("window", "run.Iterate", stage.IterateWidth, stage.History);
        Read(window, "run.Site + i");
        return window;
    }

    /// <summary>Reads the invariants, a frame and the momentum from a window, and the site's data from the members.</summary>
    public void Read(Buffer window, string site, int frameLag = 1) => Builder.Bind(symbol => symbol.Kind switch
    {
        SymbolKind.Invariant => Builder.Load(window, RowStart(stage.Chart.Lag(symbol)) + symbol.Index),
        SymbolKind.Entry => Builder.Load(window, RowStart(frameLag) + stage.Controls + symbol.Index),
        SymbolKind.Local => Builder.Load(window, RowStart(-1) - stage.Group + symbol.Index),
        SymbolKind.Site when Builder.HasLanes =>
            Builder.Read($"{members}.Sites({SourceWriter.Offset(site, symbol.Shift)}, {count} - i)"),
        SymbolKind.Data when Builder.HasLanes =>
            Builder.Read($"{members}.Data({symbol.Index}, {SourceWriter.Offset(site, symbol.Shift)}, {count} - i)"),
        SymbolKind.Site => Builder.Read($"(double){members}.Wrap({SourceWriter.Offset(site, symbol.Shift)})"),
        SymbolKind.Data => Builder.Read($"{members}.Data({symbol.Index}, {SourceWriter.Offset(site, symbol.Shift)})"),
        _ => null,
    });

    /// <summary>The values of the frame some stages ago.</summary>
    public Node[] Frame(Buffer window, int lag, string name) =>
        Builder.Load(window, RowStart(lag) + stage.Controls, stage.Chart.Frame.Length, name);

    /// <summary>The entries of the tie's Hessian. Each value that they share is computed once.</summary>
    public Node[] TieHessian()
    {
        var kept = new Dictionary<Node, Node>();
        return stage.TieHessianFrom(Keep);

        Node Keep(Node value) => value.IsMultiple && value.Coefficients[0].Sign < 0 ? -Keep(-value)
            : kept.TryGetValue(value, out Node? known) ? known : kept[value] = Builder.Compute(value);
    }

    /// <summary>Adds a gradient by the stage's variables to a vector's window.</summary>
    public void AddGradient(Buffer vector, Func<int, Node> slope, int fromLag = 0)
    {
        var entries = new Node?[(stage.History + 1) * stage.VectorWidth];
        for (int v = 0; v < stage.Variables.Length; v++)
        {
            entries[stage.PlaceOf(v)] = stage.Lag(v) >= fromLag ? slope(v) : null;
        }

        // A row at a time, since one lane's row is the next lane's history.
        for (int start = stage.History * stage.VectorWidth; start >= 0; start -= stage.VectorWidth)
        {
            Builder.Accumulate(vector, start, [.. entries.Skip(start).Take(stage.VectorWidth)]);
        }
    }

    /// <summary>A sum of products, without those that are zero.</summary>
    public Node Dot(int count, Func<int, Node> left, Func<int, Node> right, Node? start = null)
    {
        List<Node> terms = start is null ? [] : [start];
        for (int i = 0; i < count; i++)
        {
            if (left(i) is { IsZero: false } x && right(i) is { IsZero: false } y)
            {
                terms.Add(x * y);
            }
        }

        return stage.Graph.Sum(terms);
    }

    /// <summary>What generated code calls a variable, such as xi2, theta or lenBack1 for the length one stage ago.</summary>
    public string NameOf(int variable) => Identifiers.Plain(stage.Variables[variable].Name)
        + (variable >= stage.Group && stage.Lag(variable) > 0 ? "Back" + stage.Lag(variable).Text() : "");

    /// <summary>A name for an entry of a vector or a matrix on the variables, such as g_theta_xi2.</summary>
    public string NameOf(string stem, params int[] variables) => stem + string.Concat(variables.Select(v => "_" + NameOf(v)));

    private int RowStart(int lag) => (stage.History - lag) * stage.IterateWidth;
}
