namespace Noether.ClosedForms;

/// <summary>The matrix [[A, B, X], [C, D, Y], [0, 0, 1]]. SL(2), SA(2) and SE(2) are all groups of these.</summary>
internal readonly record struct Affine(double A, double B, double C, double D, double X = 0, double Y = 0)
{
    public double Determinant => (A * D) - (B * C);

    public Affine Inverse
    {
        get
        {
            double det = Determinant;
            return new(D / det, -B / det, -C / det, A / det, ((B * Y) - (D * X)) / det, ((C * X) - (A * Y)) / det);
        }
    }

    public Affine Abs => new(Math.Abs(A), Math.Abs(B), Math.Abs(C), Math.Abs(D), Math.Abs(X), Math.Abs(Y));

    /// <summary>
    /// How much longer a unit of the second axis is than one of the first, judged by this step. A frame that puts neighbouring
    /// points a unit apart has axes of very different sizes on a fine curve.
    /// </summary>
    public double Aspect => Math.Sqrt(Math.Abs(B / C)) is > 0 and < double.PositiveInfinity and double aspect ? aspect : 1;

    public static Affine operator *(Affine g, Affine h) => new(
        (g.A * h.A) + (g.B * h.C),
        (g.A * h.B) + (g.B * h.D),
        (g.C * h.A) + (g.D * h.C),
        (g.C * h.B) + (g.D * h.D),
        (g.A * h.X) + (g.B * h.Y) + g.X,
        (g.C * h.X) + (g.D * h.Y) + g.Y);

    public Affine Scaled(double factor) => new(factor * A, factor * B, factor * C, factor * D, factor * X, factor * Y);

    /// <summary>
    /// Whether another matrix agrees with this one to relative tolerances, in units that do not favour an axis. NaN never does.
    /// </summary>
    public bool IsNear(Affine other, double linearTolerance, double shiftTolerance)
    {
        double aspect = Aspect;
        double linear = linearTolerance * Math.Max(Math.Max(Math.Abs(A), Math.Abs(D)), Math.Abs(B) / aspect);
        double shift = shiftTolerance * Math.Max(Math.Abs(X), Math.Abs(Y) * aspect);
        return Math.Abs(A - other.A) <= linear && Math.Abs(B - other.B) <= linear * aspect && Math.Abs(X - other.X) <= shift
            && Math.Abs(D - other.D) <= linear && Math.Abs(C - other.C) <= linear / aspect
            && Math.Abs(Y - other.Y) <= shift / aspect;
    }
}
