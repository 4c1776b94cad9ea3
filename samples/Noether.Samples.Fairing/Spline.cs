using System.Numerics;
using MathNet.Numerics.Interpolation;

namespace Noether.Samples.Fairing;

/// <summary>MathNet's cubic spline with chord length as its parameter: the first guess, and the curve to compare with.</summary>
internal static class Spline
{
    // An end's influence shrinks by half or more at each knot, so this many wrapped knots make a natural spline periodic.
    private const int Wrapped = 40;
    private const int Oversampling = 16;

    /// <summary>The spline through the knots, with each span cut into steps of equal length.</summary>
    public static Polyline Through(Polyline knots, int steps)
    {
        int pad = knots.IsClosed ? Wrapped : 0;
        var padded = new Polyline([.. Enumerable.Range(-pad, knots.Count + (2 * pad)).Select(i => knots[i])], IsClosed: false);
        double[] t = padded.ArcLengths();
        CubicSpline x = CubicSpline.InterpolateNaturalSorted(t, [.. padded.Points.Select(p => p.Real)]);
        CubicSpline y = CubicSpline.InterpolateNaturalSorted(t, [.. padded.Points.Select(p => p.Imaginary)]);
        Complex At(double parameter) => new(x.Interpolate(parameter), y.Interpolate(parameter));

        IEnumerable<Complex> Span(int span)
        {
            double[] fine = MathNet.Numerics.Generate.LinearSpaced((Oversampling * steps) + 1, t[pad + span], t[pad + span + 1]);
            double[] s = new Polyline([.. fine.Select(At)], IsClosed: false).ArcLengths();
            LinearSpline parameter = LinearSpline.InterpolateSorted(s, fine);
            return Enumerable.Range(1, steps - 1).Select(step => At(parameter.Interpolate(s[^1] * step / steps))).Prepend(
                knots[span]);
        }

        IEnumerable<Complex> points = Enumerable.Range(0, knots.EdgeCount).SelectMany(Span);
        return knots with { Points = [.. knots.IsClosed ? points : points.Append(knots[-1])] };
    }
}
