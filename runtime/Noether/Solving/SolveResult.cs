namespace Noether;

/// <summary>The outcome of a solve. Unless it <see cref="Converged"/>, it holds the last curve reached, which is no solution.</summary>
public sealed class SolveResult
{
    internal SolveResult(SolveStatus status, string message, Sequence curve, Sequence invariants) =>
        (Status, Message, Curve, Invariants) = (status, message, curve, invariants);

    /// <summary>Whether the curve is a solution.</summary>
    public bool Converged => Status == SolveStatus.Converged;

    /// <summary>How the solve ended.</summary>
    public SolveStatus Status { get; }

    /// <summary>The outcome in words, with the cause of a failure.</summary>
    public string Message { get; }

    /// <summary>The site of a failure, where it has one.</summary>
    public int? Site { get; internal init; }

    /// <summary>The curve, with the guess's sites. Its pinned points are the guess's, bit for bit.</summary>
    public Sequence Curve { get; }

    /// <summary>
    /// The invariants, then the constraints' multipliers, with NaN where one runs off an end of the curve. On a fine curve they are more
    /// accurate than any computed from the rounded points.
    /// </summary>
    public Sequence Invariants { get; }

    /// <summary>The sum of the Lagrangian over every site where the curve defines it. It is NaN if the guess was refused.</summary>
    public double Action { get; internal init; } = double.NaN;

    /// <summary>Each run of free points with its Noether constants, in order of site. It is empty unless the solve converged.</summary>
    public IReadOnlyList<SolveSpan> Spans { get; internal init; } = [];

    /// <summary>The Noether constants k = V·Ad(ρ) of the longest of the <see cref="Spans"/>, or none if there is no span.</summary>
    public IReadOnlyList<double> Constants { get; internal init; } = [];

    /// <summary>The number of steps taken.</summary>
    public int Iterations { get; internal init; }

    /// <summary>
    /// The largest Euler–Lagrange residual at a free point, or violation of a constraint, relative to the size of its terms. It is evaluated
    /// afresh on <see cref="Invariants"/>, and is NaN if the guess was refused.
    /// </summary>
    public double Residual { get; internal init; } = double.NaN;

    /// <summary>Whether the curve is a solution whose second variation is nowhere negative.</summary>
    public bool IsMinimum { get; internal init; }

    /// <summary>Returns this result if it is a solution.</summary>
    /// <exception cref="InvalidOperationException">It is none. The exception has the <see cref="Message"/>.</exception>
    public SolveResult EnsureConverged() => Converged ? this : throw new InvalidOperationException(Message);

    /// <inheritdoc/>
    public override string ToString() => Message;
}
