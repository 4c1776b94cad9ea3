namespace Noether.Solving;

/// <summary>What one step of a descent came to.</summary>
/// <param name="Size">The size of the whole step.</param>
/// <param name="Length">The fraction of it that was taken, or 0 if none would do.</param>
/// <param name="Decrement">What the whole step promised to gain, doubled.</param>
/// <param name="IsNewton">Whether it was Newton's own step, with a matrix that was positive as it stood.</param>
internal readonly record struct Progress(StepSize Size, double Length, double Decrement, bool IsNewton)
{
    public double Taken => Length * Size.Size;
}

/// <summary>
/// Takes steps that lower a cost, from one curve that obeys the equations to the next. As in Levenberg and Marquardt's method,
/// the shift of the matrix is raised until the step lies within a radius, which follows how well the steps keep their promises.
/// </summary>
internal sealed class TrustRegion(NewtonState state)
{
    /// <summary>The linearized tie holds only while no frame turns by more than about a radian.</summary>
    private const double LongestTurn = 1;

    /// <summary>Shares of the promised gain: the least that is accepted, and that for which the radius grows.</summary>
    private const double Sufficient = 0.02, Good = 0.5;

    /// <summary>
    /// Beside a saddle the gradient is weak. A step below this share of the radius gives way to the unstable mode.
    /// </summary>
    private const double BesideSaddle = 0.03;

    /// <summary>A shift below this share of the curvature along the step no longer changes it.</summary>
    private const double NegligibleShift = 1e-2;

    /// <summary>A step this small changes the cost by nothing but rounding, so it is not judged by the cost.</summary>
    private const double Unjudged = 1e-8;

    /// <summary>The least shift for a step that met the domain's edge. It keeps what costs nothing from drifting there.</summary>
    private const double EdgeShift = 1e-4;

    /// <summary>After a step of this size the quadratic model is a different one.</summary>
    private const double Long = 1e-3;

    /// <summary>A step follows a valley if the action's slope along it is below this share of the action.</summary>
    private const double Valley = 1e-3;

    /// <summary>
    /// A step along less curvature than this is always brought back to the valley's floor. Even just beside it, the walls'
    /// curvature swamps the valley's own, and would misguide the next step.
    /// </summary>
    private const double Level = 1e-4;

    /// <summary>
    /// Long first steps may have led to the domain's edge, as when points that cost nothing to slide bunch up. So another descent
    /// starts within the first radius, and widens it by at most the second factor a step.
    /// </summary>
    private const double Cautious = 0.2, Emboldening = 1.1;

    /// <summary>This many steps in a row that only the floor limits, and which have not converged, follow a true slope.</summary>
    private const int MostHeldBack = 4;

    private const int MostAttempts = 40;

    private readonly BoundaryValueProblem problem = state.Problem;
    private readonly KktVector step = new(state.Problem);
    private double radius, widest, shift;
    private int heldBack;
    private bool metEdge;

    public StepAcceptance Acceptance { get; } = new(state);

    /// <summary>The condition of the domain, and its stage, that stood in the way of the last step.</summary>
    public (int Condition, int Stage)? Obstacle { get; private set; }

    public void Reset()
    {
        widest = metEdge ? Cautious : double.PositiveInfinity;
        (radius, shift, Obstacle, heldBack) = (Math.Min(1, widest), 0, null, 0);
    }

    /// <summary>Takes a step. It returns null where the derivatives are not finite.</summary>
    public Progress? Advance(Subproblem subproblem)
    {
        Obstacle = null;
        (double rounding, bool triedMode) = (Acceptance.Rounding(subproblem), false);
        for (int attempt = 0, raised = 0; attempt < MostAttempts; attempt++)
        {
            if (FindStep(subproblem) is not { } size)
            {
                return null;
            }

            bool isIndefinite = state.Regularization.IsIndefinite;
            state.MetSaddle |= isIndefinite && subproblem.Objective > 0;
            if (isIndefinite && !triedMode && size.Size < BesideSaddle * Math.Min(radius, 1) && !subproblem.GainsMuch(step))
            {
                triedMode = true;
                if (LeaveSaddle(subproblem, rounding) is { } left)
                {
                    return left;
                }

                continue;
            }

            (double length, double slope) = subproblem.Complete(step, isNewton: true);
            slope += state.Residual.Dot(step).Primal;
            (double square, double floor) = state.Regularization.Square(step);
            double curvature = Math.Abs(slope) / square;
            double excess = Math.Max(size.Size / radius, size.Turn / LongestTurn);
            (int, int)? obstacle = excess > 1 ? null : state.Obstacle(state.Current, step, length);
            Obstacle = obstacle ?? Obstacle;
            metEdge |= obstacle is not null && subproblem.Objective > 0;

            // A shift turns a step away from trouble, where shortening would only creep up to it. But no shift shortens the part
            // that closes defects.
            if ((excess > 1 || obstacle is not null) && raised++ < 4 && double.IsFinite(curvature))
            {
                shift = obstacle is null ? shift + Math.Max(shift / 16, curvature * ((1.3 * excess) - 1))
                    : Math.Max(shift + (2 * curvature), EdgeShift * (state.Regularization.Violation ?? 1));
                continue;
            }

            length = WithinDomain(Math.Min(length, 1 / excess), size);
            double ratio = Ratio(subproblem, size, length, (slope, (shift * square) + floor, curvature), rounding);
            if (ratio >= Sufficient)
            {
                bool isNewton = shift == 0;
                AdaptFloor(floor > -slope / 4, -slope > 10 * rounding, size);
                Adapt(ratio, length, size, curvature);
                Acceptance.Accept(subproblem);
                return new(size, length, -slope, isNewton);
            }

            (radius, raised) = (length * size.Size / 2.5, Math.Min(raised, 2));
            if (!(radius > 0))
            {
                break;
            }
        }

        radius = 1;
        return new(default, 0, 0, false);
    }

    private StepSize? FindStep(Subproblem subproblem)
    {
        while (true)
        {
            subproblem.Weigh();
            if (!state.Regularization.FactorPositive(state.Current, shift))
            {
                return null;
            }

            shift = state.Regularization.Shift;
            step.CopyFrom(state.Residual);
            subproblem.WriteSides(step.Rows);
            state.System.Solve(step);
            var size = StepSize.Of(step, problem, state.Scales);
            if (!subproblem.Reweighs(step, size.Size))
            {
                return double.IsFinite(size.Size) ? size : null;
            }
        }
    }

    private double WithinDomain(double length, StepSize size)
    {
        while (length * size.Size > 0 && state.Obstacle(state.Current, step, length) is { } obstacle)
        {
            (Obstacle, length) = (obstacle, length / 2);
        }

        return length;
    }

    /// <summary>What a fraction of the step gains, as a share of what the quadratic model promises.</summary>
    private double Ratio(
        Subproblem subproblem, StepSize size, double length, (double Slope, double Damping, double Curvature) model,
        double rounding)
    {
        if (Acceptance.Attempt(subproblem, step, size, length, shift, isNewton: true) is not var (change, added))
        {
            return double.NegativeInfinity;
        }

        // While there are defects to close, the merit may have to rise.
        double promised = ((model.Slope + added) * length * (1 - (length / 2))) - (model.Damping * length * length / 2);
        bool isInValley = promised < -rounding && -promised < Valley * state.Residual.ActionSize * length * size.Size;
        bool isLevel = model.Curvature < Level && length * size.Size > state.Convergence.Tiny;
        if ((isLevel || (isInValley && change > (Good * promised) + rounding)) && CanRelax(subproblem))
        {
            change = Acceptance.Relax(subproblem, length * size.Size)?.Change ?? double.PositiveInfinity;
        }

        return length * size.Size <= Unjudged || Math.Abs(change - promised) <= rounding ? 1
            : promised < 0 ? change / promised
            : change <= 2 * promised ? Good : 0;
    }

    private void Adapt(double ratio, double length, StepSize size, double curvature)
    {
        // The model's error grows with the step, so a promise that was kept closely allows one that is much longer.
        double taken = length * size.Size, growth = Math.Clamp(0.3 / Math.Abs(ratio - 1), 2, size.Turn > 0 ? 4 : 16);
        radius = ratio >= Good ? Math.Max(radius, growth * taken) : ratio < 0.25 ? taken / 1.5 : radius;
        radius = Math.Min(radius, widest *= Emboldening);

        // Aim for a step that fills the radius. It is cheaper to find the shift too low than to waste a step.
        double room = size.Size > 0 ? Math.Min(radius / size.Size, LongestTurn / size.Turn) : double.PositiveInfinity;
        shift = ratio >= Good ? shift / Math.Clamp(2 * room * room, 3, 100) : shift / Math.Clamp(room, 1, 4);

        // While steps are long, even a negligible shift keeps the next from sliding along a direction that costs nothing.
        shift = shift < NegligibleShift * curvature * (taken > Long ? NegligibleShift : 1) ? 0 : shift;
    }

    /// <summary>Lowers the regularization's floor where it holds back steps that gain, or that keep sliding.</summary>
    private void AdaptFloor(bool isHeldBack, bool gains, StepSize size)
    {
        heldBack = isHeldBack && size.Size > state.Convergence.Tiny ? heldBack + 1 : 0;
        if ((isHeldBack && gains) || heldBack > MostHeldBack)
        {
            (state.Regularization.FloorShare, heldBack) = (state.Regularization.FloorShare / 100, 0);
        }
    }

    /// <summary>Moves along the most unstable mode, as far and to whichever side the cost falls most.</summary>
    private Progress? LeaveSaddle(Subproblem subproblem, double rounding)
    {
        if (!NegativeCurvature.Find(state, step, Acceptance.Scratch))
        {
            return null;
        }

        var size = StepSize.Of(step, problem, state.Scales);
        for (double length = 0.4; length > state.Convergence.Tiny; length /= 3)
        {
            (double Change, double Action, double Length) one = AlongMode(subproblem, size, length);
            step.Scale(-1);
            (double Change, double Action, double Length) other = AlongMode(subproblem, size, length);
            if (!(Math.Min(one.Change, other.Change) < -rounding))
            {
                step.Scale(-1);
                continue;
            }

            // Where the constraints cannot tell the sides apart, the action can.
            bool isTied = Math.Abs(one.Change - other.Change) <= -1e-3 * Math.Max(one.Change, other.Change);
            if (isTied && subproblem.Objective == 0 ? one.Action <= other.Action : one.Change <= other.Change)
            {
                step.Scale(-1);
                other = AlongMode(subproblem, size, length);
            }

            Acceptance.Accept(subproblem);
            radius = Math.Max(radius, 2 * other.Length);
            return new(size, other.Length, -2 * other.Change, IsNewton: false);
        }

        return null;
    }

    private (double Change, double Action, double Length) AlongMode(Subproblem subproblem, StepSize size, double length)
    {
        length = WithinDomain(Math.Min(length, subproblem.Complete(step, isNewton: false).Longest), size);
        double? change = Acceptance.Attempt(subproblem, step, size, length, shift, isNewton: false)?.Change;

        // A weak mode may be the floor of a curved valley, whose walls hide its fall from every straight step.
        if (change >= 0 && change < Valley * state.Residual.ActionSize * length && CanRelax(subproblem))
        {
            change = Acceptance.Relax(subproblem, length)?.Change;
        }

        return change is null ? (double.PositiveInfinity, 0, 0) : (change.Value, Acceptance.Action, length);
    }

    private bool CanRelax(Subproblem subproblem) => subproblem.Objective > 0 && !problem.HasBounds;
}
