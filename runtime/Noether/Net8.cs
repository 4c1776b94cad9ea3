#if !NET9_0_OR_GREATER
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Noether.CompilerServices;

namespace Noether;

/// <summary>Gives .NET 8's types the members of later frameworks that the runtime uses, so that it is written once.</summary>
internal static class Net8
{
    extension(double)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static double MultiplyAddEstimate(double a, double b, double c) => Polyfills.MultiplyAddEstimate(a, b, c);
    }

    extension(Vector)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Vector<double> Create(double value) => new(value);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Vector<double> MultiplyAddEstimate(Vector<double> a, Vector<double> b, Vector<double> c) =>
            Polyfills.MultiplyAddEstimate(a, b, c);

        public static (Vector<double> Sin, Vector<double> Cos) SinCos(Vector<double> x) => Polyfills.SinCos(x);
    }

    extension(Vector512)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Vector512<double> MultiplyAddEstimate(Vector512<double> a, Vector512<double> b, Vector512<double> c) =>
            Polyfills.MultiplyAddEstimate(a, b, c);

        public static (Vector512<double> Sin, Vector512<double> Cos) SinCos(Vector512<double> x) => Polyfills.SinCos(x);
    }
}

/// <summary>Something for a lock statement to lock.</summary>
internal sealed class Lock;
#endif
