namespace Noether.Frames;

/// <summary>
/// The Euler–Lagrange equations and conservation laws of a Lagrangian, as graphs. Nothing here is ever expanded.
/// </summary>
internal sealed class ProblemDerivation
{
    private readonly Substitution withEuler;

    /// <param name="declaration">The Lagrangian and constraints.</param>
    /// <param name="frame">The frame, in a graph that this derivation may add to.</param>
    /// <exception cref="DeclarationException">The declaration is wrong.</exception>
    public ProblemDerivation(ProblemDeclaration declaration, FrameDerivation frame)
    {
        var reader = new ProblemReader(declaration, frame);
        IEnumerable<Condition> signs = reader.Conditions.GroupBy(c => (c.Expression, c.Points)).Select(same => same.First());
        Frame = frame = frame with { CurveDomain = [.. frame.CurveDomain, .. signs] };
        Columns = [.. frame.Invariants.Select(invariant => invariant.Symbol), .. reader.Multipliers];

        // Members are numbered among those that are used.
        IEnumerable<Node> forms = reader.Terms.SelectMany(term => new[] { term.Value, term.InPoints, term.Offset });
        List<Symbol> used = [.. Traversal.Symbols(forms).Select(s => s with { Shift = 0 }).Distinct()];
        Constants = [.. used.Where(s => s.Kind == SymbolKind.Constant).Select((s, i) => s with { Index = i })];
        Data = [.. used.Where(s => s.Kind == SymbolKind.Data).Select((s, i) => s with { Index = i })];
        var members = Constants.Concat(Data).ToDictionary(member => member.Name);
        var renumber = new Substitution(
            Graph, s => s.Kind is SymbolKind.Constant or SymbolKind.Data ? Graph.Leaf(members[s.Name].Shifted(s.Shift)) : null);
        Terms = [.. reader.Terms.Select(term => members.Count == 0 ? term : term.Map(renumber.Apply))];

        ProblemTerm[] invariant = Array.FindAll(Terms, term => term.IsInvariant);
        IsInvariant = invariant.Length == Terms.Length;
        Survives = [.. frame.Algebra.Names.Select((_, r) => Array.TrueForAll(Terms, term => term.Divergences[r] is not null))];
        Lagrangian = Graph.Sum([.. invariant.Where(term => !term.IsConstraint).Select(term => term.Value)]);
        Constraints = [.. Terms.Where(term => term.IsConstraint).Select(term => term.Value)];
        Augmented = Graph.Sum(
            [Lagrangian, .. invariant.Where(term => term.IsConstraint)
                .Select(term => Graph.Leaf(Columns[term.Column]) * term.Value)]);

        List<Symbol> reads = Augmented.Symbols();
        Euler = Matrix.Tabulate(frame.Freedoms, a =>
            Graph.Sum([.. reads.Where(s => s.Kind == SymbolKind.Invariant && s.Index == a)
                .Select(s => Augmented.Differentiate(s).Shift(-s.Shift))]));
        EulerNames = [.. frame.Invariants.Select(
            invariant => new Symbol(SymbolKind.Derived, "E_" + invariant.Symbol.Name, invariant.Symbol.Index))];
        withEuler = new Substitution(Graph, s => s.Kind == SymbolKind.Derived ? Euler[s.Index].Shift(s.Shift) : null);
        Laws = new ConservationLaws(frame, Matrix.Row([.. EulerNames.Select(Graph.Leaf)]));
        Residual = Array.ConvertAll(Laws.Residual, withEuler.Apply);
        Boundary = Laws.Boundary.Map(withEuler.Apply);
        Momentum = Array.ConvertAll(Laws.Momentum, withEuler.Apply);
        PointLaws = new(frame, Terms, Columns);
    }

    /// <summary>The frame, with the signs that the terms' proofs assume added to its domain.</summary>
    public FrameDerivation Frame { get; }

    public Graph Graph => Frame.Graph;

    /// <summary>The invariants, then the multipliers.</summary>
    public Symbol[] Columns { get; }

    /// <summary>The numeric members that are read, in the order of their indices.</summary>
    public Symbol[] Constants { get; }

    /// <summary>The array members that are read, in the order of their indices.</summary>
    public Symbol[] Data { get; }

    /// <summary>The Lagrangians, then the external terms, then the constraints, each as declared.</summary>
    public ProblemTerm[] Terms { get; }

    /// <summary>Whether no term has points left.</summary>
    public bool IsInvariant { get; }

    /// <summary>
    /// For each generator, whether it is proved to change no term but by a total difference, so that its k is constant.
    /// </summary>
    public bool[] Survives { get; }

    /// <summary>The sum of the action's terms that have no points left.</summary>
    public Node Lagrangian { get; }

    /// <summary>Each constraint's value, in the order of the multipliers.</summary>
    public Node[] Constraints { get; }

    /// <summary>L + Σ multiplier·constraint over the terms that have no points left, from which all below is derived.</summary>
    public Node Augmented { get; }

    /// <summary>E(L), by invariant.</summary>
    public Node[] Euler { get; }

    /// <summary>The symbols that stand for <see cref="Euler"/> in <see cref="Laws"/>.</summary>
    public Symbol[] EulerNames { get; }

    /// <summary>The residual, boundary terms and momentum for a general Lagrangian.</summary>
    public ConservationLaws Laws { get; }

    /// <summary>H*E(L), by variable.</summary>
    public Node[] Residual { get; }

    public ByShift Boundary { get; }

    /// <summary>V(I).</summary>
    public Node[] Momentum { get; }

    /// <summary>What the other terms add to the residual and to k.</summary>
    public PointLaws PointLaws { get; }

    /// <summary>For each column, and then for each array member, the shifts that some expressions read.</summary>
    public ShiftRange[] Reach(IEnumerable<Node> expressions)
    {
        List<Symbol> symbols = Traversal.Symbols(expressions);
        return [.. Columns.Concat(Data)
            .Select(read => ShiftRange.Of(symbols.Where(s => s.Kind == read.Kind && s.Index == read.Index)))];
    }
}
