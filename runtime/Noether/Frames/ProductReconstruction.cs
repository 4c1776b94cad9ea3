using Noether.CompilerServices;

namespace Noether.Frames;

/// <summary>Rebuilds a curve by the <see cref="FrameProduct"/>, in doubles.</summary>
internal sealed class ProductReconstruction(FrameKernel kernel, Sequence invariants, Sequence curve, double[] atOrigin)
    : Reconstruction(kernel)
{
    private readonly double[] inverseFrame = new double[atOrigin.Length], step = new double[atOrigin.Length];

    public static Sequence Curve(FrameKernel kernel, Sequence invariants, Sequence start)
    {
        SiteRange points = PointsOf(kernel, invariants);
        int origin = OriginOf(kernel, SiteRange.Of(start), points);
        double[] atOrigin = new double[kernel.Shape.MatrixSize * kernel.Shape.MatrixSize];
        FrameProduct.Start(kernel, start, origin, atOrigin);
        var curve = new Sequence(start.Dimension, points.Count, points.First);
        new ProductReconstruction(kernel, invariants, curve, atOrigin).Run(origin, points);
        return curve;
    }

    protected override void Restart() => atOrigin.CopyTo(inverseFrame, 0);

    protected override void Advance(int site, int direction) =>
        FrameProduct.Advance(Kernel, inverseFrame, invariants, site, direction, step);

    protected override void Place(int site, int shift) =>
        FrameProduct.Place(Kernel, inverseFrame, invariants, site, shift, curve);
}
