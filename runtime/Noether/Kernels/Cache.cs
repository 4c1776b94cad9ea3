using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace Noether.CompilerServices;

/// <summary>Hints to the processor's cache. It is no part of the public contract.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Cache
{
    private const int LineDoubles = 8;

    /// <summary>Asks for the row that lies some rows after or before one. It reads nothing, so the row need not exist.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe void Prefetch(ReadOnlySpan<double> row, int width, int rows)
    {
        if (Sse.IsSupported)
        {
            double* start = (double*)Unsafe.AsPointer(ref MemoryMarshal.GetReference(row)) + (rows * width);
            for (int i = 0; i < width; i += LineDoubles)
            {
                Sse.Prefetch0(start + i);
            }
        }
    }
}
