namespace Noether.CompilerServices;

/// <summary>
/// Even functions of √s as analytic functions of s, with their derivatives of every order. They take the place of formulas that
/// are 0/0 at s = 0. The generator compiles this file too. It is no part of the public contract.
/// </summary>
#if NETSTANDARD
internal static class EvenFunctions
#else
[System.ComponentModel.EditorBrowsable(System.ComponentModel.EditorBrowsableState.Never)]
public static class EvenFunctions
#endif
{
    /// <summary>A term below this share of a series' sum cannot change it: a quarter of a unit in the last place.</summary>
    private const double Negligible = 2.8e-17;

    /// <summary>
    /// Below these sizes of s a series loses at most one digit, and above them a step of the recurrence loses less.
    /// </summary>
    private const double CosineSeriesLimit = 9, ArctangentSeriesLimit = 0.25;

    /// <summary>A derivative by s of cos √s, which is cosh √−s for a negative s.</summary>
    /// <param name="s">Any number.</param>
    /// <param name="order">How many times to differentiate: a whole number.</param>
    public static double CosRoot(double s, double order)
    {
        if (Math.Abs(s) < CosineSeriesLimit)
        {
            // Σ (−1)^(j+k) (j + k)!/(j! (2j + 2k)!) s^j
            double term = 1;
            for (int i = 0; i < order; i++)
            {
                term /= (-4 * i) - 2;
            }

            double sum = term;
            for (int j = 1; Math.Abs(term) > Negligible * Math.Abs(sum); j++)
            {
                sum += term *= s / (j * (2 - (4 * (j + order))));
            }

            return sum;
        }

        // 4s·f″ + 2f′ + f = 0, differentiated i times.
        double x = Math.Sqrt(Math.Abs(s));
        double value = s > 0 ? Math.Cos(x) : Math.Cosh(x), next = (s > 0 ? Math.Sin(x) : Math.Sinh(x)) / (-2 * x);
        for (int i = 0; i < order; i++)
        {
            double after = -(value + (((4 * i) + 2) * next)) / (4 * s);
            value = next;
            next = after;
        }

        return value;
    }

    /// <summary>A derivative by s of atan(√s)/√s, which is atanh(√−s)/√−s for a negative s.</summary>
    /// <param name="s">A number above −1.</param>
    /// <param name="order">How many times to differentiate: a whole number.</param>
    public static double AtanRoot(double s, double order)
    {
        if (Math.Abs(s) < ArctangentSeriesLimit)
        {
            // Σ (−1)^(j+k) (j + k)!/j! s^j/(2j + 2k + 1)
            double term = 1;
            for (int i = 1; i <= order; i++)
            {
                term *= -i;
            }

            double sum = term / ((2 * order) + 1);
            for (int j = 1; Math.Abs(term) > Negligible * Math.Abs(sum); j++)
            {
                term *= -s * (j + order) / j;
                sum += term / ((2 * (j + order)) + 1);
            }

            return sum;
        }

        // 2s·f′ + f = 1/(1 + s), differentiated i times.
        double x = Math.Sqrt(Math.Abs(s)), right = 1 / (1 + s);
        double value = (s > 0 ? Math.Atan(x) : Math.Log((1 + x) * (1 + x) * right) / 2) / x;
        for (int i = 0; i < order; i++)
        {
            value = (right - (((2 * i) + 1) * value)) / (2 * s);
            right *= -(i + 1) / (1 + s);
        }

        return value;
    }
}
