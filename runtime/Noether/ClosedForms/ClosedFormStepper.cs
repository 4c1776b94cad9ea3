namespace Noether.ClosedForms;

/// <summary>
/// Carries a frame along a solution in one direction, as ρ⁻¹ = Z·B(V), where Z changes only by the stabilizer of V's normal form.
/// </summary>
/// <remarks>
/// Where V is unknown, zero or too small to be resolved, it says nothing of the frame. So each step in closed form is held
/// against K, and one that disagrees is crossed by ρ[1] = Kρ, after which the closed form starts afresh.
/// </remarks>
internal struct ClosedFormStepper(GroupKind kind, Affine inverseFrame, bool ignoresScale, double axisTolerance)
{
    // An error in the linear part is enlarged by the rest of the curve, and one in the translation is only added to it.
    private const double LinearTolerance = 1e-10, ShiftTolerance = 1e-9;

    private NormalForm? form;
    private Covector anchor;
    private Affine constant, reducer;

    public Affine InverseFrame { get; private set; } = inverseFrame;

    /// <summary>Moves to the next site, and tells whether the closed form served.</summary>
    /// <param name="step">This site's frame times the inverse of the next site's.</param>
    /// <param name="here">V at this site, if it is known.</param>
    /// <param name="next">V at the next site, if it is known.</param>
    public bool Advance(Affine step, Covector? here, Covector? next)
    {
        bool isClosed =
            here is { } v && next is { } w && ((form is { } current && TryStep(current, step, w)) || TryStart(step, v, w));
        if (!isClosed)
        {
            (form, InverseFrame) = (null, InverseFrame * step);
        }

        if (ignoresScale)
        {
            Affine size = InverseFrame.Abs;
            double factor = Math.ScaleB(1, -Math.ILogB(size.A + size.B + size.C + size.D));
            (InverseFrame, constant) = (InverseFrame.Scaled(factor), constant.Scaled(factor));
        }

        return isClosed;
    }

    private bool TryStart(Affine step, Covector here, Covector next)
    {
        foreach (NormalForm candidate in NormalForms.Of(kind))
        {
            (anchor, reducer) = (here, candidate.Reduce(here, here, step.Aspect));
            constant = InverseFrame * reducer.Inverse;
            if (candidate == NormalForm.Split)
            {
                Affine terms = InverseFrame.Abs * reducer.Inverse.Abs;
                ((double a, double c), (double b, double d)) =
                    (OnAxis(constant.A, terms.A, constant.C, terms.C), OnAxis(constant.B, terms.B, constant.D, terms.D));
                constant = new Affine(a, b, c, d);
            }

            if (TryStep(candidate, step, next))
            {
                form = candidate;
                return true;
            }
        }

        return false;
    }

    private bool TryStep(NormalForm candidate, Affine step, Covector next)
    {
        Affine nextReducer = candidate.Reduce(next, anchor, step.Aspect);
        Affine change = candidate.Stabilizer(reducer * step * nextReducer.Inverse, anchor, nextReducer);
        if (!step.IsNear(reducer.Inverse * change * nextReducer, LinearTolerance, ShiftTolerance))
        {
            return false;
        }

        (constant, reducer) = (constant * change, nextReducer);
        InverseFrame = constant * reducer;
        return true;
    }

    // A mode that lies along an axis to within rounding is put exactly on it, or its error would swamp the other mode as that
    // decays.
    private readonly (double, double) OnAxis(double x, double xTerms, double y, double yTerms)
    {
        const double Resolved = 1e-6;
        return Math.Abs(x) <= axisTolerance * xTerms && Math.Abs(y) > Resolved * yTerms ? (0, y)
            : Math.Abs(y) <= axisTolerance * yTerms && Math.Abs(x) > Resolved * xTerms ? (x, 0)
            : (x, y);
    }
}
