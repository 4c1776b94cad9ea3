using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Noether.Solving;

/// <summary>Rows of equal width in a borrowed array. <typeparamref name="T"/> is double, or is made of doubles.</summary>
internal readonly struct Table<T>(double[] storage, int count, int width)
    where T : struct
{
    public int Width => width;

    public Span<T> All => Rows(0, count);

    public Span<T> this[int row] => Rows(row, 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<T> Rows(int first, int rows)
    {
        int doubles = width * (Unsafe.SizeOf<T>() / sizeof(double));
        Span<double> slice = storage.AsSpan(first * doubles, rows * doubles);
        return MemoryMarshal.CreateSpan(ref Unsafe.As<double, T>(ref MemoryMarshal.GetReference(slice)), rows * width);
    }
}
