namespace Noether.Frames;

/// <summary>Gathers every denominator, radicand and assumed sign of a derivation into conditions.</summary>
internal static class Domains
{
    private const string Assumed = "a sign that the formulas rely on";

    public static Condition[] OfInvariants(Symbol[] names, Normalization normalization, CrossSection section, MaurerCartan k, SignOracle signs)
    {
        var domain = new DomainBuilder(signs.Field, value => value.ToNode());
        foreach (Relation inequality in normalization.Conditions.Where(c => c.Requirement == Requirement.Positive))
        {
            domain.Positive(k.OnSection.Of(inequality.Expression), "an inequality of the normalization");
        }

        domain.Defined(k.Matrix.Entries, "K");
        domain.Nonzero(k.Determinant, "a factor of det K");
        domain.Defined(
            Matrix.Tabulate(normalization.Points.Count, i => section[section.Points.First + i]).SelectMany(point => point), "a normalized point");
        signs.Assumptions.FindAll(a => a.Symbols().TrueForAll(s => names.Contains(s with { Shift = 0 }))).ForEach(
            a => domain.Positive(a, Assumed));
        List<Condition> conditions = [.. domain.Conditions.Select(condition => condition.Map(node => node.Shift(-Start(condition.Expression))))];
        bool IsPositive(Node factor) => conditions.Exists(c => c.Requirement == Requirement.Positive && c.Expression == factor.Shift(-Start(factor)));
        return Distinct(conditions.FindAll(c => c.Expression.Kind != NodeKind.Product || !Array.TrueForAll(c.Expression.Operands, IsPositive)));
    }

    public static Condition[] OfCurves(
        FrameDerivation frame, InvariantReader definitions, CrossSection section, PointCoordinates coordinates, SignOracle signs)
    {
        Field field = signs.Field;
        var conditions = new List<Condition>();
        foreach (GeneratingInvariant invariant in frame.Invariants)
        {
            var domain = new DomainBuilder(field, coordinates.Write);
            domain.Defined([definitions.Fractions[invariant.Canonical]], invariant.Symbol.Name);
            conditions.AddRange(domain.Conditions);
        }

        var assumed = new DomainBuilder(field, coordinates.Write);
        var inPoints = new Replacement(signs, atom => atom.Symbol is { Kind: SymbolKind.Normalized } symbol ? definitions.Normalized(symbol) : null);
        foreach (Fraction assumption in signs.Assumptions.FindAll(a => a.Symbols().TrueForAll(s => s.Kind <= SymbolKind.Normalized)))
        {
            assumed.Positive(inPoints.In(assumption), Assumed);
        }

        conditions.AddRange(assumed.Conditions);
        conditions = [.. conditions
            .Select(condition => condition with { Points = ShiftRange.Of(condition.Expression.Symbols()) })
            .Where(condition => !frame.FrameDomain.Any(known => Implies(known.Shift(condition.Points.First - Start(known.Expression)), condition)))];
        foreach (OpenSign open in section.OpenSigns)
        {
            Node actual = frame.Action.Act(frame.Frame, frame.Action.Point(open.Coordinate.Shift))[open.Coordinate.Index];
            Fraction half = Rational.Half * (open.Chosen - open.Other);
            conditions.Add(
                new((actual - (open.Chosen - half).ToNode()) * half.ToNode(), Requirement.NonNegative, "the branch that the invariants stand for")
                {
                    Points = frame.FramePoints.Join(new(open.Coordinate.Shift, open.Coordinate.Shift)),
                    Equation = [field.Graph.Leaf(open.Coordinate), open.Chosen.ToNode()],
                });
        }

        return Distinct(conditions);
    }

    private static int Start(Node node) => ShiftRange.Of(node.Symbols()).First;

    private static bool Implies(Condition a, Condition b) =>
        ((a.Requirement == b.Requirement || a.Requirement == Requirement.Positive) && new ZeroTest().IsZero(a.Expression - b.Expression))
        || (b.Requirement == Requirement.Nonzero && a.Requirement != Requirement.NonNegative && new ZeroTest().IsZero(a.Expression + b.Expression));

    private static Condition[] Distinct(List<Condition> conditions) => [.. conditions.Where((condition, i) => !conditions
        .Where((other, j) => Implies(other, condition) && (j < i || !Implies(condition, other))).Any())];
}
