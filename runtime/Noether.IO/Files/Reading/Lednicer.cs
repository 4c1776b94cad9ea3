namespace Noether.IO.Files;

/// <summary>The airfoil layout that counts the points of the two surfaces, and then gives each from the leading edge.</summary>
internal static class Lednicer
{
    /// <summary>The rows in Selig's order, from the trailing edge over the top and back; null if the layout is another.</summary>
    public static int[]? Order(ReadOnlySpan<double> x, ReadOnlySpan<double> y, int line)
    {
        if (x.Length < 5 || !IsCount(x[0]) || !IsCount(y[0]))
        {
            return null;
        }

        double least = double.PositiveInfinity, most = double.NegativeInfinity;
        foreach (double value in x[1..])
        {
            (least, most) = (Math.Min(least, value), Math.Max(most, value));
        }

        // The second surface starts where x jumps from the trailing edge back to the leading edge.
        double margin = (most - least) / 10;
        int lower = 2;
        while (lower < x.Length && !(x[lower - 1] > most - margin && x[lower] < least + margin))
        {
            lower++;
        }

        bool hasTwoSurfaces =
            x[1] < least + margin && lower < x.Length - 1 && Rises(x[1..lower], margin) && Rises(x[lower..], margin);
        if (hasTwoSurfaces && x[0] == lower - 1 && y[0] == x.Length - lower)
        {
            int from = x[lower] == x[1] && y[lower] == y[1] ? lower + 1 : lower;
            return [.. Enumerable.Range(1, lower - 1).Reverse(), .. Enumerable.Range(from, x.Length - from)];
        }

        // Other data may start with two whole numbers too, so only what is plainly an airfoil is held to the counts.
        bool isThin = y[1..].ToArray().All(height => Math.Abs(height) < 0.5);
        bool isAirfoil = Math.Abs(least) < 0.01 && most < 1.01 && x.Length > 8 && isThin && x[0] + y[0] > x.Length / 2;
        return !isAirfoil && !(hasTwoSurfaces && x[lower] == x[1] && y[lower] == y[1]) ? null
            : hasTwoSurfaces ? throw new CurveFileException(
                line,
                $"This line counts {x[0]} and {y[0]} points of a Lednicer airfoil, ",
                $"but its surfaces have {lower - 1} and {x.Length - lower}.")
            : throw new CurveFileException(
                line, $"This line counts {x[0]} and {y[0]} Lednicer points, but the rest are not two surfaces from the nose.");
    }

    private static bool IsCount(double value) => value >= 2 && double.IsInteger(value);

    // A drooped nose may double back a little.
    private static bool Rises(ReadOnlySpan<double> x, double margin)
    {
        for (int i = 1; i < x.Length; i++)
        {
            if (x[i] < x[i - 1] - (margin / 10))
            {
                return false;
            }
        }

        return true;
    }
}
