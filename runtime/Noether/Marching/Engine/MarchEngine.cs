using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Noether.CompilerServices;

namespace Noether.Marching;

/// <summary>
/// Advances one trajectory, or one in each vector lane, a chunk of rows at a time. The generated Newton loop does nearly all the
/// work, and a row where it fails goes to <see cref="DampedStep"/>. The engine can be reused, and allocates nothing as it runs.
/// </summary>
internal sealed class MarchEngine
{
    public const int Chunk = 128;

    private readonly MarchLayout layout;
    private readonly MarchOptions options;
    private readonly Trajectory?[] members;
    private readonly RowBuffer rows;
    private readonly double[] constants, tolerance, worst;
    private readonly int history;
    private DampedStep? damped;
    private PointExcursion? excursion;

    public MarchEngine(MarchLayout layout, MarchOptions options, int lanes)
    {
        (this.layout, this.options, history) = (layout, options, layout.Plan.History);
        members = new Trajectory?[lanes];
        rows = new RowBuffer(history + Chunk, layout.Width, lanes);
        constants = new double[layout.Problem.ConstantNames.Length * lanes];
        (tolerance, worst) = (new double[lanes], new double[lanes]);
    }

    private PointExcursion Excursion => excursion ??= new PointExcursion(layout, options);

    /// <summary>How many of some trajectories to advance at once on this machine.</summary>
    public static int LanesFor(MarchLayout layout, int count) =>
        !(layout.Direction > 0 ? layout.Kernel.HasForwardLanes : layout.Kernel.HasBackwardLanes) ? 1
        : Vector512.IsHardwareAccelerated && count > Vector<double>.Count ? Vector512<double>.Count
        : Vector.IsHardwareAccelerated ? Vector<double>.Count : 1;

    /// <summary>
    /// Leaves every lane idle and empty. A vector function picks its method by all the lanes, so what an earlier batch left in an
    /// idle one could change the rounding in the others.
    /// </summary>
    public void Clear()
    {
        rows.All.Clear();
        Array.Clear(constants);
        for (int lane = 0; lane < members.Length; lane++)
        {
            Load(lane, null);
        }
    }

    /// <summary>
    /// Puts a loaded trajectory in a lane, or leaves the lane idle. Every lane is set before the first <see cref="Advance"/>.
    /// </summary>
    public void Load(int lane, Trajectory? trajectory)
    {
        members[lane] = trajectory is { IsRunning: true } ? trajectory : null;
        (tolerance[lane], worst[lane]) = (members[lane] is null ? -1 : NewtonRules.Aim(options.Tolerance), 0);
        if (members[lane] is not { } member)
        {
            return;
        }

        for (int i = 0; i < member.Constants.Length; i++)
        {
            constants[(i * members.Length) + lane] = member.Constants[i];
        }

        for (int column = 0; column < layout.Unknowns; column++)
        {
            for (int row = 0; row < history; row++)
            {
                long position = member.NextRow - history + row + layout.Plan.Leads[column];
                rows[row, column, lane] = member.Known.Nearest(position, column);
            }
        }
    }

    /// <summary>Computes a chunk of rows. It returns false if no trajectory was left to advance.</summary>
    public bool Advance()
    {
        (long count, bool isFirst) = (long.MaxValue, false);
        for (int lane = 0; lane < members.Length; lane++)
        {
            if (members[lane] is { } member && options.CancellationToken.IsCancellationRequested)
            {
                member.Stop(MarchStop.Canceled);
                Load(lane, null);
            }
            else if (members[lane] is { } running)
            {
                count = Math.Min(count, Math.Min(Chunk, running.LastRow - running.NextRow + 1));
                isFirst = running.NextRow == running.EntryRow;
            }
        }

        if (count == long.MaxValue)
        {
            return false;
        }

        int end = history + (int)count;
        WriteInputs(end);
        for (int row = history; row < end; row++)
        {
            bool revisesStart = row == history && isFirst && layout.ConstrainsStart;
            row = revisesStart ? row : RunKernel(row, end);
            if (row < end && !Repair(row, revisesStart))
            {
                return true;
            }
        }

        for (int lane = 0; lane < members.Length; lane++)
        {
            Flush(lane, end);
            if (members[lane] is { IsRunning: false })
            {
                Load(lane, null);
            }
        }

        rows.MoveToFront(end - history, history);
        return true;
    }

    private int RunKernel(int from, int to)
    {
        (MarchKernel kernel, bool forward) = (layout.Kernel, layout.Direction > 0);
        if (members.Length == 1)
        {
            return forward
                ? kernel.Forward(rows.All, from, to, constants, tolerance[0], ref worst[0])
                : kernel.Backward(rows.All, from, to, constants, tolerance[0], ref worst[0]);
        }

        if (members.Length == Vector512<double>.Count)
        {
            return forward
                ? kernel.Forward(Wide(rows.All), from, to, Wide(constants), Wide(tolerance)[0], ref Wide(worst)[0])
                : kernel.Backward(Wide(rows.All), from, to, Wide(constants), Wide(tolerance)[0], ref Wide(worst)[0]);
        }

        return forward
            ? kernel.Forward(Natural(rows.All), from, to, Natural(constants), Natural(tolerance)[0], ref Natural(worst)[0])
            : kernel.Backward(Natural(rows.All), from, to, Natural(constants), Natural(tolerance)[0], ref Natural(worst)[0]);

        static Span<Vector512<double>> Wide(Span<double> values) => MemoryMarshal.Cast<double, Vector512<double>>(values);
        static Span<Vector<double>> Natural(Span<double> values) => MemoryMarshal.Cast<double, Vector<double>>(values);
    }

    private void WriteInputs(int end)
    {
        for (int column = layout.Unknowns; column < layout.Width; column++)
        {
            for (int lane = 0; lane < members.Length; lane++)
            {
                for (int row = 0; row < end && members[lane] is { } member; row++)
                {
                    rows[row, column, lane] = member.Input(member.NextRow - history + row + layout.Plan.Leads[column], column);
                }
            }
        }
    }

    /// <summary>Takes a damped step in the lanes that need one, and tells whether any lane is still running.</summary>
    private bool Repair(int row, bool everyLane)
    {
        bool any = false;
        for (int lane = 0; lane < members.Length; lane++)
        {
            if (members[lane] is { } member && (everyLane || members.Length == 1 || double.IsNaN(rows[row, 0, lane])))
            {
                damped ??= new DampedStep(layout, options, () => Excursion);
                if (damped.Take(member, member.NextRow + row - history, rows, row, lane) is { } stop)
                {
                    Flush(lane, row);
                    member.Stop(member.MissingData() ?? stop);
                    Load(lane, null);
                }
            }

            any |= members[lane] is not null;
        }

        return any;
    }

    /// <summary>Copies a lane's new rows, up to an end, into its trajectory.</summary>
    private void Flush(int lane, int end)
    {
        if (members[lane] is not { } member)
        {
            return;
        }

        MarchValues known = member.Known;
        for (int column = 0; column < layout.Unknowns; column++)
        {
            long first = member.NextRow + layout.Plan.Leads[column];
            long last = Math.Min(first + end - history - 1, member.Limit[column]);
            long position = Math.Max(first, known.FirstPosition);
            for (; position <= last && known.Has(position, column); position++)
            {
                member.Revise(position, column, rows[history + (int)(position - first), column, lane]);
            }

            if (position <= last)
            {
                ReadOnlySpan<double> source = rows.From(history + (int)(position - first), column, lane);
                int index = known.Local(position) - known.Sequence.First;
                Copy(source, rows.Stride, known.Sequence.Column(column), index, (int)(last - position + 1));
                (known.Oldest[column], known.Newest[column]) = (known.IsEmpty(column) ? position : known.Oldest[column], last);
            }
        }

        member.NextRow += end - history;
        member.Residual = Math.Max(member.Residual, worst[lane]);
        if (member.Revisions.NeedsScales())
        {
            member.Revisions.Rescale(Excursion.NaturalScales(member));
        }
    }

    // A first ensemble would be over before the JIT came back to optimize this.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Copy(ReadOnlySpan<double> source, int stride, Span<double> column, int index, int count)
    {
        Span<double> target = column.Slice(layout.Direction > 0 ? index : index - count + 1, count);
        for (int i = 0, from = 0; i < target.Length; i++, from += stride)
        {
            target[i] = source[from];
        }

        if (layout.Direction < 0)
        {
            target.Reverse();
        }
    }
}
