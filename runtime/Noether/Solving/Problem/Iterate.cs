using Noether.CompilerServices;

namespace Noether.Solving;

/// <summary>
/// The unknowns and their multipliers: every invariant and every frame. Until the solve converges they need not agree with each
/// other or with the pins, so each error stays at its own site and none is amplified along the curve.
/// </summary>
internal sealed class Iterate
{
    private readonly BoundaryValueProblem problem;
    private readonly StageLayout layout;

    // The rows before the first stage are NaN on an open curve, and copies of the last rows on a closed one. A spare row follows
    // the last, for a curve that is all head.
    private readonly Table<double> stages, multipliers, slacks;

    public Iterate(BoundaryValueProblem problem)
    {
        (this.problem, layout) = (problem, problem.Layout);
        stages = problem.Workspace.Table<double>(layout.History + problem.Count + 1, layout.IterateWidth);
        multipliers = problem.Workspace.Table<double>(problem.Rows, 1);
        slacks = problem.Workspace.Table<double>(problem.HasBounds ? problem.Rows : 0, 1);
        PinMultipliers = problem.Workspace.Table<double>(problem.Pins.Length, layout.Controls);
        stages.Rows(0, layout.History).Fill(double.NaN);
        stages[layout.History + problem.Count].Clear();
    }

    /// <summary>The constraints' multipliers, by row.</summary>
    public Span<double> Multipliers => multipliers.All;

    /// <summary>For each row of an inequality, the room that it has left, and 0 where it is held as an equation.</summary>
    public Span<double> Slacks => slacks.All;

    public Table<double> PinMultipliers { get; }

    /// <summary>The rows of all stages.</summary>
    public Span<double> Stages => stages.Rows(layout.History, problem.Count);

    public Span<double> InvariantsAt(int stage) => stages[layout.History + stage][..layout.Controls];

    /// <summary>ρ⁻¹.</summary>
    public Span<double> FrameAt(int stage) => stages[layout.History + stage].Slice(layout.Controls, layout.FrameSize);

    /// <summary>V, the multiplier of the tie into a stage.</summary>
    public Span<double> MomentumAt(int stage) => stages[layout.History + stage][(layout.Controls + layout.FrameSize)..];

    public ReadOnlySpan<double> Window(int stage) => Windows(stage, 1);

    public ReadOnlySpan<double> Windows(int first, int count) => stages.Rows(first, layout.History + count);

    /// <summary>What generated code reads of a run of stages.</summary>
    public StageRun Run(int first, int count) => new()
    {
        Count = count,
        Site = problem.FirstSite + first,
        Members = problem.Members,
        Iterate = Windows(first, count),
        Multipliers = Multipliers.Slice(first * problem.RowsPerStage, count * problem.RowsPerStage),
    };

    public void ClearMultipliers()
    {
        Span<double> rows = Stages;
        for (int end = layout.IterateWidth; end <= rows.Length; end += layout.IterateWidth)
        {
            for (int i = end - layout.Group; i < end; i++)
            {
                rows[i] = 0;
            }
        }

        Multipliers.Clear();
        Slacks.Fill(double.PositiveInfinity);
        PinMultipliers.All.Clear();
    }

    public void CopyFrom(Iterate other)
    {
        other.stages.All.CopyTo(stages.All);
        other.Multipliers.CopyTo(Multipliers);
        other.Slacks.CopyTo(Slacks);
        other.PinMultipliers.All.CopyTo(PinMultipliers.All);
    }

    /// <summary>
    /// Becomes another iterate, or itself, plus a fraction of a step. The constraints' rows are left to the caller.
    /// </summary>
    public void Move(Iterate from, KktVector step, double length, double turn)
    {
        ReadOnlySpan<double> series = Exponential.Series(length * turn, problem.Posing.Problem.Shape.MatrixSize);
        if (from != this)
        {
            from.Stages.CopyTo(Stages);
            from.PinMultipliers.All.CopyTo(PinMultipliers.All);
        }

        problem.Kernel.Move(problem.Count, Stages, step.Stages, length, series);
        Dense.AddMultiple(PinMultipliers.All, step.Pins.All, length);
        Wrap();
    }

    /// <summary>Copies the end of a closed curve to before its start.</summary>
    public void Wrap()
    {
        if (problem.Closed)
        {
            stages.Rows(problem.Count, layout.History).CopyTo(stages.Rows(0, layout.History));
        }
    }

    /// <summary>The multipliers of the ties and pins times the defects in a residual.</summary>
    public double Pair(KktVector residual)
    {
        double sum = Dense.Dot(PinMultipliers.All, residual.Pins.All);
        ReadOnlySpan<double> rows = Stages, defects = residual.Stages;
        (int group, int width, int vectorWidth) = (layout.Group, layout.IterateWidth, layout.VectorWidth);
        for (int stage = problem.FirstStage + 1; stage <= problem.Count; stage++)
        {
            for (int i = 1; i <= group; i++)
            {
                sum += rows[(stage * width) - i] * defects[(stage * vectorWidth) - i];
            }
        }

        return sum;
    }
}
