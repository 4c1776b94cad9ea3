namespace Noether;

/// <summary>The outcome of a solve. Unless it <see cref="Converged"/>, it holds the last curve reached, which is no solution.</summary>
public sealed class SolveResult
{
    private Sequence? reactions;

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
    /// The largest residual of the Euler–Lagrange equations in the invariants and the frames, or violation of a constraint,
    /// relative to the size of its terms. It is evaluated afresh at the end, and is NaN if the guess was refused.
    /// </summary>
    public double Residual { get; internal init; } = double.NaN;

    /// <summary>Whether the curve is a solution whose second variation is nowhere negative.</summary>
    public bool IsMinimum { get; internal init; }

    /// <summary>
    /// The force that the pins and supports exert on each point: there, the gradient of the action plus the multipliers times the
    /// constraints. It is zero at a free point.
    /// </summary>
    /// <exception cref="InvalidOperationException">The curve is no solution.</exception>
    public Sequence Reactions => reactions ??= Gather(Forces ?? throw new InvalidOperationException(Message));

    /// <summary>The inequalities that the solution meets with equality, by constraint and then by site.</summary>
    public IReadOnlyList<ActiveBound> ActiveBounds { get; internal init; } = [];

    /// <summary>What may not be as meant, such as a load that no term reads. <see cref="Message"/> ends with these.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    internal (int Point, double[] Force)[]? Forces { get; init; }

    /// <summary>Returns this result if it is a solution.</summary>
    /// <exception cref="InvalidOperationException">It is none. The exception has the <see cref="Message"/>.</exception>
    public SolveResult EnsureConverged() => Converged ? this : throw new InvalidOperationException(Message);

    /// <inheritdoc/>
    public override string ToString() => Message;

    private Sequence Gather((int Point, double[] Force)[] forces)
    {
        var gathered = new Sequence(Curve.Dimension, Curve.Count, Curve.First);
        foreach ((int point, double[] force) in forces)
        {
            for (int c = 0; c < force.Length; c++)
            {
                gathered[Curve.First + point, c] += force[c];
            }
        }

        return gathered;
    }
}
