using static System.FormattableString;

namespace Noether.IO.Files;

/// <summary>
/// A closed surface round a curve, with a ring of vertices at each point. The rings of poses lie across their first body axis, so
/// the mesh twists as the rod does. Those of plain points are carried along without twist.
/// </summary>
internal sealed class Tube
{
    private readonly Pose[] poses;
    private readonly bool closed;
    private readonly double radius;
    private readonly int sides;

    public Tube(Sequence curve, bool closed, double radius, int sides)
    {
        (this.closed, this.radius, this.sides) = (closed, radius, sides);
        poses = curve.Dimension == Pose.Dimension ? Pose.Of(curve) : Untwisted(curve, closed);
    }

    public IEnumerable<double[]> Vertices => poses.SelectMany(pose => Enumerable.Range(0, sides).Select(side =>
    {
        (double sin, double cos) = double.SinCosPi(2.0 * side / sides);
        return (pose.Position + (radius * ((cos * pose.Normal) + (sin * pose.Binormal)))).ToArray();
    }));

    /// <summary>Each face's vertices, counted from 0, counterclockwise as seen from outside.</summary>
    public IEnumerable<int[]> Faces
    {
        get
        {
            IEnumerable<int> around = Enumerable.Range(0, sides);
            int At(int ring, int side) => (ring % poses.Length * sides) + (side % sides);
            IEnumerable<int[]> wall = Enumerable.Range(0, poses.Length - (closed ? 0 : 1)).SelectMany(ring =>
                around.Select(side => new[] { At(ring, side), At(ring, side + 1), At(ring + 1, side + 1), At(ring + 1, side) }));
            return closed ? wall : [.. wall, [.. around.Reverse()], [.. around.Select(side => At(poses.Length - 1, side))]];
        }
    }

    private static Pose[] Untwisted(Sequence curve, bool closed)
    {
        Vector3D[] points = [.. Enumerable.Range(curve.First, curve.Count).Select(site => Vector3D.Of(curve.Row(site)))];
        int count = points.Length;
        Vector3D Direction(Vector3D vector, int i) => vector.Length > 0 ? vector.Unit : throw new ArgumentException(
            Invariant($"The curve repeats a point or turns right back at site {curve.First + i}, so it has no tube."),
            nameof(curve));
        Vector3D Edge(int i) => closed || (i >= 0 && i < count - 1)
            ? Direction(points[(i + 1) % count] - points[(i + count) % count], Math.Max(i, 0))
            : default;
        Vector3D[] tangents = [.. points.Select((_, i) => Direction(Edge(i - 1) + Edge(i), i))];

        // Parallel transport along each edge. On a loop the normal comes back turned, and that turn is spread over the rings.
        var normals = new Vector3D[count + 1];
        normals[0] = Vector3D.Cross(Math.Abs(tangents[0].Z) < 0.9 ? new(0, 0, 1) : new(1, 0, 0), tangents[0]).Unit;
        for (int i = 0; i < count - (closed ? 0 : 1); i++)
        {
            normals[i + 1] = Transport(Transport(normals[i], tangents[i], Edge(i)), Edge(i), tangents[(i + 1) % count]).Unit;
        }

        double turn = closed
            ? Math.Atan2(
                Vector3D.Dot(Vector3D.Cross(normals[^1], normals[0]), tangents[0]), Vector3D.Dot(normals[^1], normals[0]))
            : 0;
        return [.. points.Select((point, i) =>
        {
            (double sin, double cos) = Math.SinCos(turn * i / count);
            Vector3D normal = (cos * normals[i]) + (sin * Vector3D.Cross(tangents[i], normals[i]));
            return new Pose(point, tangents[i], normal);
        })];
    }

    // The least rotation that takes one unit vector to another, applied to a vector across the first.
    private static Vector3D Transport(Vector3D normal, Vector3D from, Vector3D to) =>
        normal - (Vector3D.Dot(normal, to) / (1 + Vector3D.Dot(from, to)) * (from + to));
}
