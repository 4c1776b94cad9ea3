namespace Noether.Algebra;

/// <summary>SplitMix64. Unlike <see cref="Random"/>, it promises the same numbers on every runtime.</summary>
internal sealed class SeededRandom(long seed)
{
    private ulong state = (ulong)seed;

    public static ulong Hash(long value)
    {
        ulong z = (ulong)value + 0x9E3779B97F4A7C15;
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }

    public double Uniform(double from, double to)
    {
        state += 0x9E3779B97F4A7C15;
        return from + ((to - from) * (Hash((long)state) >> 11) / (1L << 53));
    }
}
