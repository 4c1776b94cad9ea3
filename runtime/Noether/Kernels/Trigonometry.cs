using System.ComponentModel;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Noether.CompilerServices;

/// <summary>Sines, cosines and angles for the solvers' loops. It is no part of the public contract.</summary>
/// <remarks>
/// The angles between a curve's edges are mostly small, and their Taylor series takes less time than a call. It is summed by
/// Estrin's scheme, whose chains of dependent operations are half as long as Horner's.
/// </remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Trigonometry
{
    /// <summary>Up to this angle, the terms that the series leave out are below a fiftieth of a rounding error.</summary>
    private const double Small = 0.5;

    /// <summary>Likewise for the arctangent of this slope.</summary>
    private const double SmallSlope = 0.11;

    /// <summary>
    /// Unoptimized code would call precompiled functions that round otherwise, so results would change as the JIT warms up.
    /// </summary>
    private const MethodImplOptions OutOfLine = MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization;

    private const double C2 = -1.0 / 2, S3 = C2 / 3, C4 = 1.0 / 24, S5 = C4 / 5, C6 = -1.0 / 720, S7 = C6 / 7, C8 = 1.0 / 40320,
        S9 = C8 / 9;
    private const double C10 = -S9 / 10, S11 = C10 / 11, C12 = -S11 / 12, S13 = C12 / 13, C14 = -S13 / 14, S15 = C14 / 15;

    /// <summary>The sine and the cosine, within one unit in the last place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (double Sin, double Cos) SinCos(double x)
    {
        if (!(Math.Abs(x) <= Small))
        {
            return Math.SinCos(x);
        }

        double x2 = x * x, x4 = x2 * x2, x8 = x4 * x4;
        double sin = Fma(Fma(S15, x4, Fma(S13, x2, S11)), x8, Fma(Fma(S9, x2, S7), x4, Fma(S5, x2, S3)));
        double cos = Fma(Fma(C14, x4, Fma(C12, x2, C10)), x8, Fma(Fma(C8, x2, C6), x4, Fma(C4, x2, C2)));
        return (Fma(sin, x * x2, x), Fma(cos, x2, 1));

        static double Fma(double a, double b, double c) => double.MultiplyAddEstimate(a, b, c);
    }

    /// <summary>The same in each lane. A small angle gives the same bits whatever the other lanes hold.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (Vector<double> Sin, Vector<double> Cos) SinCos(Vector<double> x) =>
        Vector.GreaterThanAny(Vector.Abs(x), Vector.Create(Small)) ? Mixed(x) : Series(x);

    /// <summary>The same in each lane. A small angle gives the same bits whatever the other lanes hold.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (Vector512<double> Sin, Vector512<double> Cos) SinCos(Vector512<double> x) =>
        Vector512.GreaterThanAny(Vector512.Abs(x), Vector512.Create(Small)) ? Mixed(x) : Series(x);

    /// <summary>The angle of (x, y) in each lane. A small angle gives the same bits whatever the other lanes hold.</summary>
    [MethodImpl(OutOfLine)]
    public static Vector<double> Atan2(Vector<double> y, Vector<double> x)
    {
        Vector<double> t = y / x, t2 = t * t, t4 = t2 * t2, t8 = t4 * t4;
        Vector<double> low = Fma(Line(1.0 / 9, t2, -1.0 / 7), t4, Line(1.0 / 5, t2, -1.0 / 3));
        Vector<double> high = Fma(Line(1.0 / 17, t2, -1.0 / 15), t4, Line(1.0 / 13, t2, -1.0 / 11));
        Vector<double> series = t * Fma(Fma(high, t8, low), t2, Vector<double>.One);
        Vector<double> isSmall = Vector.LessThan<double>(Vector.Abs(y), SmallSlope * x);
        return Lanes.All(isSmall) ? series : Vector.ConditionalSelect(isSmall, series, Lanes.Apply(y, x, Math.Atan2));
    }

    /// <summary>The angle of (x, y) in each lane. A small angle gives the same bits whatever the other lanes hold.</summary>
    [MethodImpl(OutOfLine)]
    public static Vector512<double> Atan2(Vector512<double> y, Vector512<double> x)
    {
        Vector512<double> t = y / x, t2 = t * t, t4 = t2 * t2, t8 = t4 * t4;
        Vector512<double> low = Fma(Line(1.0 / 9, t2, -1.0 / 7), t4, Line(1.0 / 5, t2, -1.0 / 3));
        Vector512<double> high = Fma(Line(1.0 / 17, t2, -1.0 / 15), t4, Line(1.0 / 13, t2, -1.0 / 11));
        Vector512<double> series = t * Fma(Fma(high, t8, low), t2, Vector512<double>.One);
        Vector512<double> isSmall = Vector512.LessThan<double>(Vector512.Abs(y), SmallSlope * x);
        return Lanes.All(isSmall) ? series : Vector512.ConditionalSelect(isSmall, series, Lanes.Apply(y, x, Math.Atan2));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Vector<double> Sin, Vector<double> Cos) Series(Vector<double> x)
    {
        Vector<double> x2 = x * x, x4 = x2 * x2, x8 = x4 * x4;
        Vector<double> sin =
            Fma(Fma(Vector.Create(S15), x4, Line(S13, x2, S11)), x8, Fma(Line(S9, x2, S7), x4, Line(S5, x2, S3)));
        Vector<double> cos =
            Fma(Fma(Vector.Create(C14), x4, Line(C12, x2, C10)), x8, Fma(Line(C8, x2, C6), x4, Line(C4, x2, C2)));
        return (Fma(sin, x * x2, x), Fma(cos, x2, Vector<double>.One));
    }

    [MethodImpl(OutOfLine)]
    private static (Vector<double> Sin, Vector<double> Cos) Mixed(Vector<double> x)
    {
        Vector<double> large = Vector.GreaterThan<double>(Vector.Abs(x), Vector.Create(Small));
        (Vector<double> sin, Vector<double> cos) = Series(x);
        (Vector<double> anySin, Vector<double> anyCos) = Vector.SinCos(x & large);
        return (Vector.ConditionalSelect(large, anySin, sin), Vector.ConditionalSelect(large, anyCos, cos));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Vector512<double> Sin, Vector512<double> Cos) Series(Vector512<double> x)
    {
        Vector512<double> x2 = x * x, x4 = x2 * x2, x8 = x4 * x4;
        Vector512<double> sin =
            Fma(Fma(Vector512.Create(S15), x4, Line(S13, x2, S11)), x8, Fma(Line(S9, x2, S7), x4, Line(S5, x2, S3)));
        Vector512<double> cos =
            Fma(Fma(Vector512.Create(C14), x4, Line(C12, x2, C10)), x8, Fma(Line(C8, x2, C6), x4, Line(C4, x2, C2)));
        return (Fma(sin, x * x2, x), Fma(cos, x2, Vector512<double>.One));
    }

    [MethodImpl(OutOfLine)]
    private static (Vector512<double> Sin, Vector512<double> Cos) Mixed(Vector512<double> x)
    {
        Vector512<double> large = Vector512.GreaterThan<double>(Vector512.Abs(x), Vector512.Create(Small));
        (Vector512<double> sin, Vector512<double> cos) = Series(x);
        (Vector512<double> anySin, Vector512<double> anyCos) = Vector512.SinCos(x & large);
        return (Vector512.ConditionalSelect(large, anySin, sin), Vector512.ConditionalSelect(large, anyCos, cos));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Fma(Vector<double> a, Vector<double> b, Vector<double> c) =>
        Vector.MultiplyAddEstimate(a, b, c);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Line(double a, Vector<double> b, double c) =>
        Vector.MultiplyAddEstimate(Vector.Create(a), b, Vector.Create(c));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> Fma(Vector512<double> a, Vector512<double> b, Vector512<double> c) =>
        Vector512.MultiplyAddEstimate(a, b, c);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> Line(double a, Vector512<double> b, double c) =>
        Vector512.MultiplyAddEstimate(Vector512.Create(a), b, Vector512.Create(c));
}
