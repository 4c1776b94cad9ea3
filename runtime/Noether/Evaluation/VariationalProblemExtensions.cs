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

    /// <summary>
    /// The Euler–Lagrange residual of all terms, those in the points too, as the frame sees it, at every site where all are
    /// defined.
    /// </summary>
    /// <inheritdoc cref="NoetherConstants" path="/*[not(self::summary)]"/>
    public static Sequence EulerLagrangeOf(this IVariationalProblem problem, Sequence curve, Sequence? invariants = null)
    {
        ArgumentNullException.ThrowIfNull(problem);
        Guard.Points(curve, problem.Shape.Dimension);
        invariants ??= problem.Invariants(curve);
        return problem.ProblemKernel.CurveLaws is { } laws
            ? TermEvaluation.Residual(problem, laws, curve, invariants)
            : problem.EulerLagrange(invariants);
    }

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
    /// Terms in the points add their share. The components that such a term breaks change by the derivation's balance law.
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
        if (problem.ProblemKernel.CurveLaws is { } laws)
        {
            return TermEvaluation.Constants(problem, laws, curve, invariants);
        }

        ProblemRanges.CheckedWidth(problem, Quantity.Momentum, invariants);
        return NoetherLaw.Along(problem, problem.FrameKernel.OnManifold(curve), invariants);
    }

    /// <summary>The action of a curve: each Lagrangian and external term, summed over every site where it is defined.</summary>
    /// <param name="problem">The declared problem.</param>
    /// <param name="curve">The points.</param>
    /// <param name="closed">Whether the first point follows the last, so that every term is defined at every site.</param>
    /// <exception cref="DomainException">The curve leaves the domain. The exception names the first such site.</exception>
    public static double ActionOf(this IVariationalProblem problem, Sequence curve, bool closed = false)
    {
        ArgumentNullException.ThrowIfNull(problem);
        Guard.Points(curve, problem.Shape.Dimension);
        return TermEvaluation.Action(problem, curve, closed);
    }

    /// <summary>
    /// The action: each Lagrangian and external term, summed over every site at which the invariants that it reads are present.
    /// </summary>
    /// <exception cref="InvalidOperationException">
    /// A term of the action reads the points. <see cref="ActionOf"/> takes those.
    /// </exception>
    /// <param name="problem">The declared problem.</param>
    /// <param name="invariants">The invariants. NaN at either end of a column means that it is absent there.</param>
    /// <exception cref="DomainException">The invariants lie off the domain. The exception names the first such site.</exception>
    public static double Action(this IVariationalProblem problem, Sequence invariants)
    {
        const int Block = 512;
        ProblemRanges.CheckedWidth(problem, Quantity.Lagrangian, invariants);
        if (!problem.ProblemKernel.HasLoneLagrangian)
        {
            return TermEvaluation.Action(problem, invariants);
        }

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
