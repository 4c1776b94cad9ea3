namespace Noether.Marching;

/// <summary>
/// Holds the points that a march in the invariants has placed against the plain points. A curve that solves the equations in one
/// chart solves them in the other, so what can go wrong is the choice of root, and digits lost near the chart's edge.
/// </summary>
internal sealed class PointJudge(Trajectory trajectory, PointRows rows, PointStep step)
{
    /// <summary>
    /// The relative residual in the points beyond which a point has lost digits. Placing it costs a few roundings, and more in a
    /// frame that stretches.
    /// </summary>
    private const double Tolerance = 1e-12;

    /// <summary>A sample with no more than this shows a curve far from the chart's edge, where no digits are at risk.</summary>
    private const double Clean = 2e-14;

    private readonly MarchLayout layout = trajectory.Layout;
    private readonly Extrapolation[] history = new Extrapolation[trajectory.Layout.Points.Coordinates];
    private readonly PointResiduals residuals = new(trajectory.Layout.Points, rows.Count);
    private readonly bool[] isRough = new bool[rows.Count];

    /// <summary>
    /// Whether the march has been near the chart's edge. From then on, the equations are checked at every site.
    /// </summary>
    public bool IsWary { get; set; }

    /// <summary>The last position up to which the points stand.</summary>
    /// <param name="trusted">The last that already does.</param>
    /// <param name="last">The last that was placed.</param>
    /// <param name="isFirst">Whether these are the march's first points.</param>
    public long LastSound(long trusted, long last, bool isFirst)
    {
        bool checksAll = IsWary || isFirst;
        if (last > trusted && !checksAll)
        {
            residuals.Evaluate(rows, last, last);
            checksAll = IsWary = residuals.Exceeds(last, Clean);
        }

        if (checksAll)
        {
            residuals.Evaluate(rows, trusted + 1, last);
        }

        rows.MarkRough(trusted + 1, isRough.AsSpan(0, (int)(last - trusted)));
        for (long position = trusted + 1; position <= last; position++)
        {
            IsWary |= checksAll && !IsWary && residuals.Exceeds(position, Clean);
            bool isImprecise = IsWary && residuals.Exceeds(position, Tolerance) && CanStep(position);
            if (isImprecise || (isRough[position - trusted - 1] && !Continues(position)))
            {
                return position - 1;
            }
        }

        return last;
    }

    /// <summary>The points only overrule the invariants where they have a step of their own to offer, or a doubt.</summary>
    private bool CanStep(long position) =>
        step.Find(
            trajectory, rows, position, isStart: false, hint: rows.Point(position)) is null or { Status: MarchStatus.Ambiguous };

    private bool Continues(long position) => IsSmoothInPoints(position) || IsSmoothInInvariants(position) || Confirms(position);

    /// <summary>Whether the step in the points takes the same root. Where it cannot tell, the invariants have the say.</summary>
    private bool Confirms(long position) =>
        step.Find(trajectory, rows, position, isStart: false, hint: rows.Point(position)) is { } stop
            ? stop.Status is not (MarchStatus.Ambiguous or MarchStatus.NoSolution)
            : step.Found(rows.Point(position));

    private bool IsSmoothInPoints(long position)
    {
        Span<double> point = rows.Point(position);
        for (int column = 0; column < point.Length; column++)
        {
            history[column] = rows.Before(position, column);
        }

        return Extrapolation.AllExpect(history, layout.Points.Families, point);
    }

    private bool IsSmoothInInvariants(long position)
    {
        for (int column = 0; column < layout.Invariants; column++)
        {
            long newest = position - layout.PointsOf(column).Last;
            if (!trajectory.Known.Before(newest, column).Expects(trajectory.Known.OrNaN(newest, column)))
            {
                return false;
            }
        }

        return true;
    }
}
