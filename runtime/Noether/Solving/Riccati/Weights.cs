namespace Noether.Solving;

/// <summary>How the matrix of Newton's system departs from the true second derivatives.</summary>
internal sealed class Weights(BoundaryValueProblem problem)
{
    private readonly Table<double> penalties = Zeros(problem);

    /// <summary>The factor of the action: 1, or 0 while only the constraints count.</summary>
    public double Objective { get; set; } = 1;

    /// <summary>The multiple of each point's squared motion that is added.</summary>
    public double Mass { get; set; }

    /// <summary>What is added to the diagonal at every stage: for each new invariant, then for each component of ξ.</summary>
    public double[] Damping { get; } = new double[problem.Layout.Controls + problem.Layout.Group];

    /// <summary>
    /// For each row, the stiffness with which its linearization is enforced, and 0 where it is not. A finite one tolerates
    /// constraints that repeat each other or the pins. It does not bias the solution, since the multipliers take up the load.
    /// </summary>
    public Span<double> Penalties => penalties.All;

    private static Table<double> Zeros(BoundaryValueProblem problem)
    {
        Table<double> table = problem.Workspace.Table<double>(problem.Rows, 1);
        table.All.Clear();
        return table;
    }
}
