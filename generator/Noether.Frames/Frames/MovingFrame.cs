namespace Noether.Frames;

/// <summary>
/// The frame ρ in the points, and its domain: the solution of the normalization equations (the paper's equation frameEqA) that
/// the inequalities pick.
/// </summary>
internal sealed class MovingFrame
{
    private readonly SignOracle anyCurve;
    private readonly GroupAction action;
    private readonly PointCoordinates coordinates;

    public MovingFrame(Symmetry symmetry, Normalization normalization, PointCoordinates coordinates, SignOracle anyCurve)
    {
        (this.anyCurve, action, this.coordinates) = (anyCurve, symmetry.Action, coordinates);
        (LieGroup group, Field field) = (symmetry.Group, symmetry.Field);
        var branches = new FrameBranches(action, normalization, coordinates, anyCurve);
        var solver = new FrameCandidates(symmetry, normalization, coordinates, anyCurve);
        List<FrameCandidate> solutions = solver.Solve();
        FrameCandidate chosen = branches.Choose(solutions);
        var uniqueness = new Uniqueness(chosen, branches, anyCurve.Assumptions);
        solutions.ForEach(uniqueness.RuleOut);
        solver.Abandoned.Requirements.ForEach(uniqueness.RuleOut);

        // A root that only scales the matrix may be imaginary while all else is real, so it is carried apart.
        Fraction common = field.CommonFactor([.. chosen.Matrix.Entries.Where(entry => !entry.IsZero)]);
        bool hasCommonRoot = common.Atoms().Any(atom => atom.Is(Function.Root));
        KeepsVolume = group.Algebra.IsTraceless;
        IsProjective = symmetry.Complex is not null || (hasCommonRoot && KeepsVolume && symmetry.Reader.IgnoresScale());

        // The multiple must not vanish on the cross-section itself, so normalized curves are among those that choose it.
        Matrix = !IsProjective ? chosen.Matrix : ProjectiveForm.Regular(
            chosen.Matrix,
            [.. chosen.Samples.Take(24), .. chosen.Samples.Take(4).Select(curve => action.Act(chosen.At(curve), curve))]);
        Fraction determinant = IsProjective ? Matrix.Determinant().CancelRoots() : field.One;
        Scale = IsProjective ? anyCurve.Root(determinant, group.Size, upToSign: true).Pow(-1) : field.One;
        Doubt = (TakesSigns ? DoubtOfReflections(symmetry) : null) ?? (uniqueness.IsInDoubt || solver.Abandoned.HasUnknown
            ? Normalization.Whole.Error(
                ErrorCode.DoubtfulFrame,
                "A second solution of the normalization could not be ruled out; add an inequality that only the wanted one "
                + "meets, or normalize single coordinates to constants").Error
            : null);

        Domain = new DomainBuilder(field, coordinates.Write);
        Domain.Defined(Matrix.Entries, "the frame");
        Domain.Nonzero(IsProjective || group.IsUnimodular ? determinant : Matrix.Determinant(), Reason.FrameDeterminant);
        chosen.Inequalities.ForEach(inequality => Domain.Positive(inequality, "an inequality of the group"));
        foreach (Relation inequality in normalization.Conditions.Where(c => !c.IsEquation))
        {
            Action<Fraction, Reason> require = inequality.Requirement == Requirement.Positive ? Domain.Positive : Domain.Nonzero;
            require(branches.Normalize(inequality.Expression, Matrix, anyCurve), "an inequality of the normalization");
        }

        DomainBuilder assumed = Domain.Copy(), real = new(field, coordinates.Write);
        chosen.Conditions.Concat(anyCurve.Assumptions).Where(positive => positive.Symbols().TrueForAll(s => s.Shifts)).ToList()
            .ForEach(positive => assumed.Positive(positive, Domains.Assumed));
        uniqueness.Conditions.ForEach(positive => assumed.Positive(positive, "no second solution of the normalization"));
        real.Defined([Scale], "the real frame");
        Conditions = [.. assumed.Conditions.Select(c => c with { Points = normalization.Points })];
        RealWhere = [.. real.Conditions.Where(c => c.Requirement == Requirement.Positive)
            .Select(c => c with { Points = normalization.Points })];
    }

    /// <summary>Whether the action ignores scale, and <see cref="Matrix"/> is only a multiple of the frame.</summary>
    public bool IsProjective { get; }

    /// <summary>A warning of what could be neither proved nor left to a condition, or null.</summary>
    public DeclarationError? Doubt { get; }

    /// <summary>Whether the determinant is 1 on the identity's component.</summary>
    public bool KeepsVolume { get; }

    public Matrix<Fraction> Matrix { get; }

    /// <summary>
    /// Whether its formula has pieces. Without any, all frames lie in the Zariski closure of the identity's component.
    /// </summary>
    public bool TakesSigns => Array.Exists(Matrix.Entries, entry => entry.HasSigns());

    /// <summary>
    /// The frame is this times <see cref="Matrix"/>, and a turn if the group has a <see cref="ComplexStructure"/>.
    /// </summary>
    public Fraction Scale { get; }

    /// <summary>Where its formula is real and meets the inequalities.</summary>
    public DomainBuilder Domain { get; }

    /// <summary>Those conditions, and the signs that were taken from samples in finding it.</summary>
    public Condition[] Conditions { get; }

    /// <summary>What the scale needs, beyond the domain.</summary>
    public Condition[] RealWhere { get; }

    /// <summary>
    /// K⁻¹ = ρρ[1]⁻¹ in the points. It is invariant, so the curve is first translated to keep large positions out of it.
    /// </summary>
    public Matrix<Node> StepInPoints()
    {
        Matrix<Node> next = Matrix.Inverse().Map(entry => coordinates.Write(entry.CancelRoots()).Shift(1));
        Matrix<Fraction> shifted = new Evaluation(anyCurve, coordinates.Of).Of(next);
        return Matrix.Map(coordinates.WriteFromAnchor).Times(shifted.Map(coordinates.WriteFromAnchor));
    }

    public Node Write(Fraction value) => coordinates.Write(value);

    /// <summary>ρ·u[shift].</summary>
    public Fraction[] Normalized(int shift, SignOracle signs) => action.Act(Matrix, coordinates.Point(shift), shift, signs);

    /// <exception cref="DeclarationException">The law of the action fails off the identity's component.</exception>
    private static DeclarationError? DoubtOfReflections(Symmetry symmetry)
    {
        if (!symmetry.Group.Equations.Any())
        {
            return null;
        }

        var composition = new Composition(symmetry.Group);
        if (composition.FirstLawless(symmetry.Action) is { } lawless)
        {
            throw new ArgumentLocation(ArgumentKind.Action, lawless.Index).Error(
                ErrorCode.NotAnAction,
                $"g·(h·u) and (gh)·u could not be proved to agree in '{lawless.Name}' where g is a reflection; "
                + "compare the maps with the matrix, or leave the reflections out");
        }

        return composition.IsClosed() ? null : new(
            ErrorCode.DoubtfulFrame,
            new(ArgumentKind.Matrix),
            "The frame may be a reflection, and the product of two could not be proved to lie in the group; "
            + "check the constraints, and write them in the matrix's entries");
    }
}
