namespace Noether.Frames;

/// <summary>Seeded elements of a group, in doubles.</summary>
internal static class GroupSamples
{
    private const int Count = 10;

    /// <summary>
    /// Far enough from the identity for products to show a wrong law, and near enough to stay on its component.
    /// </summary>
    private const double Spread = 0.3;

    /// <summary>Perturbs the identity's parameters, and returns to the constraints.</summary>
    public static List<Sample> Near(LieGroup group, Node[] identity)
    {
        var random = new SeededRandom(1);
        Node[] equations = [.. group.Constraints.Where(c => c.IsEquation).Select(c => c.Expression)];
        var constants = new Sample(_ => 0);
        return [.. Enumerable.Range(0, 3 * Count)
            .Select(_ => Numeric.Values(identity, value => constants[value] + random.Uniform(-Spread, Spread)))
            .Select(start => LevelSet.Project(equations, group.Parameters, start))
            .OfType<double[]>().Take(Count).Select(values => At(group, values))];
    }

    private static Sample At(LieGroup group, double[] values)
    {
        var parameters = new Sample(symbol => values[symbol.Index]);
        return new Sample(symbol => symbol.Kind switch
        {
            SymbolKind.Parameter => values[symbol.Index],
            SymbolKind.Entry => parameters[group.Element.Entries[symbol.Index]],
            _ => double.NaN,
        });
    }
}
