using Noether.CompilerServices;
using static System.FormattableString;

namespace Noether.ClosedForms;

/// <summary>Checks that invariants solve the Euler–Lagrange equations.</summary>
internal static class ExtremalCheck
{
    // A few random perturbations, each about the root of the rounding unit, so that neither rounding nor curvature hides the
    // slope.
    private const int Probes = 3;
    private const double Perturbation = 1e-8;

    // A value near zero carries its neighbours' rounding error, and a column of zeros is nothing else. So none counts as less
    // than this.
    private const double ShareOfColumn = 0.1, LeastValue = 1e-4;

    // Likewise for a component of the residual that cancels identically.
    private const double ShareOfResidual = 1e-6;

    /// <summary>
    /// Throws unless a relative change of the invariants by the tolerance could account for the residual. How much such a change
    /// does is measured, by perturbing them.
    /// </summary>
    public static void ThrowUnlessSolution(IVariationalProblem problem, Sequence invariants, double tolerance)
    {
        (int first, int last) = FormulaSites.Of(problem, Quantity.Residual, invariants);
        int dimension = problem.Shape.Invariants.Count;
        var perturbed = new Sequence[Probes];
        for (int probe = 0; probe < Probes; probe++)
        {
            perturbed[probe] = Perturbed(invariants, probe);
        }

        Span<double> residual = stackalloc double[dimension], other = stackalloc double[dimension];
        Span<double> response = stackalloc double[dimension];
        for (int site = first; site <= last; site++)
        {
            problem.EulerLagrange(invariants, site, residual);
            response.Clear();
            double largest = 0;
            foreach (Sequence probe in perturbed)
            {
                problem.EulerLagrange(probe, site, other);
                for (int i = 0; i < dimension; i++)
                {
                    response[i] = Math.Max(response[i], Math.Abs(other[i] - residual[i]) / Perturbation);
                    largest = Math.Max(largest, response[i]);
                }
            }

            for (int i = 0; i < dimension; i++)
            {
                if (Math.Abs(residual[i]) > tolerance * (response[i] + (ShareOfResidual * largest)))
                {
                    throw new ArgumentException(
                        Invariant(
                            $"The invariants are no solution: the Euler-Lagrange residual at site {site} is {residual[i]:G3}. ")
                        + "If a point is pinned there, pass the sites between two pins; "
                        + "if they come from rounded points, raise the tolerance. "
                        + "Reconstruct takes any invariants.",
                        nameof(invariants));
                }
            }
        }
    }

    // Each value moves away from zero, which keeps the signs that a domain asks for.
    private static Sequence Perturbed(Sequence invariants, int seed)
    {
        var random = new Random(seed);
        Sequence perturbed = invariants.Copy();
        for (int column = 0; column < perturbed.Dimension; column++)
        {
            double largest = 0;
            foreach (double value in perturbed.Column(column))
            {
                largest = double.MaxNumber(largest, Math.Abs(value));
            }

            foreach (ref double value in perturbed.Column(column))
            {
                double size = Math.Abs(value) + (ShareOfColumn * largest) + LeastValue;
                value += Math.CopySign(Perturbation * random.NextDouble() * size, value);
            }
        }

        return perturbed;
    }
}
