using static System.FormattableString;

namespace Noether.Solving;

/// <summary>How a solve ended, in the words that its user reads.</summary>
internal readonly record struct Verdict(SolveStatus Status, string Message, int? Site = null)
{
    public static Verdict Converged => new(SolveStatus.Converged, "Converged.");

    public static Verdict TooFewPins(Chain chain, int freedoms) => new(
        SolveStatus.TooFewPins,
        Invariant($"Too few pins: with {chain.Pins.Length}, the group can still move the whole curve in {freedoms} of its ")
        + Invariant($"{chain.Layout.GroupDimension} dimensions. Pin more points; {chain.Layout.FramePoints} in a row fix the frame."));

    public static Verdict GuessOffDomain(Chain chain, int site, string condition)
    {
        Sequence guess = chain.Guess;
        bool repeats = chain.Closed && guess.Row(guess.First).AsSpan().SequenceEqual(guess.Row(guess.Last));
        site = chain.Members.Wrap(site);
        return new(
            SolveStatus.GuessOffDomain,
            Invariant($"The guess is off the domain at site {site}, where it is needed that {condition}.")
            + (repeats ? " A closed curve must not repeat its first point at the end." : ""),
            site);
    }

    public static Verdict PinsBreakConstraint(Chain chain, int term, int stage, double value) => new(
        SolveStatus.Infeasible,
        Invariant($"The pinned points break the constraint {chain.Kernel.Terms[term].Text} at site {chain.SiteOf(term, stage)}, by {value:G3}."),
        chain.SiteOf(term, stage));

    public static Verdict Infeasible(Chain chain, (double Size, int Term, int Stage) worst) => new(
        SolveStatus.Infeasible,
        Invariant($"No curve near the guess passes through the pins and obeys the constraint {chain.Kernel.Terms[worst.Term].Text}. ")
        + Invariant($"The nearest misses it by a relative {worst.Size:G3} at site {chain.SiteOf(worst.Term, worst.Stage)}."),
        chain.SiteOf(worst.Term, worst.Stage));

    public static Verdict Unbounded(Chain chain, int column) => new(
        SolveStatus.Unbounded,
        $"No solution was found: the action goes on falling as {chain.Frame.Shape.Invariants[column]} grows without bound.");

    public static Verdict LeftDomain(Chain chain, int condition, int stage) =>
        LeftDomain(chain.Members.Wrap(chain.Guess.First + stage - chain.Kernel.ConditionEnds[condition]), chain.Kernel.ConditionTexts[condition]);

    public static Verdict LeftDomain(int site, string condition) => new(
        SolveStatus.LeftDomain,
        Invariant($"No solution was found: the action goes on falling up to the edge of the domain at site {site}, where {condition} must hold."),
        site);

    public static Verdict WrongBranch(Chain chain, int column, int stage)
    {
        int site = chain.Members.Wrap(chain.Guess.First + stage - chain.Frame.InvariantPoints[column].Last);
        return new(
            SolveStatus.LeftDomain,
            Invariant($"No solution was found: the action is stationary for a value of {chain.Frame.Shape.Invariants[column]} at site {site} ")
            + "that the points do not give back, such as an angle beyond ±π.",
            site);
    }

    public static Verdict NotSmooth(Chain chain, Func<int, bool> isSmooth)
    {
        for (int stage = chain.Count - 1; stage >= chain.FirstEnd(0); stage--)
        {
            if (!isSmooth(stage))
            {
                int site = chain.SiteOf(0, stage);
                return new(SolveStatus.Stalled, Invariant($"The Lagrangian or a constraint has no finite derivatives near site {site}."), site);
            }
        }

        return new(SolveStatus.Stalled, "Newton's equations are singular or not finite on the curve reached.");
    }

    public static Verdict Stalled(Chain chain, int point) => new(
        SolveStatus.Stalled,
        Invariant($"No step makes progress, and the residual is largest at site {chain.Guess.First + point}. ")
        + "The Lagrangian may not be smooth there, or the tolerance may be below what rounding allows.",
        chain.Guess.First + point);

    public static Verdict IterationLimit(int iterations) => new(
        SolveStatus.IterationLimit, Invariant($"Not converged after {iterations} iterations. Raise MaxIterations, or start from a better guess."));
}
