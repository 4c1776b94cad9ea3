namespace Noether.Solving;

/// <summary>
/// Adds to Newton's matrix about the least multiple of a metric that makes it positive, and so tests stability.
/// </summary>
/// <remarks>
/// The metric is the mean square of the frames' motion and of the invariants' relative change, times the action's own scale. It
/// has a limit as the mesh is refined, so a shift means the same on any mesh and in any units.
/// </remarks>
internal sealed class Regularization(BoundaryValueProblem problem, Scales scales, NewtonSystem system)
{
    /// <summary>
    /// Always added, so that a direction in which nothing changes gives no step, and not a quotient of roundings.
    /// </summary>
    private const double LeastShift = 1e-10;

    /// <summary>
    /// Negative curvature below this is that of a family of equal minima, seen from beside it or through rounding.
    /// </summary>
    private const double FlatShift = 1e-6;

    /// <summary>
    /// A shift also adds this share of an invariant's own stiffness, which may be negative and far above the rest.
    /// </summary>
    private const double OwnStiffness = 1e-2;

    /// <summary>Just past the least shift that works, the step would be nearly infinite.</summary>
    private const double Margin = 1.25;

    // Shifts are sought among the powers of two between these.
    private const int Lowest = -70, Highest = 100;

    private int exponent = -2;

    /// <summary>The multiple of <see cref="Metric"/> in the last factorization.</summary>
    public double Shift { get; private set; }

    /// <summary>Whether the last factorization met negative curvature beyond the flat.</summary>
    public bool IsIndefinite { get; private set; }

    /// <summary>Whether to allow for flat directions from the first attempt on.</summary>
    public bool ExpectsFlat { get; set; }

    /// <summary>
    /// While only the constraints count, the size of their violation, and otherwise null. Nothing in the matrix then keeps a step
    /// smooth, so the metric must, and the curvature is only as large as the violation.
    /// </summary>
    public double? Violation { get; set; }

    /// <summary>
    /// The share of the least shifts that is used. It falls where they are seen to hold back steps that truly gain.
    /// </summary>
    public double FloorShare { get; set; } = 1;

    /// <summary>The energy per site that is added for a change by the local scales, even with no shift.</summary>
    public double Floor => FloorShare * Math.Max(
        LeastShift * (Violation ?? scales.Energy), ExpectsFlat ? FlatShift * (Violation ?? scales.SpentEnergy) : 0);

    /// <summary>The metric's weight for an invariant or a component of ξ.</summary>
    public double Metric(int slot) => Violation is not null ? 1 / scales.Smooth[slot] / scales.Smooth[slot]
        : (scales.Energy / scales.Local[slot] / scales.Local[slot]) + (OwnStiffness * scales.Stiffness[slot]);

    /// <summary>The square of a step's length in the metric, and what the floor adds to the curvature along it.</summary>
    public (double Metric, double Floor) Square(KktVector step)
    {
        ReadOnlySpan<double> table = step.Stages;
        (double sum, double floor) = (0, 0);
        for (int slot = 0, width = problem.Layout.VectorWidth; slot < scales.Local.Length; slot++)
        {
            double squares = 0;
            for (int i = slot; i < table.Length; i += width)
            {
                squares += table[i] * table[i];
            }

            (sum, floor) = (sum + (squares * Metric(slot)), floor + (squares * Floor / scales.Local[slot] / scales.Local[slot]));
        }

        return (sum, floor);
    }

    /// <summary>
    /// Factors with no shift, and returns the number of directions of negative curvature, unless there are too many.
    /// </summary>
    public int? FactorUnshifted(Iterate at, int mostNegative)
    {
        int? negative = Try(at, 0, mostNegative);
        if (negative != 0 && !ExpectsFlat)
        {
            ExpectsFlat = true;
            negative = Try(at, 0, mostNegative);
            ExpectsFlat = negative == 0;
        }

        IsIndefinite = negative != 0;
        return negative;
    }

    /// <summary>
    /// Factors with a shift of at least <paramref name="least"/>. It fails only where derivatives are not finite.
    /// </summary>
    public bool FactorPositive(Iterate at, double least)
    {
        IsIndefinite = (least == 0 ? FactorUnshifted(at, 0) : Try(at, least, 0)) is null;
        if (!IsIndefinite)
        {
            return true;
        }

        // Gallop from the last exponent that served until the threshold is bracketed, then bisect.
        (int fails, int works) = (least > 0 ? Math.Max(Lowest - 1, Math.ILogB(least)) : Lowest - 1, Highest + 1);
        for (int tried = Math.Max(exponent, fails + 1), stride = 1; works - fails > 1; stride *= 2)
        {
            tried = tried > fails && tried < works ? tried : (fails + works) >> 1;
            bool positive = Try(at, Math.ScaleB(1, tried), 0) is not null;
            (fails, works, tried) = positive ? (fails, tried, tried - stride) : (tried, works, tried + stride);
        }

        exponent = works <= Highest ? works : exponent;
        return (works <= Highest && Try(at, Math.ScaleB(Margin, works), 0) is not null)
            || (system.Refine() && FactorPositive(at, least));
    }

    /// <summary>
    /// Factors with a shift within a few percent of the least that works, so that inverse iteration converges fast.
    /// </summary>
    public bool FactorBarelyPositive(Iterate at)
    {
        (double fails, double works) = (Shift / (2 * Margin), Shift);
        for (int i = 0; i < 4; i++)
        {
            double shift = Math.Sqrt(fails * works);
            (fails, works) = Try(at, shift, 0) is null ? (shift, works) : (fails, shift);
        }

        return Try(at, works * 1.05, 0) is not null;
    }

    /// <summary>
    /// Factors with a shift of at least <paramref name="least"/> that is ample, and need not be the least that works.
    /// </summary>
    public bool FactorAmply(Iterate at, double least)
    {
        for (int i = 0; i < 12; i++)
        {
            if (Try(at, Math.ScaleB(least, 2 * i), 0) is not null)
            {
                return i == 0 || Try(at, Math.ScaleB(least, (2 * i) + 1), 0) is not null;
            }
        }

        return false;
    }

    private int? Try(Iterate at, double shift, int mostNegative)
    {
        double[] damping = system.Weights.Damping;
        for (int slot = 0; slot < damping.Length; slot++)
        {
            damping[slot] = (shift * Metric(slot)) + (Floor / scales.Local[slot] / scales.Local[slot]);
        }

        Shift = shift;
        return system.Factor(at, mostNegative);
    }
}
