using System.ComponentModel;
using Noether.CompilerServices;

namespace Noether;

/// <summary>
/// A moving frame with an invariant Lagrangian. The generator implements this interface; members may be added to it.
/// </summary>
/// <remarks>
/// <para>
/// L is the sum of the action's invariant terms. With constraints, every evaluator but <see cref="Lagrangian"/> works on
/// L + Σ multiplier·constraint, and reads the multipliers from the columns after the invariants.
/// </para>
/// <para>
/// An external term or a constraint that the group changes is no part of these. <see cref="EulerLagrange"/> then throws, and
/// <see cref="VariationalProblemExtensions.EulerLagrangeOf"/> takes the curve. If the group changes a Lagrangian, all throw.
/// </para>
/// </remarks>
public interface IVariationalProblem : IMovingFrame
{
    /// <summary>For the runtime's own use.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    ProblemKernel ProblemKernel { get; }

    /// <summary>
    /// For the runtime's own use: the present values of the members that the Lagrangian and the constraints name.
    /// </summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    void ReadMembers(Span<double> constants, Span<double[]> data);

    /// <summary>The Lagrangian L at one site.</summary>
    double Lagrangian(Sequence invariants, int site);

    /// <summary>The Euler operator E(L), q values: the derivative of the action by each invariant at the site.</summary>
    void EulerOperator(Sequence invariants, int site, Span<double> e);

    /// <summary>
    /// The Euler–Lagrange residual H*E(L), q values: the derivative of the action by the point, seen in the frame.
    /// </summary>
    void EulerLagrange(Sequence invariants, int site, Span<double> residual);

    /// <summary>The coefficient of S^<paramref name="shift"/>σ in the boundary term, q values, and 0 past its order.</summary>
    void Boundary(Sequence invariants, int site, int shift, Span<double> c);

    /// <summary>The momentum V(I), R values. On a solution, k = V·Ad(ρ) is the same at every site.</summary>
    void Momentum(Sequence invariants, int site, Span<double> v);
}
