using System.Numerics;
using Noether.CompilerServices;

namespace Noether.Numbers;

/// <summary>The invariants of a curve in any number type.</summary>
internal static class GenericInvariants
{
    public static Sequence<T> Of<T>(NumberContext<T> context, Sequence<T> curve)
        where T : INumberBase<T>
    {
        var invariants = new Sequence<T>(context.Kernel.Shape.Invariants.Count, curve.Count, curve.First);
        var value = new T[1];
        for (int site = curve.First; site <= curve.Last; site++)
        {
            var at = new Inputs<T>(context, site) { Curve = curve };
            context.Evaluate(Quantity.Domain, 0, at, value, 0);
            for (int a = 0; a < invariants.Dimension; a++)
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
}
