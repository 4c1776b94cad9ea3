using System.Runtime.InteropServices;
using Noether.CompilerServices;

namespace Noether.Solving;

internal sealed partial class Riccati<T>
{
    private readonly T[] vector, next, costates;

    // What back substitution leaves for forward substitution. In doubles it stays in the vector itself.
    private readonly Table<T> partial;

    public override void Solve(KktVector vector)
    {
        boundary.Solve(vector);
        for (int pin = problem.PinEquations.InHead; pin < problem.Pins.Length && IsUnrolled; pin++)
        {
            ReadPinnedStage(vector, pin);
            WriteForces(vector.Pins[pin], pin);
        }
    }

    /// <summary>
    /// Carries a costate, the gradient of the least model action, from after the last stage to before the first. Each stage is
    /// left with its controls for a zero state, its tie's multiplier for a zero state, and its defect.
    /// </summary>
    public void Backward(KktVector side, Span<T> costate)
    {
        if (IsUnrolled)
        {
            AddPinGaps(side);
            problem.Kernel.Backward(Run(side), Doubles(costate));
            WritePinSteps(side);
            return;
        }

        for (int stage = problem.Count - 1, pin = problem.Pins.Length - 1; stage >= problem.FirstStage; stage--)
        {
            Span<T> kept = PullBack(side, stage, costate);
            if (pin >= 0 && stage == problem.Pins[pin])
            {
                BackwardHeld(side, stage, pin--, kept);
            }
            else
            {
                for (int v = variables - 1; v >= states; v--)
                {
                    ReadOnlySpan<T> gain = Gain(stage, v);
                    kept[v - states] = gain[v] * vector[v];
                    Dense.AddMultiple(vector.AsSpan(0, v), gain, vector[v]);
                }
            }

            vector.AsSpan(0, states).CopyTo(costate);
        }
    }

    /// <summary>
    /// After <see cref="Backward"/>, carries a state from before the first stage to after the last, and writes the step.
    /// </summary>
    public void Forward(KktVector side, Span<T> state)
    {
        if (IsUnrolled)
        {
            problem.Kernel.Forward(Run(side), Doubles(state));
            return;
        }

        for (int stage = problem.FirstStage, pin = problem.PinEquations.InHead; stage < problem.Count; stage++)
        {
            Advance(side, stage, state);
            if (pin < problem.Pins.Length && stage == problem.Pins[pin])
            {
                WriteForces(side.Pins[pin], pin++);
            }
        }
    }

    private StageRun Run(KktVector side)
    {
        (int first, int count) = (problem.FirstStage, problem.Count - problem.FirstStage);
        return new() { Count = count, Vector = side.Windows(first, count), Factors = Doubles(factors.Rows(first, count)) };
    }

    private Span<T> Partial(KktVector side, int stage) => IsDouble ? MemoryMarshal.Cast<double, T>(side[stage]) : partial[stage];

    /// <summary>Sets the model's transition to a stage's, and returns the rows for ξ of P after it.</summary>
    private ReadOnlySpan<T> RecallTransition(int stage)
    {
        ReadOnlySpan<T> kept = factors[stage];
        for (int i = 0; i < firstGain; i++)
        {
            model.Jacobian[i] = kept[i].Value;
        }

        model.SetTransition(stage);
        for (int r = 0, e = firstCostate; r < group; r++)
        {
            for (int k = 0; k < states; k++)
            {
                costates[(r * states) + k] = k < sums || k >= sums + r ? kept[e++] : costates[((k - sums) * states) + sums + r];
            }
        }

        return costates;
    }

    /// <summary>Sets the vector to the gradient by a stage's variables, and returns the stage's row of partial results.</summary>
    private Span<T> PullBack(KktVector side, int stage, Span<T> costate)
    {
        ReadOnlySpan<double> residual = side[stage];
        ReadOnlySpan<T> rows = RecallTransition(stage);
        Span<T> kept = Partial(side, stage);
        for (int r = 0; r < group; r++)
        {
            (double gradient, double defect) = (residual[controls + r], residual[controls + group + r]);
            (kept[controls + r], kept[controls + group + r]) = (costate[sums + r] += gradient, defect);
        }

        for (int r = 0; r < group; r++)
        {
            Dense.AddMultiple(costate, rows[(r * states)..], kept[controls + group + r]);
        }

        for (int v = 0; v < variables; v++)
        {
            vector[v] = v < states ? 0 : residual[v - states];
        }

        (int[] from, int[] to, double[] entries) = (model.Rows, model.Columns, model.Entries);
        for (int e = 0; e < entries.Length; e++)
        {
            vector[to[e]] += costate[from[e]] * entries[e];
        }

        return kept;
    }

    private void Advance(KktVector side, int stage, Span<T> state)
    {
        ReadOnlySpan<T> kept = Partial(side, stage), rows = RecallTransition(stage);
        Span<double> step = side[stage];
        state.CopyTo(vector);
        for (int v = states; v < variables; v++)
        {
            vector[v] = kept[v - states] + Dense.Dot<T>(Gain(stage, v)[..v], vector);
            step[v - states] = vector[v].Value;
        }

        Array.Clear(next);
        kept.Slice(controls + group, group).CopyTo(next.AsSpan(sums));
        (int[] to, int[] from, double[] entries) = (model.Rows, model.Columns, model.Entries);
        for (int e = 0; e < entries.Length; e++)
        {
            next[to[e]] += vector[from[e]] * entries[e];
        }

        for (int r = 0; r < group; r++)
        {
            step[controls + group + r] = (kept[controls + r] + Dense.Dot<T>(rows.Slice(r * states, states), next)).Value;
            step[controls + r] = next[sums + r].Value;
        }

        next.AsSpan(0, states).CopyTo(state);
    }
}
