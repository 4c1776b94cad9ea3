namespace Noether.Solving;

// A pinned stage has gains as a free one has, so the generated substitutions run across it. What differs is done around them.
internal sealed partial class Riccati<T>
{
    // By pin: the inverse of its Jacobian by the controls, the controls' rows of G, the gradient by the controls, and the change
    // in them that closes its gap from a zero state.
    private readonly Table<T> pinInverses, pinRows, pinGradients, pinSteps;

    /// <summary>Adds the pin's Hessian to G, solves its equations for the controls, and substitutes them.</summary>
    private void Hold(Iterate at, int stage, int pin)
    {
        problem.PinEquations.Expand(at, pin);
        (double[] jacobian, double[] hessian) = (problem.PinEquations.Jacobian, problem.PinEquations.Hessian);
        (T[] g, int controls, int sums, int states, int variables) =
            (this.g, this.controls, this.sums, this.states, this.variables);
        int own = variables - sums;
        for (int i = 0; i < own; i++)
        {
            for (int k = 0, row = ((sums + i) * variables) + sums; k <= i; k++)
            {
                g[row + k] += hessian[(i * own) + k];
            }
        }

        Span<T> inverse = pinInverses[pin], rows = pinRows[pin];
        for (int c = 0; c < controls; c++)
        {
            for (int a = 0; a < controls; a++)
            {
                square[(c * controls) + a] = jacobian[(c * own) + own - controls + a];
                inverse[(c * controls) + a] = a == c ? 1 : 0;
            }

            for (int k = 0, v = states + c; k < variables; k++)
            {
                rows[(c * variables) + k] = g[k < v ? (v * variables) + k : (k * variables) + v];
            }
        }

        Dense.Solve(square.AsSpan(), controls, inverse, controls);
        for (int a = controls - 1; a >= 0; a--)
        {
            Span<T> gain = Gain(stage, states + a);
            for (int k = 0; k < gain.Length; k++)
            {
                T sum = default;
                for (int c = 0; c < controls && k >= sums && k < states; c++)
                {
                    sum -= inverse[(a * controls) + c] * jacobian[(c * own) + k - sums];
                }

                gain[k] = sum;
            }

            // In place of the pivot's inverse, so that back substitution leaves the gradient itself.
            gain[^1] = T.One;
            Substitute(states + a, gain);
        }

        KeepStates();
    }

    private void Substitute(int variable, ReadOnlySpan<T> gain)
    {
        Span<T> row = g.AsSpan(variable * variables, variable);
        Dense.AddMultiple(row, gain, g[(variable * variables) + variable] * 0.5);
        for (int i = 0; i < row.Length; i++)
        {
            Span<T> target = g.AsSpan(i * variables, i + 1);
            (T left, T right) = (gain[i], row[i]);
            for (int k = 0; k < target.Length; k++)
            {
                target[k] += (left * row[k]) + (right * gain[k]);
            }
        }
    }

    /// <summary>Adds to the vector the gradient that closing a pin's gap brings, and keeps the change that closes it.</summary>
    private void AddPinGap(KktVector side, int pin)
    {
        ReadOnlySpan<T> inverse = pinInverses[pin], rows = pinRows[pin];
        ReadOnlySpan<double> gap = side.Pins[pin];
        Span<T> step = pinSteps[pin];
        for (int a = 0; a < step.Length; a++)
        {
            T sum = default;
            for (int c = 0; c < gap.Length; c++)
            {
                sum -= inverse[(a * controls) + c] * gap[c];
            }

            Dense.AddMultiple(vector.AsSpan(), rows[(a * variables)..], step[a] = sum);
        }
    }

    private void BackwardHeld(KktVector side, int stage, int pin, Span<T> kept)
    {
        vector.AsSpan(states).CopyTo(pinGradients[pin]);
        AddPinGap(side, pin);
        pinSteps[pin].CopyTo(kept);
        for (int v = states; v < variables; v++)
        {
            Dense.AddMultiple<T>(vector.AsSpan(0, states), Gain(stage, v), vector[v]);
        }
    }

    /// <summary>Before generated back substitution, makes the gradient of every pin's gap part of the right side.</summary>
    private void AddPinGaps(KktVector side)
    {
        (int[] offsets, T[] vector) = (problem.Layout.Offsets, this.vector);
        Span<double> all = side.All;
        for (int pin = problem.PinEquations.InHead; pin < problem.Pins.Length; pin++)
        {
            Array.Clear(vector);
            AddPinGap(side, pin);
            for (int v = 0, start = side.IndexOf(problem.Pins[pin]); v < offsets.Length; v++)
            {
                all[start + offsets[v]] += vector[v].Value;
            }
        }

        side.Fold();
    }

    /// <summary>After it, exchanges the gradient that it has left at each pin for the change that closes the gap.</summary>
    private void WritePinSteps(KktVector side)
    {
        for (int pin = problem.PinEquations.InHead; pin < problem.Pins.Length; pin++)
        {
            Span<T> kept = Partial(side, problem.Pins[pin]), gradient = pinGradients[pin], step = pinSteps[pin];
            for (int a = 0; a < step.Length; a++)
            {
                (gradient[a], kept[a]) = (kept[a], step[a]);
            }
        }
    }

    /// <summary>Sets the vector to a step's change in a pinned stage, less the part that its gradient holds already.</summary>
    private void ReadPinnedStage(KktVector step, int pin)
    {
        ReadOnlySpan<double> all = step.All;
        ReadOnlySpan<T> closing = pinSteps[pin];
        int[] offsets = problem.Layout.Offsets;
        for (int v = 0, start = step.IndexOf(problem.Pins[pin]); v < offsets.Length; v++)
        {
            vector[v] = all[start + offsets[v]] - (v < states ? default : closing[v - states]);
        }
    }

    /// <summary>A pin's multipliers balance the gradient by its stage's controls.</summary>
    private void WriteForces(Span<double> forces, int pin)
    {
        ReadOnlySpan<T> gradients = pinGradients[pin], rows = pinRows[pin], inverse = pinInverses[pin];
        for (int a = 0; a < controls; a++)
        {
            next[a] = gradients[a] + Dense.Dot<T>(rows.Slice(a * variables, variables), vector);
        }

        for (int c = 0; c < controls; c++)
        {
            T sum = default;
            for (int a = 0; a < controls; a++)
            {
                sum -= inverse[(a * controls) + c] * next[a];
            }

            forces[c] = sum.Value;
        }
    }
}
