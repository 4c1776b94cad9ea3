using Noether.CompilerServices;
using static System.FormattableString;

namespace Noether.Marching;

internal sealed partial class CurveMarch
{
    private PointMultiplierFit? fit;
    private Sequence? measured;
    private int? steps;

    /// <summary>Takes over a start, and finds the first points.</summary>
    /// <param name="points">The start, which must stay as it is. The trajectory's values must have room about its end.</param>
    /// <param name="count">How many points to add, or null for no end.</param>
    /// <param name="name">The argument to blame.</param>
    /// <exception cref="ArgumentException">There are too few points.</exception>
    /// <exception cref="DomainException">Neither chart can start from them.</exception>
    public void Start(Sequence points, int? count, string name)
    {
        RequireFinite(points);
        measured = measured is not null && (measured.First, measured.Count) == (points.First, points.Count)
            ? measured
            : new Sequence(layout.Invariants, points.Count, points.First);
        DomainViolation? violation = invariants.Measure(points, measured);
        loader.Measure(measured, isOfPoints: true);
        isInInvariants = HasRecurrence && violation is null && loader.Missing == 0;
        if (!isInInvariants && points.Count < layout.Points.StartPoints)
        {
            throw TooFew(points, violation, name);
        }

        (Trajectory.Points, Trajectory.Curve, given, steps) = (points, null, layout.PositionsOf(points), count);
        (end, pause, exit) = (given.Last + (long?)count ?? long.MaxValue / 2, LeastPause, null);
        Load();
        if (layout.Kernel.Points.Sum is { } sum)
        {
            Trajectory.Stop(MarchStop.Sum(sum), layout.Direction * (Newest + 1));
        }

        for (long position = Math.Max(given.First, Newest - layout.Points.StartPoints + 1); position <= Newest; position++)
        {
            if (!IsWithinBounds(position))
            {
                return;
            }
        }

        if (isInInvariants)
        {
            loader.Prepare(Trajectory);
            engine.Load(0, Trajectory);
            Advance();
        }
        else
        {
            StartInPoints();
        }

        if (violation is { } cause && isAtStart && Trajectory.Cause == MarchStop.NotFinite)
        {
            throw new DomainException(cause.Site, cause.Condition);
        }

        Trajectory.OffDomainSite = violation?.Site ?? Trajectory.OffDomainSite;
    }

    private void Load()
    {
        loader.Load(Trajectory, measured!, steps);
        (Newest, entered, FirstWritten, isAtStart) = (given.Last, given.Last, given.Last + 1, true);
        Rows.Reset(Trajectory, Newest - memory);
        Rows.Load(Trajectory.Points!);
        step.Reset();
    }

    /// <summary>Begins from the given points, whatever the recurrence has made of them.</summary>
    private void StartInPoints()
    {
        Load();
        Array.Fill(Trajectory.Given, long.MinValue);
        (isInInvariants, resumeAt) = (false, Newest + pause);
        (fit ??= new PointMultiplierFit(layout.Points)).Complete(Rows, given.First, given.Last);
        if (options.CancellationToken.IsCancellationRequested)
        {
            Trajectory.Stop(MarchStop.Canceled, layout.Direction * (Newest + 1));
        }
        else if (Newest < end)
        {
            AdvanceInPoints();
        }
        else if (step.Find(Trajectory, Rows, Newest + 1, isStart: true) is null)
        {
            // No step is wanted, but the first shows the start that is really used.
            Accept(Newest + 1);
            Trajectory.FirstPointStep = Newest + 1;
            RecordInvariants();
        }
    }

    private void RequireFinite(Sequence points)
    {
        for (int site = points.First; site <= points.Last; site++)
        {
            for (int column = 0; column < points.Dimension; column++)
            {
                Guard.Finite(points[site, column], site, layout.Frame.Shape.Variables[column]);
            }
        }
    }

    private ArgumentException TooFew(Sequence points, DomainViolation? violation, string name)
    {
        if (HasRecurrence && loader.Missing == 0 && violation is { } cause)
        {
            return new DomainException(cause.Site, cause.Condition);
        }

        long missing = layout.Points.StartPoints - points.Count;
        missing = HasRecurrence && violation is null ? Math.Min(missing, loader.Missing) : missing;
        return new ArgumentException(
            Invariant($"The start needs {missing} more point{(missing == 1 ? "" : "s")}: the equations read ")
            + Invariant($"{points.Count + missing} before each new one."),
            name);
    }
}
