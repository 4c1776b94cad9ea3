using Noether.CompilerServices;

namespace Noether.Marching;

/// <summary>How Newton's method ended.</summary>
internal enum NewtonOutcome
{
    /// <summary>At a simple root.</summary>
    Solved,

    /// <summary>The equations do not determine the row.</summary>
    Singular,

    /// <summary>The equations are not finite at the guess.</summary>
    NotFinite,

    /// <summary>Away from any root, or on a pole.</summary>
    Stalled,
}

/// <summary>How much of each correction Newton's method takes.</summary>
internal enum NewtonDamping
{
    /// <summary>All of it, which follows a curved valley best.</summary>
    None,

    /// <summary>As much as lowers the residual.</summary>
    LineSearch,

    /// <summary>No more than half the distance from the last row, where a repeated point draws the method in.</summary>
    KeepClear,
}

/// <summary>Newton's method for stacked equations in either chart, from the values that they hold.</summary>
internal sealed class NewtonIteration(StackedEquations stack, MarchOptions options)
{
    /// <summary>Full steps that have not converged by now are wandering.</summary>
    private const int MostFullSteps = 20;

    /// <summary>Quadratic convergence from a first digit reaches the last within this many steps.</summary>
    private const int MostSteadySteps = 7;

    /// <summary>
    /// The logarithm of the factor, 1.6, by which the determinant may vary where the equations count as linear. Newton's method
    /// halves or doubles its distance from a pole or a double root, so there the determinant changes by at least 2.
    /// </summary>
    private const double Steady = 0.47;

    /// <summary>A small residual that keeps this part of itself over a step is rounding error.</summary>
    private const double Stagnant = 0.1;

    /// <summary>A relative move of some hundred roundings, which changes the Jacobian only on a pole.</summary>
    private const double Nudge = 1e-13;

    /// <summary>The further steps over which a root must stay put. Near a pole, the first may only turn the approach.</summary>
    private const int PoleChecks = 4;

    /// <summary>The least part of a correction that the line search tries, and Armijo's constant.</summary>
    private const double LeastFraction = 1e-6, SufficientDecrease = 1e-4;

    /// <summary>A value that rounding can change by this part has no digits to speak of.</summary>
    private const double NoDigits = 1e-2;

    private readonly StackedElimination elimination = new(stack);
    private readonly double[] before = new double[stack.Values.Length];
    private readonly double[] residualsBefore = new double[stack.Capacity], sizesBefore = new double[stack.Capacity];
    private readonly double aim = NewtonRules.Aim(options.Tolerance);

    /// <summary>The largest relative residual at the last values.</summary>
    public double Residual { get; private set; }

    /// <summary>
    /// Whether the equations were nearly linear from the guess to the root. By Kantorovich's argument no other root then lies as
    /// near to the guess.
    /// </summary>
    public bool IsSteady { get; private set; }

    /// <summary>How far rounding in the equations can move a cell, in units of the machine's precision.</summary>
    public double Uncertainty(int cell) => elimination.Uncertainty[cell];

    /// <summary>Whether the equations are finite at the values that they hold, and determine the row there.</summary>
    public bool IsDetermined() => stack.Evaluate() && elimination.Solve();

    public NewtonOutcome Run(NewtonDamping damping)
    {
        bool isDamped = damping == NewtonDamping.LineSearch;
        (Residual, IsSteady) = (double.PositiveInfinity, true);
        if (!stack.Evaluate())
        {
            return NewtonOutcome.NotFinite;
        }

        (double previous, double firstDeterminant, double lastDeterminant) = (double.PositiveInfinity, 0, 0);
        for (int iteration = 0, limit = isDamped ? options.MaxIterations : MostFullSteps; ; iteration++)
        {
            if (!elimination.Solve())
            {
                // Running into a singularity on the way is a failure of the guess, not of the equations.
                return iteration == 0 ? NewtonOutcome.Singular : NewtonOutcome.Stalled;
            }

            double determinant = elimination.LogDeterminant, leftOver = MeasureResidual();
            firstDeterminant = iteration == 0 ? determinant : firstDeterminant;
            IsSteady &= iteration <= MostSteadySteps && Math.Abs(determinant - firstDeterminant) <= Steady;
            bool isPolished = Residual <= NewtonRules.Precision || (Residual <= aim && Residual > Stagnant * previous);
            if (isPolished || iteration == limit || !(isDamped ? Descend() : TakeStep(damping)))
            {
                bool hasSettled = iteration > 0 && Math.Abs(determinant - lastDeterminant) <= Steady;
                return Conclude(leftOver, hasSettled);
            }

            (previous, lastDeterminant) = (Residual, determinant);
        }
    }

    /// <summary>Sets the residual of the equations that are solved, and returns that of the others.</summary>
    private double MeasureResidual()
    {
        (double solved, double leftOver) = (0, 0);
        for (int i = 0; i < stack.Count; i++)
        {
            double relative = Math.Abs(stack.Residuals[i]) / stack.Sizes[i];
            (solved, leftOver) = elimination.Solves(i)
                ? (relative > solved ? relative : solved, leftOver)
                : (solved, relative > leftOver ? relative : leftOver);
        }

        Residual = solved;
        return leftOver;
    }

    private NewtonOutcome Conclude(double leftOver, bool hasSettled)
    {
        bool isSolved = Residual <= options.Tolerance;
        Residual = Math.Max(Residual, leftOver);
        bool isDetermined = leftOver <= options.Tolerance && HasDigits();
        return !isSolved || !((hasSettled && IsSteady) || IsRegular()) ? NewtonOutcome.Stalled
            : isDetermined ? NewtonOutcome.Solved : NewtonOutcome.Singular;
    }

    private bool TakeStep(NewtonDamping damping)
    {
        double fraction = damping == NewtonDamping.KeepClear ? stack.FractionWithinReach(elimination.Correction) : 1;
        Save();
        return Move(fraction) || Restore();
    }

    /// <summary>Takes as much of the correction as lowers the residual. If no part of it does, the values stay.</summary>
    private bool Descend()
    {
        Save();
        stack.Residuals.CopyTo(residualsBefore, 0);
        stack.Sizes.CopyTo(sizesBefore, 0);
        for (double fraction = 1; fraction >= (Residual <= aim ? 1 : LeastFraction); fraction /= 2)
        {
            (double old, double now) = (0, Move(fraction) ? 0 : double.NaN);
            for (int i = 0; i < stack.Count; i++)
            {
                double weight = elimination.Solves(i) ? 1 / Math.Max(sizesBefore[i], stack.Sizes[i]) : 0;
                (old, now) = (double.Hypot(old, weight * residualsBefore[i]), double.Hypot(now, weight * stack.Residuals[i]));
            }

            if (now < (1 - (SufficientDecrease * fraction)) * old)
            {
                return true;
            }
        }

        return Restore();
    }

    private bool Move(double fraction)
    {
        for (int cell = stack.FirstCell, end = stack.EndCell; cell < end; cell++)
        {
            stack.Values[cell] = before[cell] - (fraction * elimination.Correction[cell]);
        }

        return stack.Evaluate();
    }

    private void Save() => stack.Values.CopyTo(before, 0);

    /// <summary>Goes back to the saved values. It returns false, since no step was taken.</summary>
    private bool Restore()
    {
        before.CopyTo(stack.Values, 0);
        stack.Evaluate();
        return false;
    }

    /// <summary>False for a huge value that comes of dividing by rounding error, where a coefficient should be zero.</summary>
    private bool HasDigits()
    {
        double scale = 1 + Dense.MaxNorm(stack.Values.AsSpan(stack.NewCell - stack.Unknowns, stack.Unknowns));
        for (int cell = stack.NewCell; cell < stack.NewCell + stack.Unknowns; cell++)
        {
            if (!(NewtonRules.Precision * elimination.Uncertainty[cell] <= NoDigits * (scale + Math.Abs(stack.Values[cell]))))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>
    /// False near a pole, where the terms are so large that any residual looks small beside them. It shows in that both they and
    /// the determinant go on changing.
    /// </summary>
    private bool IsRegular()
    {
        double determinant = elimination.LogDeterminant;
        Save();
        stack.Sizes.CopyTo(sizesBefore, 0);
        for (int cell = stack.NewCell; cell < stack.NewCell + stack.Unknowns; cell++)
        {
            double size = Math.Abs(before[cell]) + Math.Abs(before[cell - stack.Unknowns]);
            stack.Values[cell] += Nudge * size * Math.Cos(1 + cell - stack.NewCell);
        }

        bool isRegular = true;
        for (int check = 0; check < PoleChecks && isRegular; check++)
        {
            isRegular = stack.Evaluate();
            bool isDetermined = isRegular && elimination.Solve();
            isRegular &= (isDetermined && Math.Abs(elimination.LogDeterminant - determinant) <= Steady) || KeepsSizes();
            for (int cell = stack.FirstCell; cell < stack.EndCell && isDetermined; cell++)
            {
                stack.Values[cell] -= elimination.Correction[cell];
            }
        }

        Restore();
        return isRegular;
    }

    private bool KeepsSizes()
    {
        for (int i = 0; i < stack.Count; i++)
        {
            if (Math.Abs(Math.Log(stack.Sizes[i] / sizesBefore[i])) > Steady)
            {
                return false;
            }
        }

        return true;
    }
}
