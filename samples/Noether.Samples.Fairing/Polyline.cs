using System.Numerics;

namespace Noether.Samples.Fairing;

/// <summary>Points of the plane, as complex numbers, joined by edges. A closed one does not repeat its first point.</summary>
internal sealed record Polyline(Complex[] Points, bool IsClosed)
{
    public int Count => Points.Length;

    public int EdgeCount => IsClosed ? Count : Count - 1;

    /// <summary>The points with an edge on both sides.</summary>
    public IEnumerable<int> Bends => IsClosed ? Enumerable.Range(0, Count) : Enumerable.Range(1, Count - 2);

    /// <summary>The integral of curvature squared.</summary>
    public double BendingEnergy => Bends.Sum(i => Turn(i) * Curvature(i));

    public Complex this[int i] => Points[((i % Count) + Count) % Count];

    public static Complex[] PointsOf(Sequence curve) =>
        [.. Enumerable.Range(curve.First, curve.Count).Select(site => new Complex(curve[site, 0], curve[site, 1]))];

    public static Sequence ToSequence(IEnumerable<Complex> points) => Sequence.FromRows([.. points.Select(p => new[] { p.Real, p.Imaginary })]);

    public double Length(int edge) => (this[edge + 1] - this[edge]).Magnitude;

    public double Turn(int i) => ((this[i + 1] - this[i]) / (this[i] - this[i - 1])).Phase;

    public double Curvature(int i) => 2 * Turn(i) / (Length(i - 1) + Length(i));

    public double DistanceTo(Complex point) => Enumerable.Range(0, EdgeCount).Min(edge =>
    {
        // In these coordinates the edge runs from 0 to 1.
        Complex z = (point - this[edge]) / (this[edge + 1] - this[edge]);
        return (z - Math.Clamp(z.Real, 0, 1)).Magnitude * Length(edge);
    });

    /// <summary>The distance along the edges to each point, and for a closed line to the first point again.</summary>
    public double[] ArcLengths()
    {
        double[] s = new double[EdgeCount + 1];
        for (int edge = 0; edge < EdgeCount; edge++)
        {
            s[edge + 1] = s[edge] + Length(edge);
        }

        return s;
    }
}
