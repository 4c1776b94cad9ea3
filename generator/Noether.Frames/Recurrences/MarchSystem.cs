namespace Noether.Frames;

/// <summary>A derivative of an equation that is not known to vanish identically.</summary>
internal sealed record Dependence(int Equation, Symbol On, Node Derivative);

/// <summary>
/// The Euler–Lagrange equations and the constraints, as difference equations in the invariants and multipliers.
/// </summary>
internal sealed class MarchSystem
{
    private const int MostLogarithms = 16;

    /// <summary>A bound may fail by this part of its terms, so that a curve can run along it despite rounding.</summary>
    private static readonly Rational Slack = ((Rational)10).Pow(-12);

    private readonly ZeroProof proof;

    public MarchSystem(ProblemDerivation problem)
    {
        // A bound exerts no force until it is met, and there the march stops. So its equation sets its multiplier to 0.
        ProblemTerm[] bounds = Array.FindAll(problem.Terms, term => term.Kind == TermKind.Inequality);
        var slack = new Substitution(problem.Graph, s =>
            s.Kind == SymbolKind.Invariant && Array.Exists(bounds, bound => bound.Column == s.Index) ? problem.Graph.Zero : null);
        Node[] Unforced(Node[] nodes) => bounds.Length == 0 ? nodes : Array.ConvertAll(nodes, slack.Apply);
        (Problem, Momentum, proof) = (problem, Unforced(problem.Momentum), new ZeroProof(problem.Graph));
        Equations =
        [
            .. Unforced(problem.Residual),
            .. problem.Terms.Where(term => term.IsConstraint)
                .Select(term => term.Kind == TermKind.Equality ? term.Value : problem.Graph.Leaf(problem.Columns[term.Column])),
        ];
        Reads = Traversal.Symbols([.. Equations, .. Momentum, problem.Augmented]);
        ReadsSite = Reads.Exists(symbol => symbol.Kind == SymbolKind.Site);
        Bounds = Array.ConvertAll(problem.Frame.Invariants, invariant => BoundOf(invariant.Formula));

        Condition[] domain =
        [
            .. problem.Frame.InvariantDomain.Where(condition => condition.Expression.Has(SymbolKind.Invariant)),
            .. Poles.Logarithms(problem.Augmented).Take(MostLogarithms).Where(argument => argument.Has(SymbolKind.Invariant))
                .Select(argument => new Condition(argument, Requirement.Positive, Reason.ArgumentOf(Function.Ln, "in L"))),
        ];
        Domain = [.. domain, .. bounds.Where(bound => bound.Value.Has(SymbolKind.Invariant)).Select(Within)];
        Probe = Probe.Find(Equations, Unknowns, domain);
        for (int i = 0; i < Equations.Length; i++)
        {
            Dictionary<Symbol, Node> gradient = Sensitivity.Gradient(Equations[i]);
            foreach (Symbol symbol in Reads)
            {
                if (gradient.TryGetValue(symbol, out Node? derivative) && !Vanishes(derivative))
                {
                    Dependences.Add(new(i, symbol, derivative));
                }
            }
        }
    }

    public ProblemDerivation Problem { get; }

    public Node[] Equations { get; }

    /// <summary>V, with no force from any bound.</summary>
    public Node[] Momentum { get; }

    /// <summary>The number of invariants and multipliers, which is that of the equations.</summary>
    public int Unknowns => Equations.Length;

    /// <summary>The number of columns in a row: the unknowns, the array members, and the site if it is read.</summary>
    public int Width => Unknowns + Problem.Data.Length + (ReadsSite ? 1 : 0);

    /// <summary>The symbols in the equations, in V and in L.</summary>
    public List<Symbol> Reads { get; }

    public bool ReadsSite { get; }

    /// <summary>For each invariant that is an angle, the multiple of π that bounds it; otherwise null.</summary>
    public Node?[] Bounds { get; }

    /// <summary>What a solution must meet at every site, beyond making the equations finite.</summary>
    public Condition[] Domain { get; }

    public Probe? Probe { get; }

    public List<Dependence> Dependences { get; } = [];

    /// <summary>A symbol's column in a row, or −1 for a numeric member.</summary>
    public int ColumnOf(Symbol symbol) => symbol.Kind switch
    {
        SymbolKind.Invariant => symbol.Index,
        SymbolKind.Data => Unknowns + symbol.Index,
        SymbolKind.Site => Width - 1,
        _ => -1,
    };

    private static Condition Within(ProblemTerm bound) => new(
        (Slack * Sensitivity.Sizes([bound.Value], symbol => symbol.Shifts)[0]) - bound.Value, Requirement.NonNegative,
        "the bound " + bound.Text);

    /// <summary>The probe can only show that a derivative does not vanish. That it does takes a proof.</summary>
    private bool Vanishes(Node derivative) =>
        derivative.IsZero || (Probe?.At(0).Estimate(derivative).Vanishes == true && proof.IsZero(derivative));

    private static Node? BoundOf(Node formula) =>
        (formula.IsMultiple ? formula.Operands[0] : formula).Is(Function.Atan2)
            ? (formula.IsMultiple ? formula.Coefficients[0].Abs : Rational.One) * formula.Graph.Call(Function.Pi)
            : null;
}
