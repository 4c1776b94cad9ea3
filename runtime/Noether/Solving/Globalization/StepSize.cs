namespace Noether.Solving;

/// <summary>How large a step is, in terms that depend on neither the units nor the mesh.</summary>
/// <param name="Turn">The largest angle by which it turns a frame, or the logarithm of the largest stretch.</param>
/// <param name="Size">The larger of that and the largest change in an invariant or a frame, relative to its scale.</param>
/// <param name="Dual">The largest change in a tie's multiplier, relative to the forces that act.</param>
internal readonly record struct StepSize(double Turn, double Size, double Dual)
{
    public static StepSize Of(KktVector step, BoundaryValueProblem problem, Scales scales) =>
        Of(step, problem, scales, stackalloc double[problem.Layout.VectorWidth]);

    private static StepSize Of(KktVector step, BoundaryValueProblem problem, Scales scales, Span<double> largest)
    {
        int slots = scales.Local.Length, group = problem.Layout.Group;
        double turn = RaiseToLargest(largest, step, problem, scales), size = turn, dual = 0;
        for (int slot = 0; slot < slots; slot++)
        {
            size = Math.Max(size, largest[slot] / scales.Local[slot]);
        }

        for (int slot = slots - group; slot < slots; slot++)
        {
            dual = Math.Max(dual, largest[slot + group] * scales.Smooth[slot] / (scales.TieEnergy * problem.LongestGap));
        }

        foreach (ConstraintRows rows in problem.Constraints)
        {
            ReadOnlySpan<double> changes = step.Rows;
            double change = 0;
            for (int row = rows.First; row < rows.End; row += rows.Stride)
            {
                change = Math.Abs(changes[row]) > change ? Math.Abs(changes[row]) : change;
            }

            dual = Math.Max(dual, change * rows.Scale / rows.Energy);
        }

        return new(turn, size, dual);
    }

    /// <summary>Finds the largest change in each column, and returns the largest turn.</summary>
    private static double RaiseToLargest(Span<double> largest, KktVector step, BoundaryValueProblem problem, Scales scales)
    {
        (int[] pins, int width) = (problem.Pins, problem.Layout.VectorWidth);
        double turn = 0;
        for (int start = 0, pin = 0; start < problem.Count; start += KktVector.BlockRows)
        {
            int end = Math.Min(problem.Count, start + KktVector.BlockRows), first = start;
            for (; pin < pins.Length - 1 && pins[pin] < end; pin++)
            {
                // Between two pins a tie carries one force of their couple, which grows as the mesh is refined and bends nothing.
                if (pins[pin + 1] == pins[pin] + 1)
                {
                    step.RaiseToLargest(largest, first, pins[pin] - first);
                    step.RaiseToLargest(largest[..scales.Local.Length], pins[pin], 1);
                    first = pins[pin] + 1;
                }
            }

            step.RaiseToLargest(largest, first, end - first);
            turn = Math.Max(turn, scales.Turn(step.Stages[(start * width)..(end * width)]));
        }

        return turn;
    }
}
