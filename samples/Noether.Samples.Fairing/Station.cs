using System.Numerics;

namespace Noether.Samples.Fairing;

/// <summary>
/// Where one point of the curve may lie: on the line from the centre along the normal, between two signed distances.
/// </summary>
/// <param name="Span">The distance between the given points on either side.</param>
internal sealed record Station(Complex Centre, Complex Normal, double Low, double High, double Span, bool IsPinned = false)
{
    /// <summary>
    /// A station on a reference curve, as wide as is asked, but stopping well short of where the normals cross.
    /// </summary>
    /// <param name="reference">The curve.</param>
    /// <param name="place">A point's index, or a fraction of the way to the next.</param>
    /// <param name="width">The distance allowed to either side.</param>
    /// <param name="span">The distance between the given points on either side.</param>
    public static Station On(Polyline reference, double place, double width, double span)
    {
        const double ShareOfRadius = 0.5;
        double[] curvatures =
            [0, .. Enumerable.Range((int)Math.Round(place) - 2, 5).Where(reference.IsBend).Select(reference.Curvature)];
        double Room(double curvature) => Math.Min(width, ShareOfRadius / Math.Abs(curvature));
        return new(reference.At(place), reference.Normal(place), -Room(curvatures.Min()), Room(curvatures.Max()), span);
    }
}
