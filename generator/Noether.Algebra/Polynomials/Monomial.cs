namespace Noether.Algebra;

/// <summary>
/// A monomial is an array of (variable, exponent) pairs packed into ints, highest variable first, so that comparing the arrays is
/// the lexicographic order.
/// </summary>
internal static class Monomial
{
    private const int ExponentBits = 12;
    private const int ExponentMask = (1 << ExponentBits) - 1;

    public static int Pack(int variable, int exponent) =>
        exponent > ExponentMask ? throw new LimitException(Limit.Exponent) : (variable << ExponentBits) | exponent;

    public static int Variable(int power) => power >> ExponentBits;

    public static int Exponent(int power) => power & ExponentMask;

    public static int Compare(int[] a, int[] b)
    {
        for (int i = 0; i < a.Length && i < b.Length; i++)
        {
            if (a[i] != b[i])
            {
                return a[i] - b[i];
            }
        }

        return a.Length - b.Length;
    }

    public static int Degree(int[] monomial, int variable)
    {
        foreach (int power in monomial)
        {
            if (Variable(power) == variable)
            {
                return Exponent(power);
            }
        }

        return 0;
    }

    public static int[] Multiply(int[] a, int[] b)
    {
        if (a.Length == 0 || b.Length == 0)
        {
            return a.Length == 0 ? b : a;
        }

        int[] product = new int[a.Length + b.Length];
        int i = 0, j = 0, count = 0;
        while (i < a.Length || j < b.Length)
        {
            int order = i == a.Length ? -1 : j == b.Length ? 1 : Variable(a[i]) - Variable(b[j]);
            product[count++] = order > 0 ? a[i++]
                : order < 0 ? b[j++]
                : Pack(Variable(a[i]), Exponent(a[i++]) + Exponent(b[j++]));
        }

        Array.Resize(ref product, count);
        return product;
    }

    /// <summary>a/b, or null if b does not divide a.</summary>
    public static int[]? Divide(int[] a, int[] b)
    {
        int[] quotient = new int[a.Length];
        int j = 0, count = 0;
        foreach (int power in a)
        {
            int exponent = Exponent(power) - (j < b.Length && Variable(b[j]) == Variable(power) ? Exponent(b[j++]) : 0);
            if (exponent < 0)
            {
                return null;
            }

            if (exponent > 0)
            {
                quotient[count++] = Pack(Variable(power), exponent);
            }
        }

        Array.Resize(ref quotient, count);
        return j == b.Length ? quotient : null;
    }

    public static int[] Gcd(int[] a, int[] b)
    {
        var common = new List<int>();
        foreach (int power in a)
        {
            int exponent = Math.Min(Exponent(power), Degree(b, Variable(power)));
            if (exponent > 0)
            {
                common.Add(Pack(Variable(power), exponent));
            }
        }

        return [.. common];
    }

    public static int[] Power(int variable, int exponent) => exponent == 0 ? [] : [Pack(variable, exponent)];
}
