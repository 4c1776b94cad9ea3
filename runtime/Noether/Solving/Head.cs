namespace Noether.Solving;

/// <summary>
/// The end of a backward sweep: minimizes P over the first state. On an open curve the pins among the first frame's points restrict that
/// state, and on a closed one it must equal the last.
/// </summary>
internal sealed class Head<T>
    where T : struct, IReal<T>
{
    private readonly Chain chain;
    private readonly Stage model;
    private readonly int border, size;

    // The form and the linear equations as posed, and the same as variables are eliminated from them.
    private readonly T[] form, rows, reducedForm, reducedRows;
    private readonly T[] gains, gradient, square, sides;
    private readonly int[] order;
    private readonly bool[] open;
    private int equations, eliminated, failed;

    public Head(Chain chain, Stage model, int border)
    {
        (this.chain, this.model, this.border, size) = (chain, model, border, border + chain.Layout.States);
        Pins = chain.Pins.Take(chain.FirstStage).Count(pin => pin < chain.FirstStage);
        equations = chain.Closed ? chain.Layout.States - 1 + chain.Layout.GroupDimension : chain.Layout.Dimension * Pins;
        (form, reducedForm, gains, gradient) = (new T[size * size], new T[size * size], new T[size * size], new T[size]);
        (rows, reducedRows, square, sides) = (new T[equations * size], new T[equations * size], new T[equations * equations], new T[equations]);
        (order, open) = (new int[size], new bool[size]);
    }

    /// <summary>The number of pins in the head.</summary>
    public int Pins { get; }

    public bool IsIndefinite { get; private set; }

    public double SmallestPivot { get; private set; }

    /// <summary>The gradient of P at the solution, after <see cref="WriteForces"/>.</summary>
    public ReadOnlySpan<T> Gradient => gradient;

    /// <summary>Adds a symmetric matrix, given on and below its diagonal, to the block of a form that follows the border.</summary>
    public static void AddLower(T[] form, int size, int border, double[] lower, int stride)
    {
        for (int i = border; i < size; i++)
        {
            for (int k = border; k <= i; k++)
            {
                form[(k * size) + i] = form[(i * size) + k] += lower[((i - border) * stride) + k - border];
            }
        }
    }

    public static void Round(ReadOnlySpan<T> values, Span<double> rounded)
    {
        for (int i = 0; i < rounded.Length; i++)
        {
            rounded[i] = values[i].Value;
        }
    }

    /// <summary>Records the last state of a closed curve that results when one border variable, or the constant, is 1.</summary>
    public void SetLastState(int cause, ReadOnlySpan<T> state)
    {
        for (int v = border + 1; v < size; v++)
        {
            int row = (v - border - 1) * size;
            (rows[row + cause], rows[row + v]) = (state[v], -1);
        }
    }

    public bool Factor(T[] p, Iterate at, Equations multipliers, Weights weights, bool minimize)
    {
        Pose(p, at, multipliers, weights);
        form.CopyTo(reducedForm, 0);
        rows.CopyTo(reducedRows, 0);
        (eliminated, failed, IsIndefinite, SmallestPivot) = (0, -1, false, double.PositiveInfinity);
        for (int equation = 0; equation < equations; equation++)
        {
            // The seam's equations give the first state outright. Any other takes its largest entry.
            Span<T> row = reducedRows.AsSpan(equation * size, size);
            int pivot = chain.Closed && equation < size - border - 1 ? border + 1 + equation : Largest(row);
            Eliminate(pivot, row);
        }

        for (int v = size - 1; v >= 0; v--)
        {
            if (open[v])
            {
                double pivot = reducedForm[(v * size) + v].Value;
                (IsIndefinite, SmallestPivot) = (IsIndefinite || !(pivot > 0), Math.Min(SmallestPivot, Math.Abs(pivot)));
                if (!((minimize ? pivot : Math.Abs(pivot)) is > 0 and < double.PositiveInfinity))
                {
                    failed = v;
                    return false;
                }

                Eliminate(v, reducedForm.AsSpan(v * size, size));
            }
        }

        return true;
    }

    /// <summary>Writes the first state: the minimizer, or with 0 for the constant, the direction in which the factorization failed.</summary>
    public void Solve(Span<T> state, double one)
    {
        state.Clear();
        state[border] = one;
        if (failed >= 0)
        {
            state[failed] = 1;
        }

        for (int i = eliminated - 1; i >= 0; i--)
        {
            state[order[i]] = Dense.Dot<T>(gains.AsSpan(i * size, size), state);
        }
    }

    /// <summary>Writes the part of a step that belongs to the head of an open curve.</summary>
    public void Write(ReadOnlySpan<T> state, Step step)
    {
        StageLayout layout = chain.Layout;
        if (!chain.Closed)
        {
            step.Invariants.Rows(0, chain.FirstStage).Clear();
            Round(state[1..], step.Frames[chain.FirstStage - 1]);
            for (int v = layout.FirstInvariant; v < size; v++)
            {
                if (layout.IsInFrame(v))
                {
                    step.Invariants[chain.FirstStage - layout.Lag[v]][layout.Column[v]] = state[v].Value;
                }
            }
        }
    }

    /// <summary>Writes the multipliers of the pins in the head, which balance the gradient of P.</summary>
    public void WriteForces(ReadOnlySpan<T> state, Equations multipliers)
    {
        for (int v = 0; v < size; v++)
        {
            gradient[v] = Dense.Dot(form.AsSpan(v * size, size), state);
        }

        if (!chain.Closed)
        {
            for (int i = 0; i < equations; i++)
            {
                sides[i] = -gradient[order[i]];
                for (int equation = 0; equation < equations; equation++)
                {
                    square[(i * equations) + equation] = rows[(equation * size) + order[i]];
                }
            }

            Dense.Solve(square.AsSpan(), equations, sides, 1);
            Round(sides, multipliers.Pins.All[..equations]);
        }
    }

    private void Pose(T[] p, Iterate at, Equations multipliers, Weights weights)
    {
        int q = chain.Layout.Dimension;
        p.CopyTo(form, 0);
        for (int v = 0; v < size; v++)
        {
            open[v] = v < border ? !chain.IsPinned(chain.Count - (border / q) + (v / q)) : v > border && (chain.Closed || chain.Layout.IsInFrame(v));
        }

        if (chain.Closed)
        {
            equations = size - border - 1;
            foreach (int component in chain.Gauge)
            {
                rows[(equations++ * size) + border + 1 + component] = 1;
            }
        }
        else
        {
            model.ExpandHead(at, multipliers, weights);
            AddLower(form, size, 0, model.Hessian, chain.Layout.Variables);
            for (int pin = 0; pin < Pins; pin++)
            {
                model.ExpandPoint(at, multipliers, chain.Pins[pin], pin);
                AddLower(form, size, 0, model.PointHessian, size);
                for (int i = 0; i < q * size; i++)
                {
                    rows[(pin * q * size) + i] = model.PointJacobian[i];
                }
            }
        }
    }

    private int Largest(ReadOnlySpan<T> row)
    {
        int largest = -1;
        for (int v = 0; v < size; v++)
        {
            largest = open[v] && (largest < 0 || Math.Abs(row[v].Value) > Math.Abs(row[largest].Value)) ? v : largest;
        }

        return largest;
    }

    /// <summary>Solves row·variables = 0 for one variable, and substitutes it everywhere.</summary>
    private void Eliminate(int variable, ReadOnlySpan<T> row)
    {
        Span<T> gain = gains.AsSpan(eliminated * size, size);
        (order[eliminated++], open[variable]) = (variable, false);
        gain.Clear();
        Dense.AddMultiple(gain, row, (T)(-1) / row[variable]);
        gain[variable] = default;
        SubstituteInRows(reducedRows, variable, gain);
        SubstituteInRows(reducedForm, variable, gain);
        Span<T> own = reducedForm.AsSpan(variable * size, size);
        for (int i = 0; i < size; i++)
        {
            Dense.AddMultiple(reducedForm.AsSpan(i * size, size), own, gain[i]);
        }

        own.Clear();
    }

    private void SubstituteInRows(T[] matrix, int variable, ReadOnlySpan<T> gain)
    {
        for (int start = 0; start < matrix.Length; start += size)
        {
            Dense.AddMultiple(matrix.AsSpan(start, size), gain, matrix[start + variable]);
            matrix[start + variable] = default;
        }
    }
}
