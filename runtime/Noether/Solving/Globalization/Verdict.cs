using Noether.CompilerServices;
using static System.FormattableString;

namespace Noether.Solving;

/// <summary>How a solve ended, in the words that its user reads.</summary>
internal readonly record struct Verdict(SolveStatus Status, string Message, int? Site = null)
{
    public static Verdict Converged => new(SolveStatus.Converged, "Converged.");

    public static Verdict TooFewPins(Posing posing, int freedoms) => new(
        SolveStatus.TooFewPins,
        Invariant($"Too few pins: with {posing.Pins.Length}, the group can still move the whole curve in {freedoms} of its ")
        + Invariant(
            $"{posing.Problem.Shape.GroupDimension} dimensions. Pin more points; {posing.Problem.Shape.FramePoints} in a row ")
        + "fix the frame.");

    public static Verdict GuessOffDomain(BoundaryValueProblem problem, int site, string condition)
    {
        Sequence guess = problem.Posing.Guess;
        bool repeats = problem.Closed && guess.Row(guess.First).AsSpan().SequenceEqual(guess.Row(guess.Last));
        site = problem.Members.Wrap(site);
        return new(
            SolveStatus.GuessOffDomain,
            Invariant($"The guess is off the domain at site {site}, where it is needed that {condition}.")
            + (repeats ? " A closed curve must not repeat its first point at the end." : ""),
            site);
    }

    public static Verdict PinsBreakConstraint(BoundaryValueProblem problem, ConstraintRows constraint, int row, double value) =>
        new(
        SolveStatus.Infeasible,
        Invariant($"The pinned points break {constraint} at site {constraint.SiteOf(row, problem)}, by {Math.Abs(value):G3}."),
        constraint.SiteOf(row, problem));

    public static Verdict Infeasible(
        BoundaryValueProblem problem, (double, ConstraintRows? Constraint, int Row) worst, KktVector residual)
    {
        int? site = worst.Constraint!.SiteOf(worst.Row, problem);
        string others = problem.Constraints.Length > 1 ? "the other constraints and supports" : "";
        string held = problem.Pins.Length == 0 ? others : others.Length == 0 ? "the pins" : "the pins and " + others;
        return new(
            SolveStatus.Infeasible,
            $"No curve near the guess obeys {worst.Constraint}{(held.Length > 0 ? " together with " + held : "")}. "
            + Invariant(
                $"The nearest misses it by {Math.Abs(residual.Rows[worst.Row]):G3}{(site is null ? "" : $" at site {site}")}, ")
            + "and no small change of it comes nearer.",
            site);
    }

    public static Verdict Unbounded(BoundaryValueProblem problem, int? invariant, int stage)
    {
        (string what, int site) = Growth(problem, invariant, stage);
        return new(
            SolveStatus.Unbounded,
            Invariant($"No solution was found: the action goes on falling as {what} without bound at site {site}. ")
            + (invariant is null ? "Pin or support a point against the load." : "Add a term or a constraint that holds it."),
            site);
    }

    public static Verdict StillGrowing(BoundaryValueProblem problem, int? invariant, int stage, int iterations)
    {
        (string what, int site) = Growth(problem, invariant, stage);
        return new(
            SolveStatus.IterationLimit,
            Invariant($"Not converged after {iterations} iterations. The action is still falling as {what} at site {site}, ")
            + "so it may have no minimum. Add a term or a constraint that holds it, or else raise MaxIterations.",
            site);
    }

    public static Verdict LeftDomain(BoundaryValueProblem problem, int condition, int stage, bool seeksFeasible) =>
        LeftDomain(
            problem.SiteOf(stage, problem.Layout.ConditionEnds[condition]), problem.Layout.Conditions[condition], seeksFeasible);

    public static Verdict LeftDomain(int site, string condition, bool seeksFeasible = false) => new(
        SolveStatus.LeftDomain,
        $"No solution was found: {(seeksFeasible ? "the constraints draw the curve" : "the action goes on falling")} up to "
        + Invariant($"the edge of the domain at site {site}, where {condition} must hold."),
        site);

    public static Verdict WrongBranch(BoundaryValueProblem problem, int column, int stage)
    {
        int site = problem.SiteOf(stage, problem.Posing.Problem.FrameKernel.InvariantPoints[column].Last);
        return new(
            SolveStatus.LeftDomain,
            $"No solution was found: the action is stationary for a value of {problem.Posing.Problem.Shape.Invariants[column]} "
            + Invariant($"at site {site} that the points do not give back, such as an angle beyond ±π."),
            site);
    }

    public static Verdict NotSmooth((string Name, int Site)? term) => term is var (name, site)
        ? new(
            SolveStatus.Stalled,
            Invariant($"On the curve reached, {name} has no finite derivatives at site {site}. ")
            + "If a pin holds it there, move the pin by a negligible amount, as from 0 to 1e-30. Otherwise smooth the term, or "
            + "change the guess.",
            site)
        : new(SolveStatus.Stalled, "Newton's equations are singular or not finite on the curve reached.");

    public static Verdict Stalled(BoundaryValueProblem problem, int point) => new(
        SolveStatus.Stalled,
        Invariant($"No step makes progress, and the residual is largest at site {problem.FirstSite + point}. ")
        + "A term may not be smooth there, or the tolerance may be below what rounding allows.",
        problem.FirstSite + point);

    public static Verdict IterationLimit(int iterations) => new(
        SolveStatus.IterationLimit,
        Invariant($"Not converged after {iterations} iterations. Raise MaxIterations, or start from a better guess."));

    private static (string What, int Site) Growth(BoundaryValueProblem problem, int? invariant, int stage)
    {
        FrameKernel frame = problem.Posing.Problem.FrameKernel;
        return invariant is not { } column ? ("the curve moves off", problem.SiteOf(stage))
            : problem.Layout.IsPlain ? ($"the step in {frame.Shape.Variables[column]} grows", problem.SiteOf(stage, 1))
            : ($"{frame.Shape.Invariants[column]} grows", problem.SiteOf(stage, frame.InvariantPoints[column].Last));
    }
}
