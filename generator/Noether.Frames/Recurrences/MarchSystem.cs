namespace Noether.Frames;

/// <summary>A derivative of an equation that does not vanish identically.</summary>
internal sealed record Dependence(int Equation, Symbol On, Node Derivative);

/// <summary>The Euler–Lagrange equations and the constraints, as difference equations in the invariants and multipliers.</summary>
internal sealed class MarchSystem
{
    private const int MostLogarithms = 16;

    public MarchSystem(ProblemDerivation problem)
    {
        Problem = problem;
        Equations = [.. problem.Residual, .. problem.Constraints];
        Reads = Traversal.Symbols([.. Equations, .. problem.Momentum, problem.Augmented]);
        ReadsSite = Reads.Exists(symbol => symbol.Kind == SymbolKind.Site);
        Bounds = Array.ConvertAll(problem.Frame.Invariants, invariant => BoundOf(invariant.Formula));

        // Differentiating hides a logarithm, so the equations would go on where L does not.
        Domain = [.. problem.Frame.InvariantDomain, .. Traversal.Order([problem.Augmented])
            .Where(node => node.Is(Function.Ln)).Take(MostLogarithms).Where(node => node.Has(SymbolKind.Invariant))
            .Select(node => new Condition(node.Operands[0], Requirement.Positive, Reason.ArgumentOf(Function.Ln, "in L")))];
        Probe = Probe.Find(Equations, Unknowns, Domain);
        for (int i = 0; i < Equations.Length; i++)
        {
            Dictionary<Symbol, Node> gradient = Sensitivity.Gradient(Equations[i]);
            foreach (Symbol symbol in Reads)
            {
                if (gradient.TryGetValue(symbol, out Node? derivative) && !derivative.IsZero && Probe?.At(0).Estimate(derivative).Vanishes != true)
                {
                    Dependences.Add(new(i, symbol, derivative));
                }
            }
        }
    }

    public ProblemDerivation Problem { get; }

    public Node[] Equations { get; }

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

    private static Node? BoundOf(Node formula) =>
        (formula.IsMultiple ? formula.Operands[0] : formula).Is(Function.Atan2)
            ? (formula.IsMultiple ? formula.Coefficients[0].Abs : Rational.One) * formula.Graph.Call(Function.Pi)
            : null;
}
