namespace Noether.Solving;

/// <summary>The series by which frames are moved along the group.</summary>
internal static class Exponential
{
    /// <summary>1/k!. A constant table costs the loops that read it no check that it has been made.</summary>
    public static ReadOnlySpan<double> InverseFactorials =>
    [
        1, 1, 0.5, 0.16666666666666666,
        0.041666666666666664, 0.008333333333333333, 0.001388888888888889, 0.0001984126984126984,
        2.48015873015873e-05, 2.7557319223985893e-06, 2.755731922398589e-07, 2.505210838544172e-08,
        2.08767569878681e-09, 1.6059043836821613e-10, 1.1470745597729725e-11, 7.647163731819816e-13,
        4.779477332387385e-14, 2.8114572543455206e-15, 1.5619206968586225e-16, 8.22063524662433e-18,
        4.110317623312165e-19, 1.9572941063391263e-20, 8.896791392450574e-22, 3.868170170630684e-23,
        1.6117375710961184e-24, 6.446950284384474e-26, 2.4795962632247976e-27, 9.183689863795546e-29,
        3.279889237069838e-30, 1.1309962886447716e-31, 3.7699876288159054e-33, 1.216125041553518e-34,
        3.8003907548547434e-36, 1.151633562077195e-37, 3.387157535521162e-39, 9.67759295863189e-41,
    ];

    /// <summary>
    /// The order that is exact to rounding for m×m matrices whose eigenvalues are about this large, however large their entries.
    /// </summary>
    public static int Order(double radius, int size)
    {
        int order = 1;
        for (double power = 2 * radius; power * InverseFactorials[order] > 1e-16
            && order + size < InverseFactorials.Length; power *= 2 * radius)
        {
            order++;
        }

        return order + size - 2;
    }
}
