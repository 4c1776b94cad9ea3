namespace Noether.Solving;

/// <summary>
/// The action under its constraints. An inequality c ≤ 0 becomes c + s = 0 with a slack s, which the barrier −μ·ln(s) keeps
/// positive; its multiplier z then obeys sz = μ. This is the primal–dual interior-point method.
/// </summary>
internal sealed class InteriorPoint : Subproblem
{
    /// <summary>
    /// The first barrier, as a share of the action's scale: felt before a bound is met, yet no match for the loads.
    /// </summary>
    private const double FirstBarrier = 1e-1;

    /// <summary>A slack starts at no less than this share of the room that its inequality typically has.</summary>
    private const double FirstSlack = 1e-2;

    /// <summary>A step takes at most this share of any slack or multiplier.</summary>
    private const double ToBoundary = 0.99;

    /// <summary>sz is kept within this factor of μ, or the matrix would say nothing of the barrier's true curvature.</summary>
    private const double Centrality = 1e8;

    // By row: the slack's part of the step last completed, and s/z when the barrier last fell.
    private readonly Table<double> slackSteps, ratios;
    private readonly double[] violations;
    private double barrier, longestDual;

    public InteriorPoint(NewtonState state)
        : base(state)
    {
        slackSteps = Problem.Workspace.Table<double>(Problem.HasBounds ? Problem.Rows : 0, 1);
        ratios = Problem.Workspace.Table<double>(Problem.HasBounds ? Problem.Rows : 0, 1);
        violations = new double[Problem.Constraints.Length];
    }

    public override double Objective => 1;

    /// <summary>μ as a share of the action's present scale, or 0 if there is no inequality.</summary>
    public double Barrier => barrier / State.Scales.Energy;

    /// <summary>The sum of μ over the rows, which is about how far the barrier keeps the action from its least.</summary>
    public double Gap { get; private set; }

    /// <summary>Gives the current iterate slacks and multipliers for the first barrier.</summary>
    public void Start()
    {
        Span<double> values = State.Residual.Rows, slacks = State.Current.Slacks, multipliers = State.Current.Multipliers;
        barrier = Problem.HasBounds ? FirstBarrier * State.Scales.Energy : 0;
        foreach (ConstraintRows rows in Problem.Constraints.Where(rows => rows.IsInequality))
        {
            double room = 0;
            for (int row = rows.First; row < rows.End; row += rows.Stride)
            {
                room += Math.Max(0, -values[row]) * rows.Stride / (rows.End - rows.First);
            }

            room = room > State.Convergence.Tiny * rows.Scale ? Math.Min(room, rows.Scale) : rows.Scale;
            for (int row = rows.First; row < rows.End; row += rows.Stride)
            {
                slacks[row] = Math.Max(-values[row], FirstSlack * room);
                multipliers[row] = Problem.IsFixed(row) ? 0 : Mu(rows) / Math.Max(slacks[row], room);
            }
        }

        if (Problem.HasBounds)
        {
            Lower(1);
            State.Evaluator.Evaluate(State.Current, State.Residual);
        }
    }

    /// <summary>Raises a barrier that has proved too weak for the loads, and the multipliers with it.</summary>
    public void Raise(double factor)
    {
        Span<double> slacks = State.Current.Slacks, multipliers = State.Current.Multipliers;
        barrier *= factor;
        foreach (ConstraintRows rows in Problem.Constraints)
        {
            for (int row = rows.First; row < rows.End && rows.IsInequality; row += rows.Stride)
            {
                multipliers[row] = HasSlack(rows, row) ? Math.Max(multipliers[row], Mu(rows) / slacks[row]) : 0;
            }
        }

        State.Evaluator.Evaluate(State.Current, State.Residual);
    }

    public void Lower(double factor)
    {
        Span<double> slacks = State.Current.Slacks, multipliers = State.Current.Multipliers, kept = ratios.All;
        barrier *= factor;
        for (int row = 0; row < kept.Length; row++)
        {
            kept[row] = slacks[row] / multipliers[row];
        }
    }

    /// <summary>
    /// Holds as equations the inequalities whose slack has fallen with the barrier, and drops those whose multiplier has. This is
    /// Tapia's indicator, which needs no scale.
    /// </summary>
    public void ChooseActiveSet(Iterate at, bool dropsMultipliers)
    {
        Span<double> slacks = at.Slacks, multipliers = at.Multipliers, before = ratios.All;
        foreach (ConstraintRows rows in Problem.Constraints)
        {
            for (int row = rows.First; row < rows.End && rows.IsInequality; row += rows.Stride)
            {
                bool isActive = HasSlack(rows, row) && slacks[row] < before[row] * multipliers[row];
                (slacks[row], multipliers[row]) =
                    (isActive ? 0 : slacks[row], isActive || !dropsMultipliers ? multipliers[row] : 0);
            }
        }
    }

    public override void Weigh()
    {
        Span<double> penalties = State.System.Weights.Penalties, values = State.Residual.Rows;
        ReadOnlySpan<double> slacks = State.Current.Slacks, multipliers = State.Current.Multipliers;
        Gap = 0;
        for (int c = 0; c < violations.Length; c++)
        {
            (ConstraintRows rows, double penalty, double violation) = (Problem.Constraints[c], State.Penalties[c], 0);
            for (int row = rows.First; row < rows.End; row += rows.Stride)
            {
                bool hasSlack = HasSlack(rows, row);
                penalties[row] =
                    hasSlack ? 1 / ((slacks[row] / multipliers[row]) + (1 / penalty)) : Problem.IsFixed(row) ? 0 : penalty;
                violation = Math.Max(violation, Math.Abs(values[row] + (hasSlack ? slacks[row] : 0)));
                Gap += hasSlack ? Mu(rows) : 0;
            }

            violations[c] = violation;
        }
    }

    public override void WriteSides(Span<double> sides)
    {
        ReadOnlySpan<double> multipliers = State.Current.Multipliers;
        foreach (ConstraintRows rows in Problem.Constraints)
        {
            for (int row = rows.First; row < rows.End && rows.IsInequality; row += rows.Stride)
            {
                sides[row] += HasSlack(rows, row) ? Mu(rows) / multipliers[row] : 0;
            }
        }
    }

    public override bool Reweighs(KktVector step, double size) => State.Penalties.Stiffen(step, size, violations);

    public override (double Longest, double Slope) Complete(KktVector step, bool isNewton)
    {
        ReadOnlySpan<double> slacks = State.Current.Slacks, multipliers = State.Current.Multipliers, changes = step.Rows;
        Span<double> steps = slackSteps.All;
        (double longest, double slope, longestDual) = (1, 0, 1);
        foreach (ConstraintRows rows in Problem.Constraints)
        {
            double mu = Mu(rows);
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
        foreach (ConstraintRows rows in Problem.Constraints)
        {
            double mu = Mu(rows);
            for (int row = rows.First; row < rows.End && rows.IsInequality; row += rows.Stride)
            {
                if (HasSlack(rows, row))
                {
                    double s = movedSlacks[row] = slacks[row] + (length * steps[row]);
                    moved[row] =
                        Math.Clamp(multipliers[row] + (longestDual * changes[row]), mu / s / Centrality, mu / s * Centrality);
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
        (double value, double size) =
            (residual.Action, residual.ActionSize + (Problem.Count * (State.Scales.SpentEnergy + State.Scales.MomentumWork)));
        ReadOnlySpan<double> slacks = at.Slacks, before = State.Current.Slacks;
        for (int c = 0; c < violations.Length && at != State.Current; c++)
        {
            ConstraintRows rows = Problem.Constraints[c];
            double sum = 0;
            for (int row = rows.First; row < rows.End && rows.IsInequality; row += rows.Stride)
            {
                // Counted from the current slacks, so that the barrier's own size rounds nothing away.
                sum += HasSlack(rows, row) ? Math.Log(slacks[row] / before[row]) : 0;
            }

            value -= Mu(rows) * sum;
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

    /// <summary>A sum's single row stands for every site.</summary>
    private double Mu(ConstraintRows rows) => barrier * (rows.IsPerSite ? 1 : Problem.LongestGap);

    private bool HasSlack(ConstraintRows rows, int row) => rows.IsInequality && !Problem.IsFixed(row);
}
