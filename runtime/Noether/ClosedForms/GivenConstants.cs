using static System.FormattableString;

namespace Noether.ClosedForms;

/// <summary>The frame at one site, from V there, the constants k and the remaining constants of integration.</summary>
internal static class GivenConstants
{
    // A component that should be zero is rounding error, so no term counts as less than this share of the largest.
    private const double Floor = 1e-6;

    // A divisor this small beside its neighbours is the rounding error of a zero.
    private const double Rounding = 1e-12;

    private const string UseStart = "Give starting points in place of constants.";

    public static Affine Frame(
        GroupKind kind, bool ignoresScale, Covector v, Covector k, IntegrationConstants remaining, double tolerance)
    {
        if (kind != remaining.Group)
        {
            string wanted =
                kind switch { GroupKind.SL2 => "BottomRow or TopRow", GroupKind.SA2 => "Entry or Shear", _ => "Offset" };
            throw new ArgumentException(
                $"For this group the remaining constants are made by IntegrationConstants.{wanted}.", nameof(remaining));
        }

        CheckFirstIntegral(kind, v, k, tolerance);
        if (kind == GroupKind.SL2)
        {
            return FromRow(ignoresScale, v, k, remaining, tolerance);
        }

        NormalForm form = NormalForms.Of(kind)[0];
        Affine FrameAt(Affine free) => form.Reduce(v, k, 1).Inverse * form.Stabilizer(free, k, default) * form.Reduce(k, k, 1);
        return remaining.Form switch
        {
            IntegrationConstants.Kind.Offset => FrameAt(default(Affine) with { X = -remaining.First }),
            IntegrationConstants.Kind.Shear => FrameAt(default(Affine) with { C = remaining.First }),
            _ when IsNegligible(k.V4, k.V5) || IsNegligible(v.V4, v.V5) => throw new ArgumentException(
                "The entry c fixes no frame where k4 or V4 is zero. Use IntegrationConstants.Shear.", nameof(remaining)),
            _ => FrameAt(default(Affine) with { C = (remaining.First - FrameAt(default).C) / (v.V4 * k.V4) }),
        };
    }

    private static bool IsNegligible(double value, double beside) => Math.Abs(value) <= Rounding * Math.Abs(beside);

    private static void CheckFirstIntegral(GroupKind kind, Covector v, Covector constants, double tolerance)
    {
        (string Name, double Value, double Terms) Integral(Covector w)
        {
            double Size(double component) => Math.Abs(component) + (Floor * w.Largest);
            Covector sizes = new(Size(w.V1), Size(w.V2), Size(w.V3), Size(w.V4), Size(w.V5));
            return kind switch
            {
                GroupKind.SL2 => ("k1^2 + 4*k2*k3", w.Discriminant, sizes.Discriminant),
                GroupKind.SA2 =>
                    ("k1*k4*k5 + k2*k5^2 - k3*k4^2", NormalForms.Mu(w), NormalForms.Mu(sizes with { V3 = -sizes.V3 })),
                _ => ("the size of the force", double.Hypot(w.V4, w.V5), double.Hypot(sizes.V4, sizes.V5)),
            };
        }

        ((string name, double onK, double kTerms), (_, double onV, double vTerms)) = (Integral(constants), Integral(v));
        if (Math.Abs(onK - onV) > tolerance * (kTerms + vTerms))
        {
            throw new ArgumentException(
                Invariant($"The constants contradict the first integral: {name} is {onK:R}, but the invariants make it {onV:R}."),
                nameof(constants));
        }

        bool IsDegenerate(Covector w) =>
            kind == GroupKind.SL2 ? w.Largest == 0 : IsNegligible(double.Hypot(w.V4, w.V5), w.Largest);
        if (IsDegenerate(constants) || IsDegenerate(v))
        {
            string zero = kind == GroupKind.SL2 ? "k or V is zero" : "the translations' part of k or V is zero";
            throw new ArgumentException(
                $"Where {zero}, the constants leave more of the frame free. {UseStart}", nameof(constants));
        }
    }

    // ρ·M(k) = M(V)·ρ gives either row from the other.
    private static Affine FromRow(bool ignoresScale, Covector v, Covector k, IntegrationConstants remaining, double tolerance)
    {
        (double x, double y, bool isBottom) =
            (remaining.First, remaining.Second, remaining.Form == IntegrationConstants.Kind.BottomRow);
        double divisor = 2 * (isBottom ? v.V2 : v.V3), diagonal = isBottom ? v.V1 : -v.V1;
        if (IsNegligible(divisor, v.Largest))
        {
            string instead = !IsNegligible(isBottom ? v.V3 : v.V2, v.Largest)
                ? $"Use IntegrationConstants.{(isBottom ? "TopRow" : "BottomRow")}."
                : UseStart;
            throw new ArgumentException(
                $"This row fixes no frame, because {(isBottom ? "V2" : "V3")} is zero at the site. {instead}", nameof(remaining));
        }

        (double p, double q) = k.Times(x, y);
        (p, q) = ((p + (diagonal * x)) / divisor, (q + (diagonal * y)) / divisor);
        Affine frame = isBottom ? new(p, q, x, y) : new(x, y, p, q);
        double conic = k.Conic(x, y), wanted = isBottom ? v.V2 : -v.V3;
        double terms = Math.Abs(x * y * k.V1) + Math.Abs(y * y * k.V2) + Math.Abs(x * x * k.V3);
        if (IsNegligible(conic, terms))
        {
            throw new ArgumentException(
                "The row is zero or lies along a mode of k, and so belongs to no frame.", nameof(remaining));
        }

        if (!ignoresScale && Math.Abs(conic - wanted) > tolerance * terms)
        {
            string remedy = conic / wanted > 0 ? Invariant($"Multiply it by {Math.Sqrt(wanted / conic):R}.")
                : k.Discriminant > 0 ? "No multiple of it lies on the conic."
                : "The conic has no real points: k needs the opposite sign.";
            throw new ArgumentException(
                Invariant(
                    $"The row (c, d) is off its conic: k1*c*d + k2*d^2 - k3*c^2 is {conic:R}, but must be {wanted:R}. {remedy}"),
                nameof(remaining));
        }

        return ignoresScale ? frame : frame.Scaled(Math.Sqrt(Math.Abs(wanted / conic)));
    }
}
