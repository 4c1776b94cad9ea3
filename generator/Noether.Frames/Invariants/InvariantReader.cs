namespace Noether.Frames;

/// <summary>Turns definitions of invariants into formulas in the points, and checks that they are invariant and that they generate.</summary>
internal sealed class InvariantReader(
    MovingFrame frame, GroupAction action, ShiftRange framePoints, PointCoordinates coordinates, SignOracle signs)
{
    private readonly Field field = signs.Field;
    private readonly Dictionary<Symbol, Fraction> normalized = [];

    /// <summary>Each invariant's canonical form as a fraction in the points.</summary>
    public Dictionary<Node, Fraction> Fractions { get; } = [];

    public List<GeneratingInvariant> Read(FrameDeclaration declaration)
    {
        var invariants = new List<GeneratingInvariant>();
        for (int a = 0; a < declaration.InvariantNames.Count; a++)
        {
            string name = declaration.InvariantNames[a], text = declaration.InvariantDefinitions[a];
            Symbol[] known = [.. action.Variables, .. invariants.Select(invariant => invariant.Symbol)];
            Scope.CheckName(name, new(ArgumentKind.InvariantName, a), known.Select(symbol => symbol.Name));
            if (a == action.Dimension)
            {
                throw new ArgumentLocation(ArgumentKind.InvariantName, a).Error(
                    ErrorCode.NotGenerating,
                        $"One generating invariant per variable is all there is, so '{name}' depends on the others; write it out in the Lagrangian");
            }

            var location = new ArgumentLocation(ArgumentKind.InvariantDefinition, a);
            var scope = new Scope(field.Graph, location, known)
            {
                AllowsIota = true,
                Advice = "a definition may use points, earlier invariants and iota(...)",
            };
            Node definition = scope.Read(location.Read(() => Parser.Expression(text)));
            invariants.Add(location.Read(() => Define(new(SymbolKind.Invariant, name, a), Checked(definition, name, invariants, location), invariants)));
        }

        return invariants.Count == action.Dimension ? CheckGenerating(invariants) : throw new ArgumentLocation(ArgumentKind.InvariantName).Error(
            ErrorCode.NotGenerating,
            $"It takes {action.Dimension.Text()} invariants to generate all others, one per variable, but only {invariants.Count.Text()} declared; declare all or none");
    }

    public GeneratingInvariant Define(Symbol symbol, Node definition, List<GeneratingInvariant> earlier, SignOracle? narrower = null)
    {
        Node inPoints = definition.Substitute(s => s.Kind == SymbolKind.Invariant ? earlier[s.Index].Formula.Shift(s.Shift) : null);
        Fraction value = new Evaluation(narrower ?? signs, s => s.Kind == SymbolKind.Point ? coordinates.Of(s) : Normalized(s)).Of(inPoints).CancelRoots();
        var points = ShiftRange.Of(value.Symbols());
        Node canonical = coordinates.Write(value);
        bool asWritten = !inPoints.Has(SymbolKind.Normalized) && ShiftRange.Of(inPoints.Symbols()) == points;
        Fractions[canonical] = value;
        return new(symbol, asWritten ? inPoints : canonical, canonical, points);
    }

    /// <summary>Whether an expression that the flow leaves still is also unchanged by the group's other components.</summary>
    public bool IsSameInFrame(Node node)
    {
        Node inFrame = InFrame(node);
        return signs.Samples.Take(40).Count(sample => !Numeric.Agree([sample[node]], [sample[inFrame]])) <= 2;
    }

    public Fraction Normalized(Symbol symbol)
    {
        if (!normalized.ContainsKey(symbol))
        {
            Fraction[] point = frame.Normalized(symbol.Shift, signs);
            Array.ForEach(action.Variables, v => normalized[v with { Kind = SymbolKind.Normalized, Shift = symbol.Shift }] = point[v.Index]);
        }

        return normalized[symbol];
    }

    /// <summary>The first invariant whose shifts depend on each other or on those of earlier ones, or null.</summary>
    public GeneratingInvariant? FirstDependent(List<GeneratingInvariant> invariants)
    {
        int length = invariants.Aggregate(framePoints.Count, (longest, invariant) => Math.Max(longest, invariant.Span)) + 1, best = 0;
        Symbol[] points = [.. Matrix.Tabulate(length, action.Point).SelectMany(point => point).Select(leaf => leaf.Symbol!)];
        foreach (Sample sample in signs.Samples.Where(s => invariants.TrueForAll(i => s.Estimate(i.Canonical).IsFinite)).Take(8))
        {
            Rates[] directions = Array.ConvertAll(points, point => new Rates(sample, symbol => symbol == point ? 1 : 0));
            var gradients = new NumericRank();
            best = Math.Max(best, invariants.TakeWhile(invariant => invariant.Points.Count > 0 && Matrix
                .Tabulate(length - invariant.Span, j => invariant.Canonical.Shift(j - invariant.Points.First))
                .All(shifted => gradients.Add(Numeric.Values(directions, direction => direction[shifted])))).Count());
            if (best == invariants.Count)
            {
                return null;
            }
        }

        return invariants[best];
    }

    private List<GeneratingInvariant> CheckGenerating(List<GeneratingInvariant> invariants)
    {
        int spans = invariants.Aggregate(0, (sum, invariant) => sum + invariant.Span), dimension = action.Infinitesimals.Columns;
        if (FirstDependent(invariants) is { } dependent)
        {
            throw new ArgumentLocation(ArgumentKind.InvariantDefinition, dependent.Symbol.Index).Error(
                ErrorCode.NotGenerating,
                $"'{dependent.Symbol.Name}' is constant or depends on the invariants before it, so they do not generate all others; "
                + "replace it, or declare none to have them chosen");
        }

        if (spans != dimension || invariants.Exists(invariant => invariant.Span > framePoints.Count))
        {
            GeneratingInvariant longest = invariants.Aggregate((a, b) => b.Span > a.Span ? b : a);
            throw new ArgumentLocation(ArgumentKind.InvariantDefinition, longest.Symbol.Index).Error(
                ErrorCode.NotGenerating,
                $"These invariants do not generate all others site by site: together they reach {spans.Text()} points ahead, and generators for this group "
                + $"reach {dimension.Text()}; define '{longest.Symbol.Name}' or another on fewer consecutive points, or declare none to have them chosen");
        }

        return invariants;
    }

    private Node InFrame(Node node) =>
        node.Substitute(s => s.Kind == SymbolKind.Point ? field.Graph.Leaf(s with { Kind = SymbolKind.Normalized }) : null);

    private Node Checked(Node definition, string name, List<GeneratingInvariant> earlier, ArgumentLocation location)
    {
        if (!definition.Has(SymbolKind.Point))
        {
            return definition;
        }

        List<Sample> samples = signs.Samples.WithInvariants(earlier);
        Node inFrame = InFrame(definition);
        if (!samples.Any(sample => sample.Estimate(definition).IsFinite))
        {
            throw location.Error(ErrorCode.Undefined, $"'{name}' has no real value on the frame's domain");
        }

        if (!new Invariance(action, samples).Holds(definition))
        {
            throw location.Error(
                ErrorCode.NotInvariant, $"'{name}' is not invariant: the group changes it; correct it, or wrap it in iota(...) to take it in the frame");
        }

        // The flow reaches only the identity's component, and does not see an angle wrap around.
        int differs = 0, wraps = 0;
        foreach (Sample sample in samples.Take(40).Where(s => s.Estimate(definition).IsFinite && s.Estimate(inFrame).IsFinite))
        {
            double turns = (sample[definition] - sample[inFrame]) / (2 * Math.PI);
            bool whole = Math.Abs(turns - Math.Round(turns)) < 1e-9;
            (wraps, differs) = Numeric.Agree([sample[definition]], [sample[inFrame]]) ? (wraps, differs) : whole ? (wraps + 1, differs)
                : (wraps, differs + 1);
        }

        return differs > 2 ? throw location.Error(
                ErrorCode.NotInvariant,
                    $"'{name}' is not invariant: a reflection or half turn in the group changes it; wrap it in iota(...) to take it in the frame")
            : wraps > 0 ? inFrame : definition;
    }
}
