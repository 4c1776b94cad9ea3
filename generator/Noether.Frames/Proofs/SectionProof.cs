namespace Noether.Frames;

/// <summary>
/// Proves that one step of the cross-section gives back the normalized points of every curve in the domain, and not only of the
/// samples that chose its branch. With the invariants' definitions put in, each formula must come to its own coordinate. Whatever
/// that needs beyond the known domain is left to be checked at run time.
/// </summary>
internal sealed class SectionProof(FrameDerivation frame, Normalization normalization, CrossSection section, SectionStep step)
{
    private const long Allowance = 1_000_000;

    /// <summary>A root near zero loses half the digits, so a comparison at run time allows that and some more.</summary>
    private static readonly Rational Tolerance = Rational.Of(1, 1_000_000);

    private readonly Field field = section.Signs.Field;
    private readonly int last = step.Unknowns[step.Unknowns.Count - 1].Shift;

    /// <summary>
    /// Expressions in normalized coordinates and invariants that must not be negative; or null if there is no proof.
    /// </summary>
    public List<Node>? Assumptions() => field.Graph.Budget.Attempt(Allowance, () =>
    {
        try
        {
            return Prove();
        }
        catch (DivideByZeroException)
        {
            return null;
        }
    });

    /// <summary>In place of a proof: an expression that is negative where the formulas miss the coordinates.</summary>
    public Node Comparison()
    {
        Node[] formulas = Array.ConvertAll(step.Solution, x => x.ToNode()), actual = [.. step.Unknowns.Select(field.Graph.Leaf)];
        IEnumerable<Node> earlier = Enumerable.Range(section.Points.First, last - section.Points.First)
            .SelectMany(j => frame.NormalizedPoints[j].Entries);
        Node size = field.Graph.Sum([.. actual.Concat(earlier).Select(x => x.Pow(2))]);
        Node miss = field.Graph.Sum([.. actual.SelectMany((_, i) => Mismatches(i)).Select(x => x.Pow(2))]);
        return (Tolerance * Tolerance * size) - miss;

        // Coordinates whose common sign means nothing are compared by their products with each other.
        IEnumerable<Node> Mismatches(int i) =>
            Array.Find(frame.Manifold.UpToSign, set => Manifold.Holds(set, step.Unknowns[i].Index)) is not { } set
                ? [actual[i] - formulas[i]]
                : Enumerable.Range(0, i + 1)
                    .Where(k => Manifold.Holds(set, step.Unknowns[k].Index) && step.Unknowns[k].Shift == step.Unknowns[i].Shift)
                    .Select(k => (actual[i] * actual[k]) - (formulas[i] * formulas[k]));
    }

    private List<Node>? Prove()
    {
        var signs = new SignOracle(field, section.Signs.Samples);
        Func<Fraction, Fraction> reduced = WithoutLinearEquations(signs);
        var variety = new Variety(field, [.. step.Equations.Select(reduced).Where(equation => !equation.IsZero)]);
        Func<Fraction, Fraction> Defined(SignOracle oracle) => new Replacement(
            oracle, atom => atom.Symbol is { } s && step.Definitions.TryGetValue(s, out Fraction? f) ? reduced(f) : null).In;

        IEnumerable<Fraction> errors =
            step.Solution.Select(Defined(signs)).Select((x, i) => x - reduced(field.Of(step.Unknowns[i])));
        if (!errors.All(error => Vanishing.Prove(error, signs, variety.Annuls)))
        {
            return null;
        }

        List<Fraction> needed = [.. signs.Assumptions];
        if (needed.Count > 0)
        {
            List<Fraction> positives = [.. Positives().Select(reduced)];
            needed.RemoveAll(new KnownSigns(field, positives).Imply);
            if (needed.Count > 0)
            {
                needed.RemoveAll(new KnownSigns(field, [.. positives, .. positives.Select(Defined(field.Signs))]).Imply);
            }
        }

        // A sign that means nothing may be chosen so that one assumption holds, if it changes that one and no other.
        foreach (Symbol[] set in frame.Manifold.UpToSign)
        {
            Replacement negation = Manifold.Negation(field, set, last, SymbolKind.Normalized);
            if (needed.FindAll(a => !negation.In(a).Equals(a)) is [Fraction only] && negation.In(only).Equals(-only))
            {
                needed.Remove(only);
            }
        }

        // A product of signs changes at regular curves, such as straight ones, where rounding would decide it.
        return needed.Exists(assumption => assumption.HasSigns()) ? null : needed.ConvertAll(assumption => assumption.ToNode());
    }

    /// <summary>Solves each equation such as y[1] = y[−1] for one unknown, so that factors and their signs show.</summary>
    private Func<Fraction, Fraction> WithoutLinearEquations(SignOracle signs)
    {
        Func<Fraction, Fraction> reduced = value => value;
        foreach (Fraction equation in step.Equations)
        {
            if (reduced(equation) is { Factors: [{ Polynomial: var p }], HasDenominator: false } rest
                && rest.Atoms().FirstOrDefault(atom => IsLinear(p, atom)) is { } unknown)
            {
                Fraction value = -field.Of(p.Coefficient(unknown.Id, 0)) / field.Of(p.Coefficient(unknown.Id, 1));
                var solved = new Replacement(signs, atom => atom == unknown ? value : null);
                Func<Fraction, Fraction> before = reduced;
                reduced = x => solved.In(before(x));
            }
        }

        return reduced;

        bool IsLinear(Polynomial p, Atom x) => x.Symbol is { Kind: SymbolKind.Normalized } && p.Degree(x.Id) == 1
            && p.Coefficient(x.Id, 1).IsConstant && !field.Of(p.Coefficient(x.Id, 0)).Symbols().Contains(x.Symbol);
    }

    /// <summary>What the domain makes positive here: its inequalities, and the side that each open sign has been given.</summary>
    private IEnumerable<Fraction> Positives()
    {
        ShiftRange points = section.Points with { Last = last };
        IEnumerable<int> shifts = Enumerable.Range(points.First, points.Count);
        var onSection = new Evaluation(field, s => s.Kind != SymbolKind.Point ? null
            : s with { Kind = SymbolKind.Normalized } is var x && step.Unknowns.Contains(x) ? field.Of(x)
            : section[s.Shift][s.Index]);
        bool IsWithin(Symbol s) => s.Kind == SymbolKind.Site || (s.Kind == SymbolKind.Point
            ? points.Contains(s.Shift)
            : frame.Invariants[s.Index].Points.Shift(s.Shift).Join(points) == points);

        IEnumerable<Node> ofInvariants =
            frame.InvariantDomain.Where(c => c.Requirement == Requirement.Positive).Select(c => c.Expression);
        return normalization.Conditions.Where(c => c.Requirement == Requirement.Positive).Select(c => c.Expression)
            .Concat(ofInvariants.SelectMany(positive => shifts.Select(positive.Shift)))
            .Where(node => node.Symbols().TrueForAll(IsWithin)).Select(onSection.Of)
            .Concat(section.OpenSigns.Where(open => step.Unknowns.Contains(open.Coordinate))
                .Select(open => (field.Of(open.Coordinate) - open.Middle) * open.Half));
    }
}
