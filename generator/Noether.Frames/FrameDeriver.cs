namespace Noether.Frames;

/// <summary>Takes a frame's declaration through the derivation, in the order of the mathematics.</summary>
internal sealed class FrameDeriver
{
    private const int FewestSamples = 8;

    private readonly Field field;
    private readonly LieGroup group;
    private readonly ActionReader reader;
    private readonly GroupAction action;
    private readonly Normalization normalization;
    private readonly PointCoordinates coordinates;
    private readonly SampleCurves curves;
    private readonly MovingFrame frame;
    private readonly Matrix<Node> rho;
    private readonly InvariantReader definitions;

    private FrameDeriver(FrameDeclaration declaration, CancellationToken cancellation)
    {
        field = new Field(new Graph(new WorkBudget(Limits.Work, cancellation)));
        group = new Place(Part.Matrix).Read(() => new LieGroup(declaration, field));
        reader = new Place(Part.Action).Read(() => new ActionReader(declaration, group, field));
        action = reader.Action;
        normalization = new Normalization(declaration, action);
        curves = new SampleCurves(action);
        normalization.CheckTransversal(action, curves.All);
        coordinates = new PointCoordinates(field, action, normalization.Points.First);
        field.Signs.Assumptions.Clear();
        frame = Normalization.Whole.Read(() => new MovingFrame(group, reader, normalization, coordinates, curves, field));
        curves.Frame = rho = Normalization.Whole.Read(() => frame.Matrix.Map(coordinates.Write));
        definitions = new InvariantReader(frame, action, normalization.Points, coordinates, curves, field);
    }

    /// <exception cref="MistakeException">The declaration is wrong, or beyond the method.</exception>
    public static FrameDerivation Derive(FrameDeclaration declaration, CancellationToken cancellation)
    {
        Place whole = declaration.InvariantNames.Count > 0 ? new(Part.InvariantDefinition) : Normalization.Whole;
        return whole.Read(() => new FrameDeriver(declaration, cancellation).Finish(declaration));
    }

    private FrameDerivation Finish(FrameDeclaration declaration)
    {
        List<Sample> samples = SamplesInDomain();
        field.Signs.Samples = samples;
        var chooser = new InvariantChooser(definitions, action, normalization.Points, field);
        bool declared = declaration.InvariantNames.Count > 0;
        List<GeneratingInvariant> invariants = declared ? definitions.Read(declaration) : chooser.Coordinates();
        if (declared)
        {
            definitions.CheckGenerating(invariants);
        }

        while (true)
        {
            // The samples remember values by symbol, so each choice of invariants has names of its own.
            curves.Invariants = [.. invariants.Select(invariant => invariant.Formula)];
            field.Signs.Samples = samples;
            int assumed = field.Signs.Assumptions.Count;
            var section = new CrossSection(normalization, invariants, action, curves, field);
            if (declared || section.OpenSigns.Select(open => chooser.WithAngle(invariants, open)).FirstOrDefault(found => found is not null) is not { } better)
            {
                FrameDerivation derivation = Assemble(invariants, section);
                SelfCheck.Run(derivation, normalization, group, curves);
                return derivation;
            }

            invariants = better;
            field.Signs.Assumptions.RemoveRange(assumed, field.Signs.Assumptions.Count - assumed);
        }
    }

    /// <summary>The samples on which the frame exists at site 0 and, as far as enough are left, at the sites around it.</summary>
    private List<Sample> SamplesInDomain()
    {
        List<Condition> conditions = frame.Domain.Conditions;
        List<Sample> samples = curves.All;
        for (int i = 0; i <= normalization.Points.Count + 2; i++)
        {
            Condition[] shifted = [.. conditions.Select(condition => condition.Shift(i <= normalization.Points.Count + 1 ? i : -1))];
            List<Sample> kept = samples.FindAll(sample => Array.TrueForAll(shifted, condition => condition.HoldsAt(sample)));
            samples = kept.Count >= FewestSamples ? kept : i > 1 ? samples : throw Normalization.Whole.Error(
                Fault.NoFrame, "The frame exists at two sites in a row on hardly any curve with coordinates near 1; loosen the inequalities, or rescale the constants");
        }

        return samples;
    }

    private FrameDerivation Assemble(List<GeneratingInvariant> invariants, CrossSection section)
    {
        var k = new MaurerCartan(frame, rho, section, reader, curves, field);
        ByShift h = Syzygy.Operator(invariants, k, action);
        Matrix<Node> Written(Matrix<Fraction> matrix) => matrix.Map(entry => entry.CancelRoots().ToNode());
        Matrix<Node> adjoint = group.Adjoint(anyScale: frame.IsProjective);
        var derivation = new FrameDerivation
        {
            Algebra = group.Algebra,
            Element = group.Element,
            Generic = group.Generic,
            DeclaredAction = reader.Declared,
            Action = action,
            Adjoint = adjoint,
            IsProjective = frame.IsProjective,
            FramePoints = normalization.Points,
            Frame = rho,
            FrameScale = coordinates.Write(frame.Scale),
            Invariants = [.. invariants],
            NormalizedPoints = new(section.Points, j => Written(Matrix.Row(section[j]))),
            MaurerCartan = Written(k.Matrix),
            MaurerCartanScale = frame.IsProjective ? k.Determinant.ToNode().Root(group.Size).Pow(-1) : field.Graph.One,
            InverseMaurerCartan = Written(k.Inverse),
            AdjointOfMaurerCartan = Written(group.Algebra.Adjoint(k.Matrix, k.Inverse)),
            AdjointOfInverseMaurerCartan = Written(group.Algebra.Adjoint(k.Inverse, k.Matrix)),
            Curvature = Syzygy.Curvature(normalization, k, action, group.Algebra, field),
            Syzygy = h,
            Pushes = new(section.Points, j => Written(k.Push(j))),
            Infinitesimals = Written(action.InfinitesimalsAt(section[0])),
            Symmetries = Syzygy.Symmetries(h.Window, k, action),
            FirstIntegrals = [.. FirstIntegrals.Of(group.Algebra, field.Graph).Select(integral => OnEveryComponent(integral, adjoint))],
            FrameDomain = [.. frame.Domain.Conditions.Select(condition => condition with { Points = normalization.Points })],
            RealFrameDomain = [.. frame.RealWhere],
            CurveDomain = [],
            InvariantDomain = Domains.OfInvariants(normalization, section, k, field),
        };
        return derivation with { CurveDomain = Domains.OfCurves(derivation, definitions, section, coordinates, field) };
    }

    /// <summary>A reflection in the group may change an integral's sign. Then its square serves.</summary>
    private Node OnEveryComponent(Node integral, Matrix<Node> adjoint)
    {
        double[] v = Numeric.Values(group.Algebra.Basis, x => new SeededRandom(Array.IndexOf(group.Algebra.Basis, x)).Uniform(0.5, 1.5));
        double onV = new Sample(symbol => v[symbol.Index])[integral];
        int flipped = 0;
        foreach (Sample sample in field.Signs.Samples.Take(16))
        {
            double[] ad = new Sample(entry => sample[rho.Entries[entry.Index]]).At(adjoint.Transpose().Entries);
            double onK = new Sample(symbol => NumericRank.Dot(v, new ArraySegment<double>(ad, symbol.Index * v.Length, v.Length).ToArray()))[integral];
            flipped += Numeric.Agree([onV], [-onK]) ? 1 : 0;
        }

        return flipped > 0 ? integral.Pow(2) : integral;
    }
}
