using System.ComponentModel;

namespace Noether.CompilerServices;

/// <summary>
/// How one chart numbers the variables of a stage, as the generator has laid them out. It is no part of the public contract.
/// </summary>
/// <remarks>
/// <para>
/// Stage j adds point j to the curve, and with it the invariants whose last point is j. Its frame is the one whose last point is
/// j. Its variables are, in order: the components of ξ, which moves the frame before the stage by ρ → exp(ξ)ρ; the changes in
/// earlier invariants; and the changes in the new invariants. The last are the controls, and the others the state.
/// </para>
/// <para>
/// An iterate has a row for each stage: the new invariants, ρ⁻¹, and the multiplier V of the tie ρ[1] = Kρ. A vector of Newton's
/// system has a row too: the part for the new invariants, the part for ξ, and the part for the tie.
/// </para>
/// </remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class StageLayout
{
    /// <summary>
    /// Whether the chart is that of the plain points, whose frame is a point and whose invariants are differences.
    /// </summary>
    public bool IsPlain { get; init; }

    /// <summary>The number of components of ξ.</summary>
    public required int Group { get; init; }

    /// <summary>The number of points that fix a frame.</summary>
    public required int FramePoints { get; init; }

    /// <summary>How many rows before its own a stage may read. It is at least 1.</summary>
    public required int History { get; init; }

    /// <summary>For each invariant, its last point less its first.</summary>
    public required int[] Spans { get; init; }

    /// <summary>For each variable, the invariant that it changes, or −1 for a component of ξ.</summary>
    public required int[] Columns { get; init; }

    /// <summary>For each variable, how many stages ago it was new.</summary>
    public required int[] Lags { get; init; }

    /// <summary>The number of values that hold a frame.</summary>
    public required int FrameSize { get; init; }

    /// <summary>For each entry of ρ⁻¹, the value that it is a multiple of, or −1 where it is constant.</summary>
    public int[] FrameSlots { get; init; } = [];

    /// <summary>For each entry of ρ⁻¹, that multiple or that constant.</summary>
    public double[] FrameFactors { get; init; } = [];

    /// <summary>The number of values that hold the tie's Jacobian.</summary>
    public int JacobianSize { get; init; }

    /// <summary>The row, the column and the value (or −1) of each entry of the tie's Jacobian that is not zero.</summary>
    public required int[] JacobianSlots { get; init; }

    /// <summary>For each such entry, the multiple of its value, or its constant.</summary>
    public required double[] JacobianFactors { get; init; }

    /// <summary>The row and column of each entry on or below the diagonal of the tie's Hessian.</summary>
    public int[] TieHessian { get; init; } = [];

    /// <summary>The coordinates that a manifold's equations read. They are no lengths.</summary>
    public int[] CurvedCoordinates { get; init; } = [];

    /// <summary>The text of each condition of the chart's domain.</summary>
    public string[] Conditions { get; init; } = [];

    /// <summary>The last point that each condition at site 0 reads.</summary>
    public int[] ConditionEnds { get; init; } = [];

    /// <summary>The number of controls, which is that of a point's freedoms.</summary>
    internal int Controls => Spans.Length;

    internal int Variables => Columns.Length;

    internal int States => Columns.Length - Spans.Length;

    internal int IterateWidth => Spans.Length + FrameSize + Group;

    internal int VectorWidth => Spans.Length + (2 * Group);

    /// <summary>For each variable, its column in a vector's row.</summary>
    internal int[] Slots => field ??= Tabulate(v => v < Group ? Controls + v : Columns[v]);

    /// <summary>Where each variable lies in a vector, counted from the start of its stage's row.</summary>
    internal int[] Offsets => field ??= Tabulate(v => Slots[v] - (Lags[v] * VectorWidth));

    /// <summary>The number of points that fix the whole state.</summary>
    internal int StatePoints
    {
        get
        {
            int points = FramePoints;
            for (int v = Group; v < States; v++)
            {
                points = Math.Max(points, Lags[v] + Spans[Columns[v]]);
            }

            return points;
        }
    }

    /// <summary>Writes the matrix ρ⁻¹ that some values hold.</summary>
    internal void Unpack(ReadOnlySpan<double> frame, Span<double> matrix)
    {
        for (int e = 0; e < FrameSlots.Length; e++)
        {
            matrix[e] = FrameFactors[e] * (FrameSlots[e] < 0 ? 1 : frame[FrameSlots[e]]);
        }
    }

    /// <summary>
    /// Whether a state lies within the points of its frame. At the start of an open curve, the others do not exist.
    /// </summary>
    internal bool IsInFrame(int state) => state < Group || Lags[state] + Spans[Columns[state]] <= FramePoints;

    /// <summary>The variable of a stage that becomes this earlier invariant of the next. Each one's lags fall to 1.</summary>
    internal int Source(int state) => Lags[state] == 1 ? States + Columns[state] : state + 1;

    private int[] Tabulate(Func<int, int> value)
    {
        int[] values = new int[Variables];
        for (int v = 0; v < values.Length; v++)
        {
            values[v] = value(v);
        }

        return values;
    }
}
