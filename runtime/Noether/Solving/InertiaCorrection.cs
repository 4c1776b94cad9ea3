namespace Noether.Solving;

/// <summary>Factors Newton's system with about the least shift that makes it positive, and in the precision that it needs.</summary>
internal sealed class InertiaCorrection(Chain chain, Stage model, Weights weights)
{
    // Shifts are powers of two. One below the lowest means a Hessian that is singular, rather than indefinite.
    private const int Lowest = -40, Highest = 100, Semidefinite = -26, Restoring = -16;

    private int exponent = -4, restoring = Restoring;

    public Sweep Sweep { get; private set; } = new Riccati<DoubleScalar>(chain, model);

    /// <summary>Whether the Hessian at the latest iterate has a direction of negative curvature.</summary>
    public bool IsIndefinite { get; private set; }

    public bool IsRefined => Sweep is not Riccati<DoubleScalar>;

    /// <summary>Goes over to twice the digits, and tells whether that is a change.</summary>
    public bool Refine()
    {
        if (IsRefined)
        {
            return false;
        }

        Sweep = new Riccati<DoubleDouble>(chain, model);
        return true;
    }

    /// <summary>Factors with a shift of at least <paramref name="least"/>. If it insists, it fails only where derivatives are not finite.</summary>
    public bool Factor(Iterate at, Equations multipliers, double least, bool minimize, bool insists)
    {
        bool factored = Try(at, multipliers, least, minimize);
        IsIndefinite = Sweep.IsIndefinite;
        if (factored || !insists)
        {
            return factored;
        }

        // Gallop from the last iteration's exponent until the threshold is bracketed, then bisect.
        (int fails, int works) = (least > 0 ? Math.Max(Lowest - 1, Math.ILogB(least)) : Lowest - 1, Highest + 1);
        for (int tried = exponent, stride = 1; works - fails > 1; stride *= 2)
        {
            tried = tried > fails && tried < works ? tried : (fails + works) >> 1;
            bool positive = Try(at, multipliers, Math.ScaleB(1, tried), minimize);
            (fails, works, tried) = positive ? (fails, tried, tried - stride) : (tried, works, tried + stride);
        }

        (exponent, IsIndefinite) = (works, minimize ? works > Semidefinite : Sweep.IsIndefinite);

        // Just past the threshold the step would be nearly infinite.
        return (works <= Highest && Try(at, multipliers, Math.ScaleB(1.25, works), minimize))
            || (Refine() && Factor(at, multipliers, least, minimize, insists));
    }

    /// <summary>Brings <see cref="IsIndefinite"/> up to date, without the damping that may have hidden a weak saddle.</summary>
    public void Inspect(Iterate at, Equations multipliers) => IsIndefinite = !Try(at, multipliers, Math.ScaleB(1, Semidefinite), minimize: true);

    /// <summary>Factors with the Lagrangian's own Hessian, made positive, and a multiple of the gradient.</summary>
    public bool FactorMetric(Iterate at, Equations none, double gradient)
    {
        weights.Gradient = gradient;
        while (restoring <= Highest && !Try(at, none, Math.ScaleB(1, restoring), minimize: true))
        {
            restoring += 4;
        }

        (weights.Gradient, bool factored) = (1, restoring <= Highest);
        restoring = factored ? Math.Max(Restoring, restoring - 1) : Restoring;
        return factored;
    }

    /// <summary>Writes a direction in which the curvature is about the most negative, if there is any.</summary>
    public bool Downhill(Iterate at, Equations multipliers, Step step)
    {
        if (!Factor(at, multipliers, 0, minimize: true, insists: true) || !IsIndefinite
            || Try(at, multipliers, Math.ScaleB(1, exponent - 1), minimize: true))
        {
            return false;
        }

        Sweep.Downhill(at, step);
        return true;
    }

    private bool Try(Iterate at, Equations multipliers, double shift, bool minimize)
    {
        weights.Shift = shift;
        bool factored = Sweep.Backward(at, multipliers, weights, minimize);
        return Sweep.IsIllConditioned && Refine() ? Sweep.Backward(at, multipliers, weights, minimize) : factored;
    }
}
