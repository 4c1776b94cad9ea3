namespace Noether.Solving;

/// <summary>Carries a curve that has no pins rigidly along its load, to see whether anything ever stops it.</summary>
internal static class FreeFall
{
    /// <summary>It is carried ten times as far this often. Much further, rounding would bend it.</summary>
    private const int Decades = 6;

    /// <summary>What that rounding may add to a violation, relative to its scale.</summary>
    private const double StillFeasible = 1e-3;

    /// <summary>Whether the constraints hold all the way, while each tenfold distance gains more than the one before.</summary>
    public static bool Proves(NewtonState state, Iterate spare, KktVector scratch)
    {
        BoundaryValueProblem problem = state.Problem;
        var converter = new SiteStageConverter(problem);
        Sequence curve = problem.Posing.Guess.Copy();
        Sequence invariants = new(problem.Posing.Problem.Shape.Invariants.Count, curve.Count, curve.First);
        converter.WriteCurve(state.Current, curve);
        double length = state.Scales.Edge * problem.Count, action = state.Residual.Action, gain = 0;

        // The ways in which the supports let it go.
        List<double[]> held = [.. problem.Layout.CurvedCoordinates.Select(c => Orthonormal.Unit(problem.Dimension, c))];
        foreach (SupportEquation equation in problem.Posing.Supports.Where(equation => !equation.IsOnEdge))
        {
            Orthonormal.Extend(held, equation.Normal, SupportEquation.Dependent);
        }

        double[] load = new double[problem.Dimension];
        foreach (double[] way in Orthonormal.Complement(held, problem.Dimension))
        {
            double slope = ActionAt(way, -length) - ActionAt(way, length);
            Dense.AddMultiple(load, way, double.IsFinite(slope) ? slope : 0);
        }

        for (int decade = 1; decade <= Decades; decade++)
        {
            double reached = ActionAt(load, Math.Pow(10, decade) * length / Dense.MaxNorm(load));
            if (!(action - reached > gain))
            {
                return false;
            }

            (action, gain) = (reached, action - reached);
        }

        return true;

        double ActionAt(double[] way, double distance)
        {
            Sequence moved = curve.Copy();
            for (int c = 0; c < way.Length; c++)
            {
                foreach (ref double value in moved.Column(c))
                {
                    value += distance * way[c];
                }
            }

            try
            {
                converter.Read(moved, spare, invariants);
            }
            catch (DomainException)
            {
                return double.NaN;
            }

            spare.ClearMultipliers();
            state.Evaluator.Evaluate(spare, scratch);
            return state.Convergence.Violation(scratch, smooth: true).Size <= StillFeasible ? scratch.Action : double.NaN;
        }
    }
}
