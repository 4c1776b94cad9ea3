namespace Noether.Frames;

/// <summary>
/// One normalization's frame, and sample curves in its domain. From these and generating invariants it assembles a derivation, in
/// the order of the paper's section 1.
/// </summary>
internal sealed class FramedCurves
{
    /// <summary>A sign needs several votes, so a domain that holds fewer sample curves than this cannot be studied.</summary>
    private const int FewestSamples = 8;

    private readonly Symmetry symmetry;
    private readonly Field field;
    private readonly GroupAction action;
    private readonly PointCoordinates coordinates;
    private readonly MovingFrame frame;
    private readonly Matrix<Node> rho;

    /// <summary>Asks the sample curves that lie in the frame's domain.</summary>
    private readonly SignOracle signs;

    public FramedCurves(Symmetry symmetry, Normalization normalization, bool usesOffsets)
    {
        (this.symmetry, field, action, Normalization) = (symmetry, symmetry.Field, symmetry.Action, normalization);
        var anyCurve = new SignOracle(field, SampleCurves.Draw(0, SampleCurves.Usual, action, symmetry.Manifold));
        normalization.CheckTransversal(action, anyCurve.Samples);
        coordinates = new PointCoordinates(field, action, normalization.Points.First, usesOffsets);
        frame = Normalization.Whole.Read(() => new MovingFrame(symmetry, normalization, coordinates, anyCurve));
        rho = Normalization.Whole.Read(() => frame.Matrix.Map(coordinates.Write));
        Curves = EnoughCurves(anyCurve.Samples);
        signs = anyCurve.On(InDomain(Curves).WithFrame(action, rho));
        if (signs.Samples.Count < FewestSamples)
        {
            throw Normalization.Whole.Error(
                ErrorCode.NoFrame,
                "The frame exists at several sites in a row on hardly any curve with coordinates near 1; "
                + "loosen the inequalities, or rescale the constants");
        }

        Definitions = new InvariantReader(frame, action, symmetry.Manifold, normalization.Points, coordinates, signs);
    }

    public Normalization Normalization { get; }

    /// <summary>All that were drawn, in the domain or not.</summary>
    public List<Sample> Curves { get; }

    public InvariantReader Definitions { get; }

    private InvariantChooser Chooser =>
        new(Definitions, action, symmetry.Manifold, Normalization.Points, coordinates, signs,
            (chosen, last) => Solve(chosen, last, null));

    private bool HasCayleyChart =>
        symmetry.Manifold.UpToSign.Length == 0 && !frame.TakesSigns && CayleyChart.Suits(symmetry.Group.Algebra, action);

    public Generators Choose() => Chooser.Choose();

    /// <summary>Null unless the group has such a chart, and it holds every K.</summary>
    public Generators? InCayleyChart() => HasCayleyChart ? Chooser.InCayleyChart(symmetry.Group.Algebra, frame) : null;

    /// <summary>Solves through the Cayley transform. Null unless the group has one, and a point is one of its elements.</summary>
    public Generators? SolveOnGroup(List<GeneratingInvariant> invariants) =>
        HasCayleyChart && Normalization.Points.Count == 1 && invariants.TrueForAll(invariant => invariant.Span == 1)
            ? Solve(invariants, Normalization.Points.Last + 1, new(symmetry.Group.Algebra, action, field))
            : null;

    public Generators Solve(List<GeneratingInvariant> invariants) => Solve(invariants, Normalization.Points.Last + 1, null);

    /// <summary>
    /// A normalized coordinate, such as t[1] under boosts, that is never zero and yet takes both signs; or null. The
    /// cross-section then falls into two parts, and invariants that are continuous cannot tell them apart.
    /// </summary>
    public Symbol? SeparatingCoordinate() => !frame.TakesSigns ? null : Enumerable
        .Range(Normalization.Points.First, Normalization.Points.Count)
        .SelectMany(j => action.Variables.Select(variable => variable with { Kind = SymbolKind.Normalized, Shift = j }))
        .FirstOrDefault(x => Definitions.Normalized(x) is var value && value.HasSigns()
            && value.Factors.All(f => value.ExponentOf(f) < 0 || field.SoleAtom(field.Of(f)) is { Symbol: null })
            && signs.Samples.Any(curve => value.At(curve) > 0) && signs.Samples.Any(curve => value.At(curve) < 0));

    /// <summary>
    /// Derives in a simpler frame, and changes to this one. With γ for this frame on the simpler cross-section, the normalized
    /// points are γ times the simpler ones and K is γ₁γ⁻¹, where γ₁ is this frame at the next site. Neither needs elimination.
    /// </summary>
    /// <param name="simpler">A frame on fewer of the same points.</param>
    /// <param name="invariants">The invariants.</param>
    public FrameDerivation ByWayOf(FramedCurves simpler, List<GeneratingInvariant> invariants)
    {
        invariants.ForEach(i => simpler.Definitions.Fractions[i.Canonical] = Definitions.Fractions[i.Canonical]);
        Generators there = simpler.Solve(invariants);
        FrameDerivation inner = simpler.Assemble(there);
        var onBoth = new SignOracle(field, InDomain(there.Section.Signs.Samples));
        var k = new MaurerCartan(simpler.frame, simpler.rho, there.Section, symmetry.Reader, onBoth);
        Matrix<Fraction> Here(int site) => k.OnSection.Of(rho.Shift(site)).Map(entry => entry.CancelRoots());
        Matrix<Fraction> gamma = Here(0);
        var section = new CrossSection(
            Normalization.Points with { Last = Normalization.Points.Last + 1 }, j => action.Act(gamma, k.Point(j), j, onBoth),
            Here(1).Times(gamma.Inverse()).Map(entry => entry.CancelRoots()), symmetry.Manifold, action, onBoth);
        return Assemble(new(invariants, section), inner);
    }

    /// <param name="generators">The invariants and the cross-section.</param>
    /// <param name="inner">The derivation in a simpler frame that the cross-section came from, whose domain it needs too.</param>
    public FrameDerivation Assemble(Generators generators, FrameDerivation? inner = null)
    {
        (List<GeneratingInvariant> invariants, CrossSection section) = generators;
        LieGroup group = symmetry.Group;
        Definitions.CheckBlindToSigns(invariants);

        // What this assumes is kept apart, since another route may yet be taken.
        var onSection = new SignOracle(field, section.Signs.Samples);
        signs.Assumptions.Concat(section.Signs.Assumptions).ToList().ForEach(onSection.Assume);
        var k = new MaurerCartan(frame, rho, section, symmetry.Reader, onSection);
        Matrix<Node> curvature = Syzygy.Curvature(Normalization, k, action, group.Algebra, field);
        ByShift h = Syzygy.Operator(invariants, k, action, section.Chart?.Rates(curvature) ?? []);
        var domains = new Domains(Normalization, section, onSection, inner);
        var formula = new AdjointFormula(group, rho, onSection.Samples);
        Matrix<Node> adjoint = formula.Shortened(group.Adjoint(anyScale: frame.IsProjective));
        Matrix<Node> Real(Matrix<Fraction> step, int direction) =>
            symmetry.Complex?.Turned(Written(step), k.Matrix, value => value.ToNode(), direction) ?? Written(step);
        var derivation = new FrameDerivation
        {
            Algebra = group.Algebra,
            Element = group.Element,
            Generic = group.Generic,
            DeclaredAction = symmetry.Reader.Declared,
            GroupConditions = [.. group.Constraints],
            Action = action,
            Manifold = symmetry.Manifold,
            FreeVariables = k.Tangents.Free,
            Adjoint = adjoint,
            IsProjective = frame.IsProjective,
            FramePoints = Normalization.Points,
            Frame = symmetry.Complex?.Turned(rho, frame.Matrix, coordinates.Write) ?? rho,
            FrameScale = coordinates.Write(frame.Scale),
            Invariants = [.. invariants],
            NormalizedPoints = new(section.Points, j => Written(Matrix.Row(section[j]))),
            MaurerCartan = Real(k.Matrix, 1),
            MaurerCartanScale = frame.IsProjective ? RootOf(k.Determinant, group.Size).Pow(-1) : field.Graph.One,
            InverseMaurerCartan = Real(k.Inverse, -1),
            AdjointOfMaurerCartan = Written(group.Algebra.Adjoint(k.Matrix, k.Inverse)),
            Curvature = curvature,
            Syzygy = h,
            Infinitesimals = Written(k.Tangents.FreeRows(action.InfinitesimalsAt(section[0], 0))),
            MomentumOperator = Syzygy.MomentumOperator(h, k, action, section.Chart is null ? onSection : null),
            FirstIntegrals = [.. FirstIntegrals.Of(group.Algebra, field.Graph)
                .Select(integral => formula.OnEveryComponent(integral, adjoint, frame.TakesSigns)).OfType<Node>()],
            FrameDomain = frame.Conditions,
            RealFrameDomain = frame.RealWhere,
            CurveDomain = [],
            Warning = frame.Doubt,
            SampleCount = Math.Max(Curves.Count, inner?.SampleCount ?? 0),
            InvariantDomain = domains.OfInvariants([.. invariants.Select(invariant => invariant.Symbol)], k),
        };
        derivation = derivation with { CurveDomain = domains.OfCurves(derivation, Definitions, coordinates) };
        List<Sample> more = SampleCurves.Draw(Curves.Count, derivation.SampleCount, action, symmetry.Manifold);
        SelfCheck.Run(derivation, Normalization, group, Curves.Concat(more).WithFrame(action, rho).WithInvariants(invariants));
        return derivation;
    }

    private static Matrix<Node> Written(Matrix<Fraction> matrix) => matrix.Map(entry => entry.CancelRoots().ToNode());

    private static Node RootOf(Fraction value, int degree) => value.Coefficient.Abs.Root(degree) is { } outside
        ? outside * (Rational.One / value.Coefficient.Abs * value).ToNode().Root(degree)
        : value.ToNode().Root(degree);

    /// <summary>Solves up to a last point. What that assumes is kept apart, since other invariants may yet be chosen.</summary>
    private Generators Solve(List<GeneratingInvariant> invariants, int last, CayleyStep? step)
    {
        var own = new SignOracle(field, signs.Samples.WithInvariants(invariants));
        return new(invariants, new CrossSection(Normalization, symmetry.Manifold, invariants, action, own, last, step));
    }

    /// <summary>A narrow domain holds few of the usual curves, so more are drawn, in inverse proportion.</summary>
    private List<Sample> EnoughCurves(IReadOnlyList<Sample> usual)
    {
        int inside = InDomain(usual).Count, wanted = Math.Min(usual.Count * usual.Count / (2 * (inside + 1)), 12 * usual.Count);
        return inside < usual.Count / 3
            ? [.. usual, .. SampleCurves.Draw(usual.Count, wanted, action, symmetry.Manifold)]
            : [.. usual];
    }

    /// <summary>The samples on which the frame exists at every site that K and H read.</summary>
    private List<Sample> InDomain(IEnumerable<Sample> samples)
    {
        List<Condition> conditions = frame.Domain.Conditions;
        IEnumerable<int> sites = Enumerable.Range(Normalization.Points.First, SelfCheck.Sites(Normalization.Points).Count);
        Condition[] shifted = [.. sites.SelectMany(site => conditions.Select(condition => condition.Shift(site)))];
        Node[] points = [.. sites.SelectMany(action.Point)];
        return [.. samples.Where(
            curve => Numeric.IsFinite(curve.At(points)) && Array.TrueForAll(shifted, c => c.HoldsAt(curve)))];
    }
}
