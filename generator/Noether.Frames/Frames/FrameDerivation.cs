namespace Noether.Frames;

/// <summary>
/// All that follows from a group, its action, a cross-section and the invariants, as graphs. It may be shared between threads
/// only through <see cref="In"/>, which leaves it untouched.
/// </summary>
/// <remarks>
/// When <see cref="IsProjective"/>, <see cref="Frame"/>, <see cref="MaurerCartan"/> and its inverse are real multiples of the
/// true matrices.
/// </remarks>
internal sealed record FrameDerivation
{
    public required LieAlgebra Algebra { get; init; }

    /// <summary>The general element in the parameters, as declared.</summary>
    public required Matrix<Node> Element { get; init; }

    /// <summary>The general element with a symbol for each entry that is not constant.</summary>
    public required Matrix<Node> Generic { get; init; }

    /// <summary>g·u in the parameters, as declared.</summary>
    public required Node[] DeclaredAction { get; init; }

    /// <summary>The equations and inequalities on the parameters, as declared.</summary>
    public Relation[] GroupConditions { get; init; } = [];

    public required GroupAction Action { get; init; }

    /// <summary>Ad(g) in the entries.</summary>
    public required Matrix<Node> Adjoint { get; init; }

    public required bool IsProjective { get; init; }

    public required ShiftRange FramePoints { get; init; }

    /// <summary>ρ in the points.</summary>
    public required Matrix<Node> Frame { get; init; }

    /// <summary>The factor that makes <see cref="Frame"/> the true ρ.</summary>
    public required Node FrameScale { get; init; }

    public required GeneratingInvariant[] Invariants { get; init; }

    /// <summary>I₀,ⱼ as rows, for the frame's points and the next.</summary>
    public required ByShift NormalizedPoints { get; init; }

    public required Matrix<Node> MaurerCartan { get; init; }

    /// <summary>The factor that makes <see cref="MaurerCartan"/> the true K.</summary>
    public required Node MaurerCartanScale { get; init; }

    public required Matrix<Node> InverseMaurerCartan { get; init; }

    public required Matrix<Node> AdjointOfMaurerCartan { get; init; }

    /// <summary>N in the invariants and σ.</summary>
    public required Matrix<Node> Curvature { get; init; }

    /// <summary>H: freedoms × freedoms at each shift. The window always holds 0.</summary>
    public required ByShift Syzygy { get; init; }

    /// <summary>Φ(I), freedoms × R.</summary>
    public required Matrix<Node> Infinitesimals { get; init; }

    /// <summary>The Gₑ of V = Σ E(L)[e]·Gₑ, each invariants × R.</summary>
    public required ByShift MomentumOperator { get; init; }

    /// <summary>Polynomials in <see cref="Frames.FirstIntegrals.Component"/>.</summary>
    public required Node[] FirstIntegrals { get; init; }

    /// <summary>Where the frame exists, in the points.</summary>
    public required Condition[] FrameDomain { get; init; }

    /// <summary>Where, beyond that, <see cref="FrameScale"/> is real.</summary>
    public required Condition[] RealFrameDomain { get; init; }

    /// <summary>
    /// What else a curve must meet for its invariants to exist and to determine it, in the points and the invariants.
    /// </summary>
    public required Condition[] CurveDomain { get; init; }

    /// <summary>What the invariants of a curve meet. Each condition begins at shift 0 and holds at every site.</summary>
    public required Condition[] InvariantDomain { get; init; }

    /// <summary>How many sample curves it takes for enough to lie in the domain.</summary>
    public required int SampleCount { get; init; }

    /// <summary>What the declaration should say and does not, though it derives.</summary>
    public DeclarationError? Warning { get; init; }

    public Graph Graph => Action.Graph;

    /// <summary>The number of a point's coordinates.</summary>
    public int Dimension => Action.Dimension;

    /// <summary>
    /// The number of invariants and of Euler–Lagrange equations: the dimension of the manifold that a point lies on.
    /// </summary>
    public int Freedoms => Invariants.Length;

    /// <summary>
    /// The manifold's equations: graphs in the coordinates of point 0 that vanish on it. Empty where points are free.
    /// </summary>
    public Node[] PointConstraints => Manifold.Equations;

    public Manifold Manifold { get; init; } = Manifold.WholeSpace;

    /// <summary>The coordinates that name the components of σ and the Euler–Lagrange equations: one for each freedom.</summary>
    public required Symbol[] FreeVariables { get; init; }

    /// <summary>Ad of a matrix of the group or, when <see cref="IsProjective"/>, of a multiple of one.</summary>
    public Matrix<Node> AdjointOf(Matrix<Node> g) => Adjoint.Map(new Substitution(Graph, entry => g.Entries[entry.Index]).Apply);

    /// <summary>I₀,ⱼ for any j.</summary>
    public Node[] NormalizedPoint(int j) =>
        NormalizedPoints.Window.Contains(j) ? NormalizedPoints[j].Entries
        : j > 0 ? Action.Act(InverseMaurerCartan, Array.ConvertAll(NormalizedPoint(j - 1), x => x.Shift(1)), j)
        : Action.Act(MaurerCartan.Shift(-1), Array.ConvertAll(NormalizedPoint(j + 1), x => x.Shift(-1)), j);

    /// <summary>Whether a sample curve lies in the domain at each of some sites.</summary>
    public bool Admits(Sample sample, ShiftRange sites)
    {
        for (int site = sites.First; site <= sites.Last; site++)
        {
            if (!Numeric.IsFinite(sample.At(Action.Point(site)))
                || !FrameDomain.Concat(CurveDomain).Concat(InvariantDomain)
                    .All(condition => condition.Shift(site).HoldsAt(sample)))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Sample curves that know this frame and these invariants.</summary>
    public List<Sample> Curves() =>
        SampleCurves.Draw(0, SampleCount, Action, Manifold).WithFrame(Action, Frame).WithInvariants(Invariants);

    /// <summary>A copy in another graph.</summary>
    public FrameDerivation In(Graph graph)
    {
        Func<Node, Node> copy = new Substitution(graph, _ => null).Apply;
        return this with
        {
            Element = Element.Map(copy),
            Generic = Generic.Map(copy),
            DeclaredAction = [.. DeclaredAction.Select(copy)],
            GroupConditions =
                [.. GroupConditions.Select(condition => condition with { Expression = copy(condition.Expression) })],
            Action = Action.Map(copy),
            Manifold = Manifold.Map(copy),
            Adjoint = Adjoint.Map(copy),
            Frame = Frame.Map(copy),
            FrameScale = copy(FrameScale),
            Invariants = [.. Invariants.Select(invariant => invariant.Map(copy))],
            NormalizedPoints = NormalizedPoints.Map(copy),
            MaurerCartan = MaurerCartan.Map(copy),
            MaurerCartanScale = copy(MaurerCartanScale),
            InverseMaurerCartan = InverseMaurerCartan.Map(copy),
            AdjointOfMaurerCartan = AdjointOfMaurerCartan.Map(copy),
            Curvature = Curvature.Map(copy),
            Syzygy = Syzygy.Map(copy),
            Infinitesimals = Infinitesimals.Map(copy),
            MomentumOperator = MomentumOperator.Map(copy),
            FirstIntegrals = [.. FirstIntegrals.Select(copy)],
            FrameDomain = [.. FrameDomain.Select(condition => condition.Map(copy))],
            RealFrameDomain = [.. RealFrameDomain.Select(condition => condition.Map(copy))],
            CurveDomain = [.. CurveDomain.Select(condition => condition.Map(copy))],
            InvariantDomain = [.. InvariantDomain.Select(condition => condition.Map(copy))],
        };
    }
}
