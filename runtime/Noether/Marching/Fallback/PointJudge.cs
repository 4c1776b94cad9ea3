namespace Noether.Marching;

/// <summary>
/// Holds the points that a march in the invariants has placed against the plain points. A curve that solves the equations in one
/// chart solves them in the other, so what can go wrong is the choice of root, and digits lost near the chart's edge.
/// </summary>
internal sealed class PointJudge(Trajectory trajectory, PointRows rows, PointStep step)
{
    /// <summary>A smooth curve is checked for lost digits at one site in this many, which adds little to its cost.</summary>
    private const int AuditInterval = 64;

    private readonly MarchLayout layout = trajectory.Layout;

    /// <summary>The last position up to which the points stand. Those up to <paramref name="trusted"/> already do.</summary>
    public long LastSound(long trusted, long last)
    {
        long position = trusted + 1;
        for (; position <= last; position++)
        {
            if (!IsSmoothInPoints(position) && !IsSmoothInInvariants(position))
            {
                if (!Confirms(position))
                {
                    break;
                }

                trusted = position;
            }
            else if (position - trusted == AuditInterval)
            {
                if (step.Refutes(rows, position))
                {
                    return trusted;
                }

                trusted = position;
            }
        }

        return position - 1 > trusted && step.Refutes(rows, position - 1) ? trusted : position - 1;
    }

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
            if (!rows.Before(position, column).Expects(point[column]))
            {
                return false;
            }
        }

        return true;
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
