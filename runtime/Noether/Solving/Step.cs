namespace Noether.Solving;

/// <summary>A direction in which to move the unknowns, with the multipliers that the linearized problem gives at its end.</summary>
internal sealed class Step(Chain chain)
{
    /// <summary>δκ, by stage.</summary>
    public Table<double> Invariants { get; } = chain.Workspace.Table<double>(chain.Count, chain.Layout.Dimension);

    /// <summary>ξ, by stage.</summary>
    public Table<double> Frames { get; } = chain.Workspace.Table<double>(chain.Count, chain.Layout.GroupDimension);

    public Equations Multipliers { get; } = new(chain);

    /// <summary>The rate of change of the action along the step, plus what the step leaves of the constraints times their multipliers.</summary>
    public double Slope { get; private set; }

    /// <summary>The largest relative violation of a constraint that the step leaves, to first order.</summary>
    public double Violation { get; private set; }

    /// <summary>About the largest eigenvalue of any ξ: an angle, or a logarithm of a stretch. It depends on neither units nor spacing.</summary>
    public double Turn { get; private set; }

    /// <summary>The larger of <see cref="Turn"/> and the largest relative change of an invariant.</summary>
    public double Size { get; private set; }

    /// <summary>After a forward sweep, finds the constraints' new multipliers, <see cref="Slope"/> and <see cref="Violation"/>.</summary>
    public void Complete(Stage model, Equations multipliers, Weights weights, Scales scales)
    {
        (Slope, Violation) = (0, 0);
        ReadOnlySpan<double> changes = Invariants.All;
        for (int term = 0; term <= chain.Constraints; term++)
        {
            int[] variables = chain.Kernel.Terms[term].Variables;
            Span<int> offsets = model.Offsets(variables);
            (double sum, int q, int start) = (0, Invariants.Width, chain.Layout.SlopeOffsets[term]);
            for (int stage = chain.FirstEnd(term); stage < chain.Count; stage++)
            {
                if (term > 0 && !chain.IsActive(term, stage))
                {
                    continue;
                }

                ReadOnlySpan<double> slope = model.Slopes[stage][start..];
                double change = 0;
                for (int i = 0; i < offsets.Length; i++)
                {
                    int index = (stage * q) + offsets[i];
                    change += slope[1 + i] * changes[index < 0 ? index + changes.Length : index];
                }

                if (term > 0)
                {
                    double left = slope[0] + change, multiplier = multipliers.Constraints[stage][term - 1] + (weights.Penalties[term - 1] * left);
                    (Multipliers.Constraints[stage][term - 1], change) = (multiplier, multiplier * left);
                    Violation = Math.Max(Violation, Math.Abs(left) / scales.Constraints[term - 1]);
                }

                sum += change;
            }

            Slope += sum;
        }
    }

    /// <summary>Finds <see cref="Turn"/> and <see cref="Size"/>.</summary>
    public void Measure(Scales scales)
    {
        int size = chain.Frame.Shape.MatrixSize, first = chain.StageOf(0);
        Span<double> largest = stackalloc double[size];
        chain.Kernel.Characteristic(chain.Count - first, Frames.Rows(first, chain.Count - first), largest);
        Turn = 0;
        for (int k = 0; k < size; k++)
        {
            Turn = Math.Max(Turn, Math.Pow(largest[k], 1.0 / (size - k)));
        }

        Size = Math.Max(Turn, scales.Largest(Invariants.All));
    }
}
