namespace Noether.Solving;

/// <summary>
/// Newton's linear system. Once factored, it solves any number of right sides, each for a fraction of that cost.
/// </summary>
/// <remarks>
/// A constraint's row reads a·δ − δλ/w = −c, where w is its penalty. So δλ = w(c + a·δ), and the matrix gains w·aaᵀ.
/// </remarks>
internal sealed class NewtonSystem(BoundaryValueProblem problem, Scales scales)
{
    private readonly Table<double> pulls = problem.Workspace.Table<double>(problem.Rows, 1);
    private readonly StageTerm[] constraints =
        problem.Rows == 0
            ? []
            : [.. problem.Terms.Concat(problem.HeadTerms).Concat(problem.SupportTerms).Where(t => t.Rows is not null)];

    private readonly Factorization plain = new Riccati<DoubleScalar>(problem, scales);
    private Factorization? refined;

    public Weights Weights { get; } = new(problem);

    /// <summary>Whether it works in twice a double's digits.</summary>
    public bool IsRefined { get; set; }

    private Factorization Factorization => IsRefined ? refined ??= new Riccati<DoubleDouble>(problem, scales) : plain;

    /// <summary>Goes over to twice the digits, and tells whether that is a change.</summary>
    public bool Refine() => !IsRefined && (IsRefined = true);

    /// <inheritdoc cref="Solving.Factorization.Factor"/>
    public int? Factor(Iterate at, int mostNegative)
    {
        int? negative = Factorization.Factor(at, Weights, mostNegative);
        return Factorization.IsIllConditioned && Refine() ? Factorization.Factor(at, Weights, mostNegative) : negative;
    }

    /// <summary>Replaces a residual by the step that removes it.</summary>
    public void Solve(KktVector vector)
    {
        Span<double> rows = vector.Rows, scratch = pulls.All, penalties = Weights.Penalties;
        for (int row = 0; row < rows.Length; row++)
        {
            scratch[row] = penalties[row] * rows[row];
        }

        foreach (StageTerm term in constraints)
        {
            term.AddTransposed(scratch, vector);
        }

        vector.Fold();
        Factorization.Solve(vector);
        rows.CopyTo(scratch);
        foreach (StageTerm term in constraints)
        {
            term.AddProduct(vector, scratch);
        }

        for (int row = 0; row < rows.Length; row++)
        {
            rows[row] = penalties[row] * scratch[row];
        }
    }
}
