namespace Noether.Marching;

/// <summary>
/// Looks for every root of a step from many guesses, where the one that continues the motion is not evident. It takes the only
/// root, or the one that is clearly nearest to the extrapolated point, and otherwise says that it is in doubt.
/// </summary>
internal sealed class RootSearch(
    PointLayout layout, PointEquations stack, NewtonIteration newton, PointConditions conditions, Extrapolation[] history,
    double[] prediction, double[] errors)
{
    /// <summary>The guesses to make, and the most while none has reached a root on the near side.</summary>
    private const int Guesses = 48, MostGuesses = 600;

    /// <summary>
    /// A root within the prediction's own error can only have a rival close by, which the first guesses reach.
    /// </summary>
    private const int FewGuesses = 4;

    /// <summary>Guesses about the extrapolated point scatter by this part of what the others do.</summary>
    private const double Close = 0.08;

    private const int MostRoots = 24;

    /// <summary>A root that this many guesses reach, with no other beside it, is taken to be the only one.</summary>
    private const int Confirmations = 6;

    /// <summary>
    /// Roots are one if they differ by this part of a step, or by what this part of the equations' terms makes.
    /// </summary>
    private const double SameStep = 1e-6, SameTerms = 1e-11;

    /// <summary>The second nearest root must be this many times as far as the nearest.</summary>
    private const double Clearly = 1.5;

    /// <summary>
    /// The same where it too continues the motion smoothly, so that only the prediction's own error tells them apart.
    /// </summary>
    private const double ClearlyIfSmooth = 4;

    /// <summary>A coordinate that was moving evenly does not continue by a leap of this many steps.</summary>
    private const double Leap = 8;

    /// <summary>The first guesses lie on the line of the last step, at these multiples of it from the last point.</summary>
    private static readonly double[] Multiples = [1, 0.5, 1.5, 1, 2, 0, -1, -0.5];

    private readonly int cells = stack.Values.Length, coordinates = layout.Coordinates;
    private readonly double[] roots = new double[MostRoots * stack.Values.Length];
    private readonly Side[] sides = new Side[MostRoots];
    private int count;
    private bool wasSmooth, hasSmoothRoot;

    /// <summary>Where a root lies, from best to worst.</summary>
    private enum Side
    {
        /// <summary>On the same side of every pole as the last step.</summary>
        Near,

        BeyondPole,

        /// <summary>Where a term has no value.</summary>
        Undefined,

        /// <summary>Back through a pole to the point before last, which solves any action that is odd in time.</summary>
        Retraced,
    }

    /// <summary>Whether any root was found that could be a next point.</summary>
    public bool HasRoots { get; private set; }

    /// <summary>Whether the equations determined the point at no guess.</summary>
    public bool IsSingular { get; private set; }

    /// <summary>The least relative residual that a guess which failed came to.</summary>
    public double LeastResidual { get; private set; }

    /// <summary>A smooth motion seldom turns rough, so a root that continues it smoothly has more likely been missed.</summary>
    private bool ExpectsBetter => wasSmooth && !hasSmoothRoot;

    /// <summary>Leaves the chosen root in the equations, or returns why there is none to choose.</summary>
    /// <param name="rows">The points before, and their multipliers.</param>
    /// <param name="position">The point to find.</param>
    /// <param name="depth">How many later points to stack.</param>
    /// <param name="isStart">Whether given points may be recomputed.</param>
    /// <param name="hint">One more guess, or nothing.</param>
    /// <param name="holdsRoot">Whether the equations hold a root already.</param>
    /// <param name="isSmooth">Whether the motion has been smooth so far.</param>
    public string? Run(
        PointRows rows, long position, int depth, bool isStart, ReadOnlySpan<double> hint, bool holdsRoot, bool isSmooth)
    {
        (count, LeastResidual, IsSingular) = (0, double.PositiveInfinity, !holdsRoot);
        (wasSmooth, hasSmoothRoot) = (isSmooth, false);
        int reached = holdsRoot && Keep(position) ? 1 : 0, enough = hasSmoothRoot && IsAsPredicted(0) ? FewGuesses : Guesses;
        for (int guess = hint.IsEmpty ? 0 : -1; guess < (reached > 0 && !ExpectsBetter ? enough : MostGuesses); guess++)
        {
            stack.Pose(rows, position, depth, isStart);
            Guess(guess, hint);
            NewtonDamping damping = (guess % 4) switch
            {
                0 => NewtonDamping.LineSearch,
                2 => NewtonDamping.None,
                _ => NewtonDamping.KeepClear,
            };
            NewtonOutcome outcome = newton.Run(damping);
            IsSingular &= outcome is NewtonOutcome.Singular or NewtonOutcome.NotFinite;
            if (count == MostRoots || (IsSingular && guess == 2 * Multiples.Length))
            {
                break;
            }

            if (outcome != NewtonOutcome.Solved)
            {
                LeastResidual = Math.Min(LeastResidual, newton.Residual);
            }
            else if (Keep(position) && ++reached >= Confirmations && count == 1 && guess >= Multiples.Length && !ExpectsBetter)
            {
                break;
            }
        }

        (int chosen, string? doubt) = Choose();
        if (doubt is null)
        {
            // Once more from the root itself, for its residual and its uncertainty.
            stack.Pose(rows, position, depth, isStart);
            Root(chosen).CopyTo(stack.Values);
            newton.Run(NewtonDamping.LineSearch);
        }

        return doubt;
    }

    /// <summary>A number between −1 and 1 that looks random, by SplitMix64's finalizer.</summary>
    private static double Uniform(int guess, int column)
    {
        ulong bits = ((ulong)(uint)guess << 32 | (uint)column) * 0x9E3779B97F4A7C15;
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return (long)(bits ^ (bits >> 31)) / (double)long.MaxValue;
    }

    private Span<double> Root(int index) => roots.AsSpan(index * cells, cells);

    private void Guess(int guess, ReadOnlySpan<double> hint)
    {
        (double longest, double largest) = (0, 0);
        foreach (Extrapolation column in history)
        {
            (longest, largest) = (Math.Max(longest, Math.Abs(column.Step)), Math.Max(largest, Math.Abs(column.Last)));
        }

        // From half a step to two at first, and ever wider, to a factor of about 60 either way.
        double radius = 1.5 * Math.Pow(2, Uniform(guess, -1) * (1 + (5.0 * guess / MostGuesses)));
        for (int column = 0; column < coordinates; column++)
        {
            // The columns may be in different units, or one may be at rest, so guesses scatter by its own step and by the
            // longest.
            double step = longest == 0 ? (largest == 0 ? 1 : largest / 4) : guess % 3 == 0 ? history[column].Scale : longest;
            double scatter = radius * Uniform(guess, column);
            stack.Values[stack.NewCell + column] = guess < 0 ? hint[column]
                : wasSmooth && guess % 5 > 2 ? prediction[column] + (scatter * errors[column])
                : ExpectsBetter && guess % 5 > 0 ? prediction[column] + (Close * scatter * step)
                : history[column].Last + (guess < Multiples.Length ? Multiples[guess] * history[column].Step : scatter * step);
        }

        stack.GuessTheRest();
    }

    /// <summary>Records the root that the equations hold if it is new, and tells whether it lies on the near side.</summary>
    private bool Keep(long position)
    {
        stack.Settle();
        for (int index = 0; index < count; index++)
        {
            if (IsAt(Root(index)[stack.NewCell..]))
            {
                return sides[index] == Side.Near;
            }
        }

        stack.Values.CopyTo(Root(count));
        sides[count] = conditions.Undefined(stack.Rows, position) is not null ? Side.Undefined
            : !conditions.CrossesPole(stack.Rows, position) ? Side.Near
            : IsAt(stack.Rows.Point(position - 2)) ? Side.Retraced : Side.BeyondPole;
        hasSmoothRoot |= IsSmooth(count);
        return sides[count++] == Side.Near;
    }

    private bool IsAt(ReadOnlySpan<double> point)
    {
        double step = 0;
        for (int column = 0; column < coordinates; column++)
        {
            step = Math.Max(step, Math.Abs(stack.Values[stack.NewCell + column] - history[column].Last));
        }

        for (int column = 0, cell = stack.NewCell; column < coordinates; column++, cell++)
        {
            double allowed = (SameStep * history[column].Scale) + (SameTerms * (newton.Uncertainty(cell) + step));
            if (!(Math.Abs(stack.Values[cell] - point[column]) <= allowed))
            {
                return false;
            }
        }

        return true;
    }

    private (int Index, string? Doubt) Choose()
    {
        Side best = Side.Retraced;
        foreach (Side side in sides.AsSpan(0, count))
        {
            best = side < best ? side : best;
        }

        (int nearest, double least) = (-1, double.PositiveInfinity);
        for (int index = 0; index < count; index++)
        {
            double distance = sides[index] == best ? Distance(index, best) : double.PositiveInfinity;
            (nearest, least) = distance < least ? (index, distance) : (nearest, least);
        }

        bool hasRival = false;
        for (int index = 0; index < count; index++)
        {
            double margin = IsSmooth(index)
                ? ClearlyIfSmooth
                : Clearly;
            hasRival |= index != nearest && sides[index] == best && Distance(index, best) < margin * least;
        }

        HasRoots = best != Side.Retraced && nearest >= 0;
        return (nearest, !HasRoots ? "no root was found"
            : count == 1 || best == Side.Undefined ? null
            : Leaps(nearest) ? "the equations have several roots, and none near the motion so far; a shorter step may help"
            : hasRival ? "two roots of the equations continue the motion about equally well; a shorter step may help"
            : null);
    }

    /// <summary>
    /// How far a root is from the extrapolated point. Each column is measured by its own steps and by the least departure that
    /// any root makes in it.
    /// </summary>
    private double Distance(int index, Side side)
    {
        (double distance, double longest) = (0, 0);
        foreach (Extrapolation column in history)
        {
            longest = Math.Max(longest, column.Scale);
        }

        for (int column = 0; column < coordinates; column++)
        {
            double least = double.PositiveInfinity, cell = Departure(index, column);
            for (int other = 0; other < count; other++)
            {
                least = sides[other] == side ? Math.Min(least, Departure(other, column)) : least;
            }

            double scale = history[column].Scale + least + (Extrapolation.Resting * longest)
                + (SameTerms * Dense.MaxNorm(Root(index).Slice(stack.NewCell, coordinates)));
            distance = double.Hypot(distance, cell > 0 ? cell / scale : 0);
        }

        return distance;
    }

    private double Departure(int index, int column) => Math.Abs(Root(index)[stack.NewCell + column] - prediction[column]);

    private bool IsSmooth(int index) =>
        Extrapolation.AllExpect(history, layout.Families, Root(index)[stack.NewCell..], Extrapolation.Resting);

    private bool IsAsPredicted(int index)
    {
        for (int column = 0; column < coordinates; column++)
        {
            double error = 0;
            for (int other = 0; other < coordinates; other++)
            {
                error = layout.Families[other] == layout.Families[column] ? Math.Max(error, errors[other]) : error;
            }

            if (Departure(index, column) > (ClearlyIfSmooth * error) + (SameStep * history[column].Scale))
            {
                return false;
            }
        }

        return true;
    }

    private bool Leaps(int index)
    {
        for (int column = 0; column < coordinates; column++)
        {
            if (history[column].IsMonotone && Departure(index, column) > Leap * history[column].Scale)
            {
                return true;
            }
        }

        return false;
    }
}
