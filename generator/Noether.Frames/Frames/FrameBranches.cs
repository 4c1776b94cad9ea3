namespace Noether.Frames;

/// <summary>
/// Picks the frame among the solutions of the normalization's equations. Samples pick; the inequalities that they went by are
/// then conditions of the domain.
/// </summary>
internal sealed class FrameBranches(
    GroupAction action, Normalization normalization, PointCoordinates coordinates, SignOracle anyCurve)
{
    /// <summary>
    /// A solution meets its equations to rounding, even where a root halves the digits. A spurious one misses by far more.
    /// </summary>
    private const double Solves = 1e-7;

    /// <summary>How many curves are asked whether two solutions move them alike.</summary>
    private const int Votes = 8;

    private readonly Field field = anyCurve.Field;

    private readonly Node[] movedConditions =
        [.. normalization.Conditions.Select(c => c.Expression.Substitute(point => action.Image[point.Index].Shift(point.Shift)))];

    /// <summary>An expression in the points, on the curve that a matrix has moved.</summary>
    public Fraction Normalize(Node expression, Matrix<Fraction> rho, SignOracle signs)
    {
        Fraction Moved(Symbol point) => action.Act(rho, coordinates.Point(point.Shift), point.Shift, signs)[point.Index];
        return new Evaluation(signs, Moved).Of(expression).CancelRoots();
    }

    /// <exception cref="DeclarationException">No solution meets the inequalities, or several do.</exception>
    public FrameCandidate Choose(List<FrameCandidate> candidates)
    {
        var distinct = new List<FrameCandidate>();
        foreach (FrameCandidate solution in candidates)
        {
            FrameCandidate candidate = solution with { Samples = solution.Samples.FindAll(curve => IsValid(solution, curve)) };
            if (candidate.Samples.Count > 0 && distinct.FindAll(earlier => Repeats(earlier, candidate)).Count == 0)
            {
                distinct.Add(candidate);
            }
        }

        if (distinct.Count == 0)
        {
            throw Normalization.Whole.Error(
                ErrorCode.NoFrame,
                candidates.Count > 0 && normalization.Conditions.Count > normalization.Equations.Count
                    ? "This is no cross-section: no solution of the equations meets the inequalities; reverse or remove one"
                    : "This is no cross-section: the equations have no real solution in the group; "
                        + "normalize to values that the group can reach");
        }

        List<Sample> all = [.. anyCurve.Samples.Intersect(distinct.SelectMany(candidate => candidate.Samples))];
        bool IsAlwaysReal(FrameCandidate candidate) => all.TrueForAll(curve => Numeric.IsFinite(candidate.At(curve)));
        return distinct.Count > 1 && distinct.TrueForAll(IsAlwaysReal)
            ? Joined(distinct, all)
            : distinct.Aggregate((a, b) => b.Samples.Count > a.Samples.Count ? b : a);
    }

    /// <summary>What must be positive for a solution to be real, and then to meet the inequalities.</summary>
    public IEnumerable<Fraction> Requirements(FrameCandidate solution) => solution.Radicands
        .Concat(solution.Inequalities).Concat(solution.Conditions)
        .Concat(normalization.Conditions.Where(c => c.Requirement == Requirement.Positive)
            .Select(c => Normalize(c.Expression, solution.Matrix, field.Signs)));

    /// <summary>Whether two solutions are proved to move every point alike, as ρ and −ρ may.</summary>
    public bool MoveAlike(FrameCandidate a, FrameCandidate b)
    {
        int next = normalization.Points.Last + 1;
        Fraction[] Image(FrameCandidate solution) => action.Act(solution.Matrix, coordinates.Point(next), next, field.Signs);
        bool SeemAlike(Sample curve) => Numeric.Agree(action.Act(a.At(curve), curve, next), action.Act(b.At(curve), curve, next));
        return b.Samples.Take(Votes).Any(SeemAlike) && Image(a).Zip(Image(b), (x, y) => x - y).All(gap => gap.IsZero);
    }

    /// <summary>
    /// Where the curve decides which solution meets the inequalities, signs select it: (1 + sign q)/2 is 1 or 0.
    /// </summary>
    private FrameCandidate Joined(List<FrameCandidate> parts, List<Sample> curves)
    {
        SignOracle signs = anyCurve.On(curves);
        List<Fraction> selectors = parts.ConvertAll(part => normalization.Conditions
            .Where(c => c.Requirement == Requirement.Positive)
            .Select(c => Normalize(c.Expression, part.Matrix, signs)).Concat(part.Inequalities).Concat(part.Conditions)
            .Aggregate(field.One, (product, q) => product * (Rational.Half * (signs.Sign(q) + 1))));
        Fraction Select(Func<FrameCandidate, Fraction> value) =>
            field.Sum([.. parts.Select((part, b) => selectors[b] * value(part))]);

        // Exactly one is selected on each sample, which proves nothing of other curves.
        Fraction excess = field.Sum(selectors) + -1;
        int size = parts[0].Matrix.Rows;
        return new(
            new(size, size, (i, j) => Select(part => part.Matrix[i, j])),
            [.. parts[0].Inequalities.Select((_, i) => Select(part => part.Inequalities[i]))],
            curves)
        {
            Conditions = excess.IsZero ? [] : [1 - (2 * excess * excess)],
            Parts = parts,
        };
    }

    private bool IsValid(FrameCandidate candidate, Sample curve)
    {
        double[] g = candidate.At(curve);
        var moved = new Sample(symbol => symbol.Kind == SymbolKind.Entry ? g[symbol.Index] : curve[symbol]);
        bool Holds(int i) => moved.Estimate(movedConditions[i]) is var value && normalization.Conditions[i].Requirement switch
        {
            null => Math.Abs(value.Value) <= Solves * (1 + value.Scale),
            Requirement.Positive => value.Value > 0 && !value.Vanishes,
            _ => !value.Vanishes,
        };

        // The inequalities come last in a normalization, and are what most often fails.
        var rows = new NumericRank();
        int size = candidate.Matrix.Rows;
        return Numeric.IsFinite(g) && candidate.Inequalities.TrueForAll(inequality => inequality.At(curve) > 0)
            && Enumerable.Range(1, movedConditions.Length).All(i => Holds(movedConditions.Length - i))
            && Enumerable.Range(0, size).All(i => rows.Add([.. g.Skip(i * size).Take(size)]));
    }

    /// <summary>
    /// Whether two solutions are one frame, as ρ and −ρ may be. It is an error if they hold together and differ.
    /// </summary>
    private bool Repeats(FrameCandidate a, FrameCandidate b)
    {
        List<Sample> both = [.. a.Samples.Intersect(b.Samples).Take(Votes)];
        int next = normalization.Points.Last + 1;
        int alike =
            both.Count(curve => Numeric.Agree(action.Act(a.At(curve), curve, next), action.Act(b.At(curve), curve, next)));
        return both.Count > 0 && (2 * alike > both.Count ? true : throw Ambiguous(a, b, both[0]));
    }

    private DeclarationException Ambiguous(FrameCandidate a, FrameCandidate b, Sample curve)
    {
        const double BothNonzero = 1e-10;
        Sample x = action.Act(a.At(curve), curve), y = action.Act(b.At(curve), curve);
        Symbol? flipped = Enumerable.Range(normalization.Points.First, normalization.Points.Count + 1)
            .SelectMany(j => action.Variables.Select(variable => variable.Shifted(j)))
            .FirstOrDefault(coordinate => x[coordinate] * y[coordinate] < -BothNonzero);
        return Normalization.Whole.Error(
            ErrorCode.AmbiguousFrame,
            "The normalization has several solutions that move the curve differently; add an inequality to pick a branch"
            + (flipped is null ? "" : $", such as \"{flipped.Name}[{flipped.Shift.Text()}] > 0\""));
    }
}
