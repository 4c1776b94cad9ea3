using System.ComponentModel;

namespace Noether.CompilerServices;

/// <summary>The rows of Solve's tables for a run of stages. It is no part of the public contract.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly ref struct StageRun
{
    /// <summary>The number of stages.</summary>
    public int Count { get; internal init; }

    /// <summary>The site of the first stage's point.</summary>
    public int Site { get; internal init; }

    /// <summary>The members' values.</summary>
    public MemberValues Members { get; internal init; }

    /// <summary>The iterate, from <see cref="StageLayout.History"/> rows before the first stage's.</summary>
    public ReadOnlySpan<double> Iterate { get; internal init; }

    /// <summary>A vector of Newton's system, from as many rows before.</summary>
    public Span<double> Vector { get; internal init; }

    /// <summary>The constraints' multipliers.</summary>
    public ReadOnlySpan<double> Multipliers { get; internal init; }

    /// <summary>The constraints' values, or in a factorization their penalty weights.</summary>
    public Span<double> Constraints { get; internal init; }

    /// <summary>The constraints' gradients.</summary>
    public Span<double> Gradients { get; internal init; }

    /// <summary>
    /// The factors: the tie's Jacobian; for each control its gain on the variables before it, then −1 over its pivot; and the
    /// rows for ξ of the form P after the stage, without the entries that mirror others.
    /// </summary>
    public Span<double> Factors { get; internal init; }
}
