using System.Runtime.InteropServices;
using Noether.CompilerServices;

namespace Noether.Solving;

/// <summary>
/// Newton's system as optimal control. Going backward, P is the least model action of the rest of the curve, as a quadratic form in the state.
/// At a free point the q new invariants minimize it. At a held point they are what it takes to reach the point, and since they are
/// coordinates for that point, there is never a rank to decide.
/// </summary>
/// <remarks>
/// A closed curve also holds its last few points, at displacements that are themselves unknown. These border every form and vector here,
/// ahead of the stage's variables, and <see cref="Head{T}"/> finds them.
/// </remarks>
internal sealed partial class Riccati<T> : Sweep
    where T : struct, IReal<T>
{
    private const int LongestRun = 1 << 14;

    private readonly Chain chain;
    private readonly Stage model;
    private readonly Head<T> head;
    private readonly int q, group, border, states, variables, seam;
    private readonly T[] p, g, product, square, vector, next;

    // By stage: each control in terms of the variables before it, and the rows of P for ξ, which give the tie's multiplier.
    private readonly Table<T> gains, costates;

    // By held point: C, the inverse transpose of its Jacobian by the controls, and its multiplier in terms of the stage's variables.
    private readonly Table<double> pointJacobians;
    private readonly Table<T> inverses, forces;

    private (int Stage, int Variable) failure;

    public Riccati(Chain chain, Stage model)
    {
        StageLayout layout = chain.Layout;
        (this.chain, this.model, q, group) = (chain, model, layout.Dimension, layout.GroupDimension);
        seam = chain.Count - (chain.Closed ? layout.StatePoints : 0);
        border = (chain.Count - seam) * q;
        (states, variables) = (border + layout.States, border + layout.Variables);
        (p, g, product) = (new T[states * states], new T[variables * variables], new T[variables * variables]);
        (square, vector, next) = (new T[q * q], new T[variables], new T[variables]);
        head = new Head<T>(chain, model, border);

        SolveWorkspace workspace = chain.Workspace;
        int held = chain.Pins.Length + chain.Count - seam;
        (gains, costates) = (workspace.Table<T>(chain.Count, q * variables), workspace.Table<T>(chain.Count, group * states));
        pointJacobians = workspace.Table<double>(held, q * layout.States);
        (inverses, forces) = (workspace.Table<T>(held, q * q), workspace.Table<T>(held, q * variables));
    }

    private bool CanUnroll => typeof(T) == typeof(DoubleScalar) && border == 0;

    public override bool Backward(Iterate at, Equations multipliers, Weights weights, bool minimize)
    {
        Array.Clear(p);
        IsIndefinite = false;
        double stiffest = 0;
        for (int stage = chain.Count - 1, pin = chain.Pins.Length - 1; stage >= chain.FirstStage;)
        {
            bool isPin = pin >= 0 && chain.Pins[pin] == stage;
            if (isPin || stage >= seam)
            {
                Hold(at, multipliers, weights, stage--, isPin ? pin-- : -1);
                for (int i = 0; i < border; i++)
                {
                    stiffest = Math.Max(stiffest, Math.Abs(p[(i * states) + i].Value));
                }

                continue;
            }

            int last = Math.Max(chain.FirstStage, pin >= 0 ? chain.Pins[pin] + 1 : 0);
            if (!Span(at, multipliers, weights, minimize, stage, last))
            {
                return false;
            }

            stage = last - 1;
        }

        if (chain.Closed)
        {
            CloseSeam(at);
        }

        bool solved = head.Factor(p, at, multipliers, weights, minimize);
        (failure, IsIndefinite) = ((-1, 0), IsIndefinite || head.IsIndefinite);
        IsIllConditioned |= head.SmallestPivot < LostPivot * stiffest && chain.LongestGap > 32;
        return solved;
    }

    /// <summary>Sweeps a run of free points, pausing at doubling distances to see whether P has lost its smallest eigenvalues to rounding.</summary>
    private bool Span(Iterate at, Equations multipliers, Weights weights, bool minimize, int first, int last)
    {
        int singular = -1;
        for (int stage = first, run = Math.Max(8, 2 * chain.Layout.StatePoints); stage >= last; run = Math.Min(first - stage, LongestRun))
        {
            chain.Cancellation.ThrowIfCancellationRequested();
            int end = Math.Max(last, stage - run + 1), full = Math.Max(end, chain.FirstFullStage);
            if (CanUnroll && full <= stage)
            {
                stage -= chain.Kernel.Backward(Run(at, multipliers, full, stage + 1 - full), weights.All, Doubles(p));
            }

            for (; stage >= end; stage--)
            {
                model.Expand(at, multipliers, weights, stage);
                Propagate(stage);
                if (!Minimize(stage, minimize))
                {
                    return false;
                }
            }

            // Directions that no pin resists are singular from the start, and do no harm.
            int lost = stage >= last || singular >= 0 ? LostPivots() : 0;
            singular = singular < 0 ? lost : singular;
            IsIllConditioned |= lost > singular;
        }

        return true;
    }

    /// <summary>Keeps the costate's rows, and sets G = FᵀPF + W on and below the diagonal.</summary>
    private void Propagate(int stage)
    {
        (int[] rows, int[] columns, double[] entries) = (model.Rows, model.Columns, model.Entries);
        (T[] p, T[] g, T[] product, int s, int t, int b) = (this.p, this.g, this.product, states, variables, border);
        p.AsSpan((b + 1) * s, group * s).CopyTo(costates[stage]);
        p.AsSpan(0, b * s).CopyTo(product);
        product.AsSpan(b * s, (t - b) * s).Clear();
        for (int e = 0; e < entries.Length; e++)
        {
            Span<T> target = product.AsSpan((b + columns[e]) * s, s), source = p.AsSpan((b + rows[e]) * s, target.Length);
            double entry = entries[e];
            for (int k = 0; k < target.Length; k++)
            {
                target[k] += source[k] * entry;
            }
        }

        double[] hessian = model.Hessian;
        for (int i = 0; i < t; i++)
        {
            for (int k = 0; k <= i; k++)
            {
                g[(i * t) + k] = k < b ? product[(i * s) + k] : hessian[((i - b) * (t - b)) + k - b];
            }
        }

        for (int e = 0; e < entries.Length; e++)
        {
            (int row, int column, double entry) = (b + rows[e], b + columns[e], entries[e]);
            for (int i = column; i < t; i++)
            {
                g[(i * t) + column] += product[(i * s) + row] * entry;
            }
        }
    }

    private bool Minimize(int stage, bool minimize)
    {
        for (int v = variables - 1; v >= states; v--)
        {
            ReadOnlySpan<T> row = g.AsSpan(v * variables, v + 1);
            double pivot = row[v].Value;
            IsIndefinite |= !(pivot > 0);
            if (!((minimize ? pivot : Math.Abs(pivot)) is > 0 and < double.PositiveInfinity))
            {
                (failure, IsIllConditioned) = ((stage, v), IsIllConditioned || Math.Abs(pivot) < LostPivot * SizeOfTerms(v - border));
                return false;
            }

            Span<T> gain = gains[stage].Slice((v - states) * variables, v);
            T inverse = (T)(-1) / row[v];
            for (int i = 0; i < gain.Length; i++)
            {
                Dense.AddMultiple(g.AsSpan(i * variables, i + 1), row, gain[i] = row[i] * inverse);
            }
        }

        KeepStates();
        return true;
    }

    private void Hold(Iterate at, Equations multipliers, Weights weights, int stage, int pin)
    {
        int slot = Slot(stage, pin), own = states - border;
        model.Expand(at, multipliers, weights, stage);
        model.ExpandPoint(at, multipliers, stage, pin);
        model.PointJacobian.CopyTo(pointJacobians[slot]);
        if (pin >= 0)
        {
            Head<T>.AddLower(p, states, border, model.PointHessian, own);
        }

        Propagate(stage);

        // The controls solve CF·variables = the point's displacement.
        Span<T> rows = product.AsSpan(0, q * variables), inverse = inverses[slot], gain = gains[stage], force = forces[slot];
        model.PointByStage(rows, border);
        inverse.Clear();
        for (int c = 0; c < q; c++)
        {
            inverse[(c * q) + c] = 1;
            for (int a = 0; a < q; a++)
            {
                square[(a * q) + c] = rows[(c * variables) + states + a];
            }

            if (pin < 0)
            {
                rows[(c * variables) + ((stage - seam) * q) + c] = -1;
            }
        }

        Dense.Solve(square.AsSpan(), q, inverse, q);
        gain.Clear();
        force.Clear();
        for (int a = 0; a < q; a++)
        {
            for (int c = 0, v = states + a; c < q; c++)
            {
                T factor = -inverse[(c * q) + a];
                Dense.AddMultiple(gain.Slice(a * variables, states), rows[(c * variables)..], factor);
                for (int k = 0; k < variables; k++)
                {
                    force[(c * variables) + k] += g[(Math.Max(v, k) * variables) + Math.Min(v, k)] * factor;
                }
            }
        }

        for (int v = variables - 1; v >= states; v--)
        {
            Substitute(v, gain.Slice((v - states) * variables, v));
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
            for (int k = 0; k < target.Length; k++)
            {
                target[k] += (gain[i] * row[k]) + (row[i] * gain[k]);
            }
        }
    }

    private void KeepStates()
    {
        for (int i = 0; i < states; i++)
        {
            for (int k = 0; k <= i; k++)
            {
                p[(i * states) + k] = p[(k * states) + i] = g[(i * variables) + k];
            }
        }
    }

    private static Span<double> Doubles(Span<T> values) => MemoryMarshal.Cast<T, double>(values);

    private StageRun Run(Iterate at, Equations multipliers, int first, int count) =>
        model.Run(at, multipliers, first, count) with { Gains = Doubles(gains.Rows(first, count)), Costates = Doubles(costates.Rows(first, count)) };

    private int Slot(int stage, int pin) => pin >= 0 ? pin : chain.Pins.Length + stage - seam;
}
