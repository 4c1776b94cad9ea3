using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Noether;

internal static class VectorWidth
{
    /// <summary>The number of doubles in the widest vector that this processor runs at full speed, or 1.</summary>
    public static int Lanes =>
        Vector512.IsHardwareAccelerated ? 8 : Vector.IsHardwareAccelerated ? Vector<double>.Count : 1;

    /// <summary>How many of some sites fill whole vectors.</summary>
    public static int Whole(int count, int lanes) => lanes == 1 || count < 0 ? 0 : count & -lanes;

    public static double Sum(ReadOnlySpan<double> values)
    {
        Vector<double> sums = default;
        foreach (Vector<double> vector in MemoryMarshal.Cast<double, Vector<double>>(values))
        {
            sums += vector;
        }

        double sum = Vector.Sum(sums);
        foreach (double value in values[(values.Length & -Vector<double>.Count)..])
        {
            sum += value;
        }

        return sum;
    }
}
