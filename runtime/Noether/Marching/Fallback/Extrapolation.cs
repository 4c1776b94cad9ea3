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

    public double Last => last;

    /// <summary>The last step, or 0.</summary>
    public double Step => double.IsNaN(second) ? 0 : last - second;

    /// <summary>The length of the longer of the last two steps, and at least rounding error.</summary>
    public double Scale => (Math.Abs(second - third) > Math.Abs(Step) ? Math.Abs(second - third) : Math.Abs(Step))
        + (Rounding * Math.Abs(last));

    /// <summary>Whether the last two steps went one way, and were much alike.</summary>
    public bool IsMonotone => Math.Abs(Bend) < Smooth * Math.Abs(Step) && Math.Abs(Step) > Rounding * Math.Abs(last);

    public double Line => last + Step;

    /// <summary>The parabola through all three, or the line if there are only two.</summary>
    public double Parabola => double.IsNaN(third) ? Line : Line + Bend;

    private double Bend => last - second - (second - third);

    /// <summary>Whether a next value continues the sequence smoothly.</summary>
    public bool Expects(double next)
    {
        double allowed = Smooth * Scale, error = next - Line;
        return Math.Abs(error) <= allowed || Math.Abs(error - Bend) <= allowed;
    }
}
