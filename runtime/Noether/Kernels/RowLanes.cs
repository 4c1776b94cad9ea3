using System.ComponentModel;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Noether.CompilerServices;

/// <summary>
/// A few consecutive rows of a table, read and written by column with a row in each lane. It is no part of the public contract.
/// </summary>
/// <remarks>Lanes past the last row repeat it. They compute and store the same values, so a loop needs no scalar end.</remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly ref struct RowLanes
{
    private readonly ref double a, b, c, d;

    /// <summary>Takes rows from <paramref name="row"/> on, each of which reaches over <paramref name="reach"/> numbers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RowLanes(ReadOnlySpan<double> table, int width, int reach, int row, int rows)
    {
        int more = Math.Min(rows - row, Count) - 1;
        a = ref MemoryMarshal.GetReference(table.Slice(width * row, (width * more) + reach));
        b = ref Unsafe.Add(ref a, more > 0 ? width : 0);
        c = ref Unsafe.Add(ref b, more > 1 ? width : 0);
        d = ref Unsafe.Add(ref c, more > 2 ? width : 0);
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
}
