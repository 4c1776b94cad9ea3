using Noether.CompilerServices;
using Noether.Solving;

namespace Noether;

/// <summary>
/// The outcome of a solve. Unless it <see cref="Converged"/>, it holds the last curve reached, which is no solution.
/// </summary>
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
    /// The invariants, then the constraints' multipliers, with NaN where one runs off an end of the curve. On a fine curve they
    /// are more accurate than any computed from the rounded points.
    /// </summary>
    public Sequence Invariants { get; }

    /// <summary>
    /// The sum of the Lagrangian over every site where the curve defines it. It is NaN if the guess was refused.
    /// </summary>
    public double Action { get; internal init; } = double.NaN;

    /// <summary>
    /// Each run of free points with its Noether constants, in order of site. It is empty unless the solve converged.
    /// </summary>
    public IReadOnlyList<SolveSpan> Spans { get; internal init; } = [];

    /// <summary>
    /// The Noether constants k = V·Ad(ρ) of the longest of the <see cref="Spans"/>, or none if there is no span.
    /// </summary>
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
    public Sequence Reactions =>
        reactions ??= Solving.Reactions.Gather(Forces ?? throw new InvalidOperationException(Message), Curve);

    /// <summary>The inequalities that the solution meets with equality, by constraint and then by site.</summary>
    public IReadOnlyList<ActiveBound> ActiveBounds { get; internal init; } = [];

    /// <summary>What may not be as meant, such as a load that no term reads. <see cref="Message"/> ends with these.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    internal (int Point, double[] Force)[]? Forces { get; init; }

    internal SolutionRecord? Record { get; init; }

    private SolutionRecord Solution => Record ?? throw new InvalidOperationException(Message);

    /// <summary>
    /// The derivative of the curve by a numeric member, while the pins, the supports and the active bounds hold.
    /// </summary>
    /// <param name="member">The member's name.</param>
    /// <exception cref="InvalidOperationException">The curve is no solution, or has no such derivative, as at a fold.</exception>
    public Sequence Sensitivity(string member) => Derivative(SolveParameter.Member(member)).Curve;

    /// <summary>The derivative of the curve, the action and the reactions by a parameter.</summary>
    /// <param name="parameter">A member, an entry of one, or a coordinate of a held point.</param>
    /// <exception cref="InvalidOperationException">The curve is no solution, or has no such derivative, as at a fold.</exception>
    public SolutionDerivative Derivative(SolveParameter parameter) => Sensitivities.Forward(Solution, parameter);

    /// <summary>The derivative of one function of the points by every parameter, in one pass.</summary>
    /// <param name="byCurve">The function's gradient by the points: a sequence like the curve.</param>
    /// <exception cref="InvalidOperationException">The curve is no solution, or has no such derivative, as at a fold.</exception>
    public SolutionGradient Gradient(Sequence byCurve)
    {
        Guard.Points(byCurve, Curve.Dimension);
        bool isFinite = Enumerable.Range(0, byCurve.Dimension).All(c => double.IsFinite(Dense.MaxNorm(byCurve.Column(c))));
        return (byCurve.First, byCurve.Count, isFinite) == (Curve.First, Curve.Count, true)
            ? Sensitivities.Reverse(Solution, byCurve)
            : throw new ArgumentException(
                $"The gradient must be finite, and have the curve's {SiteRange.Sites(Curve.First, Curve.Count)}.",
                nameof(byCurve));
    }

    /// <summary>The number of unstable directions, and the lowest modes.</summary>
    /// <param name="modes">How many modes to find. A curve with fewer freedoms gives those that it has.</param>
    /// <exception cref="InvalidOperationException">The curve is no solution.</exception>
    public Stability Stability(int modes = 0)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(modes);
        return Solution.Use(linearization => ModalAnalysis.Of(linearization, modes));
    }

    /// <summary>
    /// Follows this solution as a parameter changes, by arc length, and so through folds. The problem is left unchanged.
    /// </summary>
    /// <param name="parameter">A member, an entry of one, or a coordinate of a held point.</param>
    /// <param name="to">The value at which to stop.</param>
    /// <param name="options">The settings, if not the defaults.</param>
    /// <exception cref="InvalidOperationException">The curve is no solution.</exception>
    public SolutionPath Continue(SolveParameter parameter, double to, ContinuationOptions? options = null) =>
        new PathFollower(Solution, parameter, to, options ?? new()).Follow();

    /// <summary>Returns this result if it is a solution.</summary>
    /// <exception cref="InvalidOperationException">It is none. The exception has the <see cref="Message"/>.</exception>
    public SolveResult EnsureConverged() => Converged ? this : throw new InvalidOperationException(Message);

    /// <inheritdoc/>
    public override string ToString() => Message;
}
