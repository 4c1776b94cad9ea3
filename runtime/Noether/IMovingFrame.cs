using System.ComponentModel;
using Noether.CompilerServices;

namespace Noether;

/// <summary>
/// A discrete moving frame and what follows from it. The generator implements this interface; members may be added to it.
/// </summary>
/// <remarks>
/// q is the number of variables, R the group's dimension and m the matrix size: see <see cref="Shape"/>. Results go row-major
/// into the last argument. No evaluator allocates, and each throws <see cref="DomainException"/> in place of a result that is not
/// finite.
/// </remarks>
public interface IMovingFrame
{
    /// <summary>The declaration's sizes and names.</summary>
    FrameShape Shape { get; }

    /// <summary>The derived formulas, as plain text and LaTeX.</summary>
    Derivation Derivation { get; }

    /// <summary>The number of values that <see cref="FirstIntegrals"/> writes.</summary>
    int FirstIntegralCount { get; }

    /// <summary>For the runtime's own use.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    FrameKernel FrameKernel { get; }

    /// <summary>The frame ρ, m×m: the group element that sends the points at a site to the cross-section.</summary>
    void Frame(Sequence curve, int site, Span<double> rho);

    /// <summary>The Maurer–Cartan matrix K = ρ[1] ρ⁻¹, m×m.</summary>
    void MaurerCartan(Sequence invariants, int site, Span<double> k);

    /// <summary>
    /// The curvature matrix N = (dρ/dt) ρ⁻¹, m×m, where <paramref name="sigma"/> is each point's velocity in its own frame.
    /// </summary>
    void Curvature(Sequence invariants, Sequence sigma, int site, Span<double> n);

    /// <summary>
    /// The coefficient of S^<paramref name="shift"/> in the syzygy dκ/dt = Hσ: invariants × variables, and 0 past its order.
    /// </summary>
    void Syzygy(Sequence invariants, int site, int shift, Span<double> h);

    /// <summary>
    /// The coefficient of S^<paramref name="shift"/> in the adjoint H*: variables × invariants, and 0 past its order.
    /// </summary>
    void SyzygyAdjoint(Sequence invariants, int site, int shift, Span<double> h);

    /// <summary>The infinitesimals Φ(I) at the normalized point, q×R.</summary>
    void Infinitesimals(Sequence invariants, int site, Span<double> phi);

    /// <summary>Ad(g), R×R, for a group element given as an m×m matrix.</summary>
    void Adjoint(ReadOnlySpan<double> element, Span<double> ad);

    /// <summary>Ad(ρ), R×R.</summary>
    void AdjointOfFrame(Sequence curve, int site, Span<double> ad);

    /// <summary>Ad(K), R×R.</summary>
    void AdjointOfMaurerCartan(Sequence invariants, int site, Span<double> ad);

    /// <summary>The polynomials that take the same values on the momentum V as on the constants k = V·Ad(ρ).</summary>
    void FirstIntegrals(ReadOnlySpan<double> momentum, Span<double> values);
}
