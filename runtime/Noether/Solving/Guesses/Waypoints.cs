namespace Noether.Solving;

/// <summary>Solves from the best of several first guesses.</summary>
internal static class Waypoints
{
    private const int MostAttempts = 3;

    public static SolveResult Solve(
        IVariationalProblem problem, int[] pins, double[][] points, int first, int count, SolveOptions options)
    {
        var guesses = new FirstGuess(problem.FrameKernel, pins, points, first, count, options.Closed);
        Posing Pose(Sequence guess) => Posing.Check(problem, guess, pins.Select(pin => first + pin), options);

        // A support holds what the guess has, so every guess must have the same there as the first.
        Sequence smoothest = guesses.Plain().First();
        Posing asked = Pose(smoothest);
        SolveResult? failure = null;
        foreach (Func<IEnumerable<Sequence>> family in (Func<IEnumerable<Sequence>>[])[guesses.Plain, guesses.Bowed])
        {
            foreach (Sequence guess in Best(asked, family()))
            {
                SolveResult result = Solver.Solve(asked, guess);
                if (result.Status is SolveStatus.TooFewPins || result.IsMinimum || (result.Converged && !options.PreferMinimum))
                {
                    return result;
                }

                failure = failure is null || (result.Converged && !failure.Converged) ? result : failure;
            }

            if (failure is { Converged: true })
            {
                break;
            }
        }

        return failure ?? Solver.Solve(asked, smoothest);
    }

    /// <summary>The guesses of least action. Only a few are kept, since each is as large as the curve.</summary>
    private static IEnumerable<Sequence> Best(Posing asked, IEnumerable<Sequence> guesses)
    {
        var best = new List<(double Action, Sequence Curve)>();
        foreach (Sequence guess in guesses)
        {
            double action = Solver.ActionOf(asked, guess);
            if (double.IsFinite(action) && !best.Exists(kept => kept.Action == action))
            {
                best = [.. best.Append((action, guess)).OrderBy(kept => kept.Item1).Take(MostAttempts)];
            }
        }

        return best.Select(kept => kept.Curve);
    }
}
