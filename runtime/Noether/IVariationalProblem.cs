using System.ComponentModel;
using Noether.CompilerServices;

namespace Noether;

/// <summary>
/// A moving frame with an invariant Lagrangian. The generator implements this interface; members may be added to it.
/// </summary>
/// <remarks>
/// With constraints, every evaluator but <see cref="Lagrangian"/> works on L + Σ multiplier·(left − right), and reads the
/// multipliers from the columns after the invariants.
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
