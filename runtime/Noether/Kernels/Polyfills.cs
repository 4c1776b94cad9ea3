using System.ComponentModel;
#if !NET9_0_OR_GREATER
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;
#endif

namespace Noether.CompilerServices;

/// <summary>
/// The functions of later frameworks that .NET 8 lacks, under the same names, for generated code to import there. On those
/// frameworks it is empty. It is no part of the public contract.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Polyfills
{
#if !NET9_0_OR_GREATER
    /// <summary>a·b + c, fused where the hardware can.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double MultiplyAddEstimate(double a, double b, double c) =>
        Fma.IsSupported || AdvSimd.IsSupported ? Math.FusedMultiplyAdd(a, b, c) : (a * b) + c;

    /// <summary>a·b + c, fused where the hardware can.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> MultiplyAddEstimate(Vector<double> a, Vector<double> b, Vector<double> c) =>
        Fma.IsSupported && Vector<double>.Count == 4
            ? Fma.MultiplyAdd(a.AsVector256(), b.AsVector256(), c.AsVector256()).AsVector()
        : AdvSimd.Arm64.IsSupported ? AdvSimd.Arm64.FusedMultiplyAdd(c.AsVector128(), a.AsVector128(), b.AsVector128()).AsVector()
        : (a * b) + c;

    /// <summary>a·b + c, fused where the hardware can.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> MultiplyAddEstimate(Vector512<double> a, Vector512<double> b, Vector512<double> c) =>
        Avx512F.IsSupported ? Avx512F.FusedMultiplyAdd(a, b, c) : (a * b) + c;

    /// <summary>The sine of each lane.</summary>
    public static Vector<double> Sin(Vector<double> x) => Lanes.Apply(x, default, static (a, _) => Math.Sin(a));

    /// <summary>The sine of each lane.</summary>
    public static Vector512<double> Sin(Vector512<double> x) => Lanes.Apply(x, default, static (a, _) => Math.Sin(a));

    /// <summary>The cosine of each lane.</summary>
    public static Vector<double> Cos(Vector<double> x) => Lanes.Apply(x, default, static (a, _) => Math.Cos(a));

    /// <summary>The cosine of each lane.</summary>
    public static Vector512<double> Cos(Vector512<double> x) => Lanes.Apply(x, default, static (a, _) => Math.Cos(a));

    /// <summary>The exponential of each lane.</summary>
    public static Vector<double> Exp(Vector<double> x) => Lanes.Apply(x, default, static (a, _) => Math.Exp(a));

    /// <summary>The exponential of each lane.</summary>
    public static Vector512<double> Exp(Vector512<double> x) => Lanes.Apply(x, default, static (a, _) => Math.Exp(a));

    /// <summary>The logarithm of each lane.</summary>
    public static Vector<double> Log(Vector<double> x) => Lanes.Apply(x, default, static (a, _) => Math.Log(a));

    /// <summary>The logarithm of each lane.</summary>
    public static Vector512<double> Log(Vector512<double> x) => Lanes.Apply(x, default, static (a, _) => Math.Log(a));

    /// <summary>The sine and the cosine of each lane.</summary>
    public static (Vector<double> Sin, Vector<double> Cos) SinCos(Vector<double> x) => (Sin(x), Cos(x));

    /// <summary>The sine and the cosine of each lane.</summary>
    public static (Vector512<double> Sin, Vector512<double> Cos) SinCos(Vector512<double> x) => (Sin(x), Cos(x));
#endif
}
