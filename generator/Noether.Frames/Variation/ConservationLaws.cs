namespace Noether.Frames;

/// <summary>
/// Summation by parts: E·Hσ = H*(E)·σ + (S − 1)A, with A = Σ Cⱼ·σ[j]. On a symmetry, A is V·Ad(ρ). These are the two theorems
/// that end the paper's section 1, on the invariant Euler–Lagrange equations and on the conservation laws.
/// </summary>
internal sealed class ConservationLaws
{
    /// <param name="frame">The frame.</param>
    /// <param name="euler">E(L), as a row.</param>
    public ConservationLaws(FrameDerivation frame, Matrix<Node> euler)
    {
        ShiftRange shifts = frame.Syzygy.Window;
        var terms = new ByShift(shifts, j => euler.Times(frame.Syzygy[j]));
        Node Sum(ShiftRange over, Func<int, Node> term) =>
            frame.Graph.Sum(Matrix.Tabulate(over.Count, i => term(over.First + i)));

        Residual = Matrix.Tabulate(frame.Freedoms, b => Sum(shifts, m => terms[m][0, b].Shift(-m)));
        Boundary = new(shifts with { Last = shifts.Last - 1 }, j => new(1, frame.Freedoms, (_, b) => j >= 0
            ? Sum(shifts with { First = j + 1 }, m => terms[m][0, b].Shift(j - m))
            : -Sum(shifts with { Last = j }, m => terms[m][0, b].Shift(j - m))));
        var parts = new ByShift(frame.MomentumOperator.Window, e => euler.Shift(e).Times(frame.MomentumOperator[e]));
        Momentum = Matrix.Tabulate(frame.Algebra.Dimension, r => Sum(parts.Window, e => parts[e][0, r]));
    }

    /// <summary>H*(E) = Σ (E·hⱼ)[−j].</summary>
    public Node[] Residual { get; }

    /// <summary>Cⱼ, as rows.</summary>
    public ByShift Boundary { get; }

    public Node[] Momentum { get; }
}
