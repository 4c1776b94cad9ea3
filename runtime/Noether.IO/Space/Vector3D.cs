namespace Noether.IO;

/// <summary>A vector of space in doubles; that of System.Numerics has floats.</summary>
internal readonly record struct Vector3D(double X, double Y, double Z)
{
    public double Length => double.Hypot(double.Hypot(X, Y), Z);

    public Vector3D Unit => 1 / Length * this;

    public static Vector3D operator +(Vector3D a, Vector3D b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    public static Vector3D operator -(Vector3D a, Vector3D b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    public static Vector3D operator *(double factor, Vector3D a) => new(factor * a.X, factor * a.Y, factor * a.Z);

    /// <summary>The first three components of a point, or a point of the plane z = 0.</summary>
    public static Vector3D Of(double[] point) => new(point[0], point[1], point.Length > 2 ? point[2] : 0);

    public static double Dot(Vector3D a, Vector3D b) => (a.X * b.X) + (a.Y * b.Y) + (a.Z * b.Z);

    public static Vector3D Cross(Vector3D a, Vector3D b) =>
        new((a.Y * b.Z) - (a.Z * b.Y), (a.Z * b.X) - (a.X * b.Z), (a.X * b.Y) - (a.Y * b.X));

    public double[] ToArray() => [X, Y, Z];
}
