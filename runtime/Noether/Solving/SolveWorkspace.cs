using System.Runtime.CompilerServices;
using Noether.Solving;

namespace Noether;

/// <summary>Memory that solves can share, one at a time. It grows to fit the largest, and no result keeps it alive.</summary>
public sealed class SolveWorkspace
{
    private readonly List<double[]> buffers = [];
    private int taken;
    private int inUse;

    /// <summary>Creates an empty workspace.</summary>
    public SolveWorkspace()
    {
    }

    /// <summary>Where the results' values go. It hands nothing out twice.</summary>
    internal ResultArena Results { get; init; } = new(expected: 0);

    /// <summary>The solver of the last solution, whose state lies in this memory until the next solve.</summary>
    internal ChartSolver? Parked { get; set; }

    internal void Enter()
    {
        if (!TryEnter())
        {
            throw new InvalidOperationException("The workspace is in use by another solve. Give each thread its own.");
        }
    }

    /// <summary>Begins a solve, unless the workspace is in use.</summary>
    internal bool TryEnter()
    {
        if (Interlocked.Exchange(ref inUse, 1) != 0)
        {
            return false;
        }

        (taken, Parked) = (0, null);
        return true;
    }

    /// <summary>Takes up a solver's state again, unless it has been written over or the workspace is in use.</summary>
    internal bool TryResume(ChartSolver solver)
    {
        if (Parked != solver || Interlocked.Exchange(ref inUse, 1) != 0)
        {
            return false;
        }

        if (Parked != solver)
        {
            Exit();
            return false;
        }

        return true;
    }

    internal void Exit() => Volatile.Write(ref inUse, 0);

    /// <summary>A table of numbers made of doubles, holding whatever was last left in it.</summary>
    internal Table<T> Table<T>(int rows, int width)
        where T : struct => new(Take((long)rows * width * (Unsafe.SizeOf<T>() / sizeof(double))), rows, width);

    private double[] Take(long length)
    {
        if (length > Array.MaxLength)
        {
            throw new ArgumentException("The curve has too many points to solve in one piece.");
        }

        if (taken == buffers.Count)
        {
            buffers.Add([]);
        }

        if (buffers[taken].Length < length)
        {
            buffers[taken] = GC.AllocateUninitializedArray<double>((int)length);
        }

        return buffers[taken++];
    }
}
