using System.Numerics;

namespace Noether.IO.Tests;

public sealed class ConversionTests
{
    [Fact]
    public void An_array_has_a_row_for_each_site()
    {
        double[,] rows = { { 1, 2, 3 }, { 4, 5, 6 } };
        Sequence sequence = rows.ToSequence(first: -1);
        Assert.Equal([4, 5, 6], sequence.Row(0));
        Assert.Equal(rows, sequence.ToArray());
        Assert.Equal(new double[,] { { 4, 5, 6 } }, sequence.Slice(0, 1).ToArray());
    }

    [Fact]
    public void A_matrix_has_a_row_for_each_site_and_is_a_copy()
    {
        var curve = Sequence.FromRows([[1, 2], [3, 4], [5, 6]], 7);
        MathNet.Numerics.LinearAlgebra.Matrix<double> matrix = curve.ToMatrix();
        matrix[2, 0] = 9;
        Assert.Equal([9, 6], matrix.ToSequence(curve.First).Row(9));
        Assert.Equal([2, 4, 6], matrix.Transpose().ToSequence().Row(1));
        Assert.Equal(5, curve[9, 0]);
    }

    [Fact]
    public void A_quaternion_has_its_real_part_first()
    {
        Quaternion[] rotations = [new(x: 1, y: 2, z: 3, w: 4)];
        Assert.Equal([4, 1, 2, 3], rotations.ToSequence().Row(0));
        Assert.Equal(rotations, rotations.ToSequence().ToQuaternions());
    }

    [Fact]
    public void Vectors_need_a_curve_of_their_dimension()
    {
        Vector2[] points = [new(1, 2), new(3, 4)];
        Assert.Equal(points, points.ToSequence().ToVector2s());
        Assert.Throws<ArgumentException>(() => points.ToSequence().ToVector3s());
    }
}
