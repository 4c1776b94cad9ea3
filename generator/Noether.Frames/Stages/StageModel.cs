namespace Noether.Frames;

/// <summary>An entry of a sparse matrix on the stage variables.</summary>
internal sealed record StageEntry(int Row, int Column, Node Value);

/// <summary>The Lagrangian or a constraint, shifted to end at the stage's point.</summary>
/// <param name="Text">The term as declared.</param>
/// <param name="Points">The points that the term as declared reads.</param>
/// <param name="Value">The shifted term.</param>
internal sealed record StageTerm(string Text, ShiftRange Points, Node Value)
{
    /// <summary>The gradient, as a column.</summary>
    public List<StageEntry> Gradient { get; } = [];

    /// <summary>The Hessian, on and below the diagonal.</summary>
    public List<StageEntry> Hessian { get; } = [];

    public Node[] Slope => [Value, .. Gradient.Select(entry => entry.Value)];
}

/// <summary>
/// The derivatives of one stage of Solve, which adds point 0 to the curve. The runtime's SolveKernel says how the variables are numbered.
/// </summary>
internal sealed class StageModel
{
    private readonly FrameDerivation frame;
    private readonly int[] depths;

    public StageModel(ProblemDerivation problem)
    {
        frame = problem.Frame;
        Terms = [Align(problem.Lagrangian, "the Lagrangian"), .. problem.Constraints.Select(constraint => Align(constraint, Describe(constraint)))];
        Conditions = Array.ConvertAll(frame.InvariantDomain, c => c with { Points = PointsOf(c.Expression) });
        depths = Array.ConvertAll(frame.Invariants, invariant => frame.FramePoints.Count - invariant.Span);
        foreach (Symbol symbol in Invariants(Terms.Select(term => term.Value)))
        {
            depths[symbol.Index] = Math.Max(depths[symbol.Index], Lag(symbol));
        }

        List<Symbol> checkedSymbols = Invariants(Conditions.Select(c => c.Expression.Shift(-c.Points.Last)));
        History = Math.Max(depths.Max(), checkedSymbols.Count == 0 ? 0 : checkedSymbols.Max(Lag));
        var variables = new List<Symbol?>(new Symbol?[1 + Group]);
        for (int a = 0; a < Dimension; a++)
        {
            for (int lag = depths[a]; lag > 0; lag--)
            {
                variables.Add(At(a, lag));
            }
        }

        Variables = [.. variables, .. Matrix.Tabulate(Dimension, a => At(a, 0))];
        Array.ForEach(Terms, Differentiate);
        MaurerCartan = frame.MaurerCartan.Shift(-1 - frame.FramePoints.Last);
        Momentum = Matrix.Tabulate(Group, r => Graph.Leaf(new Symbol(SymbolKind.Local, "V" + (r + 1).Text(), r)));
        (TieJacobian, TieHessian) = TieDerivatives.Of(this, frame);
    }

    public Graph Graph => frame.Graph;

    /// <summary>q.</summary>
    public int Dimension => frame.Dimension;

    /// <summary>R.</summary>
    public int Group => frame.Algebra.Dimension;

    public IReadOnlyList<int> Depths => depths;

    /// <summary>The number of rows in a window, less one.</summary>
    public int History { get; }

    /// <summary>The invariant that each variable changes, and null for the constant and ξ.</summary>
    public Symbol?[] Variables { get; }

    /// <summary>The number of variables before the controls.</summary>
    public int States => Variables.Length - Dimension;

    /// <summary>The Lagrangian, then the constraints.</summary>
    public StageTerm[] Terms { get; }

    /// <summary>The domain's conditions, each with the points that it reads.</summary>
    public Condition[] Conditions { get; }

    /// <summary>K from the frame before the stage to the stage's own.</summary>
    public Matrix<Node> MaurerCartan { get; }

    /// <summary>The tie's multiplier.</summary>
    public Node[] Momentum { get; }

    public List<StageEntry> TieJacobian { get; }

    public List<StageEntry> TieHessian { get; }

    /// <summary>How many stages ago an invariant was new.</summary>
    public int Lag(Symbol invariant) => -(invariant.Shift + frame.Invariants[invariant.Index].Points.Last);

    /// <summary>The invariant of this stage that a state of the next stage changes.</summary>
    public Symbol Source(int state) => Variables[state]!.Shifted(1);

    public int IndexOf(Symbol invariant) => Array.IndexOf(Variables, invariant);

    /// <summary>A normalized point of the stage's frame, counted from its first.</summary>
    public Node[] Point(int index) =>
        Array.ConvertAll(frame.NormalizedPoint(frame.FramePoints.First + index), x => x.Shift(-frame.FramePoints.Last));

    private static List<Symbol> Invariants(IEnumerable<Node> expressions) =>
        Traversal.Symbols(expressions).FindAll(s => s.Kind == SymbolKind.Invariant);

    private static string Describe(Node constraint) =>
        constraint.TreeSize <= 120 ? constraint + " = 0" : "on " + string.Join(", ", constraint.Symbols().Select(new TextPrinter().Name));

    private StageTerm Align(Node term, string text)
    {
        ShiftRange points = PointsOf(term);
        return new(text, points, term.Shift(-points.Last));
    }

    private Symbol At(int column, int lag) => frame.Invariants[column].Symbol.Shifted(-lag - frame.Invariants[column].Points.Last);

    private ShiftRange PointsOf(Node expression)
    {
        ShiftRange points = Invariants([expression]).Aggregate(ShiftRange.Empty, (read, s) => read.Join(frame.Invariants[s.Index].Points.Shift(s.Shift)));
        return points.Count > 0 ? points : new(0, 0);
    }

    private void Differentiate(StageTerm term)
    {
        List<Symbol> reads = Invariants([term.Value]);
        for (int v = 0; v < Variables.Length; v++)
        {
            if (Variables[v] is { } symbol && reads.Contains(symbol))
            {
                term.Gradient.Add(new(v, 0, term.Value.Differentiate(symbol)));
                foreach (StageEntry earlier in term.Gradient)
                {
                    if (earlier.Value.Differentiate(symbol) is { IsZero: false } second)
                    {
                        term.Hessian.Add(new(v, earlier.Row, second));
                    }
                }
            }
        }
    }
}
