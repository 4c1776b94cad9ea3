namespace Noether.Frames;

/// <summary>
/// Turns definitions of invariants into formulas in the points, and checks that they are invariant and that they generate.
/// </summary>
internal sealed class InvariantReader(
    MovingFrame frame, GroupAction action, Manifold manifold, ShiftRange framePoints, PointCoordinates coordinates,
    SignOracle signs)
{
    /// <summary>
    /// How many sample curves are asked to refute a definition, and how many of those may differ by rounding alone.
    /// </summary>
    private const int Witnesses = 40, IllConditioned = 2;

    /// <summary>
    /// Angles are good to a few units in the last place, so a count of turns this near to a whole number is one.
    /// </summary>
    private const double WholeNumber = 1e-9;

    private readonly Field field = signs.Field;
    private readonly Dictionary<Symbol, Fraction> normalized = [];

    /// <summary>Each invariant's canonical form as a fraction in the points.</summary>
    public Dictionary<Node, Fraction> Fractions { get; } = [];

    /// <summary>How many invariants it takes to generate all others.</summary>
    public int Freedoms => action.Dimension - manifold.Equations.Length;

    private string Counted => Freedoms == action.Dimension ? "variable" : "dimension of the manifold";

    public List<GeneratingInvariant> Read(FrameDeclaration declaration)
    {
        var invariants = new List<GeneratingInvariant>();
        for (int a = 0; a < declaration.InvariantNames.Count; a++)
        {
            string name = declaration.InvariantNames[a], text = declaration.InvariantDefinitions[a];
            Symbol[] known = [.. action.Variables, .. invariants.Select(invariant => invariant.Symbol)];
            Scope.CheckName(name, new(ArgumentKind.InvariantName, a), known.Select(symbol => symbol.Name));
            if (a == Freedoms)
            {
                throw new ArgumentLocation(ArgumentKind.InvariantName, a).Error(
                    ErrorCode.NotGenerating,
                    $"One generating invariant per {Counted} is all there is, so '{name}' depends on the others; "
                    + "write it out in the Lagrangian");
            }

            var location = new ArgumentLocation(ArgumentKind.InvariantDefinition, a);
            var scope = new Scope(field.Graph, location, known)
            {
                AllowsIota = true,
                Advice = "a definition may use points, earlier invariants and iota(...)",
            };
            Node definition = scope.Read(location.Read(() => Parser.Expression(text)));
            var symbol = new Symbol(SymbolKind.Invariant, name, a);
            invariants.Add(location.Read(() => Define(symbol, Checked(definition, name, invariants, location), invariants)));
        }

        return invariants.Count == Freedoms
            ? CheckGenerating(invariants)
            : throw new ArgumentLocation(ArgumentKind.InvariantName).Error(
                ErrorCode.NotGenerating,
                $"It takes {Freedoms.Text()} invariants to generate all others, one per {Counted}, "
                + $"but only {invariants.Count.Text()} declared; declare all or none");
    }

    public GeneratingInvariant Define(
        Symbol symbol, Node definition, List<GeneratingInvariant> earlier, SignOracle? narrower = null)
    {
        Node inPoints = Expanded(definition, earlier);
        Fraction value = new Evaluation(narrower ?? signs, ValueOf).Of(inPoints).CancelRoots();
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
        return signs.Samples.Take(Witnesses).Count(curve => !Numeric.Agree([curve[node]], [curve[inFrame]])) <= IllConditioned;
    }

    public Fraction Normalized(Symbol symbol)
    {
        if (!normalized.ContainsKey(symbol))
        {
            Fraction[] point = frame.Normalized(symbol.Shift, signs);
            Array.ForEach(action.Variables,
                v => normalized[v with { Kind = SymbolKind.Normalized, Shift = symbol.Shift }] = point[v.Index]);
        }

        return normalized[symbol];
    }

    /// <summary>
    /// Proves that the sign of a point, where that means nothing, changes neither an invariant nor what the frame does.
    /// </summary>
    public void CheckBlindToSigns(List<GeneratingInvariant> invariants)
    {
        for (int index = 0; index < manifold.UpToSign.Length; index++)
        {
            Symbol[] set = manifold.UpToSign[index];
            string names = string.Join(", ", set.Select(variable => variable.Name));
            IEnumerable<Replacement> Negations(ShiftRange points) =>
                Enumerable.Range(points.First, points.Count).Select(j => Manifold.Negation(field, set, j));

            Fraction[] next = frame.Normalized(framePoints.Last + 1, signs);
            if (Negations(framePoints).Any(negation => !manifold.AreSame(next, Array.ConvertAll(next, negation.In))))
            {
                throw new ArgumentLocation(ArgumentKind.UpToSign, index).Error(
                    ErrorCode.BadManifold,
                    "The frame turns when these coordinates change sign; normalize others, or remove UpToSign");
            }

            foreach (GeneratingInvariant invariant in invariants)
            {
                Fraction value = Fractions[invariant.Canonical];
                if (Negations(invariant.Points).Any(negation => !(negation.In(value) - value).IsZero))
                {
                    throw new ArgumentLocation(ArgumentKind.InvariantDefinition, invariant.Symbol.Index).Error(
                        ErrorCode.NotInvariant,
                        $"'{invariant.Symbol.Name}' changes with the sign of ({names}), which UpToSign says means nothing; "
                        + "declare invariants that do not, such as ratios of normalized coordinates");
                }
            }
        }
    }

    private List<GeneratingInvariant> CheckGenerating(List<GeneratingInvariant> invariants)
    {
        int spans = invariants.Aggregate(0, (sum, invariant) => sum + invariant.Span), dimension = action.Infinitesimals.Columns;
        int longestSpan = invariants.Aggregate(framePoints.Count, (longest, invariant) => Math.Max(longest, invariant.Span));
        var independent = new Independence(action, manifold, longestSpan + 1, signs.Samples);
        if (invariants.Find(invariant => !independent.TryAdd(invariant)) is { } dependent)
        {
            throw new ArgumentLocation(ArgumentKind.InvariantDefinition, dependent.Symbol.Index).Error(
                ErrorCode.NotGenerating,
                $"'{dependent.Symbol.Name}' is constant or depends on the invariants before it, "
                + "so they do not generate all others; replace it, or declare none to have them chosen");
        }

        if (spans != dimension || invariants.Exists(invariant => invariant.Span > framePoints.Count))
        {
            GeneratingInvariant longest = invariants.Aggregate((a, b) => b.Span > a.Span ? b : a);
            throw new ArgumentLocation(ArgumentKind.InvariantDefinition, longest.Symbol.Index).Error(
                ErrorCode.NotGenerating,
                $"These invariants do not generate all others site by site: together they reach {spans.Text()} points ahead, "
                + $"and generators for this group reach {dimension.Text()}; define '{longest.Symbol.Name}' or another on fewer "
                + "consecutive points, or declare none to have them chosen");
        }

        return invariants;
    }

    private static Node Expanded(Node definition, List<GeneratingInvariant> earlier) =>
        definition.Substitute(s => s.Kind == SymbolKind.Invariant ? earlier[s.Index].Formula.Shift(s.Shift) : null);

    private Fraction ValueOf(Symbol symbol) => symbol.Kind == SymbolKind.Normalized ? Normalized(symbol) : coordinates.Of(symbol);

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

        // The samples refute, and say how. The flow reaches only the identity's component, and does not see an angle wrap around.
        var flow = new SampleFlow(action, samples);
        List<Sample> differing = [.. samples.Take(Witnesses).Where(curve =>
            curve.Estimate(definition).IsFinite && curve.Estimate(inFrame).IsFinite
                && !Numeric.Agree([curve[definition]], [curve[inFrame]]))];
        bool wraps = differing.Exists(IsWholeTurns);
        bool isReflected = differing.Count(curve => !IsWholeTurns(curve)) > IllConditioned;
        bool seemsStill = flow.SeemsStill(definition);
        if (seemsStill && isReflected)
        {
            throw location.Error(
                ErrorCode.NotInvariant,
                $"'{name}' is not invariant: a reflection or half turn in the group changes it; "
                + "wrap it in iota(...) to take it in the frame");
        }

        var proof = new InvariantProof(frame, action, manifold, ValueOf, signs);
        return seemsStill && proof.IsFunctionOfRationalInvariants(definition, flow.SeemsStill) ? definition
            : !seemsStill || !proof.HasInvariantPieces(Expanded(definition, earlier)) ? throw NotInvariant()
            : !wraps && proof.EqualsItsValueInFrame(Expanded(definition, earlier), Expanded(inFrame, earlier)) ? definition
            : proof.IsStill(definition) ? inFrame
            : throw NotInvariant();

        DeclarationException NotInvariant() => location.Error(
            ErrorCode.NotInvariant,
            $"'{name}' is not invariant: the group changes it; correct it, or wrap it in iota(...) to take it in the frame");

        bool IsWholeTurns(Sample curve) =>
            (curve[definition] - curve[inFrame]) / (2 * Math.PI) is var turns
                && Math.Abs(turns - Math.Round(turns)) < WholeNumber;
    }
}
