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
        field = new Field(new Graph(new WorkBudget(Limits.FrameWork, cancellation)));
        group = new ArgumentLocation(ArgumentKind.Matrix).Read(() => new LieGroup(declaration, field));
        reader = new ArgumentLocation(ArgumentKind.Action).Read(() => new ActionReader(declaration, group, field));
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
        List<Sample> samples = SamplesInDomain();
        if (samples.Count < SampleCurves.Usual / 3)
        {
            curves.Extend(Math.Min(SampleCurves.Usual * SampleCurves.Usual / (2 * (samples.Count + 1)), 12 * SampleCurves.Usual));
            samples = SamplesInDomain();
        }

        if (samples.Count < FewestSamples)
        {
            throw Normalization.Whole.Error(
                ErrorCode.NoFrame,
                    "The frame exists at several sites in a row on hardly any curve with coordinates near 1; loosen the inequalities, or rescale the constants");
        }

        field.Signs.Samples = samples;
        Choice choice = declaration.InvariantNames.Count > 0 ? Declared(declaration, samples) : Chosen(samples);
        curves.Invariants = [.. choice.Invariants.Select(invariant => invariant.Formula)];
        field.Signs.Samples = choice.Samples;
        field.Signs.Assumptions.AddRange(choice.Assumptions);
        FrameDerivation derivation = Assemble(choice.Invariants, choice.Section);
        SelfCheck.Run(derivation, normalization, group, curves);
        return derivation;
    }

    private Choice Declared(FrameDeclaration declaration, List<Sample> samples)
    {
        List<GeneratingInvariant> invariants = definitions.Read(declaration);
        definitions.CheckGenerating(invariants);
        return Try(invariants, samples);
    }

    private Choice Chosen(List<Sample> samples)
    {
        var chooser = new InvariantChooser(definitions, action, normalization.Points, field);
        if (Attempt(() => chooser.Coordinates(lastFirst: true)) is not { } choice)
        {
            return Attempt(() => chooser.Polynomials(new PolynomialInvariants(action, coordinates, field))) ?? throw Normalization.Whole.Error(
                ErrorCode.NotGenerating, "No generating invariants were found for this cross-section; declare one per variable with [Invariant]");
        }

        // The samples remember values by name, so a second choice must not name an angle again.
        if (choice.Section.OpenSigns.Count > 0 && !choice.Invariants.Exists(invariant => invariant.Canonical.Is(Function.Atan2)))
        {
            Choice? other = field.Graph.Budget.Attempt(Limits.Work / 10, () => Attempt(() => chooser.Coordinates(lastFirst: false)));
            choice = other?.Samples.Count(curves.IsSmooth) > choice.Samples.Count(curves.IsSmooth) ? other : choice;
        }

        return choice;

        Choice? Attempt(Func<List<GeneratingInvariant>?> pick)
        {
            field.Signs.Samples = samples;
            try
            {
                return pick() is { } invariants ? WithAngles(invariants) : null;
            }
            catch (DeclarationException)
            {
                // The user declared none of these, so what is wrong with them would tell nothing.
                return null;
            }
        }

        Choice WithAngles(List<GeneratingInvariant> invariants) => Try(invariants, samples) is var tried
            && tried.Section.OpenSigns.Select(open => chooser.WithAngle(invariants, open)).FirstOrDefault(found => found is not null) is { } better
            ? WithAngles(better)
            : tried;
    }

    /// <summary>Solves for the cross-section, and keeps apart what that assumes.</summary>
    private Choice Try(List<GeneratingInvariant> invariants, List<Sample> samples)
    {
        curves.Invariants = [.. invariants.Select(invariant => invariant.Formula)];
        field.Signs.Samples = samples;
        List<Fraction> assumptions = field.Signs.Assumptions;
        int before = assumptions.Count;
        try
        {
            var section = new CrossSection(normalization, invariants, action, curves, field);
            return new(invariants, section, field.Signs.Samples, [.. assumptions.Skip(before)]);
        }
        finally
        {
            assumptions.RemoveRange(before, assumptions.Count - before);
        }
    }

    /// <summary>The samples on which the frame exists at every site that K and H read.</summary>
    private List<Sample> SamplesInDomain()
    {
        List<Condition> conditions = frame.Domain.Conditions;
        ShiftRange sites = SelfCheck.Sites(normalization.Points);
        Condition[] shifted = [.. Matrix.Tabulate(sites.Count, i => conditions.ConvertAll(condition => condition.Shift(sites.First + i))).SelectMany(
            site => site)];
        return curves.All.FindAll(sample => Array.TrueForAll(shifted, condition => condition.HoldsAt(sample)));
    }

    private FrameDerivation Assemble(List<GeneratingInvariant> invariants, CrossSection section)
    {
        var k = new MaurerCartan(frame, rho, section, reader, curves, field);
        ByShift h = Syzygy.Operator(invariants, k, action);
        Matrix<Node> Written(Matrix<Fraction> matrix) => matrix.Map(entry => entry.CancelRoots().ToNode());
        Matrix<Node> adjoint = OnTheGroup(group.Adjoint(anyScale: frame.IsProjective));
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
            MaurerCartanScale = frame.IsProjective ? RootOf(k.Determinant, group.Size).Pow(-1) : field.Graph.One,
            InverseMaurerCartan = Written(k.Inverse),
            AdjointOfMaurerCartan = Written(group.Algebra.Adjoint(k.Matrix, k.Inverse)),
            Curvature = Syzygy.Curvature(normalization, k, action, group.Algebra, field),
            Syzygy = h,
            Infinitesimals = Written(action.InfinitesimalsAt(section[0])),
            MomentumOperator = Syzygy.MomentumOperator(h, k, action, field),
            FirstIntegrals = [.. FirstIntegrals.Of(group.Algebra, field.Graph).Select(integral => OnEveryComponent(integral, adjoint))],
            FrameDomain = [.. frame.Domain.Conditions.Select(condition => condition with { Points = normalization.Points })],
            RealFrameDomain = [.. frame.RealWhere],
            CurveDomain = [],
            SampleCount = curves.All.Count,
            InvariantDomain = Domains.OfInvariants([.. invariants.Select(invariant => invariant.Symbol)], normalization, section, k, field),
        };
        return derivation with { CurveDomain = Domains.OfCurves(derivation, definitions, section, coordinates, field) };
    }

    private static Node RootOf(Fraction value, int degree) => value.Coefficient.Abs.Root(degree) is { } outside
        ? outside * (Rational.One / value.Coefficient.Abs * value).ToNode().Root(degree)
        : value.ToNode().Root(degree);

    /// <summary>
    /// Shortens formulas in the entries by what the constraints imply: a part that equals 0, ±1 or ± an entry on every sample element is
    /// replaced by that. The frames among the samples reach the group's other components.
    /// </summary>
    private Matrix<Node> OnTheGroup(Matrix<Node> formulas)
    {
        Sample[] elements = [.. group.Samples, .. field.Signs.Samples.Take(16).Select(curve => new Sample(entry => curve[rho.Entries[entry.Index]]))];
        Node[] simple = [field.Graph.Zero, field.Graph.One, .. group.Generic.Entries.Where(entry => entry.Symbol is not null)];
        simple = [.. simple, .. simple.Select(node => -node)];
        var shortened = new Dictionary<Node, Node>();
        return formulas.Map(formula => Traversal.Fold(formula, shortened, (node, operands) =>
            (node.TreeSize <= 3 ? null : Array.Find(simple, candidate => Array.TrueForAll(elements, g => Math.Abs(g[node] - g[candidate]) < 1e-10)))
            ?? field.Graph.Rebuild(node, operands)));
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
            double onK = new Sample(
                symbol => NumericRank.Dot(v, new ArraySegment<double>(ad, symbol.Index * v.Length, v.Length).ToArray()))[integral];
            flipped += Numeric.Agree([onV], [-onK]) ? 1 : 0;
        }

        return flipped > 0 ? integral.Pow(2) : integral;
    }

    private sealed record Choice(
        List<GeneratingInvariant> Invariants, CrossSection Section, IReadOnlyList<Sample> Samples, List<Fraction> Assumptions);
}
