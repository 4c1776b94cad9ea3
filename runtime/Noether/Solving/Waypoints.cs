namespace Noether.Solving;

/// <summary>Solves from the best of several first guesses.</summary>
internal static class Waypoints
{
    private const int MostAttempts = 3;

    public static SolveResult Solve(IVariationalProblem problem, int[] pins, double[][] points, int first, int count, SolveOptions options)
    {
        var guesses = new FirstGuess(pins, points, first, count, options.Closed);
        SolveResult? failure = null;
        foreach (IEnumerable<Sequence> family in (IEnumerable<Sequence>[])[guesses.Plain(problem.Shape.FramePoints), guesses.Bowed()])
        {
            // Only the best few are kept, since each is as large as the curve.
            var best = new List<(double Action, Sequence Curve)>();
            foreach (Sequence guess in family)
            {
                double action = Solver.ActionOf(problem, guess, pins, options);
                if (double.IsFinite(action) && !best.Exists(kept => kept.Action == action))
                {
                    best = [.. best.Append((action, guess)).OrderBy(kept => kept.Item1).Take(MostAttempts)];
                }
            }

            foreach ((_, Sequence guess) in best)
            {
                SolveResult result = Solver.Solve(problem, guess, pins, options);
                if (result.Status is SolveStatus.Converged or SolveStatus.TooFewPins)
                {
                    return result;
                }

                failure ??= result;
            }
        }

        return failure ?? Solver.Solve(problem, guesses.Plain(problem.Shape.FramePoints).First(), pins, options);
    }
}
