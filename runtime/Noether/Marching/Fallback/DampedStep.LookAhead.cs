namespace Noether.Marching;

internal sealed partial class DampedStep
{
    /// <summary>
    /// Looks ahead if the order of the equations has just risen, so that a value was free and was chosen blindly.
    /// </summary>
    private bool ChoosesAgain(Trajectory trajectory, long at, RowBuffer rows, int row, int lane)
    {
        int back = (int)Math.Min(Math.Min(LookAhead.MostRowsBack, row - history), at - trajectory.EntryRow - 1);
        if (back < 1 || DeterminesItself(back) || !DeterminesItself(0))
        {
            return false;
        }

        lookAhead ??= new LookAhead(layout, options);
        for (int cell = 0; cell < replaced.Length; cell++)
        {
            replaced[cell] = rows[Math.Max(0, row - 1 - (cell / unknowns)), cell % unknowns, lane];
        }

        bool isFound = lookAhead.Revise(trajectory, at, rows, row, lane, back);
        for (int earlier = back; earlier >= 0 && isFound; earlier--)
        {
            Load(earlier);
            isFound = WrapAngles() is null && Violation(trajectory, at - earlier) is null;
        }

        for (int cell = 0; cell < back * unknowns && !isFound; cell++)
        {
            rows[row - 1 - (cell / unknowns), cell % unknowns, lane] = replaced[cell];
        }

        if (isFound)
        {
            trajectory.Residual = Math.Max(trajectory.Residual, lookAhead.Residual);
            trajectory.FreeSite ??= layout.Direction * (at + layout.LeastLead);
        }

        return isFound;

        // Whether a row's own equations are regular in its values. The failed row has none, and takes the last.
        bool DeterminesItself(int earlier)
        {
            stack.Pose(trajectory, at - earlier, depth: 0);
            Load(earlier);
            given.AsSpan(given.Length - unknowns, earlier == 0 ? unknowns : 0).CopyTo(stack.Values.AsSpan(given.Length));
            return newton.IsDetermined();
        }

        void Load(int earlier)
        {
            for (int cell = 0; cell < given.Length + unknowns; cell++)
            {
                stack.Values[cell] = rows[row - earlier - history + (cell / unknowns), cell % unknowns, lane];
            }
        }
    }
}
