namespace Noether.Frames;

/// <summary>Proves that a declared invariant, written in the points, is one. False proves nothing.</summary>
/// <param name="frame">The frame, on whose domain it must be.</param>
/// <param name="action">The action.</param>
/// <param name="manifold">The manifold that the points lie on.</param>
/// <param name="valueOf">A point's coordinate or a normalized one, as a fraction.</param>
/// <param name="signs">Asks curves in the domain, and records what the proof assumes.</param>
internal sealed class InvariantProof(
    MovingFrame frame, GroupAction action, Manifold manifold, Func<Symbol, Fraction?> valueOf, SignOracle signs)
{
    private const long Allowance = 1_500_000;

    private readonly Field field = signs.Field;
    private readonly Evaluation exact = new(signs.Field, valueOf);
    private readonly Dictionary<Node, Node>[] rates = Matrix.Tabulate(
        action.Infinitesimals.Columns, _ => new Dictionary<Node, Node>());

    /// <summary>
    /// Whether it is a function of rational expressions that the flow leaves still. Those are unchanged by the Zariski closure of
    /// the identity's component, where every frame lies whose formula takes no sign.
    /// </summary>
    public bool IsFunctionOfRationalInvariants(Node definition, Func<Node, bool> seemsStill)
    {
        return !frame.TakesSigns && Holds(definition);

        bool Holds(Node node) => !node.Has(SymbolKind.Point) || (node.Symbol is null && Array.TrueForAll(node.Operands, Holds))
            || (seemsStill(node)
                && !Traversal.Order([node]).Exists(part => part.Kind == NodeKind.Call && part.Has(SymbolKind.Point))
                && IsStill(node, exact));
    }

    /// <summary>
    /// Whether the group never carries a curve of the domain from one piece of the formula to another: each sign that it takes is
    /// that of a relative invariant, or is settled by the domain. A term such as |y + 100| − (y + 100) fails here.
    /// </summary>
    public bool HasInvariantPieces(Node definition) => KeepSigns([.. SignsIn(exact.Of(definition))], definition);

    /// <summary>Whether it equals its value in the frame, which is what being invariant means.</summary>
    public bool EqualsItsValueInFrame(Node definition, Node inFrame) => Attempt(own =>
        new Evaluation(own, valueOf) is var evaluation
        && Vanishing.Prove(evaluation.Of(definition) - evaluation.Of(inFrame), own, OnManifold(definition).Annuls));

    /// <summary>Whether the flow leaves it still. It may yet jump, as a difference of two headings does.</summary>
    public bool IsStill(Node definition) =>
        Attempt(own => IsStill(definition, new Evaluation(own, valueOf)) && KeepSigns(own.Assumptions, definition));

    private static IEnumerable<Fraction> SignsIn(Fraction value) => value.Atoms().SelectMany(atom =>
        atom.Arguments.SelectMany(SignsIn).Concat(
            atom.Is(Function.Sign) ? atom.Arguments
            : atom.Is(Function.Min) || atom.Is(Function.Max) ? [atom.Arguments[0] - atom.Arguments[1]]
            : []));

    /// <summary>Only a proof that succeeds adds to the conditions of the domain.</summary>
    private bool Attempt(Func<SignOracle, bool> prove)
    {
        var own = new SignOracle(field, signs.Samples);
        SignOracle? proved = field.Graph.Budget.Attempt(Allowance, () => prove(own) ? own : null);
        proved?.Assumptions.ForEach(signs.Assume);
        return proved is not null;
    }

    /// <summary>Whether the flow changes the sign of none of some values, at the points that a definition reads.</summary>
    private bool KeepSigns(List<Fraction> values, Node definition)
    {
        ShiftRange points = ShiftRange.Of(definition.Symbols());
        var known = new KnownSigns(field, frame.Domain.Conditions.Where(c => c.Requirement == Requirement.Positive)
            .SelectMany(c => Enumerable.Range(points.First, points.Count).Select(c.Expression.Shift)).Select(exact.Of));
        return values.TrueForAll(value => known.Imply(value) || known.Imply(-value) || IsRelativeInvariant(value));

        bool IsRelativeInvariant(Fraction value) => rates.Select((_, r) => exact.Of(Rate(frame.Write(value), r)) / value)
            .All(ratio => Array.TrueForAll(value.Factors, factor => ratio.ExponentOf(factor) >= 0));
    }

    private Variety OnManifold(Node node) => manifold.Over(ShiftRange.Of(node.Symbols()), exact, field);

    private bool IsStill(Node node, Evaluation evaluation) =>
        rates.Select((_, r) => evaluation.Of(Rate(node, r))).All(OnManifold(node).Annuls);

    /// <summary>The derivative along the flow of one basis matrix.</summary>
    private Node Rate(Node node, int r) => rates[r].TryGetValue(node, out Node? known) ? known : rates[r][node] = field.Graph.Sum(
        [.. node.Symbols().Where(s => s.Kind == SymbolKind.Point)
            .Select(s => node.Differentiate(s) * action.Infinitesimals[s.Index, r].Shift(s.Shift))]);
}
