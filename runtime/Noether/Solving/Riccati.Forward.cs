namespace Noether.Solving;

internal sealed partial class Riccati<T>
{
    public override void Forward(Iterate at, Step step)
    {
        head.Solve(vector, one: 1);
        head.Write(vector, step);
        head.WriteForces(vector, step.Multipliers);
        for (int stage = chain.FirstStage, pin = head.Pins; stage < chain.Count; stage++)
        {
            int free = (pin < chain.Pins.Length ? chain.Pins[pin] : chain.Count) - stage;
            if (CanUnroll && free > 0 && ForwardUnrolled(at, step, stage, free))
            {
                stage += free - 1;
                continue;
            }

            Advance(at, stage, states, step);
            ReadOnlySpan<T> rows = costates[stage];
            Span<double> tie = step.Multipliers.Ties[stage];
            for (int i = 0; i < tie.Length; i++)
            {
                tie[i] = Dense.Dot(rows.Slice(i * states, states), next).Value;
            }

            bool isPin = free == 0;
            for (int c = 0; c < q && (isPin || stage >= seam); c++)
            {
                int slot = Slot(stage, isPin ? pin : -1);
                AddForce(step.Multipliers, stage, slot, c, Dense.Dot(forces[slot].Slice(c * variables, variables), vector).Value, replace: true);
            }

            next.AsSpan(0, states).CopyTo(vector);
            pin += isPin ? 1 : 0;
        }

        if (chain.Closed)
        {
            CarryOverSeam(at, step.Multipliers);
        }
    }

    public override void Downhill(Iterate at, Step step)
    {
        step.Invariants.All.Clear();
        step.Frames.All.Clear();
        Array.Clear(vector);
        if (failure.Stage < 0)
        {
            head.Solve(vector, one: 0);
            head.Write(vector, step);
        }
        else
        {
            vector[failure.Variable] = 1;
        }

        for (int stage = Math.Max(failure.Stage, chain.FirstStage); stage < chain.Count; stage++)
        {
            Advance(at, stage, stage == failure.Stage ? failure.Variable + 1 : states, step);
            next.AsSpan(0, states).CopyTo(vector);
        }
    }

    private bool ForwardUnrolled(Iterate at, Step step, int first, int count) => chain.Kernel.Forward(
        Run(at, step.Multipliers, first, count),
        Doubles(vector),
        step.Invariants.Rows(first, count),
        step.Frames.Rows(first, count),
        step.Multipliers.Ties.Rows(first, count));

    /// <summary>Completes the stage's variables from a control on, and sets the next state.</summary>
    private void Advance(Iterate at, int stage, int firstControl, Step? step)
    {
        (T[] vector, T[] next, int b) = (this.vector, this.next, border);
        ReadOnlySpan<T> gain = gains[stage];
        for (int v = firstControl; v < variables; v++)
        {
            vector[v] = Dense.Dot(gain.Slice((v - states) * variables, v), vector);
        }

        model.Recall(at, stage);
        (int[] rows, int[] columns, double[] entries) = (model.Rows, model.Columns, model.Entries);
        for (int i = 0; i < states; i++)
        {
            next[i] = i < b ? vector[i] : default;
        }

        for (int e = 0; e < entries.Length; e++)
        {
            next[b + rows[e]] += vector[b + columns[e]] * entries[e];
        }

        if (step is not null)
        {
            Head<T>.Round(vector.AsSpan(states), step.Invariants[stage]);
            Head<T>.Round(next.AsSpan(b + 1), step.Frames[stage]);
        }
    }

    /// <summary>Counts one component of a held point's multiplier, which the tie into its stage must bear.</summary>
    private void AddForce(Equations multipliers, int stage, int slot, int component, double force, bool replace)
    {
        Span<double> tie = multipliers.Ties[stage];
        ReadOnlySpan<double> row = pointJacobians[slot][((component * (states - border)) + 1)..];
        for (int i = 0; i < tie.Length; i++)
        {
            tie[i] += force * row[i];
        }

        if (slot < chain.Pins.Length)
        {
            multipliers.Pins[slot][component] = force + (replace ? 0 : multipliers.Pins[slot][component]);
        }
    }

    /// <summary>The last points of a closed curve fix its last state, whatever came before them. Tells the head how.</summary>
    private void CloseSeam(Iterate at)
    {
        for (int cause = 0; cause <= border; cause++)
        {
            Array.Clear(vector);
            vector[cause] = 1;
            for (int stage = seam; stage < chain.Count; stage++)
            {
                Advance(at, stage, states, null);
                next.AsSpan(0, states).CopyTo(vector);
            }

            head.SetLastState(cause, vector);
        }
    }

    /// <summary>The sweep began as if nothing followed the last point. Adds the force of the curve's start on its end.</summary>
    private void CarryOverSeam(Iterate at, Equations multipliers)
    {
        int own = states - border;
        Span<T> costate = vector.AsSpan(0, own), pulled = next.AsSpan(0, own + q);
        head.Gradient[border..].CopyTo(costate);
        for (int stage = chain.Count - 1; stage >= seam; stage--)
        {
            int slot = Slot(stage, chain.PinNumber(stage));
            model.Recall(at, stage);
            model.PullBack<T>(costate, pulled);
            for (int i = 0; i < group; i++)
            {
                multipliers.Ties[stage][i] += costate[1 + i].Value;
            }

            for (int c = 0; c < q; c++)
            {
                T force = -Dense.Dot(inverses[slot].Slice(c * q, q), pulled[own..]);
                AddForce(multipliers, stage, slot, c, force.Value, replace: false);
                for (int i = 0; i < own; i++)
                {
                    costate[i] += force * pointJacobians[slot][(c * own) + i];
                }
            }

            model.PullBack<T>(costate, pulled);
            pulled[..own].CopyTo(costate);
        }
    }
}
