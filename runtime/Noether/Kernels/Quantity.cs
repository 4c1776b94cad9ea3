using System.ComponentModel;

namespace Noether.CompilerServices;

/// <summary>The formulas that a kernel evaluates in any number type. It is no part of the public contract.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public enum Quantity
{
    /// <summary>g·u, from the entries followed by the point.</summary>
    Act,

    /// <summary>Ad(g).</summary>
    Adjoint,

    /// <summary>ρ. With index 1, a multiple of it without the root that a projective action ignores.</summary>
    Frame,

    /// <summary>The invariant in the indexed column.</summary>
    Invariant,

    /// <summary>Nothing: it checks the conditions of the domain whose points the curve has.</summary>
    Domain,

    /// <summary>The normalized point at the indexed shift.</summary>
    NormalizedPoint,

    /// <summary>K. With index 1 a multiple of it without the root, and with index −1 the inverse of that.</summary>
    MaurerCartan,

    /// <summary>Ad(K).</summary>
    AdjointOfMaurerCartan,

    /// <summary>N.</summary>
    Curvature,

    /// <summary>H at the indexed shift.</summary>
    Syzygy,

    /// <summary>Φ(I).</summary>
    Infinitesimals,

    /// <summary>The first integrals.</summary>
    FirstIntegrals,

    /// <summary>L.</summary>
    Lagrangian,

    /// <summary>E(L).</summary>
    EulerOperator,

    /// <summary>H*E(L).</summary>
    Residual,

    /// <summary>C at the indexed shift.</summary>
    Boundary,

    /// <summary>V(I).</summary>
    Momentum,
}
