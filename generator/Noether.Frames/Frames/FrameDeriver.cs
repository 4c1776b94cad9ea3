namespace Noether.Frames;

/// <summary>Takes a frame's declaration through the derivation, in the order of the paper's section 1.</summary>
internal sealed class FrameDeriver
{
    /// <summary>A sign needs several votes, so a domain that holds fewer sample curves than this cannot be studied.</summary>
    private const int FewestSamples = 8;

    private readonly Field field;
    private readonly LieGroup group;
    private readonly ActionReader reader;
    private readonly GroupAction action;
    private readonly Manifold manifold;
    private readonly Normalization normalization;
    private readonly PointCoordinates coordinates;
    private readonly MovingFrame frame;
    private readonly Matrix<Node> rho;
    private readonly List<Sample> curves;

    /// <summary>Asks the sample curves that lie in the frame's domain.</summary>
    private readonly SignOracle signs;
    private readonly InvariantReader definitions;

    private FrameDeriver(FrameDeclaration declaration, CancellationToken cancellation)
    {
        field = new Field(new Graph(new WorkBudget(Limits.FrameWork, cancellation)));
        group = new ArgumentLocation(ArgumentKind.Matrix).Read(() => new LieGroup(declaration, field));
        reader = new ArgumentLocation(ArgumentKind.Action).Read(() => new ActionReader(declaration, group, field));
        action = reader.Action;
        manifold = ManifoldReader.Whole.Read(new ManifoldReader(declaration, action, field).Read);
        normalization = new Normalization(declaration, action);
        var anyCurve = new SignOracle(field, SampleCurves.Draw(0, SampleCurves.Usual, action, manifold));
        normalization.CheckTransversal(action, anyCurve.Samples);
        coordinates = new PointCoordinates(field, action, normalization.Points.First);
        frame = Normalization.Whole.Read(() => new MovingFrame(group, reader, normalization, manifold, coordinates, anyCurve));
        rho = Normalization.Whole.Read(() => frame.Matrix.Map(coordinates.Write));
        curves = EnoughCurves(anyCurve.Samples);
        signs = anyCurve.On(InDomain(curves).WithFrame(action, rho));
        if (signs.Samples.Count < FewestSamples)
        {
            throw Normalization.Whole.Error(
                ErrorCode.NoFrame,
                "The frame exists at several sites in a row on hardly any curve with coordinates near 1; "
                + "loosen the inequalities, or rescale the constants");
        }

        definitions = new InvariantReader(frame, action, manifold, normalization.Points, coordinates, signs);
    }

    /// <exception cref="DeclarationException">The declaration is wrong, or beyond the method.</exception>
    public static FrameDerivation Derive(FrameDeclaration declaration, CancellationToken cancellation)
    {
        if (declaration.Variables is { } variables)
        {
            return TrivialFrame.Derive(variables, new Graph(new WorkBudget(Limits.FrameWork, cancellation)));
        }

        ArgumentLocation whole = declaration.InvariantNames.Count > 0 ? new(ArgumentKind.InvariantDefinition) : Normalization.Whole;
        return whole.Read(() => new FrameDeriver(declaration, cancellation).Finish(declaration));
    }

    private FrameDerivation Finish(FrameDeclaration declaration)
    {
        Generators generators = declaration.InvariantNames.Count > 0
            ? Solve(definitions.Read(declaration))
            : new InvariantChooser(definitions, action, manifold, normalization.Points, coordinates, signs).Choose(Solve);
        definitions.CheckBlindToSigns(generators.Invariants);
        FrameDerivation derivation = Assemble(generators.Invariants, generators.Section);
        SelfCheck.Run(derivation, normalization, group, curves.WithFrame(action, rho).WithInvariants(generators.Invariants));
        return derivation;
    }

    /// <summary>Solves for the cross-section. What that assumes is kept apart, since other invariants may yet be chosen.</summary>
    private Generators Solve(List<GeneratingInvariant> invariants) => new(
        invariants, new CrossSection(normalization, manifold, invariants, action, new(field, signs.Samples.WithInvariants(invariants))));

    /// <summary>A narrow domain holds few of the usual curves, so more are drawn, in inverse proportion.</summary>
    private List<Sample> EnoughCurves(IReadOnlyList<Sample> usual)
    {
        int inside = InDomain(usual).Count, wanted = Math.Min(usual.Count * usual.Count / (2 * (inside + 1)), 12 * usual.Count);
        return inside < usual.Count / 3 ? [.. usual, .. SampleCurves.Draw(usual.Count, wanted, action, manifold)] : [.. usual];
    }

    /// <summary>The samples on which the frame exists at every site that K and H read.</summary>
    private List<Sample> InDomain(IEnumerable<Sample> samples)
    {
        List<Condition> conditions = frame.Domain.Conditions;
        ShiftRange sites = SelfCheck.Sites(normalization.Points);
        Condition[] shifted = [.. Enumerable.Range(sites.First, sites.Count).SelectMany(j => conditions.Select(c => c.Shift(j)))];
        Node[] points = [.. Enumerable.Range(sites.First, sites.Count).SelectMany(action.Point)];
        return [.. samples.Where(sample => Numeric.IsFinite(sample.At(points)) && Array.TrueForAll(shifted, c => c.HoldsAt(sample)))];
    }

    private FrameDerivation Assemble(List<GeneratingInvariant> invariants, CrossSection section)
    {
        SignOracle onSection = signs.On(section.Signs.Samples);
        section.Signs.Assumptions.ForEach(onSection.Assume);
        var k = new MaurerCartan(frame, rho, section, reader, onSection);
        ByShift h = Syzygy.Operator(invariants, k, action);
        var domains = new Domains(normalization, section, onSection);
        var formula = new AdjointFormula(group, rho, onSection.Samples);
        Matrix<Node> adjoint = formula.Shortened(group.Adjoint(anyScale: frame.IsProjective));
        var derivation = new FrameDerivation
        {
            Algebra = group.Algebra,
            Element = group.Element,
            Generic = group.Generic,
            DeclaredAction = reader.Declared,
            Action = action,
            Manifold = manifold,
            FreeVariables = k.Tangents.Free,
            Adjoint = adjoint,
            IsProjective = frame.IsProjective,
            FramePoints = normalization.Points,
            Frame = rho,
            FrameScale = coordinates.Write(frame.Scale),
            Invariants = [.. invariants],
            NormalizedPoints = new(section.Points, j => Written(Matrix.Row(section[j]))),
            MaurerCartan = Written(k.Matrix),
            MaurerCartanScale = frame.IsProjective ? RootOf(k.Determinant, group.Size).Pow(-1) : field.Graph.One,
            InverseMaurerCartan = Written(k.Inverse),
            AdjointOfMaurerCartan = Written(group.Algebra.Adjoint(k.Matrix, k.Inverse)),
            Curvature = Syzygy.Curvature(normalization, k, action, group.Algebra, field),
            Syzygy = h,
            Infinitesimals = Written(k.Tangents.FreeRows(action.InfinitesimalsAt(section[0], 0))),
            MomentumOperator = Syzygy.MomentumOperator(h, k, action, onSection),
            FirstIntegrals = [.. FirstIntegrals.Of(group.Algebra, field.Graph)
                .Select(integral => formula.OnEveryComponent(integral, adjoint, frame.TakesSigns)).OfType<Node>()],
            FrameDomain = [.. frame.Conditions.Select(condition => condition with { Points = normalization.Points })],
            RealFrameDomain = [.. frame.RealWhere],
            CurveDomain = [],
            SampleCount = curves.Count,
            InvariantDomain = domains.OfInvariants([.. invariants.Select(invariant => invariant.Symbol)], k),
        };
        return derivation with { CurveDomain = domains.OfCurves(derivation, definitions, coordinates) };
    }

    private static Matrix<Node> Written(Matrix<Fraction> matrix) => matrix.Map(entry => entry.CancelRoots().ToNode());

    private static Node RootOf(Fraction value, int degree) => value.Coefficient.Abs.Root(degree) is { } outside
        ? outside * (Rational.One / value.Coefficient.Abs * value).ToNode().Root(degree)
        : value.ToNode().Root(degree);
}
