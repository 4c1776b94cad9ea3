using System.ComponentModel;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Noether.CompilerServices;

/// <summary>
/// A few consecutive rows of a table, read and written by column with a row in each lane. It is no part of the public contract.
/// </summary>
/// <remarks>Lanes past the last row repeat it. They compute and store the same values, so a loop needs no scalar end.</remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly ref struct RowLanes
{
    private readonly ref double a, b, c, d;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private RowLanes(ref double first, nint second, nint third, nint fourth)
    {
        a = ref first;
        b = ref Unsafe.Add(ref first, second);
        c = ref Unsafe.Add(ref first, third);
        d = ref Unsafe.Add(ref first, fourth);
    }

    /// <summary>The rows that are taken at a time.</summary>
    public static int Count
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Vector<double>.Count >= 4 ? 4 : 2;
    }

    /// <summary>A column, which must lie within the reach.</summary>
    public Vector<double> this[int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Vector<double>.Count >= 4
            ? Vector256.Create(
                Unsafe.Add(ref a, column), Unsafe.Add(ref b, column), Unsafe.Add(ref c, column), Unsafe.Add(ref d, column))
                .AsVector()
            : Vector128.Create(Unsafe.Add(ref a, column), Unsafe.Add(ref b, column)).AsVector();

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set
        {
            Vector128<double> lower = value.AsVector128();
            Unsafe.Add(ref a, column) = lower.ToScalar();
            Unsafe.Add(ref b, column) = lower.GetElement(1);
            if (Vector<double>.Count >= 4)
            {
                Vector128<double> upper = value.AsVector256().GetUpper();
                Unsafe.Add(ref c, column) = upper.ToScalar();
                Unsafe.Add(ref d, column) = upper.GetElement(1);
            }
        }
    }

    /// <summary>Takes rows from <paramref name="row"/> on, each of which reaches over <paramref name="reach"/> numbers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static RowLanes Of(ReadOnlySpan<double> table, int width, int reach, int row, int rows)
    {
        // Without branches, which the JIT would keep: the sign of a difference says whether a lane has a row of its own.
        int second = width & ((row + 1 - rows) >> 31), third = second, fourth = second;
        if (Count == 4)
        {
            third += width & ((row + 2 - rows) >> 31);
            fourth = third + (width & ((row + 3 - rows) >> 31));
        }

        return new(ref MemoryMarshal.GetReference(table.Slice(width * row, fourth + reach)), second, third, fourth);
    }

    /// <summary>The numbers of one row, a vector's length apart, in a table that has the rows in its lanes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<double> Lane(ReadOnlySpan<double> table, int width, int row) => table.Slice(
        ((int)((uint)row / Count) * width * Vector<double>.Count) + (row & (Count - 1)),
        ((width - 1) * Vector<double>.Count) + 1);

    /// <summary>Zeroes the lanes that repeat the last of the rows that are left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Once(Vector<double> values, int left) =>
        values & Vector.LessThan<double>(Lanes.Counting(Vector<double>.Zero), new(Math.Min(left, Count)));

    /// <summary>The first lane in which a mask is set, or −1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int First(Vector<double> mask)
    {
        uint bits =
            Count == 4 ? mask.AsVector256().ExtractMostSignificantBits() : mask.AsVector128().ExtractMostSignificantBits();
        return bits == 0 ? -1 : BitOperations.TrailingZeroCount(bits);
    }

    /// <summary>The sum of the lanes.</summary>
    public static double Sum(Vector<double> values) => (values[0] + values[1]) + (Count == 4 ? values[2] + values[3] : 0);

    /// <summary>The largest lane.</summary>
    public static double Max(Vector<double> values)
    {
        double largest = values[0];
        for (int lane = 1; lane < Count; lane++)
        {
            largest = values[lane] > largest ? values[lane] : largest;
        }

        return largest;
    }

    /// <summary>A column and the next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (Vector<double> First, Vector<double> Second) Pair(nuint column)
    {
        if (!Avx2.IsSupported || Vector<double>.Count != 4)
        {
            return (this[(int)column], this[(int)column + 1]);
        }

        var even = Vector256.Create(Vector128.LoadUnsafe(ref a, column), Vector128.LoadUnsafe(ref c, column));
        var odd = Vector256.Create(Vector128.LoadUnsafe(ref b, column), Vector128.LoadUnsafe(ref d, column));
        return (Avx.UnpackLow(even, odd).AsVector(), Avx.UnpackHigh(even, odd).AsVector());
    }

    /// <summary>Writes a column and the next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetPair(nuint column, Vector<double> first, Vector<double> second)
    {
        if (!Avx2.IsSupported || Vector<double>.Count != 4)
        {
            (this[(int)column], this[(int)column + 1]) = (first, second);
            return;
        }

        Vector256<double> even = Avx.UnpackLow(first.AsVector256(), second.AsVector256());
        Vector256<double> odd = Avx.UnpackHigh(first.AsVector256(), second.AsVector256());
        even.GetLower().StoreUnsafe(ref a, column);
        odd.GetLower().StoreUnsafe(ref b, column);
        even.GetUpper().StoreUnsafe(ref c, column);
        odd.GetUpper().StoreUnsafe(ref d, column);
    }
}
