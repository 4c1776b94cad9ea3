using static System.FormattableString;

namespace Noether.IO;

/// <summary>A position with its first two body axes. Along a rod the first is the tangent.</summary>
internal readonly record struct Pose(Vector3D Position, Vector3D Tangent, Vector3D Normal)
{
    /// <summary>x, y, z, qw, qx, qy, qz.</summary>
    public const int Dimension = 7;

    public Vector3D Binormal => Vector3D.Cross(Tangent, Normal);

    public static Pose[] Of(Sequence poses)
    {
        ArgumentNullException.ThrowIfNull(poses);
        if (poses.Dimension != Dimension)
        {
            throw new ArgumentException(
                Invariant($"A pose is x, y, z, qw, qx, qy, qz, but the sequence has {poses.Dimension} components."),
                nameof(poses));
        }

        return [.. Enumerable.Range(poses.First, poses.Count).Select(site =>
        {
            double[] row = poses.Row(site);
            (double w, Vector3D v) = (row[3], Vector3D.Of(row[4..]));
            double square = (w * w) + Vector3D.Dot(v, v);
            Vector3D Turned(Vector3D axis) => axis + (2 / square * Vector3D.Cross(v, Vector3D.Cross(v, axis) + (w * axis)));
            return square != 0
                ? new Pose(Vector3D.Of(row), Turned(new(1, 0, 0)), Turned(new(0, 1, 0)))
                : throw new ArgumentException(Invariant($"The quaternion at site {site} is zero."), nameof(poses));
        })];
    }
}
