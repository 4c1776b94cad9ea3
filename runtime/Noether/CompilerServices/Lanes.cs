using System.ComponentModel;
using System.Runtime.Intrinsics;

namespace Noether.CompilerServices;

/// <summary>The functions that vectors lack, applied lane by lane. It is no part of the public contract.</summary>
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

    /// <summary>The sign as a number: 0 and NaN stay as they are.</summary>
    public static double Sign(double x) => x > 0 ? 1 : x < 0 ? -1 : x;

    /// <summary>The real root of any degree: NaN for an even root of a negative number.</summary>
    public static double Root(double x, double degree) => double.RootN(x, (int)degree);
}
