using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using static System.FormattableString;

namespace Noether;

/// <summary>
/// Copies between a <see cref="Sequence"/> and the types of other libraries. Those of System.Numerics hold floats, so they keep
/// about seven digits. A quaternion's columns are w, x, y, z.
/// </summary>
public static class SequenceConversions
{
    /// <summary>A sequence with a site for each row.</summary>
    /// <param name="rows">The values.</param>
    /// <param name="first">The site number of the first row.</param>
    public static Sequence ToSequence(this double[,] rows, int first)
    {
        ArgumentNullException.ThrowIfNull(rows);
        var sequence = new Sequence(rows.GetLength(1), rows.GetLength(0), first);
        int i = 0;
        foreach (double value in rows)
        {
            sequence[first + (i / sequence.Dimension), i++ % sequence.Dimension] = value;
        }

        return sequence;
    }

    /// <summary>A sequence with a site for each row, numbered from 0.</summary>
    public static Sequence ToSequence(this double[,] rows) => rows.ToSequence(0);

    /// <summary>A sequence with a site for each row of a MathNet matrix.</summary>
    /// <param name="rows">The values.</param>
    /// <param name="first">The site number of the first row.</param>
    public static Sequence ToSequence(this Matrix<double> rows, int first)
    {
        ArgumentNullException.ThrowIfNull(rows);
        return rows.ToArray().ToSequence(first);
    }

    /// <summary>A sequence with a site for each row of a MathNet matrix, numbered from 0.</summary>
    public static Sequence ToSequence(this Matrix<double> rows) => rows.ToSequence(0);

    /// <summary>A curve in the plane, with sites numbered from 0.</summary>
    public static Sequence ToSequence(this IEnumerable<Vector2> points) => From(points, p => [p.X, p.Y]);

    /// <summary>A curve in space, with sites numbered from 0.</summary>
    public static Sequence ToSequence(this IEnumerable<Vector3> points) => From(points, p => [p.X, p.Y, p.Z]);

    /// <summary>A curve of rotations, with sites numbered from 0.</summary>
    public static Sequence ToSequence(this IEnumerable<Quaternion> rotations) => From(rotations, q => [q.W, q.X, q.Y, q.Z]);

    /// <summary>A curve of poses, with sites numbered from 0.</summary>
    public static Sequence ToSequence(this IEnumerable<(Vector3 Position, Quaternion Rotation)> poses) => From(
        poses, p => [p.Position.X, p.Position.Y, p.Position.Z, p.Rotation.W, p.Rotation.X, p.Rotation.Y, p.Rotation.Z]);

    /// <summary>An array with a row for each site.</summary>
    public static double[,] ToArray(this Sequence sequence)
    {
        ArgumentNullException.ThrowIfNull(sequence);
        double[,] rows = new double[sequence.Count, sequence.Dimension];
        for (int i = 0; i < sequence.Count; i++)
        {
            for (int component = 0; component < sequence.Dimension; component++)
            {
                rows[i, component] = sequence[sequence.First + i, component];
            }
        }

        return rows;
    }

    /// <summary>A dense MathNet matrix with a row for each site.</summary>
    public static Matrix<double> ToMatrix(this Sequence sequence) => CreateMatrix.DenseOfArray(sequence.ToArray());

    /// <summary>The points of a curve in the plane.</summary>
    public static Vector2[] ToVector2s(this Sequence curve) => To(curve, [2], p => new Vector2(p[0], p[1]));

    /// <summary>The points of a curve in space, or the positions of poses.</summary>
    public static Vector3[] ToVector3s(this Sequence curve) => To(curve, [3, 7], p => new Vector3(p[0], p[1], p[2]));

    /// <summary>The points of a curve of rotations, or the rotations of poses.</summary>
    public static Quaternion[] ToQuaternions(this Sequence curve) =>
        To(curve, [4, 7], p => new Quaternion(p[^3], p[^2], p[^1], p[^4]));

    private static Sequence From<T>(IEnumerable<T> points, Func<T, double[]> row)
    {
        ArgumentNullException.ThrowIfNull(points);
        return Sequence.FromRows([.. points.Select(row)]);
    }

    private static T[] To<T>(Sequence curve, int[] dimensions, Func<float[], T> convert)
    {
        ArgumentNullException.ThrowIfNull(curve);
        if (!dimensions.Contains(curve.Dimension))
        {
            throw new ArgumentException(
                Invariant($"A {typeof(T).Name} comes from {string.Join(" or ", dimensions)} components, not {curve.Dimension}."),
                nameof(curve));
        }

        return [.. Enumerable.Range(curve.First, curve.Count)
            .Select(site => convert(Array.ConvertAll(curve.Row(site), x => (float)x)))];
    }
}
