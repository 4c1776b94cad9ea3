using System.Numerics;
using Noether.CompilerServices;

namespace Noether.Numbers;

/// <summary>From a curve to its invariants and back, in any number type.</summary>
internal static class GenericCurves
{
    public static Sequence<T> Invariants<T>(NumberContext<T> context, Sequence<T> curve)
        where T : INumberBase<T>
    {
        var invariants = new Sequence<T>(curve.Dimension, curve.Count, curve.First);
        var value = new T[1];
        for (int site = curve.First; site <= curve.Last; site++)
        {
            var at = new Inputs<T>(context, site) { Curve = curve };
            context.Evaluate(Quantity.Domain, 0, at, value, 0);
            for (int a = 0; a < curve.Dimension; a++)
            {
                if (at.HasPoints(context.Kernel.InvariantPoints[a].First, context.Kernel.InvariantPoints[a].Last))
                {
                    context.Evaluate(Quantity.Invariant, a, at, value, 1);
                    invariants[site, a] = value[0];
                }
            }
        }

        for (int site = curve.First; site <= curve.Last; site++)
        {
            context.Evaluate(Quantity.Domain, 1, new(context, site) { Curve = curve, Invariants = invariants }, value, 0);
        }

        return invariants;
    }

    public static Sequence<T> Reconstruct<T>(NumberContext<T> context, Sequence<T> invariants, Sequence<T> start)
        where T : INumberBase<T>
    {
        FrameKernel kernel = context.Kernel;
        (int first, int last) = (int.MinValue, int.MaxValue);
        for (int a = 0; a < start.Dimension; a++)
        {
            int[] sites = [.. Enumerable.Range(invariants.First, invariants.Count).Where(site => invariants.HasValue(site, a))];
            ShiftRange points = kernel.InvariantPoints[a];
            first = Math.Max(first, sites.Length > 0 ? sites[0] + points.First : invariants.First);
            last = Math.Min(last, sites.Length > 0 ? sites[^1] + points.Last : invariants.First + points.Count - 2);
        }

        Reconstruction.FrameProduct.CheckStart(kernel, start.First, start.Count, first, last);
        var curve = new Sequence<T>(start.Dimension, last - first + 1, first);
        int size = kernel.Shape.MatrixSize, origin = start.First - kernel.FramePoints.First;
        T[] step = new T[size * size], point = new T[curve.Dimension];
        context.Evaluate(Quantity.Frame, 1, new(context, origin) { Curve = start }, step, step.Length);
        T[] atOrigin = Inverse(step, size), inverseFrame = atOrigin;
        for (int shift = kernel.FramePoints.First; shift <= kernel.FramePoints.Last; shift++)
        {
            Place(origin, shift);
        }

        for (int site = origin + 1; site + kernel.FramePoints.Last <= last; site++)
        {
            Advance(site - 1, -1);
            Place(site, kernel.FramePoints.Last);
        }

        inverseFrame = atOrigin;
        for (int site = origin - 1; site + kernel.FramePoints.First >= first; site--)
        {
            Advance(site, 1);
            Place(site, kernel.FramePoints.First);
        }

        return curve;

        void Advance(int site, int power)
        {
            context.Evaluate(Quantity.MaurerCartan, power, new(context, site) { Invariants = invariants }, step, step.Length);
            T[] g = inverseFrame, product = [.. g.Select(
                (_, e) => Enumerable.Range(0, size).Aggregate(T.Zero, (sum, l) => sum + (g[(e / size * size) + l] * step[(l * size) + (e % size)])))];
            T scale = kernel.IsProjective ? product.Aggregate(T.MaxMagnitude) : T.One;
            inverseFrame = [.. product.Select(entry => entry / scale)];
        }

        void Place(int site, int shift)
        {
            context.Evaluate(Quantity.NormalizedPoint, shift, new(context, site) { Invariants = invariants }, point, point.Length);
            context.Evaluate(Quantity.Act, 0, new(context, site + shift) { Values = (T[])[.. inverseFrame, .. point] }, point, point.Length);
            for (int component = 0; component < point.Length; component++)
            {
                curve[site + shift, component] = point[component];
            }
        }
    }

    private static T[] Inverse<T>(T[] matrix, int size)
        where T : INumberBase<T>
    {
        List<T[]> rows = [.. matrix.Chunk(size).Select((row, i) => (T[])[.. row, .. row.Select((_, j) => i == j ? T.One : T.Zero)])];
        for (int column = 0; column < size; column++)
        {
            T[] largest = rows.Skip(column).Aggregate((a, b) => T.MaxMagnitude(a[column], b[column]) == a[column] ? a : b);
            T[] unit = [.. largest.Select(entry => entry / largest[column])];
            rows.Remove(largest);
            rows = [.. rows.Select(row => (T[])[.. row.Select((entry, j) => entry - (row[column] * unit[j]))])];
            rows.Insert(column, unit);
        }

        return [.. rows.SelectMany(row => row.Skip(size))];
    }
}
