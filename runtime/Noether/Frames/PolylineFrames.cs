using static System.FormattableString;

namespace Noether.Frames;

/// <summary>
/// Bishop's frame on a polyline: each orientation follows from the last by the least rotation between their tangents.
/// </summary>
internal static class PolylineFrames
{
    /// <summary>
    /// Unit vectors whose sum is shorter than this are opposite, and rounding would choose the plane between them.
    /// </summary>
    private const double Opposite = 1e-8;

    public static Sequence Of(Sequence points, bool closed)
    {
        Check(points, closed);
        Quaternion[] tangents = Tangents(points, closed), frames = new Quaternion[points.Count];
        var bodyX = new Quaternion(0, 1, 0, 0);
        frames[0] = (bodyX + tangents[0]).Length < Opposite
            ? LeastRotation(-1 * bodyX, tangents[0]) * new Quaternion(0, 0, 0, 1)
            : LeastRotation(bodyX, tangents[0]);
        for (int i = 1; i < frames.Length; i++)
        {
            frames[i] = (Turn(i) * frames[i - 1]).Unit;
        }

        // Carried round a loop, a frame comes back turned about its tangent. That angle is undone evenly.
        Quaternion gap = closed ? frames[0].Conjugate * Turn(0) * frames[^1] : new(1, 0, 0, 0);
        double halfTwist = -Math.Atan2(gap.W < 0 ? -gap.X : gap.X, Math.Abs(gap.W)) / frames.Length;
        var poses = new Sequence(7, points.Count, points.First);
        for (int i = 0; i < frames.Length; i++)
        {
            Quaternion at = Point(points, i);
            Quaternion q = frames[i] * new Quaternion(Math.Cos(i * halfTwist), Math.Sin(i * halfTwist), 0, 0);
            FrameProduct.Store([at.X, at.Y, at.Z, q.W, q.X, q.Y, q.Z], poses, points.First + i);
        }

        return poses;

        Quaternion Turn(int to) => tangents[(to + tangents.Length - 1) % tangents.Length] is var from
            && (from + tangents[to]).Length >= Opposite ? LeastRotation(from, tangents[to]) : throw TurnsBack(points, to);
    }

    private static void Check(Sequence points, bool closed)
    {
        ArgumentNullException.ThrowIfNull(points);
        string? problem = points.Dimension is not (2 or 3)
            ? Invariant($"A polyline's points have 2 or 3 coordinates, but these have {points.Dimension}.")
            : points.Count < (closed ? 3 : 2)
            ? Invariant($"{(closed ? "A closed polyline needs 3" : "A polyline needs 2")} points, but this has {points.Count}.")
            : null;
        for (int i = 0; i < points.Count && problem is null; i++)
        {
            problem = double.IsFinite(Point(points, i).Length)
                ? null
                : Invariant($"The point at site {points.First + i} is not finite.");
        }

        if (problem is not null)
        {
            throw new ArgumentException(problem, nameof(points));
        }
    }

    /// <summary>At each point, the unit vector midway between those of its edges.</summary>
    private static Quaternion[] Tangents(Sequence points, bool closed)
    {
        var edges = new Quaternion[closed ? points.Count : points.Count - 1];
        for (int i = 0; i < edges.Length; i++)
        {
            int next = (i + 1) % points.Count;
            Quaternion edge = Point(points, next) + (-1 * Point(points, i));
            edges[i] = edge.Length > 0 ? edge.Unit : throw new ArgumentException(
                Invariant($"The points at sites {points.First + i} and {points.First + next} are the same, ")
                + "so the edge between them has no direction; remove one.",
                nameof(points));
        }

        return [.. Enumerable.Range(0, points.Count).Select(i =>
            edges[i > 0 ? i - 1 : closed ? ^1 : 0] + edges[Math.Min(i, edges.Length - 1)] is { Length: >= Opposite } sum
                ? sum.Unit
                : throw TurnsBack(points, i))];
    }

    private static ArgumentException TurnsBack(Sequence points, int index) => new(
        Invariant($"The polyline turns straight back at site {points.First + index}, so it has no frame there."), nameof(points));

    private static Quaternion Point(Sequence points, int index)
    {
        int site = points.First + index;
        return new(0, points[site, 0], points[site, 1], points.Dimension == 3 ? points[site, 2] : 0);
    }

    /// <summary>
    /// For unit vectors: the product of their bisector and the first's conjugate turns by twice the angle between those.
    /// </summary>
    private static Quaternion LeastRotation(Quaternion from, Quaternion to) => (from + to).Unit * from.Conjugate;

    /// <summary>Hamilton's, in doubles. A vector is one with no real part.</summary>
    private readonly record struct Quaternion(double W, double X, double Y, double Z)
    {
        public double Length => double.Hypot(double.Hypot(W, X), double.Hypot(Y, Z));

        public Quaternion Unit => 1 / Length * this;

        public Quaternion Conjugate => new(W, -X, -Y, -Z);

        public static Quaternion operator +(Quaternion a, Quaternion b) => new(a.W + b.W, a.X + b.X, a.Y + b.Y, a.Z + b.Z);

        public static Quaternion operator *(double a, Quaternion b) => new(a * b.W, a * b.X, a * b.Y, a * b.Z);

        public static Quaternion operator *(Quaternion a, Quaternion b) => new(
            (a.W * b.W) - (a.X * b.X) - (a.Y * b.Y) - (a.Z * b.Z),
            (a.W * b.X) + (a.X * b.W) + (a.Y * b.Z) - (a.Z * b.Y),
            (a.W * b.Y) + (a.Y * b.W) + (a.Z * b.X) - (a.X * b.Z),
            (a.W * b.Z) + (a.Z * b.W) + (a.X * b.Y) - (a.Y * b.X));
    }
}
