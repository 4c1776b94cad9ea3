using System.Numerics;
using Noether.CompilerServices;

namespace Noether.Numbers;

/// <summary>Rebuilds a curve by ρ[1] = Kρ in any number type.</summary>
internal sealed class GenericReconstruction<T>(NumberContext<T> context, Sequence<T> invariants, Sequence<T> curve, T[] atOrigin)
    : Reconstruction(context.Kernel)
    where T : INumberBase<T>
{
    private T[] inverseFrame = [];

    public static Sequence<T> Curve(NumberContext<T> context, Sequence<T> invariants, Sequence<T> start)
    {
        SiteRange points = PointsOf(context.Kernel, invariants.First, column =>
        {
            int[] sites = [.. Enumerable.Range(invariants.First, invariants.Count).Where(n => invariants.HasValue(n, column))];
            return sites.Length > 0 ? new(sites[0], sites[^1]) : new(0, -1);
        });
        int origin = OriginOf(context.Kernel, new(start.First, start.Last), points), size = context.Kernel.Shape.MatrixSize;
        var frame = new T[size * size];
        context.Evaluate(Quantity.Frame, 1, new(context, origin) { Curve = start }, frame, frame.Length);
        GenericScalar<T>[] inverse = Scalars(frame.Select((_, entry) => entry % (size + 1) == 0 ? T.One : T.Zero));
        Dense.Solve<GenericScalar<T>>(Scalars(frame), size, inverse, size);
        var curve = new Sequence<T>(start.Dimension, points.Count, points.First);
        new GenericReconstruction<T>(context, invariants, curve, [.. inverse.Select(entry => entry.Value)]).Run(origin, points);
        return curve;
    }

    protected override void Restart() => inverseFrame = atOrigin;

    protected override void Advance(int site, int direction)
    {
        int size = Kernel.Shape.MatrixSize;
        T[] step = new T[size * size], product = new T[size * size];
        var at = new Inputs<T>(context, Math.Min(site, site + direction)) { Invariants = invariants };
        context.Evaluate(Quantity.MaurerCartan, -direction, at, step, step.Length);
        Dense.Multiply<T>(inverseFrame, step, product, size, size, size);
        T scale = Kernel.IsProjective ? product.Aggregate(T.MaxMagnitude) : T.One;
        inverseFrame = [.. product.Select(entry => entry / scale)];
    }

    protected override void Place(int site, int shift)
    {
        var point = new T[curve.Dimension];
        context.Evaluate(Quantity.NormalizedPoint, shift, new(context, site) { Invariants = invariants }, point, point.Length);
        T[] arguments = [.. inverseFrame, .. point];
        context.Evaluate(Quantity.Act, 0, new(context, site + shift) { Values = arguments }, point, point.Length);
        for (int component = 0; component < point.Length; component++)
        {
            curve[site + shift, component] = point[component];
        }
    }

    private static GenericScalar<T>[] Scalars(IEnumerable<T> values) => [.. values.Select(value => new GenericScalar<T>(value))];
}
