using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace Noether.CompilerServices;

/// <summary>What generated code needs of vectors beyond their own methods. It is no part of the public contract.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Lanes
{
    /// <summary>Applies a function of two numbers to each pair of lanes.</summary>
    public static Vector512<double> Apply(Vector512<double> x, Vector512<double> y, Func<double, double, double> function) =>
        Vector512.Create(
            function(x[0], y[0]), function(x[1], y[1]), function(x[2], y[2]), function(x[3], y[3]),
            function(x[4], y[4]), function(x[5], y[5]), function(x[6], y[6]), function(x[7], y[7]));

    /// <summary>Applies a function of two numbers to each pair of lanes.</summary>
    public static Vector<double> Apply(Vector<double> x, Vector<double> y, Func<double, double, double> function)
    {
        if (Vector<double>.Count == 4)
        {
            return Vector256.Create(function(x[0], y[0]), function(x[1], y[1]), function(x[2], y[2]), function(x[3], y[3]))
                .AsVector();
        }

        Span<double> values = stackalloc double[Vector<double>.Count];
        for (int lane = 0; lane < values.Length; lane++)
        {
            values[lane] = function(x[lane], y[lane]);
        }

        return new Vector<double>(values);
    }

    /// <summary>The start of a run of sites in a column, after checking that the whole run is there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref double Run(Sequence sequence, int column, int first, int count)
    {
        Span<double> values = sequence.Column(column);
        long start = (long)first - sequence.First;
        if (start < 0 || start + count > values.Length)
        {
            _ = sequence[start < 0 ? first : Math.Max(first, sequence.Last + 1), column];
        }

        return ref Unsafe.Add(ref MemoryMarshal.GetReference(values), (nint)start);
    }

    /// <summary>The start of a run of sites in an array member, after checking that the whole run is there.</summary>
    public static ref double Run(double[] data, string name, int first, int count)
    {
        Guard.Read(data, first, name);
        Guard.Read(data, (int)Math.Min((long)first + count - 1, data.Length), name);
        return ref data[first];
    }

    /// <summary>A vector's values one or two sites earlier, given the vector before it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Earlier(
        Vector<double> previous, Vector<double> present, [ConstantExpected(Min = 1, Max = 2)] byte sites) =>
        Vector<double>.Count == 4 ? Earlier(previous.AsVector256(), present.AsVector256(), sites).AsVector()
        : Vector<double>.Count == 2 ? Earlier(previous.AsVector128(), present.AsVector128(), sites).AsVector()
        : Earlier(previous.AsVector512(), present.AsVector512(), sites).AsVector();

    /// <summary>
    /// The same by three or four sites. Two lanes do not reach so far, and take the pair from two sites earlier.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    [SuppressMessage("Performance", "CA1857", Justification = "Once this is inlined, sites - 2 is a constant.")]
    public static Vector<double> Earlier(
        Vector<double> previous, Vector<double> present, Vector<double> farPrevious, Vector<double> farPresent,
        [ConstantExpected(Min = 3, Max = 4)] byte sites) =>
        Vector<double>.Count == 4
            ? Earlier(previous.AsVector256(), present.AsVector256(), sites).AsVector()
            : Earlier(farPrevious, farPresent, (byte)(sites - 2));

    /// <summary>The same on two lanes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<double> Earlier(
        Vector128<double> previous, Vector128<double> present, [ConstantExpected(Min = 1, Max = 2)] byte sites) =>
        sites == 2 ? previous
        : Sse2.IsSupported ? Sse2.Shuffle(previous, present, 1)
        : AdvSimd.IsSupported ? AdvSimd.ExtractVector128(previous, present, 1)
        : Vector128.Create(previous[1], present[0]);

    /// <summary>The same on four lanes, by up to four sites.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> Earlier(
        Vector256<double> previous, Vector256<double> present, [ConstantExpected(Min = 1, Max = 4)] byte sites)
    {
        Vector256<double> middle =
            Avx.IsSupported
                ? Avx.Permute2x128(previous, present, 0x21)
                : Vector256.Create(previous.GetUpper(), present.GetLower());
        return sites == 4 ? previous : sites == 2 ? middle : sites == 1 ? Between(middle, present) : Between(previous, middle);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static Vector256<double> Between(Vector256<double> a, Vector256<double> b) =>
            Avx.IsSupported ? Avx.Shuffle(a, b, 0b0101) : Vector256.Create(a[1], b[0], a[3], b[2]);
    }

    /// <summary>The same on eight lanes, by up to eight sites.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    [SuppressMessage("Performance", "CA1857", Justification = "Once this is inlined, 8 - sites is a constant.")]
    public static Vector512<double> Earlier(
        Vector512<double> previous, Vector512<double> present, [ConstantExpected(Min = 1, Max = 8)] byte sites) =>
        sites == 8 ? previous
        : Avx512F.IsSupported ? Avx512F.AlignRight64(present.AsInt64(), previous.AsInt64(), (byte)(8 - sites)).AsDouble()
        : Vector512.Shuffle(previous, Vector512.Create(0L, 1, 2, 3, 4, 5, 6, 7) + Vector512.Create(8L - sites))
            | Vector512.Shuffle(present, Vector512.Create(0L, 1, 2, 3, 4, 5, 6, 7) - Vector512.Create((long)sites));

    /// <summary>Adds to each lane its index.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> Counting(Vector512<double> first) => first + Vector512.Create(0.0, 1, 2, 3, 4, 5, 6, 7);

    /// <summary>Adds to each lane its index.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Counting(Vector<double> first) => first + Vector512.Create(0.0, 1, 2, 3, 4, 5, 6, 7).AsVector();

    /// <summary>a·b − c, fused where the hardware can.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> MultiplySubtract(Vector512<double> a, Vector512<double> b, Vector512<double> c) =>
        Avx512F.IsSupported ? Avx512F.FusedMultiplySubtract(a, b, c) : Vector512.MultiplyAddEstimate(a, b, -c);

    /// <summary>a·b − c, fused where the hardware can.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> MultiplySubtract(Vector<double> a, Vector<double> b, Vector<double> c) =>
        Fma.IsSupported && Vector<double>.Count == 4
            ? Fma.MultiplySubtract(a.AsVector256(), b.AsVector256(), c.AsVector256()).AsVector()
            : Vector.MultiplyAddEstimate(a, b, -c);

    /// <summary>c − a·b, fused where the hardware can.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> SubtractProduct(Vector512<double> a, Vector512<double> b, Vector512<double> c) =>
        Avx512F.IsSupported ? Avx512F.FusedMultiplyAddNegated(a, b, c) : Vector512.MultiplyAddEstimate(-a, b, c);

    /// <summary>c − a·b, fused where the hardware can.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> SubtractProduct(Vector<double> a, Vector<double> b, Vector<double> c) =>
        Fma.IsSupported && Vector<double>.Count == 4
            ? Fma.MultiplyAddNegated(a.AsVector256(), b.AsVector256(), c.AsVector256()).AsVector()
            : Vector.MultiplyAddEstimate(-a, b, c);

    /// <summary>Whether a mask is set in every lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool All(Vector<double> mask) => Vector.AsVectorInt64(mask) == Vector<long>.AllBitsSet;

    /// <summary>Whether a mask is set in every lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool All(Vector512<double> mask) => mask.AsInt64() == Vector512<long>.AllBitsSet;

    /// <summary>The sign as a number: 0 and NaN stay as they are.</summary>
    public static double Sign(double x) => x > 0 ? 1 : x < 0 ? -1 : x;

    /// <summary>The real root of any degree: NaN for an even root of a negative number.</summary>
    public static double Root(double x, double degree) => double.RootN(x, (int)degree);
}
