using Noether.CompilerServices;

namespace Noether.ClosedForms;

internal enum GroupKind
{
    SL2,
    SA2,
    SE2,
}

/// <summary>
/// A declared group recognized as SL(2), SA(2) or SE(2), with the translation between its matrices and basis and the paper's.
/// </summary>
internal sealed class PlaneGroup
{
    // Basis matrices are exact numbers rounded once, so an entry this small beside the largest is a zero.
    private const double Negligible = 1e-12;

    // Which rows of a 3×3 matrix are the plane's two axes, and which is the homogeneous one.
    private static readonly int[][] Orders = [[0, 1, 2], [1, 2, 0], [0, 2, 1]];

    private readonly int size;
    private readonly int[] order;
    private readonly bool isDual;
    private readonly double[] toPaperBasis;

    private PlaneGroup(GroupKind kind, int size, int[] order, bool isDual, double[] toPaperBasis) =>
        (Kind, this.size, this.order, this.isDual, this.toPaperBasis) = (kind, size, order, isDual, toPaperBasis);

    public GroupKind Kind { get; }

    public static PlaneGroup Of(FrameKernel kernel)
    {
        (int size, int dimension) = (kernel.Shape.MatrixSize, kernel.Shape.GroupDimension);
        foreach (bool isDual in (ReadOnlySpan<bool>)[false, true])
        {
            foreach (int[] order in Orders.AsSpan(0, size switch { 2 => 1, 3 => 3, _ => 0 }))
            {
                foreach (GroupKind kind in (ReadOnlySpan<GroupKind>)[GroupKind.SL2, GroupKind.SA2, GroupKind.SE2])
                {
                    if (dimension == (kind == GroupKind.SA2 ? 5 : 3)
                        && Coordinates(kernel, kind, order, isDual) is { } coordinates)
                    {
                        double[] inverse = new double[coordinates.Length];
                        Dense.Invert(coordinates, inverse, dimension);
                        return new PlaneGroup(kind, size, order, isDual, inverse);
                    }
                }
            }
        }

        throw new NotSupportedException(
            "There is no closed form for this group: only SL(2), SA(2) and SE(2), as 2×2 or 3×3 matrices of the plane, "
            + "have one here. Use Reconstruct, which serves every group.");
    }

    public Covector ToPaper(ReadOnlySpan<double> declared)
    {
        Span<double> v = stackalloc double[5];
        v.Clear();
        for (int i = 0; i < toPaperBasis.Length; i++)
        {
            v[(i / declared.Length) + (Kind == GroupKind.SE2 ? 2 : 0)] += toPaperBasis[i] * declared[i % declared.Length];
        }

        return new Covector(v[0], v[1], v[2], v[3], v[4]);
    }

    public Affine Read(ReadOnlySpan<double> matrix)
    {
        if (size == 2)
        {
            return new Affine(matrix[0], matrix[1], matrix[2], matrix[3]);
        }

        Affine g = new Affine(
            matrix[At(0, 0)], matrix[At(0, 1)], matrix[At(1, 0)], matrix[At(1, 1)], matrix[At(0, 2)], matrix[At(1, 2)])
            .Scaled(1 / matrix[At(2, 2)]);
        return isDual ? g.Inverse : g;
    }

    public void Write(Affine g, Span<double> matrix)
    {
        g = isDual ? g.Inverse : g;
        (matrix[At(0, 0)], matrix[At(0, 1)], matrix[At(1, 0)], matrix[At(1, 1)]) = (g.A, g.B, g.C, g.D);
        if (size == 3)
        {
            (matrix[At(0, 2)], matrix[At(1, 2)], matrix[At(2, 0)], matrix[At(2, 1)], matrix[At(2, 2)]) = (g.X, g.Y, 0, 0, 1);
        }
    }

    // Each declared basis matrix in the paper's basis, a row each; null if one lies outside the paper's algebra. A matrix with
    // its translation in a row is the inverse transpose of the paper's.
    private static double[]? Coordinates(FrameKernel kernel, GroupKind kind, int[] order, bool isDual)
    {
        int size = kernel.Shape.MatrixSize;
        List<double> coordinates = [];
        foreach (double[] matrix in kernel.Basis.Chunk(size * size))
        {
            double X(int i, int j) => Math.Max(i, j) >= size ? 0
                : isDual ? -matrix[(order[j] * size) + order[i]] : matrix[(order[i] * size) + order[j]];
            (double[] kept, double[] zero) = kind switch
            {
                GroupKind.SL2 => ((double[])[X(0, 0), X(0, 1), X(1, 0)], (double[])[X(0, 2), X(1, 2)]),
                GroupKind.SA2 => ([X(0, 0), X(0, 1), X(1, 0), X(0, 2), X(1, 2)], []),
                _ => ([X(1, 0), X(0, 2), X(1, 2)], [X(0, 0), X(0, 1) + X(1, 0)]),
            };
            double limit = Negligible * matrix.Max(Math.Abs);
            if (Array.Exists([.. zero, X(0, 0) + X(1, 1), X(2, 0), X(2, 1), X(2, 2)], entry => Math.Abs(entry) > limit))
            {
                return null;
            }

            coordinates.AddRange(kept);
        }

        return [.. coordinates];
    }

    private int At(int row, int column) => isDual ? (order[column] * size) + order[row] : (order[row] * size) + order[column];
}
