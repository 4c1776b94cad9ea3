namespace Noether.LinearAlgebra;

/// <summary>Orthonormal bases of a few short vectors, by Gram and Schmidt's method.</summary>
internal static class Orthonormal
{
    public static double[] Unit(int size, int axis)
    {
        double[] unit = new double[size];
        unit[axis] = 1;
        return unit;
    }

    /// <summary>Adds the part of a vector that is across a basis, unless it is at most a share of the vector's length.</summary>
    public static bool Extend(List<double[]> basis, double[] vector, double negligible)
    {
        double largest = Dense.MaxNorm(vector);
        double[] scaled = Array.ConvertAll(vector, x => x / largest), across = Across(basis, scaled);
        double length = Length(across);
        if (!(length > negligible * Length(scaled)))
        {
            return false;
        }

        basis.Add(Array.ConvertAll(across, x => x / length));
        return true;
    }

    /// <summary>A basis of all that is across a basis. Axes that are across it already are kept as they are.</summary>
    public static List<double[]> Complement(List<double[]> basis, int size)
    {
        List<double[]> whole = [.. basis];
        while (whole.Count < size)
        {
            int axis = Enumerable.Range(0, size).MaxBy(c => Length(Across(whole, Unit(size, c))));
            Extend(whole, Unit(size, axis), 0);
        }

        return whole.GetRange(basis.Count, size - basis.Count);
    }

    private static double[] Across(List<double[]> basis, double[] vector)
    {
        double[] across = [.. vector];
        basis.ForEach(known => Dense.AddMultiple(across, known, -Dense.Dot(known, across)));
        return across;
    }

    private static double Length(double[] vector) => Math.Sqrt(Dense.Dot(vector, vector));
}
