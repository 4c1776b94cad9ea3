using System.Buffers;
using System.Runtime.CompilerServices;

namespace Noether;

/// <summary>Memory that solves can share, one at a time. It grows to fit the largest, and no result refers to it.</summary>
public sealed class SolveWorkspace
{
    private readonly List<double[]> buffers = [];
    private readonly ArrayPool<double>? pool;
    private int taken;
    private int inUse;

    /// <summary>Creates an empty workspace.</summary>
    public SolveWorkspace()
    {
    }

    internal SolveWorkspace(ArrayPool<double> pool) => this.pool = pool;

    /// <summary>Where the results' values go. It hands nothing out twice.</summary>
    internal ResultArena Results { get; init; } = new(expected: 0);

    internal void Enter()
    {
        if (Interlocked.Exchange(ref inUse, 1) != 0)
        {
            throw new InvalidOperationException("The workspace is in use by another solve. Give each thread its own.");
        }
    }

    internal void Exit()
    {
        if (pool is not null)
        {
            buffers.ForEach(buffer => pool.Return(buffer));
            buffers.Clear();
        }

        taken = 0;
        Volatile.Write(ref inUse, 0);
    }

    /// <summary>An array of at least this length, holding whatever was last left in it.</summary>
    internal double[] Take(long length)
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
            buffers[taken] = pool?.Rent((int)length) ?? GC.AllocateUninitializedArray<double>((int)length);
        }

        return buffers[taken++];
    }

    /// <summary>A table of numbers made of doubles, holding whatever was last left in it.</summary>
    internal Solving.Table<T> Table<T>(int rows, int width)
        where T : struct => new(Take((long)rows * width * (Unsafe.SizeOf<T>() / sizeof(double))), rows, width);
}
