using Noether.CompilerServices;
using static System.FormattableString;

namespace Noether.Reconstruction.ClosedForm;

/// <summary>Checks that invariants solve the Euler–Lagrange equations.</summary>
internal static class Extremal
{
    private const int Probes = 3;
    private const double Nudge = 1e-8;

    // A value near zero carries its neighbours' rounding error, and a column of zeros is nothing else. So none counts as less than this.
    private const double ShareOfColumn = 0.1, LeastValue = 1e-4;

    // Likewise for a component of the residual that cancels identically.
    private const double ShareOfResidual = 1e-6;

    /// <summary>The sites at which every value that a formula reads is present.</summary>
    public static (int First, int Last) SitesOf(ShiftRange[] reach, Sequence invariants)
    {
        (int first, int last) = (invariants.First, invariants.Last);
        for (int column = 0; column < reach.Length; column++)
        {
            if (!reach[column].IsEmpty)
            {
                ReadOnlySpan<double> values = invariants.Column(column);
                int begin = values.IndexOfAnyExcept(double.NaN), end = values.LastIndexOfAnyExcept(double.NaN);
                first = Math.Max(first, invariants.First + (begin < 0 ? values.Length : begin) - reach[column].First);
                last = Math.Min(last, invariants.First + end - reach[column].Last);
            }
        }

        return (first, last);
    }

    /// <summary>
    /// Throws unless a relative change of the invariants by the tolerance could account for the residual. How much such a change does is
    /// measured, by nudging them.
    /// </summary>
    public static void Check(IVariationalProblem problem, Sequence invariants, double tolerance)
    {
        (int first, int last) = SitesOf(problem.ProblemKernel.ResidualReach, invariants);
        int dimension = problem.Shape.Dimension;
        var nudged = new Sequence[Probes];
        for (int probe = 0; probe < Probes; probe++)
        {
            nudged[probe] = Nudged(invariants, probe);
        }

        Span<double> residual = stackalloc double[dimension], other = stackalloc double[dimension], response = stackalloc double[dimension];
        for (int site = first; site <= last; site++)
        {
            problem.EulerLagrange(invariants, site, residual);
            response.Clear();
            double largest = 0;
            foreach (Sequence probe in nudged)
            {
                problem.EulerLagrange(probe, site, other);
                for (int i = 0; i < dimension; i++)
                {
                    response[i] = Math.Max(response[i], Math.Abs(other[i] - residual[i]) / Nudge);
                    largest = Math.Max(largest, response[i]);
                }
            }

            for (int i = 0; i < dimension; i++)
            {
                if (Math.Abs(residual[i]) > tolerance * (response[i] + (ShareOfResidual * largest)))
                {
                    throw new ArgumentException(
                        Invariant($"The invariants are no solution: the Euler-Lagrange residual at site {site} is {residual[i]:G3}. ")
                        + "If a point is pinned there, pass the sites between two pins; if they come from rounded points, raise the tolerance. "
                        + "Reconstruct takes any invariants.",
                        nameof(invariants));
                }
            }
        }
    }

    // Each value moves away from zero, which keeps the signs that a domain asks for.
    private static Sequence Nudged(Sequence invariants, int seed)
    {
        var random = new Random(seed);
        Sequence nudged = invariants.Copy();
        for (int column = 0; column < nudged.Dimension; column++)
        {
            double largest = 0;
            foreach (double value in nudged.Column(column))
            {
                largest = double.MaxNumber(largest, Math.Abs(value));
            }

            foreach (ref double value in nudged.Column(column))
            {
                value += Nudge * random.NextDouble() * (value + Math.CopySign((ShareOfColumn * largest) + LeastValue, value));
            }
        }

        return nudged;
    }
}
