namespace Noether.Solving;

/// <summary>What one run of Newton's method remembers from step to step, and the rules by which that adapts.</summary>
internal sealed class Course(double firstActionSize, double[] firstScales, bool minimizes)
{
    private const double MostBoost = 1e10;

    private int idleSteps, freeSteps, vainSteps;
    private double leastViolation;

    public double FirstActionSize => firstActionSize;

    public double[] FirstScales => firstScales;

    public bool Minimizes => minimizes;

    public bool IsBold { get; set; }

    /// <summary>Whether bold steps have failed while their gaps are too wide to go on from.</summary>
    public bool IsAstray { get; private set; }

    public bool IsStuck => idleSteps >= 8;

    /// <summary>The least shift of the Hessian, after steps that were too long, as in Levenberg and Marquardt's method.</summary>
    public double Damping { get; private set; }

    /// <summary>The factor by which the constraints have been stiffened.</summary>
    public double Boost { get; private set; } = 1;

    /// <summary>The size of the last step as taken.</summary>
    public double LastSize { get; private set; } = double.NaN;

    /// <summary>The condition of the domain, and the stage, that stood in the way of a recent step.</summary>
    public (int Condition, int Stage)? Obstacle { get; private set; }

    public int Escapes { get; set; }

    public bool Shrinks(double size) => !(size > Math.Max(LastSize, LineSearch.Short));

    /// <summary>Ends the bold steps. There is no verdict yet.</summary>
    public Verdict? BeCareful()
    {
        (IsBold, IsAstray) = (false, LastSize > LineSearch.Short);
        return null;
    }

    /// <summary>Raises the damping, and tells whether the step is worth computing again.</summary>
    public bool AvoidObstacle((int Condition, int Stage) obstacle, double shift)
    {
        (Obstacle, freeSteps) = (obstacle, 0);
        Damping = shift < 1 ? Math.Max(1e-4, 10 * shift) : Damping;
        return shift < 1;
    }

    /// <summary>Stiffens the constraints if a trusted step leaves much of their violation. It fails when nothing more can be done.</summary>
    public bool Enforce(Step step, double violation, double tolerance, bool trusted)
    {
        bool improves = violation < 0.9 * leastViolation || violation <= tolerance || Boost < MostBoost;
        (leastViolation, vainSteps) = improves ? (violation, 0) : (leastViolation, vainSteps + 1);
        if (trusted && step.Violation > 0.01 * Math.Max(violation, tolerance))
        {
            Boost = Math.Min(MostBoost, Boost * (step.Size < 1e-2 ? 100 : 10));
        }

        return vainSteps < 10;
    }

    public void Record(double length, double size, double shift, bool isFlat)
    {
        LastSize = length > 0 ? length * size : 0;
        idleSteps = LastSize > 1e-10 ? 0 : idleSteps + 1;
        IsBold &= !isFlat;
        Obstacle = ++freeSteps > 10 ? null : Obstacle;
        Damping = length < 0.1 ? Math.Clamp(4 * shift, 1e-4, 1e12)
            : isFlat ? Math.Max(Damping, 1e-2)
            : length < 1 ? Damping
            : Damping < 1e-10 ? 0 : Damping / (size < 1e-2 ? 100 : 10);
    }

    /// <summary>Forgets a standstill, after something has been done about it.</summary>
    public void Resume() => (idleSteps, Damping, LastSize) = (0, 0, double.NaN);
}
