namespace Noether.Solving;

/// <summary>
/// The unknowns: every invariant and every frame. Until the solve converges they need not agree with each other or with the pins, so each
/// error stays at its own site and none is amplified along the curve.
/// </summary>
internal sealed class Iterate
{
    private readonly Chain chain;
    private readonly int history;
    private readonly double[] normalized, inverse;

    // Both start with rows for the stages before the first: NaN on an open curve, and copies of the last rows on a closed one.
    private readonly Table<double> invariants;
    private readonly Table<double> frames;

    public Iterate(Chain chain)
    {
        (this.chain, history) = (chain, chain.Kernel.History);
        invariants = chain.Workspace.Table<double>(history + chain.Count, chain.Layout.Dimension);
        frames = chain.Workspace.Table<double>(1 + chain.Count, chain.Frame.Shape.MatrixSize * chain.Frame.Shape.MatrixSize);
        (normalized, inverse, Gaps) = (new double[invariants.Width], new double[frames.Width], new Equations(chain));
        invariants.Rows(0, history).Fill(double.NaN);
    }

    /// <summary>By how much each equation fails.</summary>
    public Equations Gaps { get; }

    public double Action { get; private set; }

    /// <summary>The sum of |L|.</summary>
    public double ActionSize { get; private set; }

    /// <summary>The invariants of all stages, row after row.</summary>
    public Span<double> Invariants => invariants.Rows(history, chain.Count);

    public Span<double> InvariantsAt(int stage) => invariants[history + stage];

    public ReadOnlySpan<double> Window(int stage) => invariants.Rows(stage, history + 1);

    public ReadOnlySpan<double> Windows(int first, int count) => invariants.Rows(first, history + count);

    /// <summary>The value of the invariant that one of a stage's variables changes.</summary>
    public double ValueOf(int stage, int variable) => InvariantsAt(stage - chain.Layout.Lag[variable])[chain.Layout.Column[variable]];

    public Span<double> FrameAt(int stage) => frames[stage + 1];

    public Span<double> Frames(int first, int count) => frames.Rows(first + 1, count);

    /// <summary>Writes a point of the curve: ρ⁻¹ times the normalized point.</summary>
    public void Place(int point, Span<double> placed)
    {
        int stage = chain.StageOf(point);
        chain.Kernel.Point(chain.Layout.FramePoints - 1 - (stage - point), Window(stage), normalized);
        chain.Kernel.Invert(FrameAt(stage), inverse);
        chain.Frame.Act(inverse, normalized, placed);
    }

    /// <summary>Takes the invariants of another iterate plus a fraction of a step.</summary>
    public void MoveInvariants(Iterate from, Step step, double length)
    {
        ReadOnlySpan<double> old = from.Invariants, change = step.Invariants.All;
        Span<double> moved = Invariants;
        for (int i = 0; i < moved.Length; i++)
        {
            moved[i] = old[i] + (length * change[i]);
        }

        Wrap();
    }

    /// <summary>The same for the frames.</summary>
    public void MoveFrames(Iterate from, Step step, double length)
    {
        int order = Exponential.Order(length * step.Turn, chain.Frame.Shape.MatrixSize), first = chain.StageOf(0), count = chain.Count - first;
        chain.Kernel.Move(count, step.Frames.Rows(first, count), length, order, from.Frames(first, count), Frames(first, count));
        Wrap();
    }

    /// <summary>Copies the end of a closed curve to before its start.</summary>
    public void Wrap()
    {
        if (chain.Closed)
        {
            invariants.Rows(chain.Count, history).CopyTo(invariants.Rows(0, history));
            frames[chain.Count].CopyTo(frames[0]);
        }
    }

    /// <summary>Evaluates the action and the gaps.</summary>
    /// <param name="closed">
    /// Whether a tiny full step has just closed the gaps of the ties and pins. Measuring them would only find new rounding in the frames,
    /// which the invariants would chase for ever.
    /// </param>
    public void Measure(bool closed = false)
    {
        int first = chain.FirstEnd(0), count = chain.Count - first;
        (Action, ActionSize) = chain.Kernel.Action(count, Windows(first, count), chain.Members, chain.Guess.First + first);
        MeasureConstraints();
        if (closed)
        {
            Gaps.Ties.All.Clear();
            Gaps.Pins.All.Clear();
            return;
        }

        (first, count) = (chain.FirstStage, chain.Count - chain.FirstStage);
        chain.Kernel.Defects(count, Windows(first, count), Frames(first - 1, count + 1), Gaps.Ties.Rows(first, count));
        MeasurePins();
    }

    private void MeasureConstraints()
    {
        for (int term = 1; term <= chain.Constraints; term++)
        {
            for (int stage = 0; stage < chain.Count; stage++)
            {
                if (chain.IsActive(term, stage))
                {
                    Gaps.Constraints[stage][term - 1] = chain.Kernel.Value(term, Window(stage), chain.Members, chain.Guess.First + stage);
                }
            }
        }
    }

    private void MeasurePins()
    {
        Span<double> point = stackalloc double[chain.Layout.Dimension], image = stackalloc double[point.Length];
        for (int pin = 0; pin < chain.Pins.Length; pin++)
        {
            int index = chain.Pins[pin], stage = chain.StageOf(index);
            Span<double> gap = Gaps.Pins[pin];
            chain.ReadPoint(index, point);
            chain.Frame.Act(FrameAt(stage), point, image);
            chain.Kernel.Point(chain.Layout.FramePoints - 1 - (stage - index), Window(stage), gap);
            for (int c = 0; c < gap.Length; c++)
            {
                gap[c] -= image[c];
            }
        }
    }
}
