namespace Noether.ClosedForms;

/// <summary>
/// One way to solve k = V·Ad(ρ) for ρ. A matrix B(V) brings V to a normal form that depends on the first integral alone, so
/// ρ = B(V)⁻¹ T B(k) with T in that form's stabilizer. The stabilizer is commutative, and T is a sum or a product of numbers.
/// </summary>
internal enum NormalForm
{
    /// <summary>SL(2) with D > 0: V's matrix is made diagonal, and each mode is a product of its own.</summary>
    Split,

    /// <summary>SL(2) with any D: T = α + βM, where M² = D.</summary>
    Pair,

    /// <summary>SA(2): (V4, V5) becomes (1, 0), and T is a shear by a sum t.</summary>
    Shear,

    /// <summary>SE(2): the force's line becomes the first axis, and T slides along it by a sum.</summary>
    Slide,
}

internal static class NormalForms
{
    // Below this ratio of √D to V, the two modes are so nearly parallel that splitting them cancels digits.
    private const double LeastSeparation = 1e-3;

    /// <summary>The forms to try, best first.</summary>
    public static ReadOnlySpan<NormalForm> Of(GroupKind kind) => kind switch
    {
        GroupKind.SL2 => [NormalForm.Split, NormalForm.Pair],
        GroupKind.SA2 => [NormalForm.Shear],
        _ => [NormalForm.Slide],
    };

    /// <summary>
    /// B(V), with the first integral of the anchor. It is singular or not finite where the form does not apply.
    /// </summary>
    public static Affine Reduce(this NormalForm form, Covector v, Covector anchor, double aspect) => form switch
    {
        NormalForm.Split => Modes(v, aspect),
        NormalForm.Pair => Companion(v, aspect),
        NormalForm.Shear => Unimodular(v, aspect),
        _ => Rigid(v, anchor),
    };

    /// <summary>The stabilizer's element with the same free entries as a matrix. On a solution it is that matrix.</summary>
    public static Affine Stabilizer(this NormalForm form, Affine t, Covector v, Affine reducer) => form switch
    {
        // The smaller multiplier is a difference of large numbers, but the determinant is not.
        NormalForm.Split => Math.Abs(t.A) >= Math.Abs(t.D) ? new(t.A, 0, 0, t.Determinant / t.A) : new(
            t.Determinant / t.D, 0, 0, t.D),
        NormalForm.Pair => new(t.D, v.Discriminant * t.C, t.C, t.D),
        NormalForm.Shear => new(1, 0, t.C, 1, -2 * Mu(v) * t.C, -Mu(v) * t.C * t.C),

        // The slide is read at the frame's origin: under a weak force, the force's line is so far off that rounding in the angle
        // would show.
        _ => new(1, 0, 0, 1, t.X + (t.B * reducer.Y)),
    };

    /// <summary>The first integral of SA(2).</summary>
    public static double Mu(Covector v) => v.Conic(v.V4, v.V5);

    // The rows are the left eigenvectors of V's matrix for +√D and −√D, each in the form that does not cancel.
    private static Affine Modes(Covector v, double aspect)
    {
        double root = Math.Sqrt(v.Discriminant), sum = root + Math.Abs(v.V1);
        Affine modes = v.V1 >= 0 ? new(sum, 2 * v.V3, -2 * v.V2, sum) : new(2 * v.V2, sum, sum, -2 * v.V3);
        return root > LeastSeparation * Math.Max(sum, Math.Max(Math.Abs(v.V2) * aspect, Math.Abs(v.V3) / aspect))
            ? modes.Scaled(1 / sum)
            : default;
    }

    // The paper follows the frame's bottom row, and must divide by V2. Any row w serves whose conic is not zero, so take the best
    // of four.
    private static Affine Companion(Covector v, double aspect)
    {
        (double C, double D) best = (0, aspect);
        foreach ((double c, double d) in (ReadOnlySpan<(double, double)>)[(1, 0), (0.7, 0.7 * aspect), (0.7, -0.7 * aspect)])
        {
            best = Math.Abs(v.Conic(c, d)) > Math.Abs(v.Conic(best.C, best.D)) ? (c, d) : best;
        }

        (double a, double b) = v.Times(best.C, best.D);
        return new(a, b, best.C, best.D);
    }

    // The linear part sends (V4, V5) to (1, 0), and the translation then clears V1 and V2.
    private static Affine Unimodular(Covector v, double aspect)
    {
        double norm = (v.V4 * v.V4) + (v.V5 * v.V5 / (aspect * aspect));
        (double a, double b, double c, double d) = (v.V4, v.V5, -v.V5 / (aspect * aspect * norm), v.V4 / norm);
        return new(a, b, c, d, -((((a * d) + (b * c)) * v.V1) + (2 * b * d * v.V2) - (2 * a * c * v.V3)), -v.Conic(c, d));
    }

    private static Affine Rigid(Covector v, Covector anchor)
    {
        Affine rotation = new Affine(v.V4, v.V5, -v.V5, v.V4).Scaled(1 / double.Hypot(v.V4, v.V5));
        return rotation with { Y = v.V3 / double.Hypot(anchor.V4, anchor.V5) };
    }
}
