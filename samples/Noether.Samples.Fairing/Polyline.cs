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

    public static Sequence ToSequence(IEnumerable<Complex> points) =>
        Sequence.FromRows([.. points.Select(p => new[] { p.Real, p.Imaginary })]);

    public double Length(int edge) => (this[edge + 1] - this[edge]).Magnitude;

    public double Turn(int i) => ((this[i + 1] - this[i]) / (this[i] - this[i - 1])).Phase;

    public double Curvature(int i) => 2 * Turn(i) / (Length(i - 1) + Length(i));

    public bool IsBend(int i) => IsClosed || (i > 0 && i < Count - 1);

    public bool IsEdge(int edge) => IsClosed || (edge >= 0 && edge < EdgeCount);

    /// <summary>
    /// The point at an index, or a fraction of the way to the next. Past an open end the line goes straight on.
    /// </summary>
    public Complex At(double place)
    {
        int edge = EdgeAt(place);
        return place == edge + 1 ? this[edge + 1] : this[edge] + ((place - edge) * (this[edge + 1] - this[edge]));
    }

    /// <summary>The unit normal to the left there, which turns steadily from one point's bisector to the next.</summary>
    public Complex Normal(double place)
    {
        int edge = EdgeAt(place);
        double share = Math.Clamp(place - edge, 0, 1);
        double HalfTurn(int i) => IsBend(i) ? Turn(i) / 2 : 0;
        double angle = (this[edge + 1] - this[edge]).Phase - ((1 - share) * HalfTurn(edge)) + (share * HalfTurn(edge + 1));
        return Complex.FromPolarCoordinates(1, angle + (Math.PI / 2));
    }

    /// <summary>Where a point's foot lies on an edge's line: at 0 for its start, and at 1 for its end.</summary>
    public double Along(Complex point, int edge) => ((point - this[edge]) / (this[edge + 1] - this[edge])).Real;

    public double DistanceTo(Complex point, int edge) =>
        (point - this[edge] - (Math.Clamp(Along(point, edge), 0, 1) * (this[edge + 1] - this[edge]))).Magnitude;

    public double DistanceTo(Complex point) => Enumerable.Range(0, EdgeCount).Min(edge => DistanceTo(point, edge));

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

    private int EdgeAt(double place) => (int)(IsClosed ? Math.Floor(place) : Math.Clamp(Math.Floor(place), 0, EdgeCount - 1));
}
