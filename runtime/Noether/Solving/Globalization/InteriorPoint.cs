namespace Noether.Solving;

/// <summary>
/// The action under its constraints. An inequality c ≤ 0 becomes c + s = 0 with a slack s, which the barrier −μ·ln(s) keeps
/// positive; its multiplier z then obeys sz = μ. This is the primal–dual interior-point method.
/// </summary>
internal sealed class InteriorPoint : Subproblem
{
    /// <summary>The first barrier, as a share of the action's scale: felt before a bound is met, yet no match for the loads.</summary>
    private const double FirstBarrier = 1e-1;

    /// <summary>A slack starts at no less than this share of the room that its inequality typically has.</summary>
    private const double FirstSlack = 1e-2;

    /// <summary>A step takes at most this share of any slack or multiplier.</summary>
    private const double ToBoundary = 0.99;

    /// <summary>sz is kept within this factor of μ, or the matrix would say nothing of the barrier's true curvature.</summary>
    private const double Centrality = 1e8;

    private readonly Table<double> slackSteps;
    private readonly double[] units, violations, rooms;
    private double longestDual;

    public InteriorPoint(NewtonState state)
        : base(state)
    {
        slackSteps = Problem.Workspace.Table<double>(Problem.HasBounds ? Problem.Rows : 0, 1);
        units = new double[Problem.Constraints.Length];
        (violations, rooms) = (new double[units.Length], new double[units.Length]);
    }

    public override double Objective => 1;

    /// <summary>μ as a share of the action's scale, or 0 if there is no inequality.</summary>
    public double Barrier { get; set; }

    /// <summary>The sum of μ over the rows, which is about how far the barrier keeps the action from its least.</summary>
    public double Gap { get; private set; }

    /// <summary>Gives the current iterate slacks and multipliers for the first barrier.</summary>
    public void Start()
    {
        Span<double> values = State.Residual.Rows, slacks = State.Current.Slacks, multipliers = State.Current.Multipliers;
        Barrier = Problem.HasBounds ? FirstBarrier : 0;
        for (int c = 0; c < units.Length; c++)
        {
            ConstraintRows rows = Problem.Constraints[c];
            double room = 0;
            for (int row = rows.First; row < rows.End; row += rows.Stride)
            {
                room += Math.Max(0, -values[row]) * rows.Stride / (rows.End - rows.First);
            }

            // In a narrow corridor a site's share of the action can change only by as much less.
            rooms[c] = room > State.Convergence.Tiny * rows.Scale ? Math.Min(room, rows.Scale) : rows.Scale;
            units[c] = rows.Energy;
            for (int row = rows.First; row < rows.End && rows.IsInequality; row += rows.Stride)
            {
                slacks[row] = Math.Max(-values[row], FirstSlack * rooms[c]);
                multipliers[row] = Problem.IsFixed(row) ? 0 : Barrier * units[c] / Math.Max(slacks[row], rooms[c]);
            }
        }

        if (Problem.HasBounds)
        {
            State.Evaluator.Evaluate(State.Current, State.Residual);
        }
    }

    /// <summary>Holds as equations the inequalities whose multiplier outweighs their slack, and drops the others.</summary>
    public void ChooseActiveSet(Iterate at, bool dropsMultipliers)
    {
        Span<double> slacks = at.Slacks, multipliers = at.Multipliers;
        for (int c = 0; c < units.Length; c++)
        {
            ConstraintRows rows = Problem.Constraints[c];
            for (int row = rows.First; row < rows.End && rows.IsInequality; row += rows.Stride)
            {
                // As μ falls, a slack that is to vanish falls with it, while the others and their steps level off.
                bool isActive = !Problem.IsFixed(row) && multipliers[row] * rooms[c] / units[c] > slacks[row] / rooms[c];
                (slacks[row], multipliers[row]) = isActive ? (0, multipliers[row]) : (slacks[row], dropsMultipliers ? 0 : multipliers[row]);
            }
        }
    }

    public override void Weigh()
    {
        Span<double> penalties = State.System.Weights.Penalties, values = State.Residual.Rows;
        ReadOnlySpan<double> slacks = State.Current.Slacks, multipliers = State.Current.Multipliers;
        Gap = 0;
        for (int c = 0; c < units.Length; c++)
        {
            (ConstraintRows rows, double penalty, double violation) = (Problem.Constraints[c], State.Penalties[c], 0);
            for (int row = rows.First; row < rows.End; row += rows.Stride)
            {
                bool hasSlack = HasSlack(rows, row);
                penalties[row] = hasSlack ? 1 / ((slacks[row] / multipliers[row]) + (1 / penalty)) : Problem.IsFixed(row) ? 0 : penalty;
                violation = Math.Max(violation, Math.Abs(values[row] + (hasSlack ? slacks[row] : 0)));
                Gap += hasSlack ? Barrier * units[c] : 0;
            }

            violations[c] = violation;
        }
    }

    public override void WriteSides(Span<double> sides)
    {
        ReadOnlySpan<double> multipliers = State.Current.Multipliers;
        for (int c = 0; c < units.Length; c++)
        {
            ConstraintRows rows = Problem.Constraints[c];
            for (int row = rows.First; row < rows.End && rows.IsInequality; row += rows.Stride)
            {
                sides[row] += HasSlack(rows, row) ? Barrier * units[c] / multipliers[row] : 0;
            }
        }
    }

    public override bool Reweighs(KktVector step, double size) => State.Penalties.Stiffen(step, size, violations);

    public override (double Longest, double Slope) Complete(KktVector step, bool isNewton)
    {
        ReadOnlySpan<double> slacks = State.Current.Slacks, multipliers = State.Current.Multipliers, changes = step.Rows;
        Span<double> steps = slackSteps.All;
        (double longest, double slope, longestDual) = (1, 0, 1);
        for (int c = 0; c < units.Length; c++)
        {
            (ConstraintRows rows, double mu) = (Problem.Constraints[c], Barrier * units[c]);
            for (int row = rows.First; row < rows.End && rows.IsInequality; row += rows.Stride)
            {
                if (HasSlack(rows, row))
                {
                    (double s, double z, double dz) = (slacks[row], multipliers[row], changes[row]);
                    double ds = steps[row] = (isNewton ? (mu / z) - s : 0) - (s * dz / z);
                    longest = longest * ds < -ToBoundary * s ? -ToBoundary * s / ds : longest;
                    longestDual = longestDual * dz < -ToBoundary * z ? -ToBoundary * z / dz : longestDual;
                    slope += (z - (mu / s)) * ds;
                }
            }
        }

        return (longest, slope);
    }

    public override void Move(Iterate trial, KktVector step, double length)
    {
        ReadOnlySpan<double> slacks = State.Current.Slacks, multipliers = State.Current.Multipliers, changes = step.Rows;
        Span<double> movedSlacks = trial.Slacks, moved = trial.Multipliers, steps = slackSteps.All;
        multipliers.CopyTo(moved);
        slacks.CopyTo(movedSlacks);
        Dense.AddMultiple(moved, changes, length);
        for (int c = 0; c < units.Length; c++)
        {
            (ConstraintRows rows, double mu) = (Problem.Constraints[c], Barrier * units[c]);
            for (int row = rows.First; row < rows.End && rows.IsInequality; row += rows.Stride)
            {
                if (HasSlack(rows, row))
                {
                    double s = movedSlacks[row] = slacks[row] + (length * steps[row]);
                    moved[row] = Math.Clamp(multipliers[row] + (longestDual * changes[row]), mu / s / Centrality, mu / s * Centrality);
                }
            }
        }
    }

    public override void WriteCorrectionSides(Iterate trial, Span<double> sides, double kept)
    {
        ReadOnlySpan<double> before = State.Residual.Rows, slacks = State.Current.Slacks;
        Span<double> moved = trial.Slacks;
        Dense.AddMultiple(sides, before, -kept);
        foreach (ConstraintRows rows in Problem.Constraints)
        {
            for (int row = rows.First; row < rows.End && rows.IsInequality; row += rows.Stride)
            {
                if (HasSlack(rows, row))
                {
                    // A slack that has room to spare simply takes up the error.
                    double exact = (kept * slacks[row]) - sides[row];
                    moved[row] = exact > moved[row] / 2 && exact < 2 * moved[row] ? exact : moved[row];
                    sides[row] = moved[row] - exact;
                }
            }
        }
    }

    public override void Correct(Iterate trial, KktVector correction)
    {
        ReadOnlySpan<double> slacks = State.Current.Slacks, multipliers = State.Current.Multipliers, changes = correction.Rows;
        Span<double> moved = trial.Slacks;
        foreach (ConstraintRows rows in Problem.Constraints)
        {
            for (int row = rows.First; row < rows.End && rows.IsInequality; row += rows.Stride)
            {
                if (HasSlack(rows, row))
                {
                    moved[row] = Math.Max(moved[row] - (slacks[row] * changes[row] / multipliers[row]), moved[row] / 2);
                }
            }
        }
    }

    public override (double Value, double Size) Cost(Iterate at, KktVector residual)
    {
        (double value, double size) = (residual.Action, residual.ActionSize + (Problem.Count * State.Scales.Energy));
        ReadOnlySpan<double> slacks = at.Slacks, before = State.Current.Slacks;
        for (int c = 0; c < units.Length && at != State.Current; c++)
        {
            ConstraintRows rows = Problem.Constraints[c];
            double sum = 0;
            for (int row = rows.First; row < rows.End && rows.IsInequality; row += rows.Stride)
            {
                // Counted from the current slacks, so that the barrier's own size rounds nothing away.
                sum += HasSlack(rows, row) ? Math.Log(slacks[row] / before[row]) : 0;
            }

            value -= Barrier * units[c] * sum;
        }

        return (value, size);
    }

    public override double Pair(Iterate multipliers, Iterate at, KktVector residual)
    {
        ReadOnlySpan<double> factors = multipliers.Multipliers, slacks = at.Slacks, values = residual.Rows;
        double sum = multipliers.Pair(residual);
        foreach (ConstraintRows rows in Problem.Constraints)
        {
            for (int row = rows.First; row < rows.End; row += rows.Stride)
            {
                sum += factors[row] * (values[row] + (HasSlack(rows, row) ? slacks[row] : 0));
            }
        }

        return sum;
    }

    private bool HasSlack(ConstraintRows rows, int row) => rows.IsInequality && !Problem.IsFixed(row);
}
