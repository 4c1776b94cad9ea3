namespace Noether.Frames;

/// <summary>Finds a point at which some equations hold, in doubles, by the method of Levenberg and Marquardt.</summary>
internal static class LevelSet
{
    private const int MostSteps = 40;

    /// <summary>Samples have numbers near 1, so a residual this small is one step of Newton's method from rounding.</summary>
    private const double NearlySolved = 1e-9;

    /// <summary>
    /// At a double root Newton's method gains one bit a step, so it cannot pass from nearly solved to this in one.
    /// </summary>
    private const double Solved = 1e-13;

    /// <summary>Equations that repeat each other on the set conflict beside it. This share of the residual damps them.</summary>
    private const double Damping = 0.1;

    /// <summary>A solution near the start, at which the equations' rank is regular; or null.</summary>
    /// <param name="equations">Expressions that must vanish.</param>
    /// <param name="unknowns">Their symbols, whose indices are their places.</param>
    /// <param name="start">The first values.</param>
    public static double[]? Project(IReadOnlyList<Node> equations, IReadOnlyList<Symbol> unknowns, double[] start)
    {
        Node[][] gradients = [.. equations.Select(equation => unknowns.Select(equation.Differentiate).ToArray())];
        double[] point = start;
        bool wasNearlySolved = false;
        for (int step = 0; step < MostSteps; step++)
        {
            double[] here = point;
            var at = new Sample(symbol => here[symbol.Index]);
            double[] residuals = at.At(equations);
            double size = Math.Sqrt(NumericRank.Dot(residuals, residuals));
            if (size <= Solved || wasNearlySolved)
            {
                return size <= Solved ? point : null;
            }

            double[] change = ShortestStep(Array.ConvertAll(gradients, at.At), residuals, Damping * Math.Min(1, size));
            (point, wasNearlySolved) = ([.. here.Select((x, i) => x + change[i])], size <= NearlySolved);
        }

        return null;
    }

    /// <summary>
    /// The shortest step that meets the linearized equations, each with a slack of its own that the damping weights.
    /// </summary>
    private static double[] ShortestStep(double[][] gradients, double[] residuals, double damping)
    {
        var rows = new NumericRank();
        double[] step = new double[gradients[0].Length + gradients.Length];
        for (int e = 0; e < gradients.Length; e++)
        {
            double[] row = [.. gradients[e], .. residuals.Select((_, slack) => slack == e ? damping : 0)];
            double[] direction = rows.Remainder(row);
            double length = rows.Add(row) ? -(residuals[e] + NumericRank.Dot(row, step)) / NumericRank.Dot(row, direction) : 0;
            step = [.. step.Select((x, i) => x + (length * direction[i]))];
        }

        return step;
    }
}
