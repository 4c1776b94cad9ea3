namespace Noether.Solving;

/// <summary>The equation of a support: the normal times the point, or the edge, less the same in the guess.</summary>
internal sealed class SupportTerm : StageTerm
{
    /// <summary>Placing a point rounds it by a few units in the last place, and no step can mend less than that.</summary>
    private const double PointRounding = 1e-15;

    private readonly BoundaryValueProblem problem;
    private readonly SupportEquation equation;

    public SupportTerm(BoundaryValueProblem problem, SupportEquation equation, ConstraintRows rows)
        : base(problem, rows, Read(problem, equation), Lower(Read(problem, equation).Length), column: null)
    {
        (this.problem, this.equation) = (problem, equation);
        First = problem.StageOf(equation.Point);
        (End, Age) = (First + 1, First - equation.Point);
    }

    public override void Expand(Iterate at, int stage, Span<double> gradient, Span<double> hessian)
    {
        (int q, int size, double[] normal) = (problem.Dimension, problem.Layout.Variables, equation.Normal);
        Span<double> point = stackalloc double[q], given = stackalloc double[q];
        Span<double> jacobian = stackalloc double[q * size], curvature = stackalloc double[size * size];
        gradient[..(1 + Variables.Length)].Clear();
        hessian[..(Hessian.Length / 2)].Clear();
        double rounding = 0;
        for (int back = 0, sign = 1; back <= (equation.IsOnEdge ? 1 : 0); back++, sign = -1)
        {
            jacobian.Clear();
            curvature.Clear();
            problem.Kernel.ExpandPoint(Age + back, at.Window(stage), normal, point, jacobian, curvature);
            problem.Posing.ReadPoint((equation.Point - back + problem.Count) % problem.Count, given);
            for (int c = 0; c < q; c++)
            {
                gradient[0] += sign * normal[c] * (point[c] - given[c]);
                rounding += PointRounding * Math.Abs(normal[c] * point[c]);
                Dense.AddMultiple(gradient.Slice(1, Variables.Length), jacobian[(c * size)..], sign * normal[c]);
            }

            for (int e = 0; e < Hessian.Length; e += 2)
            {
                hessian[e / 2] += sign * curvature[(Hessian[e] * size) + Hessian[e + 1]];
            }
        }

        gradient[0] = Math.Abs(gradient[0]) <= rounding ? 0 : gradient[0];
    }

    public override (string Name, int Site) Describe(int stage) => (Rows!.ToString(), equation.Support.Site);

    private static int[] Read(BoundaryValueProblem problem, SupportEquation equation) =>
        [.. Enumerable.Range(0, equation.Point < problem.FirstStage ? problem.Layout.States : problem.Layout.Variables)];

    private static int[] Lower(int size) =>
        [.. Enumerable.Range(0, size).SelectMany(i => Enumerable.Range(0, i + 1).SelectMany(k => (int[])[i, k]))];
}
