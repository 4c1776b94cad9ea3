namespace Noether.Frames;

/// <summary>The frame ρ in the points: the branch of the normalization's solutions that its inequalities pick, and its domain.</summary>
internal sealed class MovingFrame
{
    private readonly SignOracle anyCurve;
    private readonly Field field;
    private readonly GroupAction action;
    private readonly Normalization normalization;
    private readonly PointCoordinates coordinates;
    private readonly Node[] movedConditions;

    public MovingFrame(
        LieGroup group, ActionReader reader, Normalization normalization, Manifold manifold, PointCoordinates coordinates,
        SignOracle anyCurve)
    {
        (this.anyCurve, field, action) = (anyCurve, anyCurve.Field, reader.Action);
        (this.normalization, this.coordinates) = (normalization, coordinates);
        movedConditions = [.. normalization.Conditions.Select(c => c.Expression.Substitute(point => action.Image[point.Index].Shift(point.Shift)))];
        Variety given = manifold.Over(normalization.Points, new(field, coordinates.Of), field);
        List<FrameCandidate> candidates = new FrameCandidates(group, reader, normalization, coordinates, given, anyCurve).Solve();
        FrameCandidate chosen = Choose([.. candidates.Select(WhereValid)]);
        Matrix<Fraction> rho = chosen.Matrix;

        // A root that only scales the matrix may be imaginary while all else is real, so it is carried apart.
        IsProjective = field.CommonFactor([.. rho.Entries.Where(entry => !entry.IsZero)]).Atoms().Any(
            atom => atom.Is(Function.Root))
            && group.Algebra.IsTraceless && reader.IgnoresScale();
        Matrix = IsProjective ? ProjectiveForm.Regular(
            rho, [.. chosen.Samples.Take(24), .. chosen.Samples.Take(4).Select(s => action.Act(At(chosen, s), s))]) : rho;
        Fraction determinant = IsProjective ? Matrix.Determinant().CancelRoots() : field.One;
        Scale = IsProjective ? anyCurve.Root(determinant, group.Size, upToSign: true).Pow(-1) : field.One;

        var domain = new DomainBuilder(field, coordinates.Write);
        domain.Defined(Matrix.Entries, "the frame");
        domain.Nonzero(IsProjective || group.IsUnimodular ? determinant : Matrix.Determinant(), Reason.FrameDeterminant);
        chosen.Inequalities.ForEach(inequality => domain.Positive(inequality, "an inequality of the group"));
        foreach (Relation inequality in normalization.Conditions.Where(c => !c.IsEquation))
        {
            Action<Fraction, Reason> require = inequality.Requirement == Requirement.Positive ? domain.Positive : domain.Nonzero;
            require(Normalize(inequality.Expression, Matrix, anyCurve), "an inequality of the normalization");
        }

        Domain = domain;
        DomainBuilder assumed = domain.Copy();
        chosen.Conditions.Concat(anyCurve.Assumptions).Where(positive => !positive.Symbols().Exists(s => !s.Shifts)).ToList()
            .ForEach(positive => assumed.Positive(positive, Domains.Assumed));
        Conditions = assumed.Conditions;
        var real = new DomainBuilder(field, coordinates.Write);
        real.Defined([Scale], "the real frame");
        RealWhere = [.. real.Conditions.Where(c => c.Requirement == Requirement.Positive).Select(c => c with { Points = normalization.Points })];
    }

    /// <summary>Whether the action ignores scale, and <see cref="Matrix"/> is only a multiple of the frame.</summary>
    public bool IsProjective { get; }

    public Matrix<Fraction> Matrix { get; }

    /// <summary>Whether its formula has pieces. Without any, all frames lie in the Zariski closure of the identity's component.</summary>
    public bool TakesSigns => Array.Exists(Matrix.Entries, entry => entry.HasSigns());

    /// <summary>The frame is this times <see cref="Matrix"/>.</summary>
    public Fraction Scale { get; }

    /// <summary>Where its formula is real and meets the inequalities.</summary>
    public DomainBuilder Domain { get; }

    /// <summary>Those conditions, and the signs that were taken from samples in finding it.</summary>
    public List<Condition> Conditions { get; }

    /// <summary>What the scale needs, beyond the domain.</summary>
    public List<Condition> RealWhere { get; }

    public Node Write(Fraction value) => coordinates.Write(value);

    /// <summary>ρ·u[shift].</summary>
    public Fraction[] Normalized(int shift, SignOracle signs) => action.Act(Matrix, coordinates.Point(shift), shift, signs);

    private Fraction Normalize(Node expression, Matrix<Fraction> rho, SignOracle signs) =>
        new Evaluation(signs, point => action.Act(rho, coordinates.Point(point.Shift), point.Shift, signs)[point.Index]).Of(expression).CancelRoots();

    private static double[] At(FrameCandidate candidate, Sample sample) =>
        Numeric.Values(candidate.Matrix.Entries, entry => entry.At(sample));

    private double[] Moved(FrameCandidate candidate, Sample sample, int shift) => action.Act(At(candidate, sample), sample, shift);

    private bool ActAlike(FrameCandidate a, FrameCandidate b, Sample sample) =>
        Numeric.Agree(Moved(a, sample, normalization.Points.Last + 1), Moved(b, sample, normalization.Points.Last + 1));

    private FrameCandidate WhereValid(FrameCandidate candidate) => candidate with
    {
        Samples = candidate.Samples.FindAll(sample =>
        {
            double[] g = At(candidate, sample);
            var moved = new Sample(symbol => symbol.Kind == SymbolKind.Entry ? g[symbol.Index] : sample[symbol]);
            bool valid = Numeric.IsFinite(g) && candidate.Inequalities.TrueForAll(inequality => inequality.At(sample) > 0);
            for (int i = movedConditions.Length - 1; i >= 0 && valid; i--)
            {
                Estimate value = moved.Estimate(movedConditions[i]);
                valid = normalization.Conditions[i].Requirement switch
                {
                    null => Math.Abs(value.Value) <= 1e-7 * (1 + value.Scale),
                    Requirement.Positive => value.Value > 0 && !value.Vanishes,
                    _ => !value.Vanishes,
                };
            }

            var rows = new NumericRank();
            int size = candidate.Matrix.Rows;
            for (int i = 0; i < size && valid; i++)
            {
                double[] row = new double[size];
                Array.Copy(g, i * size, row, 0, size);
                valid = rows.Add(row);
            }

            return valid;
        }),
    };

    private FrameCandidate Choose(List<FrameCandidate> candidates)
    {
        var distinct = new List<FrameCandidate>();
        foreach (FrameCandidate candidate in candidates.Where(candidate => candidate.Samples.Count > 0))
        {
            bool repeats = false;
            foreach (FrameCandidate earlier in distinct)
            {
                List<Sample> both = [.. earlier.Samples.Intersect(candidate.Samples).Take(8)];
                repeats |= both.Count > 0 && (both.Count(sample => ActAlike(earlier, candidate, sample)) * 2 > both.Count ? true
                    : throw Ambiguous(earlier, candidate, both[0]));
            }

            distinct.AddRange(repeats ? [] : [candidate]);
        }

        if (distinct.Count == 0)
        {
            throw Normalization.Whole.Error(ErrorCode.NoFrame, candidates.Count > 0 && normalization.Conditions.Count > normalization.Equations.Count
                ? "This is no cross-section: no solution of the equations meets the inequalities; reverse or remove one"
                : "This is no cross-section: the equations have no real solution in the group; normalize to values that the group can reach");
        }

        List<Sample> all = [.. anyCurve.Samples.Intersect(distinct.SelectMany(candidate => candidate.Samples))];
        if (distinct.Count == 1 || !distinct.TrueForAll(candidate => all.TrueForAll(sample => Numeric.IsFinite(At(candidate, sample)))))
        {
            return distinct.Aggregate((a, b) => b.Samples.Count > a.Samples.Count ? b : a);
        }

        // Which branch meets the inequalities depends on the curve, so signs select it: (1 + sign q)/2 is 1 where q > 0 and else 0.
        SignOracle signs = anyCurve.On(all);
        List<Fraction> selectors = [.. distinct.Select(candidate => normalization.Conditions.Where(c => c.Requirement == Requirement.Positive)
            .Select(c => Normalize(c.Expression, candidate.Matrix, signs)).Concat(candidate.Inequalities)
            .Aggregate(field.One, (product, q) => product * (Rational.Half * (signs.Sign(q) + 1))))];
        Fraction Select(Func<FrameCandidate, Fraction> value) => field.Sum([.. distinct.Select((candidate, b) => selectors[b] * value(candidate))]);
        return new(
            new(distinct[0].Matrix.Rows, distinct[0].Matrix.Rows, (i, j) => Select(candidate => candidate.Matrix[i, j])),
            [.. distinct[0].Inequalities.Select((_, i) => Select(candidate => candidate.Inequalities[i]))],
            all);
    }

    private DeclarationException Ambiguous(FrameCandidate a, FrameCandidate b, Sample sample)
    {
        string example = "";
        for (int j = normalization.Points.Last + 1; j >= normalization.Points.First; j--)
        {
            double[] x = Moved(a, sample, j), y = Moved(b, sample, j);
            Symbol? flipped = Array.Find(action.Variables, v => x[v.Index] * y[v.Index] < -1e-10);
            example = flipped is null ? example : $", such as \"{flipped.Name}[{j.Text()}] > 0\"";
        }

        return Normalization.Whole.Error(
            ErrorCode.AmbiguousFrame,
                $"The normalization has several solutions that move the curve differently; add an inequality to pick a branch{example}");
    }
}
