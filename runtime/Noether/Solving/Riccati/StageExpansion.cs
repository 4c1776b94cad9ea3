using Noether.CompilerServices;

namespace Noether.Solving;

/// <summary>The quadratic model of one stage at a time: the sparse transition F to the next state, and the Hessian W.</summary>
/// <remarks>The sums come first among the variables here, so a variable of the chart has their number added.</remarks>
internal sealed class StageExpansion
{
    private readonly BoundaryValueProblem problem;
    private readonly StageLayout layout;
    private readonly StageTerm[] sums;
    private readonly double[] gradient, hessian;
    private readonly int offset, size, firstSumEntry;

    public StageExpansion(BoundaryValueProblem problem)
    {
        (this.problem, layout, offset) = (problem, problem.Layout, problem.Sums);
        size = offset + layout.Variables;
        sums = Array.FindAll(problem.Terms, term => term.Rows is { Sum: >= 0 });
        firstSumEntry = layout.JacobianFactors.Length + layout.States - layout.Group + offset;
        int count = firstSumEntry + sums.Sum(term => term.Variables.Length), e = 0;
        (Rows, Columns, Entries) = (new int[count], new int[count], new double[count]);
        for (; e < layout.JacobianFactors.Length; e++)
        {
            Set(e, offset + layout.JacobianSlots[3 * e], offset + layout.JacobianSlots[(3 * e) + 1], layout.JacobianFactors[e]);
        }

        for (int state = layout.Group; state < layout.States; state++)
        {
            Set(e++, offset + state, offset + layout.Source(state), 1);
        }

        for (int sum = 0; sum < offset; sum++)
        {
            Set(e++, sum, sum, 1);
        }

        foreach (StageTerm term in sums)
        {
            Array.ForEach(term.Variables, variable => Set(e++, term.Rows!.Sum, offset + variable, 0));
        }

        (Hessian, Jacobian) = (new double[size * size], new double[layout.JacobianSize]);
        (gradient, hessian) = (new double[1 + size], new double[size * size]);

        void Set(int entry, int row, int column, double value) =>
            (Rows[entry], Columns[entry], Entries[entry]) = (row, column, value);
    }

    /// <summary>The row of each entry of F that is not zero.</summary>
    public int[] Rows { get; }

    public int[] Columns { get; }

    public double[] Entries { get; }

    /// <summary>The values from which <see cref="SetTransition"/> makes F.</summary>
    public double[] Jacobian { get; }

    /// <summary>W, on and below the diagonal.</summary>
    public double[] Hessian { get; }

    /// <summary>Sets F and W, and keeps the constraints' gradients.</summary>
    public void Expand(Iterate at, Weights weights, int stage, ReadOnlySpan<StageTerm> supports)
    {
        Array.Clear(Hessian);
        AddTerms(problem.Terms, at, weights, stage);
        AddTerms(supports, at, weights, stage);
        problem.Kernel.ExpandTie(at.Window(stage), Jacobian, hessian);
        AddSparse(layout.TieHessian, 1);
        Damp(weights, layout.States, layout.Variables);
        if (weights.Mass != 0)
        {
            AddMass(at, weights.Mass, stage);
        }

        SetTransition(stage);
    }

    /// <summary>Sets W to the sum over what lies within the head of an open curve, by the state after the head.</summary>
    public void ExpandHead(Iterate at, Weights weights)
    {
        Array.Clear(Hessian);
        AddTerms(problem.HeadTerms, at, weights, problem.FirstStage);
        Damp(weights, 0, layout.States);
        for (int point = 0; point < problem.FirstStage && weights.Mass != 0; point++)
        {
            AddMass(at, weights.Mass, point);
        }
    }

    /// <summary>Adds to W the Hessian of the pin last expanded.</summary>
    public void AddPin()
    {
        for (int i = 0; i < layout.Variables; i++)
        {
            Span<double> row = Hessian.AsSpan(((offset + i) * size) + offset, i + 1);
            Dense.AddMultiple(row, problem.PinEquations.Hessian.AsSpan(i * layout.Variables), 1);
        }
    }

    /// <summary>Sets F from <see cref="Jacobian"/> and the kept gradients of the sums.</summary>
    public void SetTransition(int stage)
    {
        (int[] slots, double[] factors) = (layout.JacobianSlots, layout.JacobianFactors);
        for (int e = 0; e < factors.Length; e++)
        {
            Entries[e] = slots[(3 * e) + 2] is >= 0 and int slot ? factors[e] * Jacobian[slot] : factors[e];
        }

        for (int i = 0, e = firstSumEntry; i < sums.Length; e += sums[i++].Variables.Length)
        {
            Span<double> row = Entries.AsSpan(e, sums[i].Variables.Length);
            row.Clear();
            sums[i].GradientAt(stage)[..(stage >= sums[i].First ? row.Length : 0)].CopyTo(row);
        }
    }

    private void AddTerms(ReadOnlySpan<StageTerm> terms, Iterate at, Weights weights, int stage)
    {
        foreach (StageTerm term in terms)
        {
            if (stage < term.First || stage >= term.End)
            {
                continue;
            }

            term.Expand(at, stage, gradient, hessian);
            if (term.Rows is null)
            {
                AddSparse(term.Hessian, weights.Objective);
                continue;
            }

            (int row, int[] variables) = (term.RowAt(stage), term.Variables);
            gradient.AsSpan(1, variables.Length).CopyTo(term.GradientAt(stage));
            AddSparse(term.Hessian, at.Multipliers[row]);

            // A sum's penalty is on its state, after the last stage.
            double penalty = term.Rows.Sum >= 0 ? 0 : weights.Penalties[row];
            for (int i = 0; i < variables.Length && penalty > 0; i++)
            {
                for (int k = 0; k <= i; k++)
                {
                    Hessian[((offset + variables[i]) * size) + offset + variables[k]] +=
                        penalty * gradient[1 + i] * gradient[1 + k];
                }
            }
        }
    }

    private void AddSparse(int[] places, double factor)
    {
        for (int e = 0; e < places.Length && factor != 0; e += 2)
        {
            Hessian[((offset + places[e]) * size) + offset + places[e + 1]] += factor * hessian[e / 2];
        }
    }

    private void AddMass(Iterate at, double mass, int point)
    {
        int own = layout.Variables;
        Span<double> jacobian = stackalloc double[problem.Dimension * own];
        problem.PointJacobian(at, point, jacobian);
        for (int e = 0; e < jacobian.Length; e++)
        {
            (int c, int i) = Math.DivRem(e, own);
            Dense.AddMultiple(Hessian.AsSpan(((offset + i) * size) + offset, i + 1), jacobian[(c * own)..], mass * jacobian[e]);
        }
    }

    private void Damp(Weights weights, int from, int to)
    {
        for (int v = from; v < to; v++)
        {
            Hessian[(offset + v) * (size + 1)] += weights.Damping[layout.Slots[v]];
        }
    }
}
