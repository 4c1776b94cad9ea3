using System.Numerics;
using Noether.CompilerServices;

namespace Noether;

/// <summary>The evaluators of <see cref="IVariationalProblem"/> in another number type.</summary>
/// <typeparam name="T">The number type.</typeparam>
public sealed class VariationalProblem<T> : MovingFrame<T>
    where T : INumberBase<T>
{
    private readonly ProblemKernel kernel;

    internal VariationalProblem(IVariationalProblem model, NumberOptions<T>? options)
        : base(model, options) => kernel = model.ProblemKernel;

    /// <inheritdoc cref="IVariationalProblem.Lagrangian"/>
    public T Lagrangian(Sequence<T> invariants, int site)
    {
        T value = T.Zero;
        Context.Evaluate(Whole(Quantity.Lagrangian), 0, At(invariants, site), new(ref value), 1);
        return value;
    }

    /// <inheritdoc cref="IVariationalProblem.EulerOperator"/>
    public void EulerOperator(Sequence<T> invariants, int site, Span<T> e) =>
        Context.Evaluate(Whole(Quantity.EulerOperator), 0, At(invariants, site), e, Freedoms);

    /// <inheritdoc cref="IVariationalProblem.EulerLagrange"/>
    public void EulerLagrange(Sequence<T> invariants, int site, Span<T> residual) =>
        Context.Evaluate(Whole(Quantity.Residual), 0, At(invariants, site), residual, Freedoms);

    /// <inheritdoc cref="IVariationalProblem.Boundary"/>
    public void Boundary(Sequence<T> invariants, int site, int shift, Span<T> c) =>
        Context.Evaluate(Whole(Quantity.Boundary), shift, At(invariants, site), c, Freedoms);

    /// <inheritdoc cref="IVariationalProblem.Momentum"/>
    public void Momentum(Sequence<T> invariants, int site, Span<T> v) =>
        Context.Evaluate(Whole(Quantity.Momentum), 0, At(invariants, site), v, Shape.GroupDimension);

    private Quantity Whole(Quantity quantity)
    {
        kernel.CheckWhole(quantity);
        return quantity;
    }
}
