namespace Noether.Frames;

/// <summary>
/// Checks a derivation against its definitions, on seeded real curves. The algebra is exact, so what can go wrong is a sign or a branch, and
/// those show only on the reals.
/// </summary>
internal sealed class SelfCheck(FrameDerivation frame, Normalization normalization, double[] element, Sample sample)
{
    private const int Curves = 12;
    private readonly GroupAction action = frame.Action;

    /// <summary>The sites whose frames take part in K and N[1].</summary>
    public static ShiftRange Sites(ShiftRange framePoints) => new(framePoints.First, framePoints.Last + 1);

    public static void Run(FrameDerivation frame, Normalization normalization, LieGroup group, List<Sample> curves)
    {
        ShiftRange sites = Sites(frame.FramePoints).Join(frame.Syzygy.Window);
        double[] element = group.Samples[0].At(group.Element.Entries);
        List<Sample> admitted = [.. curves.Where(sample => frame.Admits(sample, sites)).Take(Curves)];
        List<string> failures = [.. admitted.Select(sample => new SelfCheck(frame, normalization, element, sample).Failure()).OfType<string>()];

        // A wild curve now and then is too ill-conditioned for doubles.
        if (admitted.Count == 0 || failures.Count > admitted.Count / 6)
        {
            throw Normalization.Whole.Error(
                ErrorCode.FailedCheck,
                $"The derivation failed its own check that {failures.FirstOrDefault() ?? "some curve lies in its domain"}, so nothing was generated; "
                + "try another cross-section or other invariants, and please report this declaration");
        }
    }

    private string? Failure() =>
        !Normalizes() ? "the frame normalizes"
        : !IsEquivariant() ? "the frame is equivariant and the invariants invariant"
        : !Numeric.Agree(Moved(Numeric.Product(sample.At(frame.MaurerCartan.Entries), Rho(0)), 3), Moved(Rho(1), 3)) ? "K = ρ[1]ρ⁻¹"
        : !SyzygyHolds() ? "dκ/dt = Hσ"
        : !CurvatureHolds() ? "dK/dt = N[1]K − KN"
        : null;

    private double[] Rho(int site) => sample.At(frame.Frame.Shift(site).Entries);

    private double[] Moved(double[] g, int shift) => action.Act(g, sample.At(action.Point(shift)));

    private bool Normalizes()
    {
        var normalized = new Sample(point => Moved(Rho(0), point.Shift)[point.Index]);
        ByShift points = frame.NormalizedPoints;
        return normalization.Conditions.TrueForAll(c => c.IsEquation
                ? Math.Abs(normalized[c.Expression]) < Math.Max(1e-6, 1e-8 * normalized.Estimate(c.Expression).Scale)
                : c.Requirement == Requirement.Nonzero || normalized[c.Expression] > 0)
            && points.Matrices.Where((point, i) => !Numeric.Agree(sample.At(point.Entries), Moved(Rho(0), points.Window.First + i))).ToArray()
                .Length == 0;
    }

    private bool IsEquivariant()
    {
        var image = new Sample(point => Moved(element, point.Shift)[point.Index]);
        Node[] invariants = [.. frame.Invariants.Select(invariant => invariant.Formula)];
        return Numeric.Agree(Moved(Numeric.Product(image.At(frame.Frame.Entries), element), 3), Moved(Rho(0), 3))
            && Numeric.Agree(image.At(invariants), sample.At(invariants));
    }

    /// <summary>An arbitrary motion of the points, from which σ follows.</summary>
    private double Velocity(Symbol point) => sample[point with { Kind = SymbolKind.Velocity }];

    private double Sigma(int variable, int shift)
    {
        double[] rho = Rho(shift);
        var at = new Sample(s => s.Kind == SymbolKind.Entry ? rho[s.Index] : sample[s.Shifted(shift)]);
        return new Rates(at, s => s.Kind == SymbolKind.Point ? Velocity(s.Shifted(shift)) : 0)[action.Image[variable]];
    }

    private bool SyzygyHolds()
    {
        double[] predicted = new double[frame.Dimension];
        for (int j = frame.Syzygy.Window.First; j <= frame.Syzygy.Window.Last; j++)
        {
            for (int b = 0; b < frame.Dimension; b++)
            {
                double sigma = Sigma(b, j);
                for (int a = 0; a < frame.Dimension; a++)
                {
                    predicted[a] += sample[frame.Syzygy[j][a, b]] * sigma;
                }
            }
        }

        var motion = new Rates(sample, Velocity);
        return Numeric.Agree(Numeric.Values(frame.Invariants, invariant => motion[invariant.Formula]), predicted);
    }

    private bool CurvatureHolds()
    {
        var motion = new Rates(sample, Velocity);
        var ofInvariants = new Rates(sample, kappa => motion[frame.Invariants[kappa.Index].Formula.Shift(kappa.Shift)]);
        var withSigma = new Sample(s => s.Kind == SymbolKind.Velocity ? Sigma(s.Index, s.Shift) : sample[frame.Graph.Leaf(s)]);
        double[] k = sample.At(frame.MaurerCartan.Entries), rate = Numeric.Values(frame.MaurerCartan.Entries, entry => ofInvariants[entry]);
        double[] before = Numeric.Product(withSigma.At(frame.Curvature.Shift(1).Entries), k), after = Numeric.Product(
            k, withSigma.At(frame.Curvature.Entries));
        for (int e = 0; e < k.Length; e++)
        {
            before[e] -= after[e];
        }

        // A multiple of K changes along K as well.
        var along = new NumericRank();
        along.Add(frame.IsProjective ? k : new double[k.Length]);
        return Numeric.Agree(along.Remainder(rate), along.Remainder(before));
    }
}
