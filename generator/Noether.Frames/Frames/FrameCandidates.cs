namespace Noether.Frames;

/// <summary>One solution of the normalization equations.</summary>
/// <param name="Matrix">The frame, in the points.</param>
/// <param name="Inequalities">The group's inequalities on this solution: each must be positive.</param>
/// <param name="Samples">Where it is real.</param>
internal sealed record FrameCandidate(Matrix<Fraction> Matrix, List<Fraction> Inequalities, List<Sample> Samples)
{
    /// <summary>What must be positive for it to be a solution.</summary>
    public List<Fraction> Conditions { get; init; } = [];

    /// <summary>What must be positive for it to be real, by this formula or any other.</summary>
    public List<Fraction> Radicands { get; init; } = [];

    /// <summary>The solutions among which its signs select, if it is joined from several.</summary>
    public List<FrameCandidate> Parts { get; init; } = [];

    public double[] At(Sample curve) => Numeric.Values(Matrix.Entries, entry => entry.At(curve));
}

/// <summary>Solves the normalization equations for the group element.</summary>
internal sealed class FrameCandidates(
    Symmetry symmetry, Normalization normalization, PointCoordinates coordinates, SignOracle signs)
{
    /// <summary>Each route gets a short try before either gets a long one.</summary>
    private static readonly long[] Allowances = [400_000, 8_000_000];

    private readonly Field field = signs.Field;
    private readonly LieGroup group = symmetry.Group;
    private bool leavesFreedom;
    private int stuckAtDegree = -1;

    /// <summary>The solutions that the last route did not follow to their end.</summary>
    public Abandoned Abandoned { get; private set; } = new();

    public List<FrameCandidate> Solve()
    {
        // Where entries are products of parameters, the equations are linear in the entries and not in those.
        bool tangled = group.Entries.Entries.Count(entry => group.InEntries(entry) is null) > group.Size + 1;
        Func<List<FrameCandidate>>[] routes = symmetry.Complex is not null ? [UpToComplexScale]
            : tangled ? [InEntries, InParameters] : [InParameters, InEntries];
        List<Func<List<FrameCandidate>>> unfinished = [.. routes];
        foreach (long allowance in coordinates.AreRedundant ? Allowances.Take(1) : Allowances)
        {
            foreach (Func<List<FrameCandidate>> route in unfinished.ToArray())
            {
                List<FrameCandidate>? found = field.Graph.Budget.Attempt(allowance, route);
                if (found is { Count: > 0 }
                    || (found is not null && !leavesFreedom && stuckAtDegree < 0 && route == InParameters))
                {
                    return found;
                }

                unfinished.RemoveAll(other => other == route && found is not null);
            }
        }

        if (stuckAtDegree >= 0)
        {
            string why = stuckAtDegree > 2 ? $": it needs a root of an equation of degree {stuckAtDegree.Text()}" : "";
            throw Normalization.Whole.Error(
                ErrorCode.NoRadicals,
                $"No expression in radicals was found for the frame{why}; "
                + "normalize single coordinates to constants, point by point");
        }

        throw unfinished.Count > 0 ? new LimitException(Limit.Work) : Normalization.Whole.Error(
            ErrorCode.NoFrame,
            "This is no cross-section: the equations have many solutions, so the action is not free there; "
            + "normalize to other values");
    }

    private List<FrameCandidate> InParameters()
    {
        var evaluation = new Evaluation(field);
        List<Fraction> inequalities = [.. group.Constraints.Where(c => c.Requirement == Requirement.Positive).Select(
            c => evaluation.Of(c.Expression))];
        inequalities.AddRange(group.Entries.Entries.SelectMany(entry => entry.Atoms()).Distinct()
            .Where(atom => atom.IsNonNegative).Select(field.Of));
        return Solve(group.Entries, [.. Equations(symmetry.Reader.Declared), .. group.Equations], group.Parameters, inequalities);
    }

    private List<FrameCandidate> InEntries()
    {
        var evaluation = new Evaluation(field);
        Matrix<Fraction> generic = evaluation.Of(group.Generic);
        return Solve(
            generic,
            [.. Equations(symmetry.Action.Image), .. GroupQuadrics.Of(group, field),
                .. group.Equations.Select(group.InEntries).OfType<Fraction>()],
            Traversal.Symbols(group.Generic.Entries),
            [.. group.Constraints.Where(c => c.Requirement == Requirement.Positive).Select(
                c => group.InEntries(evaluation.Of(c.Expression))).OfType<Fraction>()]);
    }

    /// <summary>
    /// Drops det = 1, and fixes the complex multiple by giving the denominator at the first point its value at the identity. A
    /// real form |a·z + b|² vanishes where its gradient does, so equations that add up to one become linear.
    /// </summary>
    private List<FrameCandidate> UpToComplexScale()
    {
        Node[] image = symmetry.Reader.Declared;
        Atom[] unknowns = [.. group.Parameters.Select(field.AtomOf)];
        Evaluation atIdentity = group.AtIdentity();
        Fraction[] Gradient(Factor form) =>
            Array.ConvertAll(unknowns, unknown => field.Of(form.Polynomial.Derivative(unknown.Id)));
        List<Factor> Forms(Fraction value, int sign) => [.. value.Factors.Where(f => sign * value.ExponentOf(f) > 0
            && f.Polynomial.Monomials.All(monomial => unknowns.Sum(unknown => Monomial.Degree(monomial, unknown.Id)) == 2))];

        int shift = ShiftRange.Of(normalization.Equations[0].Expression.Symbols()).First;
        Fraction first = new Evaluation(signs, coordinates.Of).Of(image[0].Shift(shift));
        IEnumerable<Fraction> scale = Forms(first, -1).Take(1).SelectMany(Gradient)
            .Select(slope => slope - atIdentity.Of(group.InEntries(slope)?.ToNode() ?? field.Graph.Zero));
        IEnumerable<Fraction> linear = Equations(image)
            .Select((equation, e) => (Equation: equation, Points: ShiftRange.Of(normalization.Equations[e].Expression.Symbols())))
            .GroupBy(pair => pair.Points, pair => pair.Equation)
            .SelectMany(atPoint => atPoint.Count() > 1 && atPoint.Key.Count == 1
                && Forms(field.Sum([.. atPoint.Select(equation => equation.Pow(2))]), 1) is [Factor form]
                    ? Gradient(form)
                    : [.. atPoint]);
        return Solve(group.Entries, [.. scale, .. linear], group.Parameters, []);
    }

    /// <summary>The normalization's equations on the moved points.</summary>
    private Fraction[] Equations(Node[] image)
    {
        var inPoints = new Evaluation(signs, coordinates.Of);
        var moved = new Evaluation(signs, point => inPoints.Of(image[point.Index].Shift(point.Shift)));
        return [.. normalization.Equations.Select(equation => moved.Of(equation.Expression))];
    }

    private List<FrameCandidate> Solve(
        Matrix<Fraction> element, Fraction[] equations, List<Symbol> unknowns, List<Fraction> inequalities)
    {
        Variety given = symmetry.Manifold.Over(normalization.Points, new(field, coordinates.Of), field);
        var candidates = new List<FrameCandidate>();
        try
        {
            foreach (Branch branch in Elimination.Solve(signs, equations, unknowns, given.Annuls, Abandoned = new()))
            {
                Matrix<Fraction> matrix = element.Map(branch.Of);
                if (!matrix.Entries.Any(entry => entry.Symbols().Exists(unknowns.Contains)))
                {
                    candidates.Add(new(matrix, [.. inequalities.Select(branch.Of)], branch.Samples)
                    {
                        Conditions = branch.Conditions,
                        Radicands = branch.Requirements,
                    });
                }
                else if (!matrix.Determinant().IsZero)
                {
                    leavesFreedom = Abandoned.HasUnknown = true;
                }
            }
        }
        catch (NoRadicalsException e)
        {
            stuckAtDegree = Math.Max(stuckAtDegree, e.Degree);
        }

        return candidates;
    }
}
