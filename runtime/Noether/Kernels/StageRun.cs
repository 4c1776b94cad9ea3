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

    /// <summary>The invariants, from the first row of the first stage's window.</summary>
    public ReadOnlySpan<double> Windows { get; internal init; }

    /// <summary>The ties' defects.</summary>
    public ReadOnlySpan<double> Defects { get; internal init; }

    /// <summary>The ties' multipliers.</summary>
    public ReadOnlySpan<double> Momenta { get; internal init; }

    /// <summary>The constraints' multipliers.</summary>
    public ReadOnlySpan<double> Multipliers { get; internal init; }

    /// <summary>The entries of the ties' Jacobians.</summary>
    public Span<double> Jacobians { get; internal init; }

    /// <summary>Each term's value and gradient.</summary>
    public Span<double> Slopes { get; internal init; }

    /// <summary>For each control, its coefficients in the variables before it, in a row as long as the stage's variables.</summary>
    public Span<double> Gains { get; internal init; }

    /// <summary>The rows for ξ of the form P after the stage.</summary>
    public Span<double> Costates { get; internal init; }
}
