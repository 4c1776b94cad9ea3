namespace Noether.Solving;

/// <summary>The series by which frames are moved along the group.</summary>
internal static class Exponential
{
    /// <summary>Enough for any step that Solve takes.</summary>
    private const int MostTerms = 36;

    private static readonly double[] InverseFactorials = Tabulate();

    /// <summary>
    /// As many of 1/k! as are exact to rounding for m×m matrices with eigenvalues about this large, however large their entries.
    /// </summary>
    public static ReadOnlySpan<double> Series(double radius, int size)
    {
        int order = 1;
        for (double power = 2 * radius; power * InverseFactorials[order] > 1e-16 && order + size < MostTerms; power *= 2 * radius)
        {
            order++;
        }

        return InverseFactorials.AsSpan(0, order + size - 1);
    }

    private static double[] Tabulate()
    {
        double[] terms = new double[MostTerms];
        double factorial = 1;
        for (int k = 0; k < terms.Length; factorial *= ++k)
        {
            terms[k] = 1 / factorial;
        }

        return terms;
    }
}
