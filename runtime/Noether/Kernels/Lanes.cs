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
    public static Vector128<double> Apply(Vector128<double> x, Vector128<double> y, Func<double, double, double> function) =>
        Vector128.Create(function(x[0], y[0]), function(x[1], y[1]));

    /// <summary>Applies a function of two numbers to each pair of lanes.</summary>
    public static Vector256<double> Apply(Vector256<double> x, Vector256<double> y, Func<double, double, double> function) =>
        Vector256.Create(Apply(x.GetLower(), y.GetLower(), function), Apply(x.GetUpper(), y.GetUpper(), function));

    /// <summary>Applies a function of two numbers to each pair of lanes.</summary>
    public static Vector512<double> Apply(Vector512<double> x, Vector512<double> y, Func<double, double, double> function) =>
        Vector512.Create(Apply(x.GetLower(), y.GetLower(), function), Apply(x.GetUpper(), y.GetUpper(), function));

    /// <summary>Applies a function of two numbers to each pair of lanes.</summary>
    public static Vector<double> Apply(Vector<double> x, Vector<double> y, Func<double, double, double> function)
    {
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

    /// <summary>The second lane of one vector, then the first of the next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<double> Align(Vector128<double> earlier, Vector128<double> later, [ConstantExpected(Min = 1, Max = 1)] byte _) =>
        Sse2.IsSupported ? Sse2.Shuffle(earlier, later, 1)
        : AdvSimd.IsSupported ? AdvSimd.ExtractVector128(earlier, later, 1)
        : Vector128.Create(earlier[1], later[0]);

    /// <summary>Four lanes of two vectors laid end to end, from a given lane on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> Align(Vector256<double> earlier, Vector256<double> later, [ConstantExpected(Min = 1, Max = 3)] byte from)
    {
        Vector256<double> middle = Avx.IsSupported ? Avx.Permute2x128(earlier, later, 0x21) : Vector256.Create(earlier.GetUpper(), later.GetLower());
        return from == 2 ? middle : from == 1 ? Between(earlier, middle) : Between(middle, later);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static Vector256<double> Between(Vector256<double> a, Vector256<double> b) =>
            Avx.IsSupported ? Avx.Shuffle(a, b, 0b0101) : Vector256.Create(a[1], b[0], a[3], b[2]);
    }

    /// <summary>Eight lanes of two vectors laid end to end, from a given lane on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> Align(Vector512<double> earlier, Vector512<double> later, [ConstantExpected(Min = 1, Max = 7)] byte from) =>
        Avx512F.IsSupported
            ? Avx512F.AlignRight64(later.AsInt64(), earlier.AsInt64(), from).AsDouble()
            : Vector512.Shuffle(earlier, Vector512<long>.Indices + Vector512.Create((long)from))
                | Vector512.Shuffle(later, Vector512<long>.Indices + Vector512.Create(from - 8L));

    /// <summary>a·b − c, fused where the hardware can.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<double> MultiplySubtract(Vector128<double> a, Vector128<double> b, Vector128<double> c) =>
        Fma.IsSupported ? Fma.MultiplySubtract(a, b, c) : Vector128.MultiplyAddEstimate(a, b, -c);

    /// <summary>a·b − c, fused where the hardware can.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> MultiplySubtract(Vector256<double> a, Vector256<double> b, Vector256<double> c) =>
        Fma.IsSupported ? Fma.MultiplySubtract(a, b, c) : Vector256.MultiplyAddEstimate(a, b, -c);

    /// <summary>a·b − c, fused where the hardware can.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> MultiplySubtract(Vector512<double> a, Vector512<double> b, Vector512<double> c) =>
        Avx512F.IsSupported ? Avx512F.FusedMultiplySubtract(a, b, c) : Vector512.MultiplyAddEstimate(a, b, -c);

    /// <summary>a·b − c, fused where the hardware can.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> MultiplySubtract(Vector<double> a, Vector<double> b, Vector<double> c) => Vector<double>.Count == 4
        ? MultiplySubtract(a.AsVector256(), b.AsVector256(), c.AsVector256()).AsVector()
        : Vector.MultiplyAddEstimate(a, b, -c);

    /// <summary>c − a·b, fused where the hardware can.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> SubtractProduct(Vector<double> a, Vector<double> b, Vector<double> c) => Vector<double>.Count == 4
        ? SubtractProduct(a.AsVector256(), b.AsVector256(), c.AsVector256()).AsVector()
        : Vector.MultiplyAddEstimate(-a, b, c);

    /// <summary>c − a·b, fused where the hardware can.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<double> SubtractProduct(Vector128<double> a, Vector128<double> b, Vector128<double> c) =>
        Fma.IsSupported ? Fma.MultiplyAddNegated(a, b, c) : Vector128.MultiplyAddEstimate(-a, b, c);

    /// <summary>c − a·b, fused where the hardware can.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> SubtractProduct(Vector256<double> a, Vector256<double> b, Vector256<double> c) =>
        Fma.IsSupported ? Fma.MultiplyAddNegated(a, b, c) : Vector256.MultiplyAddEstimate(-a, b, c);

    /// <summary>c − a·b, fused where the hardware can.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> SubtractProduct(Vector512<double> a, Vector512<double> b, Vector512<double> c) =>
        Avx512F.IsSupported ? Avx512F.FusedMultiplyAddNegated(a, b, c) : Vector512.MultiplyAddEstimate(-a, b, c);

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
