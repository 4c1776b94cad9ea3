namespace Noether.Solving;

/// <summary>
/// A function of one stage's variables, over a run of stages. The action, its loads, the constraints, the bounds and the supports
/// are all made of these.
/// </summary>
internal abstract class StageTerm
{
    private readonly BoundaryValueProblem problem;
    private readonly int[] offsets;
    private readonly int column;
    private readonly double[]? ownGradient;

    /// <param name="problem">The problem that it belongs to.</param>
    /// <param name="rows">The constraint, or null for a term of the action.</param>
    /// <param name="variables">The stage variables that it reads, ascending.</param>
    /// <param name="hessian">The row and column of each entry of its Hessian, on or below the diagonal.</param>
    /// <param name="column">Where its gradient starts in the problem's table, or null if it keeps a single one itself.</param>
    protected StageTerm(BoundaryValueProblem problem, ConstraintRows? rows, int[] variables, int[] hessian, int? column)
    {
        (this.problem, Rows, Variables, Hessian, this.column) = (problem, rows, variables, hessian, column ?? 0);
        offsets = new int[variables.Length];
        for (int i = 0; i < offsets.Length; i++)
        {
            offsets[i] = problem.Layout.Offsets[variables[i]];
        }

        ownGradient = column is null ? new double[variables.Length] : null;
    }

    public ConstraintRows? Rows { get; }

    public int[] Variables { get; }

    public int[] Hessian { get; }

    public int First { get; protected init; }

    /// <summary>One past the last stage.</summary>
    public int End { get; protected init; }

    /// <summary>How many points before its stage's it ends.</summary>
    public int Age { get; protected init; }

    public int RowAt(int stage) => Rows!.RowAt(stage - Age);

    /// <summary>Writes the value followed by the gradient, and the Hessian.</summary>
    public abstract void Expand(Iterate at, int stage, Span<double> gradient, Span<double> hessian);

    /// <summary>What a message calls it, and its site.</summary>
    public abstract (string Name, int Site) Describe(int stage);

    /// <summary>A constraint's gradient at the last factorization.</summary>
    public Span<double> GradientAt(int stage) => ownGradient ?? problem.Gradients[stage].Slice(column, Variables.Length);

    /// <summary>Adds a multiple of a gradient at a stage to a vector.</summary>
    public void Scatter(ReadOnlySpan<double> gradient, double factor, int stage, KktVector vector)
    {
        Span<double> all = vector.All;
        for (int i = 0, start = vector.IndexOf(stage); i < offsets.Length; i++)
        {
            all[start + offsets[i]] += factor * gradient[i];
        }
    }

    /// <summary>A gradient at a stage times a step.</summary>
    public double Gather(ReadOnlySpan<double> gradient, int stage, KktVector step)
    {
        ReadOnlySpan<double> all = step.All;
        double sum = 0;
        for (int i = 0, start = step.IndexOf(stage); i < offsets.Length; i++)
        {
            sum += all[start + offsets[i]] * gradient[i];
        }

        return sum;
    }

    /// <summary>Adds Aᵀ times some factors to a vector, where A is the constraint's Jacobian at the last factorization.</summary>
    public void AddTransposed(ReadOnlySpan<double> factors, KktVector vector)
    {
        Span<double> all = vector.All;
        ReadOnlySpan<double> gradients = ownGradient ?? problem.Gradients.All;
        ((int width, int vectorWidth, int stride), int[] offsets) = (Strides(), this.offsets);
        (int row, int from, int to) = (RowAt(First), (First * width) + column, vector.IndexOf(First));
        for (int left = End - First; left > 0; left--, row += stride, from += width, to += vectorWidth)
        {
            if (factors[row] is not 0 and double factor)
            {
                ReadOnlySpan<double> gradient = gradients.Slice(from, offsets.Length);
                for (int i = 0; i < offsets.Length; i++)
                {
                    all[to + offsets[i]] += factor * gradient[i];
                }
            }
        }
    }

    /// <summary>Adds A times a step to some values.</summary>
    public void AddProduct(KktVector step, Span<double> values)
    {
        ReadOnlySpan<double> all = step.All, gradients = ownGradient ?? problem.Gradients.All;
        ((int width, int vectorWidth, int stride), int[] offsets) = (Strides(), this.offsets);
        (int row, int from, int to) = (RowAt(First), (First * width) + column, step.IndexOf(First));
        for (int left = End - First; left > 0; left--, row += stride, from += width, to += vectorWidth)
        {
            ReadOnlySpan<double> gradient = gradients.Slice(from, offsets.Length);
            double change = 0;
            for (int i = 0; i < offsets.Length; i++)
            {
                change += all[to + offsets[i]] * gradient[i];
            }

            values[row] += change;
        }
    }

    private (int Gradient, int Vector, int Row) Strides() =>
        (ownGradient is null ? problem.Gradients.Width : 0, problem.Layout.VectorWidth, Rows!.IsPerSite ? Rows.Stride : 0);
}
