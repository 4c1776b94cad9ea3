namespace Noether.Algebra;

/// <summary>An orthonormal basis, in doubles, of the vectors added so far. It serves for ranks at generic points.</summary>
internal sealed class NumericRank
{
    /// <summary>
    /// Half the digits: rounding leaves a dependent vector far below this share, and chance seldom brings another to it.
    /// </summary>
    private const double Independent = 1e-8;

    private readonly List<double[]> basis = [];

    public int Rank => basis.Count;

    public static double Dot(double[] a, double[] b)
    {
        double sum = 0;
        for (int i = 0; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }

    /// <summary>Adds a vector, and says whether it was independent of those before. One that is not finite never is.</summary>
    public bool Add(double[] vector)
    {
        double[] rest = Remainder(Remainder(vector));
        double length = Math.Sqrt(Dot(rest, rest));
        if (!(length > Independent * Math.Sqrt(Dot(vector, vector))))
        {
            return false;
        }

        basis.Add(Array.ConvertAll(rest, entry => entry / length));
        return true;
    }

    /// <summary>Forgets the vectors that were added after the rank was this.</summary>
    public void Truncate(int rank) => basis.RemoveRange(rank, basis.Count - rank);

    /// <summary>The part of a vector that is orthogonal to the span.</summary>
    public double[] Remainder(double[] vector)
    {
        double[] rest = [.. vector];
        foreach (double[] unit in basis)
        {
            double along = Dot(rest, unit);
            for (int i = 0; i < rest.Length && along != 0; i++)
            {
                rest[i] -= along * unit[i];
            }
        }

        return rest;
    }
}
