using Noether.CompilerServices;
using static System.FormattableString;

namespace Noether.Solving;

/// <summary>
/// What a caller has asked for, once its arguments are checked. Points are indexed from 0, whatever their sites.
/// </summary>
/// <param name="Problem">The declaration, with its members.</param>
/// <param name="Guess">The curve that says where the pins and supports are.</param>
/// <param name="Pins">The indices of the pinned points, ascending and distinct.</param>
/// <param name="Supports">The equations of the supports, in order of their last point.</param>
/// <param name="Options">The settings.</param>
internal sealed record Posing(
    IVariationalProblem Problem, Sequence Guess, int[] Pins, SupportEquation[] Supports, SolveOptions Options)
{
    /// <summary>Whether only the pins keep the group from moving a solution to another.</summary>
    public bool IsSymmetric => !Problem.ProblemKernel.SolveKernel.ReadsPoints && Supports.Length == 0;

    /// <summary>Writes a point of the guess.</summary>
    public void ReadPoint(int point, Span<double> values)
    {
        for (int c = 0; c < values.Length; c++)
        {
            values[c] = Guess[Guess.First + point, c];
        }
    }

    /// <summary>Checks a caller's arguments.</summary>
    public static Posing Check(IVariationalProblem problem, Sequence guess, IEnumerable<int> pinned, SolveOptions options)
    {
        ArgumentNullException.ThrowIfNull(problem);
        Guard.Points(guess, problem.Shape.Dimension);
        ArgumentNullException.ThrowIfNull(pinned);
        CheckLength(problem, guess.Count, options, nameof(guess));
        if (options.WarmStart?.Record?.Posing is { } before && (before.Problem.ProblemKernel != problem.ProblemKernel
            || (before.Guess.First, before.Guess.Count, before.Options.Closed) != (guess.First, guess.Count, options.Closed)))
        {
            throw new ArgumentException(
                "A warm start must be a solution of the same type of problem, on the same sites.", nameof(options));
        }

        int[] pins = [.. pinned];
        Array.Sort(pins);
        int distinct = 0;
        foreach (int site in pins)
        {
            if (site < guess.First || site > guess.Last)
            {
                throw new ArgumentOutOfRangeException(
                    nameof(pinned),
                    Invariant($"Site {site} is pinned, but the guess has {SiteRange.Sites(guess.First, guess.Count)}."));
            }

            if (distinct == 0 || pins[distinct - 1] != site - guess.First)
            {
                pins[distinct++] = site - guess.First;
            }
        }

        pins = distinct == pins.Length ? pins : pins[..distinct];

        // A point that cannot be put on the manifold stays as it is, for the solve to refuse with its site.
        guess = problem.FrameKernel.HasManifold ? problem.FrameKernel.OnManifold(guess, new DomainLog(keepsAll: false)) : guess;
        int[] curved = problem.ProblemKernel.SolveKernel.Layout.CurvedCoordinates;
        return new(problem, guess, pins, SupportEquation.Of(options, guess, pins, curved), options);
    }

    public static void CheckLength(IVariationalProblem problem, int count, SolveOptions options, string name)
    {
        SolveKernel kernel = problem.ProblemKernel.SolveKernel;
        int shortest = int.MaxValue;
        foreach (SolveTerm term in kernel.Terms)
        {
            shortest = term.Constraint < 0 ? Math.Min(shortest, term.Span) : shortest;
        }

        int least = options.Closed
            ? 1 + Math.Max(kernel.Layout.History, kernel.Layout.StatePoints)
            : Math.Max(problem.Shape.FramePoints, 1 + shortest);
        if (count < least)
        {
            throw new ArgumentException(
                Invariant($"The curve has {count} points, but this problem needs at least {least}."), name);
        }
    }
}
