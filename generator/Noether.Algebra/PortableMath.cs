namespace Noether.Algebra;

/// <summary>
/// The elementary functions, from the operations that IEEE 754 rounds exactly. Those of <see cref="Math"/> differ in the last
/// digit between platforms, which could tip a sample's verdict and so change the generated code. These are good to a few
/// units in the last place for the moderate arguments that samples have.
/// </summary>
internal static class PortableMath
{
    /// <summary>Enough terms of each series, at its reduced argument, for the rest to fall below rounding.</summary>
    private const int Terms = 14;

    // Each constant is split so that a whole multiple of its high part is exact (Cody and Waite's reduction).
    private const double HalfPiHigh = 1.5707963267341256, HalfPiLow = 6.077100506506192e-11;
    private const double Ln2High = 0.6931471803691238, Ln2Low = 1.9082149292705877e-10;

    /// <summary>Past this size, e^x is 0 or infinite in doubles.</summary>
    private const double LargestExponent = 750;

    public static double Pow(double x, int exponent)
    {
        double power = 1;
        for (long rest = Math.Abs((long)exponent); rest > 0; rest >>= 1, x *= x)
        {
            power *= rest % 2 == 1 ? x : 1;
        }

        return exponent < 0 ? 1 / power : power;
    }

    public static double Pow(double x, double y) =>
        y == Math.Floor(y) && Math.Abs(y) <= int.MaxValue ? Pow(x, (int)y) : Exp(y * Log(x));

    public static double Exp(double x)
    {
        if (!(Math.Abs(x) < LargestExponent))
        {
            return x < 0 ? 0 : x * double.PositiveInfinity;
        }

        int twos = (int)Math.Round(x / Ln2High);
        double r = x - (twos * Ln2High) - (twos * Ln2Low), sum = 1;
        for (int k = Terms; k > 0; k--)
        {
            sum = 1 + (sum * r / k);
        }

        return sum * Pow(2, twos / 2) * Pow(2, twos - (twos / 2));
    }

    public static double Log(double x)
    {
        if (!(x > 0) || double.IsInfinity(x))
        {
            return x == 0 ? double.NegativeInfinity : x > 0 ? x : double.NaN;
        }

        int twos = 0;
        while (x is < 0.75 or >= 1.5)
        {
            (x, twos) = x < 1 ? (2 * x, twos - 1) : (x / 2, twos + 1);
        }

        double t = (x - 1) / (x + 1);
        return (twos * Ln2High) + ((twos * Ln2Low) + (2 * OddSeries(t, t * t)));
    }

    public static double Sin(double x) => Sine(x, quarterTurns: 0);

    public static double Cos(double x) => Sine(x, quarterTurns: 1);

    public static double Sinh(double x) => Math.Abs(x) < 1 ? x * EvenSeries(x * x, first: 2) : (Exp(x) - Exp(-x)) / 2;

    public static double Cosh(double x) => (Exp(x) + Exp(-x)) / 2;

    public static double Tanh(double x) => Math.Abs(x) < 1 ? Sinh(x) / Cosh(x) : 1 - (2 / (Exp(2 * x) + 1));

    public static double Atan2(double y, double x)
    {
        double across = Math.Abs(y), along = Math.Abs(x);
        double angle = across > along ? (Math.PI / 2) - Atan(along / across) : across + along == 0 ? 0 : Atan(across / along);
        return (y < 0 ? -1 : 1) * (x < 0 ? Math.PI - angle : angle);
    }

    /// <summary>For an argument in [0, 1], whose angle is halved twice.</summary>
    private static double Atan(double t)
    {
        t /= 1 + Math.Sqrt(1 + (t * t));
        t /= 1 + Math.Sqrt(1 + (t * t));
        return 4 * OddSeries(t, -t * t);
    }

    private static double Sine(double x, int quarterTurns)
    {
        double quarters = Math.Round(x / HalfPiHigh), r = x - (quarters * HalfPiHigh) - (quarters * HalfPiLow);
        double quadrant = ((quarters % 4) + 4 + quarterTurns) % 4;
        return (quadrant >= 2 ? -1 : 1) * (quadrant % 2 == 0 ? r * EvenSeries(-r * r, first: 2) : EvenSeries(-r * r, first: 1));
    }

    /// <summary>t·Σ sᵏ/(2k + 1): atanh for s = t², and atan for s = −t².</summary>
    private static double OddSeries(double t, double s)
    {
        double sum = 0;
        for (int k = Terms; k >= 0; k--)
        {
            sum = (1.0 / ((2 * k) + 1)) + (s * sum);
        }

        return t * sum;
    }

    /// <summary>Σ sᵏ/(2k)! when the first divisor is 1, and Σ sᵏ/(2k + 1)! when it is 2.</summary>
    private static double EvenSeries(double s, int first)
    {
        double sum = 1;
        for (int k = first + (2 * Terms); k >= first; k -= 2)
        {
            sum = 1 + (sum * s / (k * (k + 1)));
        }

        return sum;
    }
}
