using static System.FormattableString;

namespace Noether.Solving;

/// <summary>One linear equation of a support: a unit normal times a point, or times the edge that ends at the point.</summary>
/// <param name="Support">The support that it comes from.</param>
/// <param name="Point">The index of the last point that it reads.</param>
/// <param name="Normal">The unit normal.</param>
internal sealed record SupportEquation(Support Support, int Point, double[] Normal)
{
    /// <summary>Unit normals whose span holds another to within this repeat it: the reactions could not be told apart.</summary>
    public const double Dependent = 1e-9;

    public bool IsOnEdge => Support.IsDirection;

    /// <summary>Checks the supports, and lists their equations by their last point.</summary>
    /// <param name="options">The settings that hold the supports.</param>
    /// <param name="guess">The guess, which gives the edges their directions.</param>
    /// <param name="pins">The indices of the pinned points, ascending.</param>
    /// <param name="curved">The coordinates that are no lengths, and so take no part in a direction.</param>
    public static SupportEquation[] Of(SolveOptions options, Sequence guess, int[] pins, int[] curved)
    {
        if (options.Supports.Count == 0)
        {
            return [];
        }

        var equations = new List<SupportEquation>();
        var spans = new Dictionary<(int Site, bool IsEdge), List<double[]>>();
        foreach (Support support in options.Supports)
        {
            long index = (long)support.Site - guess.First, last = index + (support.IsDirection && !options.Closed ? 1 : 0);
            if (index < 0 || last >= guess.Count)
            {
                string needs = support.IsDirection ? " needs that site and the next, but" : " lies off the curve:";
                throw new ArgumentOutOfRangeException(
                    nameof(options), $"The support {support}{needs} the guess has {SiteRange.Sites(guess.First, guess.Count)}.");
            }

            int point = (int)(support.IsDirection ? (index + 1) % guess.Count : index);
            if (Array.BinarySearch(pins, point) >= 0 && Array.BinarySearch(pins, (int)index) >= 0)
            {
                throw Error(support, "repeats what the pins hold. Remove it, or free the point");
            }

            List<double[]> span = spans.TryGetValue((support.Site, support.IsDirection), out List<double[]>? known) ? known
                : spans[(support.Site, support.IsDirection)] = [];
            foreach (double[] normal in Normals(support, guess, point, curved))
            {
                equations.Add(Orthonormal.Extend(span, normal, Dependent) ? new(support, point, normal)
                    : throw Error(support, "repeats what is already held there. Remove it"));
            }
        }

        return [.. equations.OrderBy(equation => equation.Point)];
    }

    private static List<double[]> Normals(Support support, Sequence guess, int point, int[] curved)
    {
        int q = guess.Dimension;
        if (support.Components is { } components)
        {
            return Array.TrueForAll(components, c => c >= 0 && c < q) ? [.. components.Select(c => Orthonormal.Unit(q, c))]
                : throw Error(support, Invariant($"names a coordinate that a point lacks. They run from 0 to {q - 1}"));
        }

        List<double[]> basis = [];
        if (support.Normal is { } normal)
        {
            return normal.Length <= q && Orthonormal.Extend(basis, [.. normal, .. new double[q - normal.Length]], 0) ? basis
                : throw Error(support, Invariant($"has {normal.Length} components, but a point has {q}"));
        }

        double[] edge = [.. guess.Row(guess.First + point).Zip(guess.Row(support.Site), (to, from) => to - from)];
        basis.AddRange(curved.Select(c => Orthonormal.Unit(q, c)));
        Array.ForEach(curved, c => edge[c] = 0);
        return !Orthonormal.Extend(basis, edge, 0) ? throw Error(support, "needs an edge that has a length in the guess")
            : basis.Count == q ? throw Error(support, "holds nothing, as an edge here has only one way to point")
            : Orthonormal.Complement(basis, q);
    }

    private static ArgumentException Error(Support support, string fault) => new($"The support {support} {fault}.");
}
