namespace Noether.Frames;

/// <summary>
/// Checks a derivation against the definitions of the paper's section 1, on seeded real curves. The algebra is exact, so what can
/// go wrong is a sign or a branch, and those show only on the reals. One curve that fails refutes the derivation.
/// </summary>
internal sealed class SelfCheck(FrameDerivation frame, Normalization normalization, double[] element, Sample curve)
{
    private const int Curves = 12;

    /// <summary>
    /// A relative change of the points, some thousand times their rounding, that shows how a comparison is conditioned.
    /// </summary>
    private const double Nudge = 1e-13;

    /// <summary>A mismatch is rounding if the nudge alone moves its sides by this share of it.</summary>
    private const double ExplainedShare = 0.1;

    private readonly int witness = Witness(frame.FramePoints);
    private readonly GroupAction action = frame.Action;

    /// <summary>The sites whose frames take part in K and N[1].</summary>
    public static ShiftRange Sites(ShiftRange framePoints) => new(framePoints.First, framePoints.Last + 1);

    public static void Run(FrameDerivation frame, Normalization normalization, LieGroup group, IEnumerable<Sample> curves)
    {
        ShiftRange sites = Sites(frame.FramePoints).Join(frame.Syzygy.Window);
        double[] element = group.Samples[0].At(group.Element.Entries);
        List<Comparison> Compare(Sample points) =>
            new SelfCheck(frame, normalization, element, Derived(frame, points)).Comparisons();

        bool IsUsable(Sample curve) =>
            frame.Admits(curve, sites) && Numeric.IsFinite(curve.At(frame.Action.Point(Witness(frame.FramePoints))));

        int passed = 0;
        foreach (Sample curve in curves.TakeWhile(_ => passed < Curves).Where(IsUsable))
        {
            List<Comparison> comparisons = Compare(curve);
            if (comparisons.TrueForAll(comparison => comparison.Holds))
            {
                passed++;
                continue;
            }

            List<Comparison> nudged =
                Compare(new Sample(s => curve[s] * (1 + (s.Kind == SymbolKind.Point ? Nudge * Noise(s) : 0))));
            if (comparisons.Where((comparison, i) => !comparison.Holds && !comparison.IsRounding(nudged[i]))
                .FirstOrDefault() is { } failed)
            {
                throw Failure(failed.Claim);
            }
        }

        if (passed == 0)
        {
            throw Failure("some curve lies in its domain");
        }

        static double Noise(Symbol point) => new SeededRandom((64L * point.Shift) + point.Index).Uniform(-1, 1);
    }

    /// <summary>
    /// Matrices are compared by what they do to the point at this shift, since the action may ignore their scale.
    /// </summary>
    private static int Witness(ShiftRange framePoints) => framePoints.Last + 2;

    private static Sample Derived(FrameDerivation frame, Sample points) =>
        new[] { points }.WithFrame(frame.Action, frame.Frame).WithInvariants(frame.Invariants)[0];

    private static DeclarationException Failure(string claim) => Normalization.Whole.Error(
        ErrorCode.FailedCheck,
        $"The derivation failed its own check that {claim}, so nothing was generated; "
        + "try another cross-section or other invariants, and please report this declaration");

    private List<Comparison> Comparisons() =>
    [
        .. Normalizes(), .. IsEquivariant(),
        SamePoint("K = ρ[1]ρ⁻¹", Numeric.Product(curve.At(frame.MaurerCartan.Entries), Rho(0)), Rho(1)),
        Syzygy(), Curvature(),
    ];

    private double[] Rho(int site) => curve.At(frame.Frame.Shift(site).Entries);

    private Comparison SamePoint(string claim, double[] g, double[] h) =>
        Aligned(claim, action.Act(g, curve, witness), action.Act(h, curve, witness));

    private Comparison Aligned(string claim, double[] a, double[] b) => new(claim, a, frame.Manifold.Aligned(b, a));

    private IEnumerable<Comparison> Normalizes()
    {
        const string Claim = "the frame normalizes";
        Sample normalized = action.Act(Rho(0), curve);
        ByShift points = frame.NormalizedPoints;
        return normalization.Conditions.Where(c => c.Requirement != Requirement.Nonzero)
            .Select(c => normalized.Estimate(c.Expression) is var value && c.IsEquation
                ? new Comparison(Claim, [value.Value / Math.Max(1, value.Scale)], [0])
                : new Comparison(Claim, [Math.Min(0, value.Value)], [0]))
            .Concat(points.Matrices.Select((point, i) =>
                Aligned(Claim, curve.At(point.Entries), action.Act(Rho(0), curve, points.Window.First + i))));
    }

    /// <summary>The domain need not be invariant, and nothing is claimed of an image that has left it.</summary>
    private Comparison[] IsEquivariant()
    {
        const string Claim = "the frame is equivariant and the invariants invariant";
        Sample image = Derived(frame, action.Act(element, curve));
        Node[] invariants = [.. frame.Invariants.Select(invariant => invariant.Formula)];
        return !frame.Admits(image, new(0, 0)) ? [new(Claim, [], []), new(Claim, [], [])] :
        [
            SamePoint(Claim, Numeric.Product(image.At(frame.Frame.Entries), element), Rho(0)),
            new(Claim, image.At(invariants), curve.At(invariants)),
        ];
    }

    /// <summary>An arbitrary motion of the points along the manifold, from which σ follows.</summary>
    private double Velocity(Symbol point)
    {
        if (point.Kind != SymbolKind.Point)
        {
            return 0;
        }

        Symbol[] coordinates = Array.ConvertAll(action.Variables, variable => variable.Shifted(point.Shift));
        var normals = new NumericRank();
        foreach (Node equation in frame.PointConstraints)
        {
            normals.Add(curve.At(Array.ConvertAll(coordinates, equation.Shift(point.Shift).Differentiate)));
        }

        return normals.Remainder(Numeric.Values(coordinates, x => curve[x with { Kind = SymbolKind.Velocity }]))[point.Index];
    }

    private double Sigma(int component, int shift)
    {
        double[] rho = Rho(shift), point = action.Act(rho, curve, shift);
        int a = frame.FreeVariables[component].Index;
        var at = new Sample(s => s.Kind == SymbolKind.Entry ? rho[s.Index] : curve[s.Shifted(shift)]);
        bool isNegated = frame.Manifold.Aligned(point, curve.At(frame.NormalizedPoints[0].Shift(shift).Entries))[a] != point[a];
        return (isNegated ? -1 : 1) * new Rates(at, s => Velocity(s.Shifted(shift)))[action.Image[a]];
    }

    private Comparison Syzygy()
    {
        double[] predicted = new double[frame.Freedoms];
        for (int j = frame.Syzygy.Window.First; j <= frame.Syzygy.Window.Last; j++)
        {
            for (int b = 0; b < frame.Freedoms; b++)
            {
                double sigma = Sigma(b, j);
                for (int a = 0; a < frame.Freedoms; a++)
                {
                    predicted[a] += curve[frame.Syzygy[j][a, b]] * sigma;
                }
            }
        }

        var motion = new Rates(curve, Velocity);
        return new("dκ/dt = Hσ", Numeric.Values(frame.Invariants, invariant => motion[invariant.Formula]), predicted);
    }

    private Comparison Curvature()
    {
        var motion = new Rates(curve, Velocity);
        var ofInvariants = new Rates(
            curve, s => s.Kind == SymbolKind.Invariant ? motion[frame.Invariants[s.Index].Formula.Shift(s.Shift)] : 0);
        var withSigma = new Sample(s => s.Kind == SymbolKind.Velocity ? Sigma(s.Index, s.Shift) : curve[frame.Graph.Leaf(s)]);
        double[] k = curve.At(frame.MaurerCartan.Entries);
        double[] rate = Numeric.Values(frame.MaurerCartan.Entries, entry => ofInvariants[entry]);
        double[] before = Numeric.Product(withSigma.At(frame.Curvature.Shift(1).Entries), k);
        double[] after = Numeric.Product(k, withSigma.At(frame.Curvature.Entries));

        // A multiple of K changes along K as well.
        var along = new NumericRank();
        along.Add(frame.IsProjective ? k : new double[k.Length]);
        return new("dK/dt = N[1]K − KN", along.Remainder(rate), along.Remainder([.. before.Zip(after, (a, b) => a - b)]));
    }

    private sealed record Comparison(string Claim, double[] Left, double[] Right)
    {
        public bool Holds => Numeric.Agree(Left, Right);

        /// <summary>
        /// Whether the curve is too ill-conditioned for doubles to tell. It then counts neither for nor against.
        /// </summary>
        public bool IsRounding(Comparison nudged) => nudged.Left.Length == Left.Length
            && Numeric.Distance(Left, nudged.Left) + Numeric.Distance(Right, nudged.Right)
                >= ExplainedShare * Numeric.Distance(Left, Right);
    }
}
