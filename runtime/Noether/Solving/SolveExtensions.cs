using Noether.CompilerServices;
using Noether.Solving;
using static System.FormattableString;

namespace Noether;

/// <summary>Finds curves through pinned points on which the action is stationary, and least where a minimum is near.</summary>
/// <remarks>
/// The action sums the Lagrangian over every site where the curve defines it. Time and memory are proportional to the number of
/// points. A problem that cannot be solved gives a result whose <see cref="SolveResult.Status"/> says why; only malformed
/// arguments throw.
/// </remarks>
public static class SolveExtensions
{
    /// <summary>Solves from a guess, which is left unchanged.</summary>
    /// <param name="problem">The declared problem.</param>
    /// <param name="guess">A curve in the frame's domain. It may be rough, and need not obey the constraints.</param>
    /// <param name="pinned">
    /// The sites whose points stay where the guess has them, in any order. An end that is not pinned is free.
    /// </param>
    /// <param name="options">The settings, if not the defaults.</param>
    public static SolveResult Solve(
        this IVariationalProblem problem, Sequence guess, IEnumerable<int> pinned, SolveOptions? options = null)
    {
        options ??= SolveOptions.Default;
        var posing = Posing.Check(problem, guess, pinned, options);
        return Solver.Solve(posing, posing.Guess);
    }

    /// <summary>Solves between two pinned runs of points, from a guess of its own.</summary>
    /// <param name="problem">The declared problem.</param>
    /// <param name="start">The first points of the curve.</param>
    /// <param name="end">The last points. Their site numbers say how many points lie between.</param>
    /// <param name="options">The settings, if not the defaults.</param>
    public static SolveResult SolveBetween(
        this IVariationalProblem problem, Sequence start, Sequence end, SolveOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(problem);
        Guard.Points(start, problem.Shape.Dimension);
        Guard.Points(end, problem.Shape.Dimension);
        if (start.Count == 0 || end.Count == 0 || end.First <= start.Last)
        {
            throw new ArgumentException(
                $"The start has {SiteRange.Sites(start.First, start.Count)} and the end has "
                + $"{SiteRange.Sites(end.First, end.Count)}, but the end must come after the start. "
                + "Number the end's points with the argument 'first'.",
                nameof(end));
        }

        IEnumerable<KeyValuePair<int, double[]>> Rows(Sequence run) =>
            Enumerable.Range(run.First, run.Count).Select(site => KeyValuePair.Create(site, run.Row(site)));
        return problem.SolveThrough(new Dictionary<int, double[]>(Rows(start).Concat(Rows(end))), options);
    }

    /// <summary>Solves through waypoints, from a guess of its own.</summary>
    /// <param name="problem">The declared problem.</param>
    /// <param name="waypoints">
    /// Points by site. The curve runs from the lowest site to the highest. For a closed curve, give the first point again at the
    /// site where the curve returns to it; the result stops one site short of that.
    /// </param>
    /// <param name="options">The settings, if not the defaults.</param>
    public static SolveResult SolveThrough(
        this IVariationalProblem problem, IReadOnlyDictionary<int, double[]> waypoints, SolveOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(waypoints);
        options ??= SolveOptions.Default;
        int[] sites = [.. waypoints.Keys.Order()];
        if (sites.Length < 2 || (long)sites[^1] - sites[0] >= int.MaxValue)
        {
            throw new ArgumentException("A curve needs at least two waypoints, fewer than 2³¹ sites apart.", nameof(waypoints));
        }

        foreach (int site in sites)
        {
            if (waypoints[site]?.Length != problem.Shape.Dimension || !Array.TrueForAll(waypoints[site], double.IsFinite))
            {
                throw new ArgumentException(
                    Invariant($"The waypoint at site {site} must have {problem.Shape.Dimension} finite components."),
                    nameof(waypoints));
            }
        }

        if (options.Closed && !waypoints[sites[0]].AsSpan().SequenceEqual(waypoints[sites[^1]]))
        {
            throw new ArgumentException(
                "The last waypoint of a closed curve must repeat the first: its site says how many points the curve has.",
                nameof(waypoints));
        }

        int first = sites[0], count = sites[^1] - first + (options.Closed ? 0 : 1);
        Posing.CheckLength(problem, count, options, nameof(waypoints));
        sites = options.Closed ? sites[..^1] : sites;
        return Waypoints.Solve(
            problem, [.. sites.Select(site => site - first)], [.. sites.Select(site => waypoints[site])], first, count, options);
    }

    /// <summary>
    /// Solves many problems across threads. Each result is the one that <see cref="Solve"/> gives, whatever the number of
    /// threads.
    /// </summary>
    /// <param name="cases">The problems, with their guesses and pins.</param>
    /// <param name="options">The settings for all. Progress is reported from every thread, and a workspace is not used.</param>
    /// <returns>A result for each case, in order, with its own status.</returns>
    public static SolveResult[] SolveAll(this IEnumerable<SolveCase> cases, SolveOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(cases);
        SolveOptions shared = options ?? SolveOptions.Default;
        SolveCase[] all = [.. cases];
        var posed = new Posing[all.Length];
        for (int i = 0; i < all.Length; i++)
        {
            try
            {
                posed[i] = Posing.Check(all[i].Problem, all[i].Guess, all[i].Pinned, shared);
            }
            catch (ArgumentException e)
            {
                throw new ArgumentException(Invariant($"Case {i}: {e.Message}"), nameof(cases), e);
            }
        }

        var results = new SolveResult[all.Length];
        Workers.Run(all.Length, shared.MaxThreads, () =>
        {
            SolveOptions own = shared with { Workspace = new() { Results = new(expected: 2L * all.Length) } };
            return i => results[i] = Solver.Solve(posed[i] with { Options = own }, posed[i].Guess);
        });
        return results;
    }
}
