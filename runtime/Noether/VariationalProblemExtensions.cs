using Noether.CompilerServices;
using Noether.Ranges;

namespace Noether;

/// <summary>What a variational problem evaluates over whole runs of sites, on the widest vectors that the processor has.</summary>
public static class VariationalProblemExtensions
{
    /// <summary>Writes the Lagrangian at each site that <paramref name="values"/> has.</summary>
    /// <param name="problem">The declared problem.</param>
    /// <param name="invariants">The invariants, at every site that those values read.</param>
    /// <param name="values">Receives one column.</param>
    /// <exception cref="DomainException">The invariants lie off the domain. The exception names the first such site.</exception>
    public static void Lagrangian(this IVariationalProblem problem, Sequence invariants, Sequence values) =>
        ProblemRanges.Fill(problem, Quantity.Lagrangian, invariants, values, nameof(values), VectorWidth.Lanes);

    /// <summary>Writes the Euler–Lagrange residual at each site that <paramref name="residuals"/> has.</summary>
    /// <param name="problem">The declared problem.</param>
    /// <param name="invariants">The invariants, at every site that those residuals read.</param>
    /// <param name="residuals">Receives one column per variable.</param>
    /// <exception cref="DomainException">The invariants lie off the domain. The exception names the first such site.</exception>
    public static void EulerLagrange(this IVariationalProblem problem, Sequence invariants, Sequence residuals) =>
        ProblemRanges.Fill(problem, Quantity.Residual, invariants, residuals, nameof(residuals), VectorWidth.Lanes);

    /// <summary>Writes the momentum V(I) at each site that <paramref name="momenta"/> has.</summary>
    /// <param name="problem">The declared problem.</param>
    /// <param name="invariants">The invariants, at every site that those momenta read.</param>
    /// <param name="momenta">Receives one column per group dimension.</param>
    /// <exception cref="DomainException">The invariants lie off the domain. The exception names the first such site.</exception>
    public static void Momentum(this IVariationalProblem problem, Sequence invariants, Sequence momenta) =>
        ProblemRanges.Fill(problem, Quantity.Momentum, invariants, momenta, nameof(momenta), VectorWidth.Lanes);

    /// <summary>The action: the sum of the Lagrangian over every site at which the invariants that it reads are present.</summary>
    /// <param name="problem">The declared problem.</param>
    /// <param name="invariants">The invariants. NaN at either end of a column means that it is absent there.</param>
    /// <exception cref="DomainException">The invariants lie off the domain. The exception names the first such site.</exception>
    public static double Action(this IVariationalProblem problem, Sequence invariants)
    {
        const int Block = 512;
        ArgumentNullException.ThrowIfNull(problem);
        (int first, int count) = ProblemRanges.SitesOfLagrangian(problem, invariants);
        var buffer = new Sequence(1, Math.Min(count, Block));
        double action = 0;
        for (int done = 0; done < count; done += Block)
        {
            buffer.Renumber(first + done, Math.Min(Block, count - done));
            problem.Lagrangian(invariants, buffer);
            action += VectorWidth.Sum(buffer.Column(0));
        }

        return action;
    }
}
