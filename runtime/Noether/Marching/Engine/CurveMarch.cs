using Noether.CompilerServices;

namespace Noether.Marching;

/// <summary>
/// A march from points, in two charts. It runs the recurrence in the invariants, which is fast and keeps more digits, for as long
/// as the <see cref="PointJudge"/> upholds its points. Elsewhere it steps in the plain points, and then tries to come back.
/// </summary>
internal sealed partial class CurveMarch
{
    /// <summary>The steps to take in the points before coming back. They double while the returns stay short.</summary>
    private const int LeastPause = 8, MostPause = 4096;

    /// <summary>Fewer steps in the invariants than this do not repay the change of chart.</summary>
    private const int Worthwhile = 16;

    private readonly MarchLayout layout;
    private readonly MarchOptions options;
    private readonly MarchStart loader;
    private readonly MarchEngine engine;
    private readonly PointTracker tracker;
    private readonly PointStep step;
    private readonly PointJudge judge;
    private readonly CurveInvariants invariants;
    private readonly int memory;
    private ShiftRange given;
    private long end, entered, resumeAt;
    private int pause;
    private bool isInInvariants, isAtStart;

    /// <summary>Why the recurrence last stopped, at which site, and the last point that it placed.</summary>
    private (MarchStop Cause, long? Site, long Placed)? exit;

    public CurveMarch(Trajectory trajectory, MarchOptions options, MarchStart loader, MarchEngine engine)
    {
        (Trajectory, layout, this.options, this.loader, this.engine) = (trajectory, trajectory.Layout, options, loader, engine);
        memory = layout.Memory;
        Rows = new PointRows(layout.Points, (2 * memory) + MarchEngine.Chunk);
        (tracker, step) = (new PointTracker(layout), new PointStep(layout.Points, options));
        (judge, invariants) = (new PointJudge(trajectory, Rows, step), new CurveInvariants(layout, memory + MarchEngine.Chunk));
    }

    public Trajectory Trajectory { get; }

    /// <summary>The latest points.</summary>
    public PointRows Rows { get; }

    /// <summary>The position of the last point. No later step changes it.</summary>
    public long Newest { get; private set; }

    /// <summary>The position of the first point that the last call wrote.</summary>
    public long FirstWritten { get; private set; }

    public bool IsRunning => Trajectory.Status == MarchStatus.Converged && Newest < end;

    /// <summary>Whether the invariants are a chart of their own, in which the equations are a recurrence.</summary>
    private bool HasRecurrence => layout.HasPlan && layout.Frame.Shape.GroupDimension > 0 && !layout.Frame.DependsOnSite;

    /// <summary>Finds up to a chunk of points.</summary>
    public void Advance()
    {
        Rows.SlideTo(Newest - memory);
        FirstWritten = Newest + 1;
        if (options.CancellationToken.IsCancellationRequested)
        {
            Trajectory.Stop(MarchStop.Canceled, layout.Direction * (Newest + 1));
        }
        else if (isInInvariants || TryEnter())
        {
            AdvanceInInvariants();
        }
        else
        {
            AdvanceInPoints();
        }
    }

    private void AdvanceInInvariants()
    {
        engine.Advance();
        (MarchValues known, long placed) = (Trajectory.Known, Newest);
        if (isAtStart && Trajectory.NextRow > Trajectory.FirstRow)
        {
            long anchor = PointTracker.Anchor(Trajectory);
            tracker.Start(anchor, Trajectory.Points!, (int)(layout.Direction * anchor));
            FirstWritten = Math.Clamp(Trajectory.FirstNewPoint, given.First, FirstWritten);
        }

        if (Trajectory.NextRow > Trajectory.EntryRow)
        {
            long last = Math.Min(Math.Min(tracker.LastPoint(known), end), Rows.Last - layout.Points.Reach);
            for (int column = layout.Points.Coordinates; column < layout.Points.Unknowns; column++)
            {
                // A point can be judged only once the multipliers of its step are known.
                int multiplier = layout.Points.Kernel.Multipliers[column - layout.Points.Coordinates];
                last = multiplier < 0
                    ? last
                    : Math.Min(last, Math.Max(Newest, known.Newest[multiplier] - layout.Points.Leads[column]));
            }

            (placed, MarchStop? stop) = tracker.Place(known, FirstWritten, last, Rows);
            if (stop is { } cause)
            {
                Trajectory.Stop(cause, layout.Direction * (placed + 1));
            }

            for (long position = FirstWritten; layout.Frame.HasManifold && position <= placed; position++)
            {
                Rows.Align(position, position - 1);
            }

            Rows.LoadMultipliers(known, Rows.First);
        }

        judge.IsWary |= Trajectory.Status != MarchStatus.Converged || Trajectory.FirstPointStep is not null;
        long sound = judge.LastSound(Newest, Math.Max(Newest, placed), isAtStart);
        bool leaves = sound != placed || Trajectory.Status != MarchStatus.Converged || (!Trajectory.IsRunning && sound < end);
        exit = Trajectory.Status == MarchStatus.Converged ? null : (Trajectory.Cause, Trajectory.FailedSite, placed);
        Trajectory.Resume();
        if (leaves && isAtStart && sound == given.Last)
        {
            StartInPoints();
            return;
        }

        isAtStart = false;
        Newest = layout.Points.HasBounds ? Newest : sound;
        while (Newest < sound && IsWithinBounds(Newest + 1))
        {
            Newest++;
        }

        if (leaves || Newest < sound)
        {
            Leave();
            resumeAt = placed + pause;
        }
    }

    /// <summary>Forgets what the recurrence found past the newest point.</summary>
    private void Leave()
    {
        MarchValues known = Trajectory.Known;
        for (int column = 0; column < layout.Unknowns; column++)
        {
            known.Newest[column] = Math.Min(known.Newest[column], NewestOf(column));
        }

        Array.Fill(Trajectory.Given, long.MinValue);
        (isInInvariants, pause) = (false, Newest - entered < Worthwhile ? Math.Min(2 * pause, MostPause) : LeastPause);
    }

    private bool TryEnter()
    {
        long first = Newest - layout.RowPoints + 1;
        if (!HasRecurrence || Newest < resumeAt || first < given.First || end - Newest < Worthwhile || isAtStart)
        {
            return false;
        }

        if (invariants.Measure(Rows, first, Newest) is not null)
        {
            pause = Math.Min(2 * pause, MostPause);
            resumeAt = Newest + pause;
            return false;
        }

        long frame = Newest - layout.Along(layout.Frame.FramePoints).Last;
        try
        {
            tracker.Start(frame, invariants.Points, invariants.Local(frame));
        }
        catch (DomainException)
        {
            // The frame overflows where its conditions do not.
            resumeAt = Newest + MostPause;
            return false;
        }

        Trajectory.Reenter();
        engine.Load(0, Trajectory);
        (isInInvariants, entered) = (true, Newest);
        return true;
    }

    private void AdvanceInPoints()
    {
        long first = Newest + 1, last = Math.Min(end, Newest + MarchEngine.Chunk);
        last = HasRecurrence ? Math.Min(last, Math.Max(resumeAt, Newest + LeastPause)) : last;
        while (Newest < last && TakeStep())
        {
            Newest++;
        }

        if (Newest >= first)
        {
            Trajectory.FirstPointStep ??= first;
            RecordInvariants();
        }
    }

    private bool TakeStep()
    {
        long position = Newest + 1;
        if (step.Find(Trajectory, Rows, position, isAtStart) is { } stop)
        {
            Fail(stop, position);
            return false;
        }

        Accept(position);
        return IsWithinBounds(position);
    }

    private void Accept(long position)
    {
        (int recomputed, double mismatch) = step.Accept(Rows, position);
        Trajectory.Residual = Math.Max(Trajectory.Residual, step.Residual);
        if (isAtStart)
        {
            (isAtStart, FirstWritten) = (false, position - recomputed);
            Trajectory.Revisions.Add(mismatch);
            for (int column = 0; column < layout.Invariants; column++)
            {
                long unchanged = FirstWritten - 1 - layout.PointsOf(column).Last;
                Trajectory.Known.Newest[column] = Math.Min(Trajectory.Known.Newest[column], unchanged);
            }
        }
    }

    private void Fail(MarchStop stop, long position)
    {
        bool isSingular = stop.Status == MarchStatus.Singular;
        if (exit is { } earlier && position <= earlier.Placed + 1 && (stop.Status == earlier.Cause.Status || isSingular))
        {
            // Both charts end here, and the invariants tell why in the user's own terms.
            Trajectory.Stop(earlier.Cause, earlier.Site);
        }
        else
        {
            Trajectory.Stop(
                isSingular && isAtStart && layout.SeemsDegenerate ? MarchStop.Degenerate : stop, layout.Direction * position);
        }
    }

    private bool IsWithinBounds(long position)
    {
        if (step.Conditions.CheckBounds(Trajectory, Rows, position, given.First) is { } stop)
        {
            Trajectory.Stop(stop, layout.Direction * position);
        }

        return Trajectory.Status == MarchStatus.Converged;
    }

    /// <summary>Writes the invariants and multipliers of the steps that were taken in the points.</summary>
    private void RecordInvariants()
    {
        MarchValues known = Trajectory.Known;
        long first = Math.Max(given.First, FirstWritten - layout.RowPoints);
        long? offDomain = invariants.Measure(Rows, first, Newest)?.Site;
        Trajectory.OffDomainSite ??= offDomain;
        invariants.AppendTo(known);
        for (int column = layout.Invariants; column < layout.Unknowns; column++)
        {
            // A bound exerts no force, so its multiplier is 0.
            int source = layout.Points.ColumnOf(column);
            long from = !known.IsEmpty(column) ? known.Newest[column] + 1
                : source < 0 ? first : Math.Max(given.First, fit?.Oldest(source, given.Last) ?? first);
            for (long position = from; position <= Math.Min(NewestOf(column), known.LastPosition); position++)
            {
                known.Append(position, column, source < 0 ? 0 : Rows[position, source]);
            }
        }
    }

    /// <summary>The last position of a column of invariants or multipliers that the points so far fix.</summary>
    private long NewestOf(int column) => column < layout.Invariants ? Newest - layout.PointsOf(column).Last
        : layout.Points.ColumnOf(column) is int source and >= 0 ? Newest + layout.Points.Leads[source] : Newest;
}
