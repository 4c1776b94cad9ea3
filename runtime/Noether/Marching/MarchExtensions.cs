using System.Diagnostics.CodeAnalysis;
using Noether.CompilerServices;
using Noether.Marching;
using static System.FormattableString;

namespace Noether;

/// <summary>Solves the Euler–Lagrange equations as a recurrence in the invariants, from initial values.</summary>
[SuppressMessage("ApiDesign", "RS0026", Justification = "The overloads differ in their required parameters.")]
public static class MarchExtensions
{
    /// <summary>Continues a sequence of invariants. A step that fails ends the march with a status, and the sites so far are kept.</summary>
    /// <param name="problem">The declared problem.</param>
    /// <param name="invariants">The start. NaN at either end of a column means that it is absent there. Absent multipliers are fitted.</param>
    /// <param name="steps">How many values to add to each column: after the start, or before it if negative.</param>
    /// <param name="options">Tolerance, cancellation and progress.</param>
    /// <exception cref="ArgumentException">The start is too short. The message says by how much.</exception>
    /// <exception cref="DomainException">The start lies off the domain.</exception>
    public static MarchResult March(this IVariationalProblem problem, Sequence invariants, int steps, MarchOptions? options = null) =>
        new(Run(problem, invariants, steps, options, nameof(invariants), "site"));

    /// <summary>Continues a curve, by marching its invariants and carrying the frame along.</summary>
    /// <param name="problem">The declared problem.</param>
    /// <param name="points">The first points.</param>
    /// <param name="steps">How many points to add: after the start, or before it if negative.</param>
    /// <param name="options">Tolerance, cancellation and progress.</param>
    /// <exception cref="ArgumentException">There are too few points. The message says by how many.</exception>
    /// <exception cref="DomainException">The points lie off the domain.</exception>
    public static MarchCurveResult MarchCurve(this IVariationalProblem problem, Sequence points, int steps, MarchOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(problem);
        Guard.Points(points, problem.Shape.Dimension);
        Trajectory trajectory = Run(problem, problem.Invariants(points), steps, options, nameof(points), "point");
        trajectory.Points = points.Copy();
        return new MarchCurveResult(trajectory, trajectory.NextRow == trajectory.FirstRow ? points.Copy() : Place(trajectory));
    }

    /// <summary>Marches many starts, across vector lanes and threads. Each has its own status, even one that lies off the domain.</summary>
    /// <param name="problem">The declared problem.</param>
    /// <param name="starts">The invariants that each member starts from.</param>
    /// <param name="steps">How many values to add to each column: after the start, or before it if negative.</param>
    /// <param name="options">Tolerance, threads, cancellation and progress.</param>
    public static MarchResult[] MarchAll(this IVariationalProblem problem, IReadOnlyList<Sequence> starts, int steps, MarchOptions? options = null) =>
        Of(problem, starts, steps, static member => member.ToResult(), options).Run(keepsAll: true);

    /// <summary>Marches many starts and keeps only what a function selects from each. Memory then does not grow with their number.</summary>
    /// <param name="problem">The declared problem.</param>
    /// <param name="starts">The invariants that each member starts from.</param>
    /// <param name="steps">How many values to add to each column: after the start, or before it if negative.</param>
    /// <param name="select">Called once for each member, on several threads at once.</param>
    /// <param name="options">Tolerance, threads, cancellation and progress.</param>
    public static TResult[] MarchAll<TResult>(
        this IVariationalProblem problem, IReadOnlyList<Sequence> starts, int steps, Func<MarchView, TResult> select, MarchOptions? options = null) =>
        Of(problem, starts, steps, select, options).Run(keepsAll: false);

    /// <summary>Marches many instances of one declaration, whose members differ, across vector lanes and threads.</summary>
    /// <param name="problems">The instances.</param>
    /// <param name="starts">A start for each, or one for all.</param>
    /// <param name="steps">How many values to add to each column: after the start, or before it if negative.</param>
    /// <param name="options">Tolerance, threads, cancellation and progress.</param>
    public static MarchResult[] MarchAll(
        this IReadOnlyList<IVariationalProblem> problems, IReadOnlyList<Sequence> starts, int steps, MarchOptions? options = null) =>
        Of(problems, starts, steps, static member => member.ToResult(), options).Run(keepsAll: true);

    /// <summary>Marches many instances of one declaration and keeps only what a function selects from each result.</summary>
    /// <param name="problems">The instances.</param>
    /// <param name="starts">A start for each, or one for all.</param>
    /// <param name="steps">How many values to add to each column: after the start, or before it if negative.</param>
    /// <param name="select">Called once for each member, on several threads at once.</param>
    /// <param name="options">Tolerance, threads, cancellation and progress.</param>
    public static TResult[] MarchAll<TResult>(
        this IReadOnlyList<IVariationalProblem> problems, IReadOnlyList<Sequence> starts, int steps, Func<MarchView, TResult> select,
        MarchOptions? options = null) =>
        Of(problems, starts, steps, select, options).Run(keepsAll: false);

    private static Ensemble<TResult> Of<TResult>(
        IVariationalProblem problem, IReadOnlyList<Sequence> starts, int steps, Func<MarchView, TResult> select, MarchOptions? options)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(starts);
        ArgumentNullException.ThrowIfNull(select);
        return new(_ => problem, i => starts[i], starts.Count, steps, select, options ?? MarchOptions.Default);
    }

    private static Ensemble<TResult> Of<TResult>(
        IReadOnlyList<IVariationalProblem> problems, IReadOnlyList<Sequence> starts, int steps, Func<MarchView, TResult> select,
        MarchOptions? options)
    {
        ArgumentNullException.ThrowIfNull(problems);
        ArgumentNullException.ThrowIfNull(starts);
        ArgumentNullException.ThrowIfNull(select);
        if (starts.Count != 1 && starts.Count != problems.Count)
        {
            throw new ArgumentException(
                Invariant($"There are {starts.Count} starts for {problems.Count} problems. Give one each, or one for all."), nameof(starts));
        }

        for (int i = 0; i < problems.Count; i++)
        {
            if (problems[i] is null || problems[i].GetType() != problems[0].GetType())
            {
                throw new ArgumentException(Invariant($"Problem {i} is null or of another type than problem 0."), nameof(problems));
            }
        }

        return new(i => problems[i], i => starts[starts.Count == 1 ? 0 : i], problems.Count, steps, select, options ?? MarchOptions.Default);
    }

    private static Trajectory Run(IVariationalProblem problem, Sequence start, int steps, MarchOptions? options, string name, string unit)
    {
        ArgumentNullException.ThrowIfNull(problem);
        options ??= MarchOptions.Default;
        var batch = new MarchBatch(new MarchLayout(problem, steps < 0 ? -1 : 1), options, lanes: 1);
        Trajectory trajectory = batch.Load(0, problem, start, steps, name, unit, throwsOffDomain: true);
        for (long reported = 0, rows = trajectory.LastRow - trajectory.FirstRow + 1; batch.Advance();)
        {
            if (options.Progress is { } progress && 100 * (trajectory.NextRow - trajectory.FirstRow) / rows is long percent && percent > reported)
            {
                progress.Report((reported = percent) / 100.0);
            }
        }

        trajectory.Known.BlankUnknown();
        return trajectory;
    }

    private static Sequence Place(Trajectory trajectory)
    {
        (MarchValues known, int direction) = (trajectory.Known, trajectory.Layout.Direction);
        var tracker = new PointTracker(trajectory);
        tracker.Start();
        var curve = new Sequence(trajectory.Layout.Invariants, known.Sequence.Count, known.Sequence.First);
        Span<double> point = stackalloc double[curve.Dimension];
        int count = 0;
        for (long last = Math.Min(tracker.LastPoint, known.LastPosition); known.FirstPosition + count <= last; count++)
        {
            if (!tracker.TryPlace(known.FirstPosition + count, point))
            {
                break;
            }

            for (int component = 0; component < point.Length; component++)
            {
                curve[known.Local(known.FirstPosition + count), component] = point[component];
            }
        }

        return count == curve.Count ? curve : curve.Slice(direction > 0 ? curve.First : curve.Last - count + 1, count).Copy();
    }
}
