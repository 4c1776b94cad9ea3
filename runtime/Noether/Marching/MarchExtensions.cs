using System.Diagnostics.CodeAnalysis;
using Noether.Marching;
using static System.FormattableString;

namespace Noether;

/// <summary>Solves the Euler–Lagrange equations as a recurrence, from initial values.</summary>
[SuppressMessage("ApiDesign", "RS0026", Justification = "The overloads differ in their required parameters.")]
public static class MarchExtensions
{
    /// <summary>
    /// Continues a sequence of invariants. A step that fails ends the march with a status, and the sites so far are kept.
    /// </summary>
    /// <param name="problem">The declared problem.</param>
    /// <param name="invariants">
    /// The start. NaN at either end of a column means that it is absent there. Absent multipliers are fitted.
    /// </param>
    /// <param name="steps">How many values to add to each column: after the start, or before it if negative.</param>
    /// <param name="options">Tolerance, cancellation and progress.</param>
    /// <exception cref="ArgumentException">The start is too short. The message says by how much.</exception>
    /// <exception cref="DomainException">The start lies off the domain.</exception>
    public static MarchResult March(
        this IVariationalProblem problem, Sequence invariants, int steps, MarchOptions? options = null)
    {
        MarchBatch batch = BatchFor(problem, steps, options);
        if (batch.Layout.TakesInvariantsAsPoints)
        {
            batch.MarchCurve(problem, invariants, arePoints: false, steps, nameof(invariants), options?.Progress);
            return new MarchResult(batch.Finish(0));
        }

        Trajectory trajectory = batch.Load(0, problem, invariants, steps, nameof(invariants), throwsOffDomain: true);
        var reporter = new ProgressReporter(options?.Progress, trajectory.LastRow - trajectory.FirstRow + 1);
        while (batch.Advance())
        {
            reporter.Report(trajectory.NextRow - trajectory.FirstRow);
        }

        return new MarchResult(batch.Finish(0));
    }

    /// <summary>
    /// Continues a curve along its true motion: in the invariants where they serve, and elsewhere in the points.
    /// </summary>
    /// <param name="problem">The declared problem.</param>
    /// <param name="points">The first points.</param>
    /// <param name="steps">How many points to add: after the start, or before it if negative.</param>
    /// <param name="options">Tolerance, cancellation and progress.</param>
    /// <exception cref="ArgumentException">There are too few points. The message says by how many.</exception>
    /// <exception cref="DomainException">The equations have no finite value at the points.</exception>
    public static MarchCurveResult MarchCurve(
        this IVariationalProblem problem, Sequence points, int steps, MarchOptions? options = null)
    {
        MarchBatch batch = BatchFor(problem, steps, options);
        batch.MarchCurve(problem, points, arePoints: true, steps, nameof(points), options?.Progress);
        return new MarchCurveResult(batch.Finish(0));
    }

    /// <summary>
    /// Marches many starts, across vector lanes and threads. Each has its own status, even one whose start is refused.
    /// </summary>
    /// <param name="problem">The declared problem.</param>
    /// <param name="starts">The invariants that each member starts from.</param>
    /// <param name="steps">How many values to add to each column: after the start, or before it if negative.</param>
    /// <param name="options">Tolerance, threads, cancellation and progress.</param>
    public static MarchResult[] MarchAll(
        this IVariationalProblem problem, IReadOnlyList<Sequence> starts, int steps, MarchOptions? options = null) =>
        Of(problem, starts, steps, options).FromInvariants(static member => member.ToResult(), keepsAll: true);

    /// <summary>
    /// Marches many starts and keeps only what a function selects from each. Memory then does not grow with their number.
    /// </summary>
    /// <param name="problem">The declared problem.</param>
    /// <param name="starts">The invariants that each member starts from.</param>
    /// <param name="steps">How many values to add to each column: after the start, or before it if negative.</param>
    /// <param name="select">Called once for each member, on several threads at once.</param>
    /// <param name="options">Tolerance, threads, cancellation and progress.</param>
    public static TResult[] MarchAll<TResult>(
        this IVariationalProblem problem, IReadOnlyList<Sequence> starts, int steps,
#if NET9_0_OR_GREATER
        Func<MarchView, TResult> select,
#else
        MarchSelector<TResult> select,
#endif
        MarchOptions? options = null) =>
        Of(problem, starts, steps, options).FromInvariants(select, keepsAll: false);

    /// <summary>Marches many instances of one declaration, whose members differ, across vector lanes and threads.</summary>
    /// <param name="problems">The instances.</param>
    /// <param name="starts">A start for each, or one for all.</param>
    /// <param name="steps">How many values to add to each column: after the start, or before it if negative.</param>
    /// <param name="options">Tolerance, threads, cancellation and progress.</param>
    public static MarchResult[] MarchAll(
        this IReadOnlyList<IVariationalProblem> problems, IReadOnlyList<Sequence> starts, int steps,
        MarchOptions? options = null) =>
        Of(problems, starts, steps, options).FromInvariants(static member => member.ToResult(), keepsAll: true);

    /// <summary>Marches many instances of one declaration and keeps only what a function selects from each result.</summary>
    /// <param name="problems">The instances.</param>
    /// <param name="starts">A start for each, or one for all.</param>
    /// <param name="steps">How many values to add to each column: after the start, or before it if negative.</param>
    /// <param name="select">Called once for each member, on several threads at once.</param>
    /// <param name="options">Tolerance, threads, cancellation and progress.</param>
    public static TResult[] MarchAll<TResult>(
        this IReadOnlyList<IVariationalProblem> problems, IReadOnlyList<Sequence> starts, int steps,
#if NET9_0_OR_GREATER
        Func<MarchView, TResult> select,
#else
        MarchSelector<TResult> select,
#endif
        MarchOptions? options = null) =>
        Of(problems, starts, steps, options).FromInvariants(select, keepsAll: false);

    /// <summary>Marches many curves, across threads. Each has its own status.</summary>
    /// <param name="problem">The declared problem.</param>
    /// <param name="starts">The first points of each member.</param>
    /// <param name="steps">How many points to add: after the start, or before it if negative.</param>
    /// <param name="options">Tolerance, threads, cancellation and progress.</param>
    public static MarchCurveResult[] MarchCurves(
        this IVariationalProblem problem, IReadOnlyList<Sequence> starts, int steps, MarchOptions? options = null) =>
        Of(problem, starts, steps, options).FromPoints(static result => result, keepsAll: true);

    /// <summary>Marches many curves, and keeps what a function selects from each.</summary>
    /// <param name="problem">The declared problem.</param>
    /// <param name="starts">The first points of each member.</param>
    /// <param name="steps">How many points to add: after the start, or before it if negative.</param>
    /// <param name="select">Called once for each member, on several threads at once.</param>
    /// <param name="options">Tolerance, threads, cancellation and progress.</param>
    public static TResult[] MarchCurves<TResult>(
        this IVariationalProblem problem, IReadOnlyList<Sequence> starts, int steps,
        Func<MarchCurveResult, TResult> select, MarchOptions? options = null) =>
        Of(problem, starts, steps, options).FromPoints(select, keepsAll: false);

    /// <summary>Marches a curve for each of many instances of one declaration, across threads. Each has its own status.</summary>
    /// <param name="problems">The instances.</param>
    /// <param name="starts">The first points of each, or of all.</param>
    /// <param name="steps">How many points to add: after the start, or before it if negative.</param>
    /// <param name="options">Tolerance, threads, cancellation and progress.</param>
    public static MarchCurveResult[] MarchCurves(
        this IReadOnlyList<IVariationalProblem> problems, IReadOnlyList<Sequence> starts, int steps,
        MarchOptions? options = null) =>
        Of(problems, starts, steps, options).FromPoints(static result => result, keepsAll: true);

    /// <summary>
    /// Marches a curve for each of many instances of one declaration, and keeps what a function selects from each.
    /// </summary>
    /// <param name="problems">The instances.</param>
    /// <param name="starts">The first points of each, or of all.</param>
    /// <param name="steps">How many points to add: after the start, or before it if negative.</param>
    /// <param name="select">Called once for each member, on several threads at once.</param>
    /// <param name="options">Tolerance, threads, cancellation and progress.</param>
    public static TResult[] MarchCurves<TResult>(
        this IReadOnlyList<IVariationalProblem> problems, IReadOnlyList<Sequence> starts, int steps,
        Func<MarchCurveResult, TResult> select, MarchOptions? options = null) =>
        Of(problems, starts, steps, options).FromPoints(select, keepsAll: false);

    private static Ensemble Of(IVariationalProblem problem, IReadOnlyList<Sequence> starts, int steps, MarchOptions? options)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(starts);
        return new(_ => problem, i => starts[i], starts.Count, steps, options ?? MarchOptions.Default);
    }

    private static Ensemble Of(
        IReadOnlyList<IVariationalProblem> problems, IReadOnlyList<Sequence> starts, int steps, MarchOptions? options)
    {
        ArgumentNullException.ThrowIfNull(problems);
        ArgumentNullException.ThrowIfNull(starts);
        if (starts.Count != 1 && starts.Count != problems.Count)
        {
            throw new ArgumentException(
                Invariant($"There are {starts.Count} starts for {problems.Count} problems. Give one each, or one for all."),
                nameof(starts));
        }

        for (int i = 0; i < problems.Count; i++)
        {
            if (problems[i] is null || problems[i].GetType() != problems[0].GetType())
            {
                throw new ArgumentException(
                    Invariant($"Problem {i} is null or of another type than problem 0."), nameof(problems));
            }
        }

        return new(
            i => problems[i], i => starts[starts.Count == 1 ? 0 : i], problems.Count, steps, options ?? MarchOptions.Default);
    }

    private static MarchBatch BatchFor(IVariationalProblem problem, int steps, MarchOptions? options)
    {
        ArgumentNullException.ThrowIfNull(problem);
        return new MarchBatch(new MarchLayout(problem, steps < 0 ? -1 : 1), options ?? MarchOptions.Default, lanes: 1);
    }
}
