namespace Noether.Frames;

/// <summary>The frame of a declaration with no group: the 1×1 identity, with the variables as their own invariants.</summary>
internal static class TrivialFrame
{
    public const int MostVariables = 32;

    /// <exception cref="DeclarationException">The names are wrong.</exception>
    public static FrameDerivation Derive(Values<string> names, Graph graph)
    {
        Check(names);
        int q = names.Count;
        Symbol[] variables = [.. names.Select((name, a) => new Symbol(SymbolKind.Point, name, a))];
        Symbol[] invariants = [.. variables.Select(variable => variable with { Kind = SymbolKind.Invariant })];
        Node[] point = Array.ConvertAll(variables, graph.Leaf);
        Matrix<Node> Identity(int rows, int columns) => new(rows, columns, (i, j) => i == j ? graph.One : graph.Zero);
        var here = new ShiftRange(0, 0);
        return new()
        {
            Algebra = LieAlgebra.Trivial,
            Element = Identity(1, 1),
            Generic = Identity(1, 1),
            DeclaredAction = point,
            Action = new(variables, point, Identity(q, 0)),
            FreeVariables = variables,
            Adjoint = Identity(0, 0),
            IsProjective = false,
            FramePoints = here,
            Frame = Identity(1, 1),
            FrameScale = graph.One,
            Invariants = Matrix.Tabulate(q, a => new GeneratingInvariant(invariants[a], point[a], point[a], here)),
            NormalizedPoints = new(new(0, 1), j => new(1, q, (_, a) => graph.Leaf(invariants[a].Shifted(j)))),
            MaurerCartan = Identity(1, 1),
            MaurerCartanScale = graph.One,
            InverseMaurerCartan = Identity(1, 1),
            AdjointOfMaurerCartan = Identity(0, 0),
            Curvature = Matrix.Row([graph.Zero]),
            Syzygy = new(here, _ => Identity(q, q)),
            Infinitesimals = Identity(q, 0),
            MomentumOperator = new(ShiftRange.Empty, _ => Identity(q, 0)),
            FirstIntegrals = [],
            FrameDomain = [],
            RealFrameDomain = [],
            CurveDomain = [],
            InvariantDomain = [],
            SampleCount = SampleCurves.Usual,
        };
    }

    private static void Check(Values<string> names)
    {
        if (names.Count is 0 or > MostVariables)
        {
            var whole = new ArgumentLocation(ArgumentKind.Variable);
            throw names.Count == 0
                ? whole.Error(ErrorCode.BadName, "A point needs a variable; name each, as in [Variables(\"x\", \"y\")]")
                : whole.Error(ErrorCode.Limit, $"A point may have at most {MostVariables.Text()} variables");
        }

        for (int a = 0; a < names.Count; a++)
        {
            Scope.CheckName(names[a], new(ArgumentKind.Variable, a), names.Take(a));
        }
    }
}
