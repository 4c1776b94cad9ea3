using System.Numerics;
using Noether.CompilerServices;
using Noether.Numbers;

namespace Noether;

/// <summary>
/// The evaluators of <see cref="IMovingFrame"/> in another number type, such as <see cref="Complex"/> or exact rationals. One
/// that needs a function that the type lacks throws <see cref="NotSupportedException"/>, and the others still work.
/// </summary>
/// <typeparam name="T">The number type.</typeparam>
public class MovingFrame<T>
    where T : INumberBase<T>
{
    private readonly int firstIntegralCount;

    internal MovingFrame(IMovingFrame model, NumberOptions<T>? options)
    {
        Context = new NumberContext<T>(model, options);
        (Shape, firstIntegralCount) = (model.Shape, model.FirstIntegralCount);
    }

    /// <inheritdoc cref="IMovingFrame.Shape"/>
    public FrameShape Shape { get; }

    private protected NumberContext<T> Context { get; }

    private protected int Freedoms => Shape.Invariants.Count;

    private int Entries => Shape.MatrixSize * Shape.MatrixSize;

    /// <inheritdoc cref="IMovingFrame.Frame"/>
    public void Frame(Sequence<T> curve, int site, Span<T> rho) =>
        Context.Evaluate(Quantity.Frame, 0, OnCurve(curve, site), rho, Entries);

    /// <inheritdoc cref="IMovingFrame.MaurerCartan"/>
    public void MaurerCartan(Sequence<T> invariants, int site, Span<T> k) =>
        Context.Evaluate(Quantity.MaurerCartan, 0, At(invariants, site), k, Entries);

    /// <inheritdoc cref="IMovingFrame.Curvature"/>
    public void Curvature(Sequence<T> invariants, Sequence<T> sigma, int site, Span<T> n)
    {
        ArgumentNullException.ThrowIfNull(sigma);
        ArgumentOutOfRangeException.ThrowIfNotEqual(sigma.Dimension, Freedoms);
        Context.Evaluate(Quantity.Curvature, 0, At(invariants, site) with { Sigma = sigma }, n, Entries);
    }

    /// <inheritdoc cref="IMovingFrame.Syzygy"/>
    public void Syzygy(Sequence<T> invariants, int site, int shift, Span<T> h) =>
        Context.Evaluate(Quantity.Syzygy, shift, At(invariants, site), h, Freedoms * Freedoms);

    /// <inheritdoc cref="IMovingFrame.SyzygyAdjoint"/>
    public void SyzygyAdjoint(Sequence<T> invariants, int site, int shift, Span<T> h)
    {
        Syzygy(invariants, site + shift, -shift, h);
        for (int i = 0, q = Freedoms; i < q; i++)
        {
            for (int j = 0; j < i; j++)
            {
                (h[(i * q) + j], h[(j * q) + i]) = (h[(j * q) + i], h[(i * q) + j]);
            }
        }
    }

    /// <inheritdoc cref="IMovingFrame.Infinitesimals"/>
    public void Infinitesimals(Sequence<T> invariants, int site, Span<T> phi) =>
        Context.Evaluate(Quantity.Infinitesimals, 0, At(invariants, site), phi, Freedoms * Shape.GroupDimension);

    /// <inheritdoc cref="IMovingFrame.Adjoint"/>
    public void Adjoint(ReadOnlySpan<T> element, Span<T> ad)
    {
        Guard.Argument(element, Entries);
        Context.Evaluate(
            Quantity.Adjoint, 0, new(Context, null) { Values = element }, ad, Shape.GroupDimension * Shape.GroupDimension);
    }

    /// <inheritdoc cref="IMovingFrame.AdjointOfFrame"/>
    public void AdjointOfFrame(Sequence<T> curve, int site, Span<T> ad)
    {
        var rho = new T[Entries];
        Context.Evaluate(Quantity.Frame, 1, OnCurve(curve, site), rho, Entries);
        Adjoint(rho, ad);
    }

    /// <inheritdoc cref="IMovingFrame.AdjointOfMaurerCartan"/>
    public void AdjointOfMaurerCartan(Sequence<T> invariants, int site, Span<T> ad) =>
        Context.Evaluate(
            Quantity.AdjointOfMaurerCartan, 0, At(invariants, site), ad, Shape.GroupDimension * Shape.GroupDimension);

    /// <inheritdoc cref="IMovingFrame.FirstIntegrals"/>
    public void FirstIntegrals(ReadOnlySpan<T> momentum, Span<T> values)
    {
        Guard.Argument(momentum, Shape.GroupDimension);
        Context.Evaluate(Quantity.FirstIntegrals, 0, new(Context, null) { Values = momentum }, values, firstIntegralCount);
    }

    /// <summary>The invariants of a curve, at the curve's sites. One that runs off an end of the curve is absent there.</summary>
    /// <param name="curve">The points.</param>
    /// <exception cref="DomainException">The curve leaves the frame's domain.</exception>
    public Sequence<T> Invariants(Sequence<T> curve) => GenericInvariants.Of(Context, OnCurve(curve, 0).Curve!);

    /// <summary>Rebuilds a curve from its invariants, forward and backward from the start, as far as they reach.</summary>
    /// <param name="invariants">The invariants.</param>
    /// <param name="start">
    /// At least <see cref="FrameShape.FramePoints"/> points. The first of them fix one frame, and nothing else.
    /// </param>
    /// <exception cref="DomainException">The start or the invariants lie off the domain, or a point lies at infinity.</exception>
    public Sequence<T> Reconstruct(Sequence<T> invariants, Sequence<T> start) =>
        GenericReconstruction<T>.Curve(Context, At(invariants, 0).Invariants!, OnCurve(start, 0).Curve!);

    private protected Inputs<T> At(Sequence<T> invariants, int site)
    {
        ArgumentNullException.ThrowIfNull(invariants);
        ArgumentOutOfRangeException.ThrowIfLessThan(invariants.Dimension, Freedoms);
        return new(Context, site) { Invariants = invariants };
    }

    private Inputs<T> OnCurve(Sequence<T> curve, int site)
    {
        ArgumentNullException.ThrowIfNull(curve);
        ArgumentOutOfRangeException.ThrowIfNotEqual(curve.Dimension, Shape.Dimension);
        return new(Context, site) { Curve = curve };
    }
}
