using Noether.CompilerServices;
using static System.FormattableString;

namespace Noether.Marching;

internal sealed partial class CurveMarch
{
    private PointMultiplierFit? fit;
    private Sequence? copy, measured, givenMultipliers;
    private int? steps;

    /// <summary>Takes over a start, and finds the first points.</summary>
    /// <param name="start">
    /// The points, and after them any multipliers that are given. The trajectory's values must have room about its end.
    /// </param>
    /// <param name="count">How many points to add, or null for no end.</param>
    /// <param name="name">The argument to blame.</param>
    /// <param name="isKept">Whether the trajectory's copy of the points must outlive the next start.</param>
    /// <exception cref="ArgumentException">There are too few points.</exception>
    /// <exception cref="DomainException">Neither chart can start from them.</exception>
    public void Start(Sequence start, int? count, string name, bool isKept)
    {
        Sequence points = CopyPoints(start, isKept);
        givenMultipliers = start.Dimension > points.Dimension ? start : null;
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
        for (long position = Newest - 1; position >= Math.Max(given.First, Rows.First); position--)
        {
            Rows.Align(position, position + 1);
        }

        step.Reset();
        judge.IsWary = false;
    }

    /// <summary>Begins from the given points, whatever the recurrence has made of them.</summary>
    private void StartInPoints()
    {
        Load();
        Array.Fill(Trajectory.Given, long.MinValue);
        (isInInvariants, resumeAt) = (false, Newest + pause);
        (fit ??= new PointMultiplierFit(layout.Points)).Complete(Rows, given.First, given.Last);
        if (givenMultipliers is not null)
        {
            Rows.LoadMultipliers(givenMultipliers);
        }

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

    private Sequence CopyPoints(Sequence start, bool isKept)
    {
        bool fits = !isKept && copy is not null && (copy.First, copy.Count) == (start.First, start.Count);
        Sequence points = copy = fits ? copy! : new Sequence(layout.Points.Coordinates, start.Count, start.First);
        for (int site = points.First; site <= points.Last; site++)
        {
            for (int column = 0; column < points.Dimension; column++)
            {
                points[site, column] = Guard.Finite(start[site, column], site, layout.Frame.Shape.Variables[column]);
            }
        }

        layout.Frame.OnManifold(points).CopyTo(points);
        return points;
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
