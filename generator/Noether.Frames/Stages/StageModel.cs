namespace Noether.Frames;

/// <summary>
/// The derivatives of one stage of Solve in one chart. It alone numbers the stage's variables, in the order that the runtime's
/// StageLayout describes.
/// </summary>
internal sealed class StageModel
{
    /// <summary>The plain points are a second way, and may take this much of the work on a problem.</summary>
    private const long PlainAllowance = Limits.Work / 8;

    /// <summary>Past this many operations, the second way would cost every build more than it gives.</summary>
    private const int MostPlainNodes = 12_000;

    public StageModel(ProblemDerivation problem, Chart chart)
    {
        (Problem, Chart) = (problem, chart);
        List<(ProblemTerm Term, int Age)> terms = [.. problem.Terms.Select(term => (term, 0))];
        foreach (ProblemTerm term in problem.Terms)
        {
            terms.AddRange(
                Enumerable.Range(1, Math.Max(0, chart.FramePoints + 1 - term.Points.Count)).Select(age => (term, age)));
        }

        Node[] values = [.. terms.Select(term => chart.Express(term.Term, term.Age))];
        int[] depths = Array.ConvertAll(chart.Spans, span => chart.FramePoints - span);
        foreach (Symbol symbol in Invariants(values))
        {
            depths[symbol.Index] = Math.Max(depths[symbol.Index], chart.Lag(symbol));
        }

        Margins = Array.ConvertAll(chart.Conditions, condition => condition.Expression.Shift(-condition.Points.Last));
        History = Invariants(Margins).Select(chart.Lag).Concat(depths).Append(1).Max();
        Variables =
        [
            .. chart.Xi.Select(xi => xi.Symbol!),
            .. depths.SelectMany((depth, a) => Enumerable.Range(0, depth).Select(i => chart.Invariant(a, depth - i))),
            .. depths.Select((_, a) => chart.Invariant(a, 0)),
        ];
        Terms = [.. terms.Select((term, i) => new StageTerm(term.Term, term.Age, new(values[i], Variables)))];
        TieJacobian = chart.TieJacobian(Variables);
        TieHessian = chart.TieHessian(Variables, TieJacobian, value => value);
        JacobianValues = new([.. TieJacobian.Select(entry => entry.Value)]);
    }

    public ProblemDerivation Problem { get; }

    public Chart Chart { get; }

    public Graph Graph => Chart.Graph;

    public int Controls => Chart.Spans.Length;

    public int Group => Chart.Xi.Length;

    /// <summary>How many rows before its own a stage reads.</summary>
    public int History { get; }

    /// <summary>ξ, then the earlier invariants, oldest first within each column, then the new invariants.</summary>
    public Symbol[] Variables { get; }

    /// <summary>The number of variables before the controls.</summary>
    public int States => Variables.Length - Controls;

    public int IterateWidth => Controls + Chart.Frame.Length + Group;

    public int VectorWidth => Controls + (2 * Group);

    /// <summary>The declared terms, then those that can end within the first frame's points, once for each age.</summary>
    public StageTerm[] Terms { get; }

    /// <summary>The chart's conditions, each shifted to end at the stage's point.</summary>
    public Node[] Margins { get; }

    public List<StageEntry> TieJacobian { get; }

    public List<StageEntry> TieHessian { get; }

    public SharedValues JacobianValues { get; }

    /// <summary>
    /// The chart in which Solve starts, and the one in which it goes on past the edge of the first, if it has one.
    /// </summary>
    public static (StageModel First, StageModel? Second) Of(ProblemDerivation problem)
    {
        FrameDerivation frame = problem.Frame;

        // An action that reads the site has no frame that stays the same from stage to stage.
        if (frame.Algebra.Dimension == 0 || frame.Action.DependsOnSite)
        {
            return (new(problem, new PlainChart(frame)), null);
        }

        var first = new StageModel(problem, new InvariantChart(frame));
        bool hasEdge = frame.FrameDomain.Length + frame.CurveDomain.Length + frame.InvariantDomain.Length > 0;
        bool helps = hasEdge || first.Chart.Spans.Contains(0);
        StageModel? second = !helps || frame.Freedoms < frame.Dimension ? null
            : frame.Graph.Budget.Attempt(PlainAllowance, () => new StageModel(problem, new PlainChart(frame)));
        return (first, second is null
            || Traversal.Order(second.Terms.SelectMany(term => term.Function.All)).Count > MostPlainNodes ? null : second);
    }

    /// <summary>The entries of <see cref="TieHessian"/>, built on whatever is to stand for the values that they share.</summary>
    public Node[] TieHessianFrom(Func<Node, Node> keep)
    {
        List<StageEntry> entries = Chart.TieHessian(Variables, TieJacobian, keep);
        return [.. TieHessian.Select(
            at => entries.Find(entry => entry.Row == at.Row && entry.Column == at.Column)?.Value ?? Graph.Zero)];
    }

    /// <summary>How many stages ago a variable was new.</summary>
    public int Lag(int variable) => variable < Group ? 1 : Chart.Lag(Variables[variable]);

    /// <summary>Where a variable lies in a vector's window.</summary>
    public int PlaceOf(int variable) =>
        ((History - Lag(variable)) * VectorWidth) + (variable < Group ? Controls + variable : Variables[variable].Index);

    /// <summary>The variable of this stage that becomes an earlier invariant of the next.</summary>
    public int Source(int state) => Array.IndexOf(Variables, Variables[state].Shifted(1));

    private static List<Symbol> Invariants(IEnumerable<Node> expressions) =>
        Traversal.Symbols(expressions).FindAll(symbol => symbol.Kind == SymbolKind.Invariant);
}
