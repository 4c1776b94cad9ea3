using Noether.CompilerServices;

namespace Noether.Solving;

/// <summary>The quadratic model of one stage at a time: the transition F to the next state, the Hessian W, and a point's Jacobian C.</summary>
/// <remarks>Variable 0 is the constant 1, so defects and gaps are column 0 of F and C, and the gradient is column 0 of W.</remarks>
internal sealed class Stage
{
    private readonly Chain chain;
    private readonly SolveKernel kernel;
    private readonly StageLayout layout;
    private readonly double[] curvature;
    private readonly int[] offsets;

    public Stage(Chain chain)
    {
        (this.chain, kernel, layout) = (chain, chain.Kernel, chain.Layout);
        int derived = kernel.TieJacobian.Length / 2, group = layout.GroupDimension, count = derived + layout.States;
        (Rows, Columns, Entries) = (new int[count], new int[count], new double[count]);
        for (int e = 0; e < derived; e++)
        {
            (Rows[e], Columns[e]) = (kernel.TieJacobian[2 * e], kernel.TieJacobian[(2 * e) + 1]);
        }

        for (int row = 0; row < layout.States; row++)
        {
            (Rows[derived + row], Columns[derived + row], Entries[derived + row]) = (row, row > group ? layout.Source(row) : 0, 1);
        }

        Hessian = new double[layout.Variables * layout.Variables];
        (curvature, offsets) = (new double[Hessian.Length], new int[layout.Variables]);
        PointJacobian = new double[layout.Dimension * layout.States];
        PointHessian = new double[layout.States * layout.States];
        Jacobians = chain.Workspace.Table<double>(chain.Count, derived);
        Slopes = chain.Workspace.Table<double>(chain.Count, layout.SlopeOffsets[^1]);
    }

    /// <summary>The row of each entry of F that is not zero.</summary>
    public int[] Rows { get; }

    public int[] Columns { get; }

    public double[] Entries { get; }

    /// <summary>W, on and below the diagonal.</summary>
    public double[] Hessian { get; }

    /// <summary>C, by the state after the stage.</summary>
    public double[] PointJacobian { get; }

    /// <summary>The Hessian of the point times its multiplier, on and below the diagonal.</summary>
    public double[] PointHessian { get; }

    /// <summary>The derived entries of F, kept from each stage's last expansion.</summary>
    public Table<double> Jacobians { get; }

    /// <summary>Each term's value and gradient, kept from each stage's last expansion.</summary>
    public Table<double> Slopes { get; }

    /// <summary>Where some variables lie in a table of invariants, counted from their stage's row. The next call overwrites it.</summary>
    public Span<int> Offsets(int[] variables)
    {
        for (int i = 0; i < variables.Length; i++)
        {
            offsets[i] = layout.Column[variables[i]] - (layout.Lag[variables[i]] * layout.Dimension);
        }

        return offsets.AsSpan(0, variables.Length);
    }

    /// <summary>The rows for a run of free points, for the kernel's unrolled sweeps.</summary>
    public StageRun Run(Iterate at, Equations multipliers, int first, int count) => new()
    {
        Count = count,
        Site = chain.Guess.First + first,
        Members = chain.Members,
        Windows = at.Windows(first, count),
        Defects = at.Gaps.Ties.Rows(first, count),
        Momenta = multipliers.Ties.Rows(first, count),
        Multipliers = multipliers.Constraints.Rows(first, count),
        Jacobians = Jacobians.Rows(first, count),
        Slopes = Slopes.Rows(first, count),
    };

    /// <summary>Sets F and W.</summary>
    public void Expand(Iterate at, Equations multipliers, Weights weights, int stage)
    {
        Array.Clear(Hessian);
        AddTerms(at, multipliers, weights, stage, 0);
        kernel.Tie(at.Window(stage), multipliers.Ties[stage], Jacobians[stage], curvature);
        int[] places = kernel.TieCurvature;
        for (int e = 0; e < places.Length; e += 2)
        {
            Hessian[(places[e] * layout.Variables) + places[e + 1]] += curvature[e / 2];
        }

        Damp(weights, layout.States, layout.Variables);
        Recall(at, stage);
    }

    /// <summary>Sets W to the sum over the terms that lie within the head of an open curve, by the state after the head.</summary>
    public void ExpandHead(Iterate at, Equations multipliers, Weights weights)
    {
        Array.Clear(Hessian);
        for (int stage = 0; stage < chain.FirstStage; stage++)
        {
            AddTerms(at, multipliers, weights, stage, chain.FirstStage - stage);
        }

        Damp(weights, layout.FirstInvariant, layout.States);
    }

    /// <summary>Sets F as it was at the stage's last expansion.</summary>
    public void Recall(Iterate at, int stage)
    {
        Jacobians[stage].CopyTo(Entries);
        at.Gaps.Ties[stage].CopyTo(Entries.AsSpan(Jacobians.Width + 1));
    }

    /// <summary>Sets C and its Hessian for the equation exp(−ξ)·I = ρ·u of a point u, which is a pin if <paramref name="pin"/> ≥ 0.</summary>
    public void ExpandPoint(Iterate at, Equations multipliers, int point, int pin)
    {
        int q = layout.Dimension, group = layout.GroupDimension, states = layout.States, first = layout.FirstInvariant, d = states - first;
        int stage = chain.StageOf(point), index = layout.FramePoints - 1 - (stage - point);
        Span<double> normalized = stackalloc double[q], phi = stackalloc double[q * group], gradient = stackalloc double[group * q];
        Span<double> slope = stackalloc double[q * d], bend = stackalloc double[d * d];
        ReadOnlySpan<double> force = pin >= 0 ? multipliers.Pins[pin] : stackalloc double[q];
        kernel.Point(index, at.Window(stage), normalized);
        kernel.ExpandPoint(index, at.Window(stage), force, slope, bend);
        kernel.Infinitesimals(normalized, force, phi, gradient);
        for (int c = 0; c < q; c++)
        {
            Span<double> row = PointJacobian.AsSpan(c * states, states);
            row[0] = pin >= 0 ? at.Gaps.Pins[pin][c] : 0;
            slope.Slice(c * d, d).CopyTo(row[first..]);
            for (int i = 0; i < group; i++)
            {
                row[1 + i] = -phi[(c * group) + i];
            }
        }

        for (int i = 1; i < states && pin >= 0; i++)
        {
            for (int k = 1; k <= i; k++)
            {
                double entry = k >= first ? bend[((i - first) * d) + k - first] : 0;
                for (int c = 0; c < q && k < first; c++)
                {
                    double mixed = gradient[((k - 1) * q) + c] * PointJacobian[(c * states) + i];
                    entry -= i >= first ? mixed : (mixed + (gradient[((i - 1) * q) + c] * PointJacobian[(c * states) + k])) / 2;
                }

                PointHessian[(i * states) + k] = entry;
            }
        }
    }

    /// <summary>Writes CF, the Jacobian of the stage's point by the stage's variables, into rows that start with a border.</summary>
    public void PointByStage<T>(Span<T> rows, int border)
        where T : struct, IReal<T>
    {
        rows.Clear();
        for (int c = 0; c < layout.Dimension; c++)
        {
            Span<T> row = rows.Slice((c * (border + layout.Variables)) + border, layout.Variables);
            for (int e = 0; e < Entries.Length; e++)
            {
                row[Columns[e]] += (T)PointJacobian[(c * layout.States) + Rows[e]] * Entries[e];
            }
        }
    }

    /// <summary>Writes Fᵀ·gradient: a gradient by the next state, as a gradient by the stage's variables.</summary>
    public void PullBack<T>(ReadOnlySpan<T> gradient, Span<T> pulled)
        where T : struct, IReal<T>
    {
        pulled.Clear();
        for (int e = 0; e < Entries.Length; e++)
        {
            pulled[Columns[e]] += gradient[Rows[e]] * Entries[e];
        }
    }

    /// <summary>Adds the terms that end at a stage, in the variables of the stage <paramref name="age"/> later.</summary>
    private void AddTerms(Iterate at, Equations multipliers, Weights weights, int stage, int age)
    {
        int size = layout.Variables;
        for (int term = 0; term <= chain.Constraints; term++)
        {
            if (!chain.IsActive(term, stage))
            {
                continue;
            }

            (int[] variables, int[] places) = (kernel.Terms[term].Variables, kernel.Terms[term].Curvature);
            Span<double> slope = Slopes[stage].Slice(layout.SlopeOffsets[term], 1 + variables.Length);
            kernel.Expand(term, at.Window(stage), chain.Members, chain.Guess.First + stage, slope, curvature);
            double multiplier = term == 0 ? 1 : multipliers.Constraints[stage][term - 1], penalty = term == 0 ? 0 : weights.Penalties[term - 1];
            for (int e = 0; e < places.Length; e += 2)
            {
                double entry = multiplier * curvature[e / 2];
                Hessian[Place(places[e], places[e + 1])] += entry + (places[e] == places[e + 1] ? weights.Shift * Math.Abs(entry) : 0);
            }

            for (int i = 0; i < variables.Length; i++)
            {
                Hessian[Aged(variables[i]) * size] += weights.Gradient * (multiplier + (penalty * slope[0])) * slope[1 + i];
                for (int k = 0; k <= i && term > 0; k++)
                {
                    Hessian[Place(variables[i], variables[k])] += penalty * slope[1 + i] * slope[1 + k];
                }
            }
        }

        int Aged(int variable) => age == 0 ? variable : layout.Variable(layout.Column[variable], layout.Lag[variable] + age);

        int Place(int row, int column) => (Math.Max(Aged(row), Aged(column)) * size) + Math.Min(Aged(row), Aged(column));
    }

    private void Damp(Weights weights, int from, int to)
    {
        for (int v = from; v < to && weights.Shift > 0; v++)
        {
            Hessian[(v * layout.Variables) + v] += weights.Shift * weights.Damping[layout.Column[v]];
        }
    }
}
