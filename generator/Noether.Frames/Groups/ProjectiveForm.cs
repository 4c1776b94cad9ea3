namespace Noether.Frames;

/// <summary>
/// Chooses among the multiples of a projective matrix. A half angle has two, (1 + cos, sin) and (sin, 1 − cos), and each vanishes
/// in one direction.
/// </summary>
internal static class ProjectiveForm
{
    /// <summary>How many other multiples are tried, and the work that each may take. Any of them is correct.</summary>
    private const int MostMultipliers = 6, Allowance = 300_000;

    /// <summary>The multiple with no common factor that stays furthest from vanishing on the samples.</summary>
    public static Matrix<Fraction> Regular(Matrix<Fraction> matrix, List<Sample> samples)
    {
        Field field = matrix[0, 0].Field;
        Matrix<Fraction> best = Primitive(matrix);
        List<Factor> sums = [.. best.Entries.SelectMany(entry => entry.Factors).Distinct().Where(factor => factor.Variable < 0)];
        Atom[] roots = [.. best.Entries.SelectMany(entry => entry.Atoms()).Distinct().Where(atom => atom.Degree == 2)];
        List<Fraction> multipliers = [.. roots.Select(field.Of)];
        foreach (Factor sum in sums)
        {
            if (Array.FindLast(field.AtomsOf(sum), roots.Contains) is { } root)
            {
                multipliers.Add(field.Of(sum.Polynomial.Coefficient(root.Id, 0).Times([], 2) - sum.Polynomial));
            }
        }

        Matrix<Fraction> start = best;
        foreach (Fraction multiplier in multipliers.Take(MostMultipliers))
        {
            // Multiplying out lets the relations act.
            Matrix<Fraction>? other = field.Graph.Budget.Attempt(
                Allowance,
                () => Primitive(start.Map(entry => entry.IsZero ? entry : field.Of(field.Expand(entry * multiplier)))));
            best = other is not null && Steadiness(other, samples) > 2 * Steadiness(best, samples) ? other : best;
        }

        return best;
    }

    private static Matrix<Fraction> Primitive(Matrix<Fraction> matrix)
    {
        Fraction common = matrix[0, 0].Field.CommonFactor([.. matrix.Entries.Where(entry => !entry.IsZero)]);
        return matrix.Map(entry => entry / common);
    }

    /// <summary>The matrix's least size over the samples, beside its median size.</summary>
    private static double Steadiness(Matrix<Fraction> matrix, List<Sample> samples)
    {
        double[] sizes = Numeric.Values(samples, sample =>
            Numeric.Values(matrix.Entries, entry => entry.At(sample)) is var values ? NumericRank.Dot(values, values) : 0);
        Array.Sort(sizes);
        return sizes.Length == 0 ? 0 : sizes[0] / sizes[sizes.Length / 2];
    }
}
