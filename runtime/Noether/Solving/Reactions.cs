namespace Noether.Solving;

/// <summary>
/// The multipliers of the pins and supports balance the gradient of all else, which is the force that they exert.
/// </summary>
internal static class Reactions
{
    /// <summary>The force on each held point, from the multipliers or from their changes.</summary>
    public static (int Point, double[] Force)[] Of(
        BoundaryValueProblem problem, Table<double> pins, ReadOnlySpan<double> rows, bool withEdges = true)
    {
        var reactions = new List<(int, double[])>(problem.Pins.Length);
        for (int pin = 0; pin < problem.Pins.Length; pin++)
        {
            double[] force = new double[problem.Dimension];
            problem.PinEquations.Force(pins[pin], pin, force);
            reactions.Add((problem.Pins[pin], Times(force, -1)));
        }

        foreach (ConstraintRows constraint in problem.Constraints)
        {
            if (constraint.Support is { } equation && (withEdges || !equation.IsOnEdge))
            {
                reactions.Add((equation.Point, Times([.. equation.Normal], -rows[constraint.First])));
                if (equation.IsOnEdge)
                {
                    reactions.Add(
                        (equation.Support.Site - problem.FirstSite, Times([.. equation.Normal], rows[constraint.First])));
                }
            }
        }

        return [.. reactions];
    }

    /// <summary>The sum of the forces at each point, in a sequence like a curve.</summary>
    public static Sequence Gather((int Point, double[] Force)[] forces, Sequence like)
    {
        var gathered = new Sequence(like.Dimension, like.Count, like.First);
        foreach ((int point, double[] force) in forces)
        {
            for (int c = 0; c < force.Length; c++)
            {
                gathered[like.First + point, c] += force[c];
            }
        }

        return gathered;
    }

    private static double[] Times(double[] vector, double factor)
    {
        foreach (ref double value in vector.AsSpan())
        {
            value *= factor;
        }

        return vector;
    }
}
