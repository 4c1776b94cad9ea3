namespace Noether.Frames;

/// <summary>The little arithmetic in doubles that checks at sample points need.</summary>
internal static class Numeric
{
    /// <summary>Far above the rounding of all but ill-conditioned samples, and far below any agreement by chance.</summary>
    private const double Agreement = 1e-6;

    public static double[] Values<T>(IReadOnlyList<T> items, Func<T, double> value)
        where T : class
    {
        double[] values = new double[items.Count];
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = value(items[i]);
        }

        return values;
    }

    public static double[] At(this Sample sample, IReadOnlyList<Node> nodes) => Values(nodes, node => sample[node]);

    /// <summary>The product of two square row-major matrices.</summary>
    public static double[] Product(double[] a, double[] b)
    {
        int size = (int)Math.Round(Math.Sqrt(a.Length));
        double[] product = new double[a.Length];
        for (int e = 0; e < product.Length; e++)
        {
            for (int l = 0; l < size; l++)
            {
                product[e] += a[(e / size * size) + l] * b[(l * size) + (e % size)];
            }
        }

        return product;
    }

    public static bool IsFinite(double[] values) => NumericRank.Dot(values, values) < double.PositiveInfinity;

    /// <summary>Whether two finite vectors agree to far better than chance, beside their own size or 1.</summary>
    public static bool Agree(double[] a, double[] b) =>
        IsFinite(a) && Distance(a, b) <= Agreement * Math.Sqrt(1 + NumericRank.Dot(a, a));

    public static double Distance(double[] a, double[] b)
    {
        double square = 0;
        for (int i = 0; i < a.Length; i++)
        {
            square += (a[i] - b[i]) * (a[i] - b[i]);
        }

        return Math.Sqrt(square);
    }
}
