namespace Noether.Frames;

/// <summary>Seeded elements of a group, in doubles.</summary>
internal static class GroupSamples
{
    private const int Count = 10;

    /// <summary>Perturbs the identity's parameters, and returns to the constraints by Newton's method.</summary>
    public static List<Sample> Near(LieGroup group, Node[] identity)
    {
        var random = new SeededRandom(1);
        var samples = new List<Sample>();
        for (int attempt = 0; attempt < 3 * Count && samples.Count < Count; attempt++)
        {
            double[] values = new double[identity.Length];
            for (int p = 0; p < values.Length; p++)
            {
                values[p] = new Sample(_ => 0)[identity[p]] + random.Uniform(-0.3, 0.3);
            }

            for (int iteration = 0; iteration < 30; iteration++)
            {
                Sample sample = At(group, values);
                double[] step = NewtonStep(group, sample);
                if (NumericRank.Dot(step, step) < 1e-29)
                {
                    samples.AddRange(group.Constraints.TrueForAll(c => !c.IsEquation || Math.Abs(sample[c.Expression]) < 1e-9) ? [sample] : []);
                    break;
                }

                values = [.. values];
                for (int p = 0; p < values.Length; p++)
                {
                    values[p] += step[p];
                }
            }
        }

        return samples;
    }

    /// <summary>Whether the matrices' tangent space at a sample g is the Lie algebra times g.</summary>
    public static bool TangentIsTranslate(LieGroup group, Sample sample)
    {
        var normals = new NumericRank();
        group.Constraints.FindAll(c => c.IsEquation).ForEach(c => normals.Add(Gradient(group, c.Expression, sample)));
        var random = new SeededRandom(2);
        double[] direction = new double[group.Parameters.Count];
        for (int p = 0; p < direction.Length; p++)
        {
            direction[p] = random.Uniform(0.5, 1.5);
        }

        direction = normals.Remainder(direction);
        var rates = new Rates(sample, symbol => direction[symbol.Index]);
        var translates = new NumericRank();
        double[] g = Numeric.Values(group.Element.Entries, node => sample[node]);
        foreach (Matrix<Rational> x in group.Algebra.Basis)
        {
            translates.Add(Numeric.Product(Numeric.Values(x.Entries, entry => entry.ToDouble()), g));
        }

        return normals.Rank + group.Algebra.Dimension == direction.Length && !translates.Add(
            Numeric.Values(group.Element.Entries, node => rates[node]));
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

    private static double[] Gradient(LieGroup group, Node node, Sample sample) =>
        Numeric.Values(group.Parameters, p => sample[node.Differentiate(p)]);

    /// <summary>The shortest step that meets the linearized constraints.</summary>
    private static double[] NewtonStep(LieGroup group, Sample sample)
    {
        var normals = new NumericRank();
        double[] step = new double[group.Parameters.Count];
        foreach (Relation constraint in group.Constraints.Where(c => c.IsEquation))
        {
            double[] gradient = Gradient(group, constraint.Expression, sample), direction = normals.Remainder(gradient);

            // Constraints that repeat each other on the group are only nearly dependent beside it.
            if (NumericRank.Dot(direction, direction) > 1e-4 * NumericRank.Dot(gradient, gradient)
                && normals.Rank + group.Algebra.Dimension < step.Length && normals.Add(gradient))
            {
                double length = -(sample[constraint.Expression] + NumericRank.Dot(gradient, step)) / NumericRank.Dot(gradient, direction);
                for (int p = 0; p < step.Length; p++)
                {
                    step[p] += length * direction[p];
                }
            }
        }

        return step;
    }
}
