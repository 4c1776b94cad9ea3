namespace Noether.ClosedForms;

/// <summary>
/// V or k in the paper's basis: its values on diag(1, −1), on the entries (1, 2) and (2, 1), and on the two translations. SL(2)
/// has only the first three. SE(2) has only the last three, and <paramref name="V3"/> is then the value on the rotation.
/// </summary>
internal readonly record struct Covector(double V1, double V2, double V3, double V4, double V5)
{
    public double Discriminant => (V1 * V1) + (4 * V2 * V3);

    public double Largest =>
        Math.Max(Math.Max(Math.Abs(V1), Math.Max(Math.Abs(V2), Math.Abs(V3))), Math.Max(Math.Abs(V4), Math.Abs(V5)));

    /// <summary>The row (c, d) times the matrix [[V1, 2 V3], [2 V2, −V1]], which a frame conjugates from V's to k's.</summary>
    public (double, double) Times(double c, double d) => ((c * V1) + (2 * d * V2), (2 * c * V3) - (d * V1));

    /// <summary>The quadratic form that takes the value V2 on the bottom row of a frame, when this is k.</summary>
    public double Conic(double c, double d) => (c * d * V1) + (d * d * V2) - (c * c * V3);
}
