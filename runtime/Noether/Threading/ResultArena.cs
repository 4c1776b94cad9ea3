namespace Noether;

/// <summary>
/// Storage for the results that one thread keeps. Many share an array that is too large for the collector to move: it would
/// otherwise copy each result twice as it ages, with every thread stopped.
/// </summary>
/// <param name="expected">About how many sequences will be asked for, so that a few small ones do not hold a large array.</param>
internal sealed class ResultArena(long expected)
{
    /// <summary>A megabyte, which is also the most that one kept result holds on to beyond its own values.</summary>
    private const int Block = 1 << 17;

    private double[] block = [];
    private int used;

    /// <summary>A sequence of values that are not yet set.</summary>
    public Sequence Take(int dimension, int count, int first)
    {
        int size = SequenceChecks.Size(dimension, count, first);
        if (size > block.Length - used)
        {
            long sequences = Math.Max(1, Math.Min(expected, Block / size));
            (block, used) = (GC.AllocateUninitializedArray<double>((int)sequences * size), 0);
        }

        (used, expected) = (used + size, expected - 1);
        return new Sequence(block, used - size, count, dimension, count, first);
    }
}
