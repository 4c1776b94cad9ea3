using System.Numerics;
using System.Runtime.InteropServices;
using Noether.CompilerServices;

namespace Noether.Solving;

/// <summary>
/// Newton's system as optimal control. Going backward, P is the least model action of the rest of the curve, as a quadratic form
/// in the state. At a free point the new invariants minimize it. At a pin they are what it takes to reach the point.
/// </summary>
internal sealed partial class Riccati<T> : Factorization
    where T : struct, IReal<T>
{
    /// <summary>The most stages between two looks at the cancellation token.</summary>
    private const int LongestRun = 1 << 14;

    /// <summary>So many vectors of Hessians are expanded at a time, and stay in the nearest cache.</summary>
    private const int ExpandedVectors = 256;

    private readonly BoundaryValueProblem problem;
    private readonly StageExpansion model;
    private readonly Boundary<T> boundary;
    private readonly int controls, group, sums, states, variables, firstGain, firstCostate, expandedStages;
    private readonly T[] p, g, product, square;

    // By stage, as StageRun.Factors says.
    private readonly Table<T> factors;
    private readonly Table<double> hessians;
    private int negative, allowed;

    public Riccati(BoundaryValueProblem problem, Scales scales)
    {
        StageLayout layout = problem.Layout;
        (this.problem, model) = (problem, new StageExpansion(problem));
        (controls, group, sums) = (layout.Controls, layout.Group, problem.Sums);
        (states, variables) = (sums + layout.States, sums + layout.Variables);
        firstGain = layout.JacobianSize;
        firstCostate = GainOffset(variables);
        (p, g, product) = (new T[states * states], new T[variables * variables], new T[variables * variables]);
        (square, vector, next) = (new T[controls * controls], new T[variables], new T[variables]);
        SolveWorkspace workspace = problem.Workspace;
        factors = workspace.Table<T>(problem.Count, firstCostate + (group * states) - (group * (group - 1) / 2));
        costates = new T[group * states];
        int size = IsUnrolled ? problem.Kernel.HessianSize : 0;
        int groups = size == 0 ? 0 : Math.Max(1, ExpandedVectors / size);
        (hessians, expandedStages) = (workspace.Table<double>(groups, size * Vector<double>.Count), groups * RowLanes.Count);
        pinInverses = workspace.Table<T>(problem.Pins.Length, controls * controls);
        pinRows = workspace.Table<T>(problem.Pins.Length, controls * variables);
        pinGradients = workspace.Table<T>(problem.Pins.Length, controls);
        pinSteps = workspace.Table<T>(problem.Pins.Length, controls);
        partial = workspace.Table<T>(IsDouble ? 0 : problem.Count, layout.VectorWidth);
        boundary = problem.Closed ? new Seam<T>(problem, scales, this) : new Head<T>(problem, scales, this, model);
    }

    private static bool IsDouble => typeof(T) == typeof(DoubleScalar);

    private bool IsUnrolled => IsDouble && problem.IsUnrolled;

    public override int? Factor(Iterate at, Weights weights, int mostNegative)
    {
        Array.Clear(p);
        IsIllConditioned = false;
        boundary.Terminate(p);
        foreach (ConstraintRows constraint in problem.Constraints)
        {
            if (constraint.Sum >= 0)
            {
                p[constraint.Sum * (states + 1)] = weights.Penalties[constraint.First];
            }
        }

        (negative, allowed) = (0, (int)Math.Min(int.MaxValue, (long)mostNegative + boundary.Restraints));
        (int[] pins, StageTerm[] supports) = (problem.Pins, problem.SupportTerms);
        for (int stage = problem.Count - 1, pin = pins.Length - 1, support = supports.Length; stage >= problem.FirstStage;)
        {
            int nextPin = pin >= 0 ? pins[pin] : -1, held = Math.Max(nextPin, support > 0 ? supports[support - 1].First : -1);
            if (stage > held)
            {
                int last = Math.Max(problem.FirstStage, held + 1);
                if (!FactorFree(at, weights, stage, last))
                {
                    return null;
                }

                stage = last - 1;
                continue;
            }

            int end = support;
            while (support > 0 && supports[support - 1].First == stage)
            {
                support--;
            }

            if (stage == nextPin && support == end && IsUnrolled && weights.Mass == 0 && stage >= problem.FirstFullStage)
            {
                Sweep(at, weights, stage, 1, Doubles(g));
            }
            else
            {
                Propagate(at, weights, stage, supports.AsSpan(support..end));
            }

            if (stage == nextPin)
            {
                Hold(at, stage, pin--);
            }
            else if (!Minimize(stage))
            {
                return null;
            }

            stage--;
        }

        return negative + boundary.Factor(p, at, weights) is { } total && total <= mostNegative ? Math.Max(0, total) : null;
    }

    private static Span<double> Doubles(Span<T> values) => MemoryMarshal.Cast<T, double>(values);

    /// <summary>
    /// Sweeps free points, pausing at doubling distances to see whether rounding has taken P's least eigenvalues.
    /// </summary>
    private bool FactorFree(Iterate at, Weights weights, int first, int last)
    {
        int singular = -1;
        for (int stage = first, run = 2 * (problem.Layout.History + problem.Layout.FramePoints) + 4; stage >= last;)
        {
            problem.ThrowIfCanceled();
            int end = Math.Max(last, stage - run + 1), full = Math.Max(end, problem.FirstFullStage);
            while (stage >= end)
            {
                stage -= IsUnrolled && weights.Mass == 0 && full <= stage
                    ? FactorUnrolled(at, weights, full, stage + 1 - full)
                    : 0;
                if (stage >= end)
                {
                    Propagate(at, weights, stage, []);
                    if (!Minimize(stage--))
                    {
                        return false;
                    }
                }
            }

            // Directions that no pin resists are singular from the start, and do no harm.
            int lost = stage >= last || singular >= 0 ? LostPivots() : 0;
            singular = singular < 0 ? lost : singular;
            IsIllConditioned |= lost > singular;
            run = Math.Min(first - stage, LongestRun);
        }

        return true;
    }

    /// <summary>Sweeps stages by generated code, as far as their pivots are positive, and returns how many it has done.</summary>
    private int FactorUnrolled(Iterate at, Weights weights, int first, int count)
    {
        int top = first + count;
        for (int end = top; end > first;)
        {
            int start = Math.Max(first, end - expandedStages), positive = Sweep(at, weights, start, end - start, []);

            // A sweep that meets such a pivot leaves P as it was, so the stages before it are swept again.
            (end, first) = positive == end - start ? (start, first) : (end, end - positive);
        }

        return top - first;
    }

    private int Sweep(Iterate at, Weights weights, int first, int count, Span<double> pinned)
    {
        StageRun run = at.Run(first, count) with
        {
            Constraints = weights.Penalties.Slice(first * problem.RowsPerStage, count * problem.RowsPerStage),
            Gradients = problem.Gradients.Rows(first, count),
            Factors = Doubles(factors.Rows(first, count)),
        };
        Span<double> expanded = hessians.All;
        problem.Kernel.ExpandStages(
            run, weights.Objective, weights.Damping, MemoryMarshal.Cast<double, Vector<double>>(expanded));
        return problem.Kernel.Factor(run, expanded, weights.Damping, Doubles(p), pinned);
    }

    /// <summary>Keeps the transition and P's rows for ξ, and sets G = FᵀPF + W on and below the diagonal.</summary>
    private void Propagate(Iterate at, Weights weights, int stage, ReadOnlySpan<StageTerm> supports)
    {
        model.Expand(at, weights, stage, supports);
        (int[] rows, int[] columns, double[] entries) = (model.Rows, model.Columns, model.Entries);
        (T[] p, T[] g, T[] product, int s, int t) = (this.p, this.g, this.product, states, variables);
        for (int r = 0; r < group; r++)
        {
            p[(sums + r) * (s + 1)] += weights.Damping[controls + r];
        }

        Span<T> kept = factors[stage];
        KeepCostates(kept[firstCostate..]);
        for (int i = 0; i < firstGain; i++)
        {
            kept[i] = model.Jacobian[i];
        }

        product.AsSpan(0, t * s).Clear();
        for (int e = 0; e < entries.Length; e++)
        {
            Span<T> target = product.AsSpan(columns[e] * s, s), source = p.AsSpan(rows[e] * s, target.Length);
            double entry = entries[e];
            for (int k = 0; k < target.Length; k++)
            {
                target[k] += source[k] * entry;
            }
        }

        double[] hessian = model.Hessian;
        for (int i = 0; i < hessian.Length; i++)
        {
            g[i] = hessian[i];
        }

        for (int e = 0; e < entries.Length; e++)
        {
            (int row, int column, double entry) = (rows[e], columns[e], entries[e]);
            for (int i = column; i < t; i++)
            {
                g[(i * t) + column] += product[(i * s) + row] * entry;
            }
        }
    }

    private bool Minimize(int stage)
    {
        for (int v = variables - 1; v >= states; v--)
        {
            ReadOnlySpan<T> row = g.AsSpan(v * variables, v + 1);
            double pivot = row[v].Value;
            if (!(pivot > 0))
            {
                IsIllConditioned |= Math.Abs(pivot) < LostPivot * SizeOfTerms(v);
                negative++;
            }

            if (negative > allowed || !(Math.Abs(pivot) is > 0 and < double.PositiveInfinity))
            {
                return false;
            }

            Span<T> gain = Gain(stage, v);
            T inverse = gain[v] = (T)(-1) / row[v];
            for (int i = 0; i < v; i++)
            {
                Dense.AddMultiple(g.AsSpan(i * variables, i + 1), row, gain[i] = row[i] * inverse);
            }
        }

        KeepStates();
        return true;
    }

    /// <summary>Writes P's rows for ξ, without the entries that mirror others.</summary>
    private void KeepCostates(Span<T> kept)
    {
        for (int r = 0, e = 0; r < group; r++)
        {
            for (int k = 0; k < states; k++)
            {
                if (k < sums || k >= sums + r)
                {
                    kept[e++] = p[((sums + r) * states) + k];
                }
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

    /// <summary>A control's gain on the variables before it, and then −1 over its pivot.</summary>
    private Span<T> Gain(int stage, int variable) => factors[stage].Slice(GainOffset(variable), variable + 1);

    private int GainOffset(int variable) => firstGain + ((variable - states) * (variable + states + 1) / 2);
}
