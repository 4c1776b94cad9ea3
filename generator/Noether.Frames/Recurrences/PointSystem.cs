namespace Noether.Frames;

/// <summary>
/// A problem as a march takes it in the plain points. Nothing is sampled: which values a step determines is found when it runs.
/// </summary>
internal sealed class PointSystem
{
    /// <summary>With no group, the recurrence only adds a faster loop. Past this size that is not worth its code.</summary>
    private const int MostNodesForPlainLoop = 120;

    public PointSystem(ProblemDerivation problem)
    {
        Problem = problem;
        Sum = Array.Find(problem.Terms, term => term.IsSum);
        TermInPoints = Array.Find(problem.Terms, term => !term.IsInvariant);
        foreach (ProblemTerm term in Sum is null ? problem.Terms.Concat(problem.Frame.PointConstraints.Select(OfManifold)) : [])
        {
            Symbol? multiplier = null;
            if (term.Kind == TermKind.Equality)
            {
                string name = term.Column < 0 ? "normalForce" : problem.Columns[term.Column].Name;
                multiplier = new(SymbolKind.Invariant, name, problem.Frame.Dimension + Multipliers.Count);
                Multipliers.Add(term.Column);
            }

            Terms.Add(new PointTerm(term, multiplier));
        }
    }

    public ProblemDerivation Problem { get; }

    /// <summary>
    /// The declared terms, then the equations of the points' manifold. There are none if a constraint is on a sum.
    /// </summary>
    public List<PointTerm> Terms { get; } = [];

    /// <summary>For each equality, its column among the problem's, or −1 for one of the manifold.</summary>
    public List<int> Multipliers { get; } = [];

    /// <summary>A constraint on a sum, which no march can honour.</summary>
    public ProblemTerm? Sum { get; }

    /// <summary>A term that the invariants cannot express.</summary>
    public ProblemTerm? TermInPoints { get; }

    /// <summary>Whether the problem is to be a recurrence in the invariants too.</summary>
    public bool HasInvariantForm => Sum is null && TermInPoints is null
        && (Problem.Frame.Algebra.Dimension > 0 || Traversal.Order(Problem.Residual).Count <= MostNodesForPlainLoop);

    /// <summary>The number of values in a row: coordinates, multipliers, array members and the site.</summary>
    public int Width => Problem.Frame.Dimension + Multipliers.Count + Problem.Data.Length + 1;

    /// <summary>A symbol's column in a row.</summary>
    public int ColumnOf(Symbol symbol) => symbol.Kind switch
    {
        SymbolKind.Site => Width - 1,
        SymbolKind.Data => Problem.Frame.Dimension + Multipliers.Count + symbol.Index,
        _ => symbol.Index,
    };

    private ProblemTerm OfManifold(Node equation) => new()
    {
        Kind = TermKind.Equality,
        Text = "the equation of the manifold",
        Location = Problem.Terms[0].Location,
        Value = equation.Graph.Zero,
        InPoints = equation,
        Points = new(0, 0),
        Offset = equation.Graph.Zero,
        Variations = Matrix.Tabulate(Problem.Frame.Algebra.Dimension, _ => equation.Graph.Zero),
        Divergences = Matrix.Tabulate(Problem.Frame.Algebra.Dimension, _ => equation.Graph.Zero),
    };
}
