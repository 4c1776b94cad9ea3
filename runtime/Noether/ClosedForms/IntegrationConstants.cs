using Noether.ClosedForms;

namespace Noether;

/// <summary>
/// What the Noether constants k leave free of the frame ρ at one site. The frame's linear part is written [[a, b], [c, d]], and
/// k1 to k5 are the components of k along a, b, c and the two translations.
/// </summary>
public sealed class IntegrationConstants
{
    private IntegrationConstants(GroupKind group, Kind form, double first, double second = 0)
    {
        if (!double.IsFinite(first) || !double.IsFinite(second))
        {
            throw new ArgumentException("A constant of integration must be finite.");
        }

        (Group, Form, First, Second) = (group, form, first, second);
    }

    internal enum Kind
    {
        BottomRow,
        TopRow,
        Entry,
        Shear,
        Offset,
    }

    internal GroupKind Group { get; }

    internal Kind Form { get; }

    internal double First { get; }

    internal double Second { get; }

    /// <summary>
    /// For SL(2) where V2 ≠ 0: the frame's bottom row, on the conic k1·c·d + k2·d² − k3·c² = V2. For a projective action only c :
    /// d matters.
    /// </summary>
    public static IntegrationConstants BottomRow(double c, double d) => new(GroupKind.SL2, Kind.BottomRow, c, d);

    /// <summary>
    /// For SL(2) where V3 ≠ 0: the frame's top row, on the conic k1·a·b + k2·b² − k3·a² = −V3. For a projective action only a : b
    /// matters.
    /// </summary>
    public static IntegrationConstants TopRow(double a, double b) => new(GroupKind.SL2, Kind.TopRow, a, b);

    /// <summary>For SA(2) where k4 ≠ 0 and V4 ≠ 0: the frame's entry c.</summary>
    public static IntegrationConstants Entry(double c) => new(GroupKind.SA2, Kind.Entry, c);

    /// <summary>
    /// For SA(2) where (k4, k5) ≠ 0: t in [[a, b], [c, d]] = B(V4, V5)⁻¹·[[1, 0], [t, 1]]·B(k4, k5), where B(u, v) has the rows
    /// (u, v) and (−v, u)/(u² + v²).
    /// </summary>
    public static IntegrationConstants Shear(double t) => new(GroupKind.SA2, Kind.Shear, t);

    /// <summary>
    /// For SE(2) where the force (k4, k5) ≠ 0: the coordinate, in the force's direction, of the point that ρ sends to the origin.
    /// </summary>
    public static IntegrationConstants Offset(double distance) => new(GroupKind.SE2, Kind.Offset, distance);
}
