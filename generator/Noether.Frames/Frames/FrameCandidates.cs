namespace Noether.Frames;

/// <summary>One solution of the normalization equations.</summary>
/// <param name="Matrix">The frame, in the points.</param>
/// <param name="Inequalities">The group's inequalities on this solution: each must be positive.</param>
/// <param name="Samples">Where it is real.</param>
internal sealed record FrameCandidate(Matrix<Fraction> Matrix, List<Fraction> Inequalities, List<Sample> Samples)
{
    /// <summary>What must be positive for it to be a solution.</summary>
    public List<Fraction> Conditions { get; init; } = [];
}

/// <summary>Solves the normalization equations for the group element.</summary>
internal sealed class FrameCandidates(
    LieGroup group, ActionReader reader, Normalization normalization, PointCoordinates coordinates, Variety given, SignOracle signs)
{
    /// <summary>Each route gets a short try before either gets a long one.</summary>
    private static readonly long[] Allowances = [400_000, 8_000_000];

    private readonly Field field = signs.Field;
    private bool leavesFreedom;
    private int stuckAtDegree = -1;

    public List<FrameCandidate> Solve()
    {
        // Where entries are products of parameters, the equations are linear in the entries and not in those.
        bool tangled = group.Entries.Entries.Count(entry => group.InEntries(entry) is null) > group.Size + 1;
        Func<List<FrameCandidate>>[] routes = tangled ? [InEntries, InParameters] : [InParameters, InEntries];
        List<Func<List<FrameCandidate>>> unfinished = [.. routes];
        foreach (long allowance in Allowances)
        {
            foreach (Func<List<FrameCandidate>> route in unfinished.ToArray())
            {
                List<FrameCandidate>? found = field.Graph.Budget.Attempt(allowance, route);
                if (found is { Count: > 0 } || (found is not null && !leavesFreedom && stuckAtDegree < 0 && route == InParameters))
                {
                    return found;
                }

                unfinished.RemoveAll(other => other == route && found is not null);
            }
        }

        throw stuckAtDegree >= 0 ? Normalization.Whole.Error(
                ErrorCode.NoRadicals,
                $"No expression in radicals was found for the frame{(stuckAtDegree > 2 ? $": it needs a root of an equation of degree {stuckAtDegree.Text()}" : "")}; "
                + "normalize single coordinates to constants, point by point")
            : unfinished.Count == 0 ? Normalization.Whole.Error(
                ErrorCode.NoFrame,
                    "This is no cross-section: the equations have many solutions, so the action is not free there; normalize to other values")
            : new LimitException(Limit.Work);
    }

    private List<FrameCandidate> InParameters()
    {
        var evaluation = new Evaluation(field);
        List<Fraction> inequalities = [.. group.Constraints.Where(c => c.Requirement == Requirement.Positive).Select(
            c => evaluation.Of(c.Expression))];
        inequalities.AddRange(group.Entries.Entries.SelectMany(entry => entry.Atoms()).Distinct().Where(atom => atom.IsNonNegative).Select(field.Of));
        return Solve(group.Entries, reader.Declared, group.Equations, group.Parameters, inequalities);
    }

    private List<FrameCandidate> InEntries()
    {
        var evaluation = new Evaluation(field);
        Matrix<Fraction> generic = evaluation.Of(group.Generic);
        return Solve(
            generic,
            reader.Action.Image,
            [.. GroupQuadrics.Of(group, field), .. group.Equations.Select(group.InEntries).OfType<Fraction>()],
            Traversal.Symbols(group.Generic.Entries),
            [.. group.Constraints.Where(c => c.Requirement == Requirement.Positive).Select(
                c => group.InEntries(evaluation.Of(c.Expression))).OfType<Fraction>()]);
    }

    private List<FrameCandidate> Solve(
        Matrix<Fraction> element, Node[] image, IEnumerable<Fraction> constraints, List<Symbol> unknowns, List<Fraction> inequalities)
    {
        var inPoints = new Evaluation(signs, symbol => symbol.Kind == SymbolKind.Point ? coordinates.Of(symbol) : null);
        var moved = new Evaluation(signs, point => inPoints.Of(image[point.Index].Shift(point.Shift)));
        var candidates = new List<FrameCandidate>();
        try
        {
            foreach (Branch branch in Elimination.Solve(
                signs, [.. normalization.Equations.Select(e => moved.Of(e.Expression)), .. constraints], unknowns, given.Annuls))
            {
                Matrix<Fraction> matrix = element.Map(branch.Of);
                if (!matrix.Entries.Any(entry => entry.Symbols().Exists(unknowns.Contains)))
                {
                    candidates.Add(new(matrix, [.. inequalities.Select(branch.Of)], branch.Samples) { Conditions = branch.Conditions });
                }
                else
                {
                    leavesFreedom |= !matrix.Determinant().IsZero;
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
