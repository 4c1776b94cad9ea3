using Noether.ClosedForms;

namespace Noether;

/// <summary>
/// The general solutions for SL(2), SA(2) and SE(2), which rebuild a curve from the conservation law k = V·Ad(ρ).
/// </summary>
public static class ClosedFormExtensions
{
    private const double DefaultTolerance = 1e-7;

    /// <summary>
    /// Rebuilds a solution from its invariants and starting points, forward and backward, as far as the invariants reach.
    /// </summary>
    /// <param name="problem">A problem whose group is SL(2), SA(2) or SE(2), in any action and cross-section.</param>
    /// <param name="invariants">A solution of the Euler–Lagrange equations, with its multipliers.</param>
    /// <param name="start">
    /// At least <see cref="FrameShape.FramePoints"/> points. The first of them fix one frame, and nothing else.
    /// </param>
    /// <exception cref="ArgumentException">The invariants are no solution.</exception>
    /// <exception cref="DomainException">The start or the invariants lie off the domain, or a point lies at infinity.</exception>
    /// <exception cref="NotSupportedException">The group is another: use <c>Reconstruct</c>.</exception>
    public static Sequence ReconstructClosedForm(this IVariationalProblem problem, Sequence invariants, Sequence start) =>
        problem.ReconstructClosedForm(invariants, start, DefaultTolerance);

    /// <inheritdoc cref="ReconstructClosedForm(IVariationalProblem, Sequence, Sequence)"/>
    /// <param name="problem">A problem whose group is SL(2), SA(2) or SE(2), in any action and cross-section.</param>
    /// <param name="invariants">A solution of the Euler–Lagrange equations, with its multipliers.</param>
    /// <param name="start">
    /// At least <see cref="FrameShape.FramePoints"/> points. The first of them fix one frame, and nothing else.
    /// </param>
    /// <param name="tolerance">The relative error allowed in the invariants. Without this argument it is 1e-7.</param>
    public static Sequence ReconstructClosedForm(
        this IVariationalProblem problem, Sequence invariants, Sequence start, double tolerance) =>
        new GeneralSolution(problem, invariants, tolerance).From(start).Curve;

    /// <summary>
    /// The general solution with given invariants, from the Noether constants and the remaining constants of integration.
    /// </summary>
    /// <param name="problem">A problem whose group is SL(2), SA(2) or SE(2), in any action and cross-section.</param>
    /// <param name="invariants">A solution of the Euler–Lagrange equations, with its multipliers.</param>
    /// <param name="constants">
    /// k, in the order of <see cref="FrameShape.Parameters"/>. Its first integral must equal that of V.
    /// </param>
    /// <param name="site">The site at which <paramref name="remaining"/> holds. The invariants must give V there.</param>
    /// <param name="remaining">What k leaves free of the frame at the site.</param>
    /// <param name="tolerance">The relative error allowed in the invariants and the constants.</param>
    /// <exception cref="ArgumentException">
    /// The invariants are no solution, or the constants contradict them or fix no frame.
    /// </exception>
    /// <exception cref="DomainException">The invariants lie off the domain, or a point lies at infinity.</exception>
    /// <exception cref="NotSupportedException">The group is another: use <c>Reconstruct</c>.</exception>
    public static Sequence ReconstructClosedForm(
        this IVariationalProblem problem, Sequence invariants, ReadOnlySpan<double> constants, int site,
        IntegrationConstants remaining, double tolerance = DefaultTolerance) =>
        new GeneralSolution(problem, invariants, tolerance).From(constants, site, remaining).Curve;

    /// <summary>
    /// The curve of <c>ReconstructClosedForm</c> from starting points, with the number of its steps in closed form.
    /// </summary>
    /// <inheritdoc cref="ReconstructClosedForm(IVariationalProblem, Sequence, Sequence, double)"/>
    public static ClosedFormResult ClosedForm(
        this IVariationalProblem problem, Sequence invariants, Sequence start, double tolerance = DefaultTolerance) =>
        new GeneralSolution(problem, invariants, tolerance).From(start);

    /// <summary>The curve of <c>ReconstructClosedForm</c> from constants, with the number of its steps in closed form.</summary>
    /// <inheritdoc
    /// cref="ReconstructClosedForm(IVariationalProblem, Sequence, ReadOnlySpan{double}, int, IntegrationConstants, double)"/>
    public static ClosedFormResult ClosedFormFromConstants(
        this IVariationalProblem problem, Sequence invariants, ReadOnlySpan<double> constants, int site,
        IntegrationConstants remaining, double tolerance = DefaultTolerance) =>
        new GeneralSolution(problem, invariants, tolerance).From(constants, site, remaining);
}
