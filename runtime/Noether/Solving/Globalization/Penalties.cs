namespace Noether.Solving;

/// <summary>Chooses how stiffly Newton's system enforces each constraint: enough to be exact in effect, and no more.</summary>
internal sealed class Penalties(BoundaryValueProblem problem)
{
    /// <summary>A step leaves about the inverse of this of a smooth violation, and P keeps half its digits.</summary>
    private const double OverSmooth = 1e7;

    /// <summary>The same for a violation at one site.</summary>
    private const double OverLocal = 1e4;

    /// <summary>A step that leaves more than this share of a violation would not converge fast.</summary>
    private const double LeftShare = 1e-3;

    /// <summary>A step may open a violation of this share of its own size, as its second order opens more.</summary>
    private const double OpenedShare = 1e-3;

    /// <summary>
    /// Past this the constraints are not weak but contradictory to first order, and stiffening only costs digits.
    /// </summary>
    private const double MostStiffening = 1e8;

    private readonly double[] stiffening = Array.ConvertAll(problem.Constraints, _ => 1.0);

    public double this[int constraint] => problem.Constraints[constraint] is var rows
        ? stiffening[constraint] * Math.Max(OverSmooth * rows.Energy / rows.Scale / rows.Scale, OverLocal * rows.LocalStiffness)
        : 0;

    public void Reset() => Array.Fill(stiffening, 1);

    /// <summary>
    /// Stiffens each constraint of which a step leaves too much, and tells whether the step should be found again.
    /// </summary>
    /// <param name="step">The step.</param>
    /// <param name="size">Its size.</param>
    /// <param name="violations">For each constraint, the largest violation that the step set out to remove.</param>
    public bool Stiffen(KktVector step, double size, ReadOnlySpan<double> violations)
    {
        bool again = false;
        for (int c = 0; c < stiffening.Length; c++)
        {
            ConstraintRows rows = problem.Constraints[c];
            ReadOnlySpan<double> changes = step.Rows;
            double left = 0;
            for (int row = rows.First; row < rows.End; row += rows.Stride)
            {
                left = Math.Abs(changes[row]) > left ? Math.Abs(changes[row]) : left;
            }

            double tolerated = Math.Max(violations[c], OpenedShare * Math.Min(size, 1) * rows.Scale);
            double share = left / this[c] / Math.Max(tolerated, problem.Posing.Options.Tolerance * rows.TermSize);
            if (share > LeftShare && stiffening[c] < MostStiffening)
            {
                stiffening[c] *= 100;
                again |= share > 0.1;
            }
        }

        return again;
    }
}
