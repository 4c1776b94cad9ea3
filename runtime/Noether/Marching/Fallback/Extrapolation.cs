using System.Runtime.CompilerServices;
using Noether.CompilerServices;

namespace Noether.Marching;

/// <summary>The last three values of one column, and what they say of the next. One that is not known is NaN.</summary>
internal readonly struct Extrapolation(double last, double second, double third)
{
    /// <summary>
    /// A smooth sequence departs from its extrapolation by less than this part of a step. Turning back takes 2.
    /// </summary>
    private const double Smooth = 0.5;

    /// <summary>Some tens of roundings, by which even a constant column varies.</summary>
    private const double Rounding = 64 * NewtonRules.Precision;

    /// <summary>
    /// A floor for a column's scale, as a part of the longest step in any. Without one, a column at rest would outweigh all that
    /// move. It mixes units, so it only guides and ranks guesses.
    /// </summary>
    public const double Resting = 0.01;

    public double Last => last;

    /// <summary>The last step, or 0.</summary>
    public double Step => double.IsNaN(second) ? 0 : last - second;

    /// <summary>The length of the longer of the last two steps, and at least rounding error.</summary>
    public double Scale => (Math.Abs(second - third) > Math.Abs(Step) ? Math.Abs(second - third) : Math.Abs(Step))
        + (Rounding * Math.Abs(last));

    /// <summary>Whether the last two steps went one way, and were much alike.</summary>
    public bool IsMonotone => Math.Abs(Bend) < Smooth * Math.Abs(Step) && Math.Abs(Step) > Rounding * Math.Abs(last);

    private double Line => last + Step;

    private double Bend => last - second - (second - third);

    /// <summary>Whether a point continues every column smoothly, on the scale of the longest step in its family.</summary>
    /// <param name="columns">The last values.</param>
    /// <param name="families">Each column's family.</param>
    /// <param name="point">The next values.</param>
    /// <param name="floor">The weight of the steps in other families.</param>
    public static bool AllExpect(Extrapolation[] columns, int[] families, ReadOnlySpan<double> point, double floor = 0)
    {
        for (int column = 0; column < columns.Length; column++)
        {
            double scale = 0;
            for (int other = 0; other < columns.Length; other++)
            {
                scale = Math.Max(scale, (families[other] == families[column] ? 1 : floor) * columns[other].Scale);
            }

            if (!columns[column].IsWithin(point[column], Smooth * scale))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Whether a next value continues the sequence smoothly.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Expects(double next) =>
        Math.Abs(next - last - (last - second)) <= Smooth * Math.Abs(last - second) || IsWithin(next, Smooth * Scale);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsWithin(double next, double allowed) =>
        Math.Abs(next - Line) <= allowed || Math.Abs(next - Line - Bend) <= allowed;
}
