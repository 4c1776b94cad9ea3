namespace Noether;

/// <summary>What a variational problem evaluates over whole runs of sites.</summary>
public static class VariationalProblemExtensions
{
    /// <summary>Writes the Euler–Lagrange residual at each site that <paramref name="residuals"/> has.</summary>
    /// <param name="problem">The declared problem.</param>
    /// <param name="invariants">The invariants, at every site that those residuals read.</param>
    /// <param name="residuals">Receives one column per variable.</param>
    /// <exception cref="DomainException">The invariants lie off the domain. The exception names the first such site.</exception>
    public static void EulerLagrange(this IVariationalProblem problem, Sequence invariants, Sequence residuals)
    {
        Span<double> row = stackalloc double[residuals.Dimension];
        for (int site = residuals.First; site <= residuals.Last; site++)
        {
            problem.EulerLagrange(invariants, site, row);
            for (int component = 0; component < row.Length; component++)
            {
                residuals[site, component] = row[component];
            }
        }
    }
}
