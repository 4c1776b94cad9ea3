namespace Noether.Frames;

/// <summary>Gathers every denominator, radicand and assumed sign of a derivation into conditions.</summary>
/// <param name="normalization">The normalization.</param>
/// <param name="section">The cross-section in the invariants.</param>
/// <param name="signs">Holds all that the derivation has assumed.</param>
/// <param name="inner">The derivation in a simpler frame that the cross-section came from, if it did.</param>
internal sealed class Domains(Normalization normalization, CrossSection section, SignOracle signs, FrameDerivation? inner)
{
    public const string Assumed = "a sign that the formulas rely on";

    private const string OfManifold = "an inequality of the manifold";
    private const string Branch = "the branch that the invariants stand for";

    private const long ProofAllowance = 100_000;

    private readonly Field field = signs.Field;
    private readonly ZeroTest residues = new();

    public Condition[] OfInvariants(Symbol[] names, MaurerCartan k)
    {
        var domain = new DomainBuilder(field, value => value.ToNode());
        foreach (Relation inequality in normalization.Conditions.Where(c => c.Requirement == Requirement.Positive))
        {
            domain.Positive(k.OnSection.Of(inequality.Expression), "an inequality of the normalization");
        }

        Array.ForEach(section.Manifold.Inequalities, positive => domain.Positive(k.OnSection.Of(positive), OfManifold));
        domain.Defined(k.Matrix.Entries, "K");
        domain.Nonzero(k.Determinant, "a factor of det K");
        domain.Defined(
            Enumerable.Range(section.Points.First, normalization.Points.Count).SelectMany(j => section[j]), "a normalized point");
        domain.Defined(k.Tangents.Basis.Entries, "the manifold's tangents");
        AssumedOf(s => names.Contains(s with { Shift = 0 })).ForEach(positive => domain.Positive(positive, Assumed));

        List<Condition> conditions = [.. domain.Conditions.Select(c => c.Map(node => node.Shift(-Start(c.Expression))))];
        conditions.InsertRange(0, inner?.InvariantDomain ?? []);
        bool IsPositive(Node factor) =>
            conditions.Exists(c => c.Requirement == Requirement.Positive && c.Expression == factor.Shift(-Start(factor)));
        return Distinct(conditions.FindAll(c => c.Expression.Kind != NodeKind.Product || !c.Expression.Operands.All(IsPositive)));
    }

    public Condition[] OfCurves(FrameDerivation frame, InvariantReader definitions, PointCoordinates coordinates)
    {
        List<Condition> conditions =
            [.. frame.Manifold.Inequalities.Select(h => new Condition(h, Requirement.Positive, OfManifold))];
        foreach (GeneratingInvariant invariant in frame.Invariants.Except(section.Chart?.Invariants ?? []))
        {
            var domain = new DomainBuilder(field, coordinates.Write);
            domain.Defined([definitions.Fractions[invariant.Canonical]], invariant.Symbol.Name);
            conditions.AddRange(domain.Conditions);
        }

        var assumed = new DomainBuilder(field, coordinates.Write);
        var inPoints =
            new Replacement(signs, atom => atom.Symbol is { Kind: SymbolKind.Normalized } x ? definitions.Normalized(x) : null);
        AssumedOf(s => s.Kind <= SymbolKind.Normalized).ForEach(positive => assumed.Positive(inPoints.In(positive), Assumed));
        conditions = [.. conditions.Concat(assumed.Conditions)
            .Select(condition => condition with { Points = ShiftRange.Of(condition.Expression.Symbols()) })
            .Where(c => !frame.FrameDomain.Any(known => Implies(known.Shift(c.Points.First - Start(known.Expression)), c)))];

        // What those say of iota(...) is said of another frame, so they are shown as they are computed.
        IEnumerable<Condition> inherited = (inner?.FrameDomain.Concat(inner.CurveDomain) ?? [])
            .Select(condition => condition with { Equation = [], Plainly = null });
        return Distinct([.. conditions, .. OfBranches(frame), .. section.Chart?.Domain ?? [], .. inherited]);
    }

    private static int Start(Node node) => ShiftRange.Of(node.Symbols()).First;

    /// <summary>
    /// A residue modulo a prime rules nearly every pair out at once. A condition is dropped only if exact arithmetic agrees.
    /// </summary>
    private bool Implies(Condition a, Condition b) =>
        ((a.Requirement == b.Requirement || a.Requirement == Requirement.Positive) && IsZero(a.Expression - b.Expression))
        || (b.Requirement == Requirement.Nonzero && a.Requirement != Requirement.NonNegative
            && IsZero(a.Expression + b.Expression));

    private bool IsZero(Node node) => node.IsZero || (residues.IsZero(node)
        && field.Graph.Budget.Attempt(ProofAllowance, () => new Evaluation(field).Of(node)) is { IsZero: true });

    private Condition[] Distinct(List<Condition> conditions) => [.. conditions.Where((condition, i) => !conditions
        .Where((other, j) => j != i && Implies(other, condition) && (j < i || !Implies(condition, other))).Any())];

    /// <summary>The assumptions that hold no other symbols than these and the site.</summary>
    private List<Fraction> AssumedOf(Predicate<Symbol> allowed) =>
        signs.Assumptions.FindAll(positive => positive.Symbols().TrueForAll(s => s.Kind == SymbolKind.Site || allowed(s)));

    /// <summary>What ties a curve to the branch of the cross-section that was chosen.</summary>
    private IEnumerable<Condition> OfBranches(FrameDerivation frame)
    {
        foreach (OpenSign open in section.OpenSigns)
        {
            Node coordinate = field.Graph.Leaf(open.Coordinate), side = (coordinate - open.Middle.ToNode()) * open.Half.ToNode();
            yield return NotNegative(side) with { Equation = [coordinate, open.Chosen.ToNode()] };
        }

        IEnumerable<Fraction> mixed = AssumedOf(s => s.Kind is SymbolKind.Normalized or SymbolKind.Invariant)
            .Where(positive => positive.Symbols().Select(s => s.Kind).Distinct().Count(kind => kind != SymbolKind.Site) > 1);
        foreach (Fraction positive in mixed)
        {
            yield return Needed(positive.ToNode());
        }

        foreach (SectionStep step in section.Steps)
        {
            var proof = new SectionProof(frame, normalization, section, step);
            List<Node>? assumptions = proof.Assumptions();
            Node[] equation = assumptions is null ? [field.Graph.Leaf(step.Unknowns[0]), step.Solution[0].ToNode()] : [];
            foreach (Node assumption in assumptions ?? [proof.Comparison()])
            {
                yield return Needed(assumption) with { Equation = equation };
            }
        }

        Condition Needed(Node assumption) =>
            NotNegative(assumption) with { Plainly = assumption, Reason = new(Branch, ReasonKind.KeepsReal) };

        // For an expression in normalized coordinates and invariants.
        Condition NotNegative(Node expression)
        {
            List<Symbol> symbols = expression.Symbols();
            Node inPoints = expression.Substitute(s => s.Kind != SymbolKind.Normalized ? null
                : frame.Action.Act(frame.Frame, frame.Action.Point(s.Shift), s.Shift)[s.Index]);
            return new(inPoints, Requirement.NonNegative, Branch)
            {
                Points = symbols.Where(s => s.Kind == SymbolKind.Invariant).Aggregate(
                    frame.FramePoints.Join(ShiftRange.Of(symbols.Where(s => s.Kind == SymbolKind.Normalized))),
                    (points, s) => points.Join(frame.Invariants[s.Index].Points.Shift(s.Shift))),
            };
        }
    }
}
