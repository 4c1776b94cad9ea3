namespace Noether.Solving;

/// <summary>The series by which frames are moved along the group.</summary>
internal static class Exponential
{
    public static readonly double[] InverseFactorials = Tabulate(48);

    /// <summary>The order that is exact to rounding for m×m matrices whose eigenvalues are about this large, however large their entries.</summary>
    public static int Order(double radius, int size)
    {
        int order = 1;
        for (double power = 2 * radius; power * InverseFactorials[order] > 1e-16 && order + size < InverseFactorials.Length; power *= 2 * radius)
        {
            order++;
        }

        return order + size - 2;
    }

    private static double[] Tabulate(int count)
    {
        double[] table = new double[count];
        table[0] = 1;
        for (int k = 1; k < count; k++)
        {
            table[k] = table[k - 1] / k;
        }

        return table;
    }
}
