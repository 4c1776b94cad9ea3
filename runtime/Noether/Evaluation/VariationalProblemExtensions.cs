using Noether.CompilerServices;

namespace Noether;

/// <summary>
/// What a variational problem evaluates over whole runs of sites, on the widest vectors that the processor has.
/// </summary>
public static class VariationalProblemExtensions
{
    /// <summary>The Lagrangian at every site where it is defined.</summary>
    /// <param name="problem">The declared problem.</param>
    /// <param name="invariants">The invariants. NaN at either end of a column means that it is absent there.</param>
    /// <exception cref="DomainException">The invariants lie off the domain. The exception names the first such site.</exception>
    public static Sequence Lagrangian(this IVariationalProblem problem, Sequence invariants) =>
        ProblemRanges.Along(problem, Quantity.Lagrangian, invariants);

    /// <summary>Writes the Lagrangian at each site that <paramref name="values"/> has.</summary>
    /// <param name="problem">The declared problem.</param>
    /// <param name="invariants">The invariants, at every site that those values read.</param>
    /// <param name="values">Receives one column.</param>
    /// <exception cref="DomainException">The invariants lie off the domain. The exception names the first such site.</exception>
    public static void Lagrangian(this IVariationalProblem problem, Sequence invariants, Sequence values) =>
        ProblemRanges.Fill(problem, Quantity.Lagrangian, invariants, values, nameof(values), VectorWidth.Lanes);

    /// <summary>The Euler–Lagrange residual at every site where it is defined.</summary>
    /// <param name="problem">The declared problem.</param>
    /// <param name="invariants">The invariants. NaN at either end of a column means that it is absent there.</param>
    /// <exception cref="DomainException">The invariants lie off the domain. The exception names the first such site.</exception>
    public static Sequence EulerLagrange(this IVariationalProblem problem, Sequence invariants) =>
        ProblemRanges.Along(problem, Quantity.Residual, invariants);

    /// <summary>Writes the Euler–Lagrange residual at each site that <paramref name="residuals"/> has.</summary>
    /// <param name="problem">The declared problem.</param>
    /// <param name="invariants">The invariants, at every site that those residuals read.</param>
    /// <param name="residuals">Receives one column per variable.</param>
    /// <exception cref="DomainException">The invariants lie off the domain. The exception names the first such site.</exception>
    public static void EulerLagrange(this IVariationalProblem problem, Sequence invariants, Sequence residuals) =>
        ProblemRanges.Fill(problem, Quantity.Residual, invariants, residuals, nameof(residuals), VectorWidth.Lanes);

    /// <summary>The momentum V(I) at every site where it is defined.</summary>
    /// <param name="problem">The declared problem.</param>
    /// <param name="invariants">The invariants. NaN at either end of a column means that it is absent there.</param>
    /// <exception cref="DomainException">The invariants lie off the domain. The exception names the first such site.</exception>
    public static Sequence Momentum(this IVariationalProblem problem, Sequence invariants) =>
        ProblemRanges.Along(problem, Quantity.Momentum, invariants);

    /// <summary>Writes the momentum V(I) at each site that <paramref name="momenta"/> has.</summary>
    /// <param name="problem">The declared problem.</param>
    /// <param name="invariants">The invariants, at every site that those momenta read.</param>
    /// <param name="momenta">Receives one column per group dimension.</param>
    /// <exception cref="DomainException">The invariants lie off the domain. The exception names the first such site.</exception>
    public static void Momentum(this IVariationalProblem problem, Sequence invariants, Sequence momenta) =>
        ProblemRanges.Fill(problem, Quantity.Momentum, invariants, momenta, nameof(momenta), VectorWidth.Lanes);

    /// <summary>
    /// The Noether constants k = V·Ad(ρ) along any curve, a column for each of <see cref="FrameShape.Parameters"/>, at every site
    /// that has a momentum and a frame. They are the same at every site of a solution, and jump by the force at a pinned point.
    /// </summary>
    /// <param name="problem">The declared problem.</param>
    /// <param name="curve">The points.</param>
    /// <param name="invariants">
    /// The invariants as a solver returned them, which are needed for their multipliers if the problem has constraints. By
    /// default they are measured on the curve.
    /// </param>
    /// <exception cref="DomainException">The curve leaves the domain. The exception names the first such site.</exception>
    public static Sequence NoetherConstants(this IVariationalProblem problem, Sequence curve, Sequence? invariants = null)
    {
        ArgumentNullException.ThrowIfNull(problem);
        Guard.Points(curve, problem.Shape.Dimension);
        invariants ??= problem.Invariants(curve);
        ProblemRanges.CheckedWidth(problem, Quantity.Momentum, invariants);
        return NoetherLaw.Along(problem, problem.FrameKernel.OnManifold(curve), invariants);
    }

    /// <summary>
    /// The action: the sum of the Lagrangian over every site at which the invariants that it reads are present.
    /// </summary>
    /// <param name="problem">The declared problem.</param>
    /// <param name="invariants">The invariants. NaN at either end of a column means that it is absent there.</param>
    /// <exception cref="DomainException">The invariants lie off the domain. The exception names the first such site.</exception>
    public static double Action(this IVariationalProblem problem, Sequence invariants)
    {
        const int Block = 512;
        ProblemRanges.CheckedWidth(problem, Quantity.Lagrangian, invariants);
        SiteRange sites =
            FormulaSites.Of(problem.ProblemKernel.LagrangianReach.AsSpan(0, problem.Shape.Invariants.Count), invariants);
        (int first, int count) = (sites.First, sites.Count);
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
