using System.Runtime.InteropServices;

namespace Noether.Marching;

/// <summary>
/// Rows of a recurrence for one trajectory or several, with the lanes of each value side by side as the kernels read them.
/// </summary>
internal sealed class RowBuffer
{
    private const int CacheLine = 64;

    private readonly double[] storage;
    private readonly int offset, length, width, lanes;

    public RowBuffer(int rows, int width, int lanes)
    {
        (this.width, this.lanes, length) = (width, lanes, rows * width * lanes);
        if (lanes == 1)
        {
            storage = new double[length];
            return;
        }

        // A vector that straddles two cache lines is slow to store and load again.
        storage = GC.AllocateArray<double>(length + (CacheLine / sizeof(double)), pinned: true);
        offset = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(storage, 0) & (CacheLine - 1)) / sizeof(double);
    }

    public Span<double> All => storage.AsSpan(offset, length);

    /// <summary>The distance from a value to the one below it in the next row.</summary>
    public int Stride => width * lanes;

    public ref double this[int row, int column, int lane] => ref storage[offset + (((row * width) + column) * lanes) + lane];

    /// <summary>The values from one onward.</summary>
    public Span<double> From(int row, int column, int lane) => All[((((row * width) + column) * lanes) + lane)..];

    public void MoveToFront(int firstRow, int count) => All.Slice(firstRow * Stride, count * Stride).CopyTo(All);
}
