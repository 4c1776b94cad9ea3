using System.ComponentModel;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Noether.CompilerServices;

/// <summary>The rules of the generated marching loops, for each number type. It is no part of the public contract.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class NewtonRules
{
    /// <summary>The iterations after which a loop leaves a row to the runtime.</summary>
    public const int Iterations = 8;

    /// <summary>The relative error of rounding a double.</summary>
    internal const double Precision = 1.1102230246251565e-16;

    /// <summary>From a relative residual this small, one more iteration reaches rounding error.</summary>
    internal const double Close = 1e-9;

    /// <summary>The default tolerance. Newton's method aims at least this low, so a looser one changes no result.</summary>
    internal const double UsualTolerance = 1e-12;

    /// <summary>
    /// A second difference beyond this part of the values marks a rough sequence, where extrapolating would mislead.
    /// </summary>
    private const double Rough = 0.1;

    /// <summary>The residual that the iteration aims at, for a tolerance.</summary>
    internal static double Aim(double tolerance) => Math.Min(tolerance, UsualTolerance);

    /// <summary>A first guess: the parabola through the last three values, or just the last if they are rough.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Guess(double last, double second, double third)
    {
        double slope = second - third, bend = last - (second + slope);
        return Math.Abs(bend) <= Rough * (Math.Abs(second) + Math.Abs(third))
            ? double.MultiplyAddEstimate(3, last - second, third)
            : last;
    }

    /// <inheritdoc cref="Guess(double, double, double)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Guess(Vector<double> last, Vector<double> second, Vector<double> third) =>
        Vector.ConditionalSelect(
            Vector.LessThanOrEqual<double>(
                Vector.Abs(last - (second + (second - third))), Rough * (Vector.Abs(second) + Vector.Abs(third))),
            Vector.MultiplyAddEstimate(Vector.Create(3.0), last - second, third),
            last);

    /// <inheritdoc cref="Guess(double, double, double)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> Guess(Vector512<double> last, Vector512<double> second, Vector512<double> third) =>
        Vector512.ConditionalSelect(
            Vector512.LessThanOrEqual(
                Vector512.Abs(last - (second + (second - third))), Rough * (Vector512.Abs(second) + Vector512.Abs(third))),
            Vector512.MultiplyAddEstimate(Vector512.Create(3.0), last - second, third),
            last);

    /// <summary>
    /// The residual to accept after the next iteration. Stopping at the tolerance itself would leave errors of one sign, which
    /// add up to a drift.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Accepted(double residual, double tolerance) => residual <= Close ? tolerance : Precision;

    /// <inheritdoc cref="Accepted(double, double)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Accepted(Vector<double> residual, Vector<double> tolerance) =>
        Vector.ConditionalSelect(
            Vector.LessThanOrEqual<double>(residual, Vector.Create(Close)), tolerance, Vector.Create(Precision));

    /// <inheritdoc cref="Accepted(double, double)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> Accepted(Vector512<double> residual, Vector512<double> tolerance) =>
        Vector512.ConditionalSelect(
            Vector512.LessThanOrEqual(residual, Vector512.Create(Close)), tolerance, Vector512.Create(Precision));
}
