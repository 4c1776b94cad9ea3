using Noether.CompilerServices;
using static System.FormattableString;

namespace Noether.Marching;

/// <summary>What a march that converged has to add to its message.</summary>
internal static class MarchNotes
{
    public static string Of(Trajectory trajectory)
    {
        string notes = trajectory.OffDomainSite is { } site
            ? Invariant(
                $" The curve leaves the frame's domain, first at site {site}, so its invariants may be NaN or fall short ")
                + "of fixing it."
            : "";
        if (trajectory.FreeSite is { } free)
        {
            notes += Invariant($" The order of the equations rises near site {free}, which leaves a value free there; ")
                + "the march chose one with which it can go on.";
        }

        for (int member = 0; member < trajectory.Data.Length && trajectory.Curve is not null; member++)
        {
            if (UnreadEntry(trajectory, member) is { } entry)
            {
                string name = trajectory.Layout.Problem.DataNames[member];
                notes += Invariant(
                    $" {name}[{entry}] is not zero but has no effect: no equation that the march solves reads it.");
            }
        }

        return notes;
    }

    /// <summary>
    /// An entry at an end of the curve that is not zero and is never read, such as a force on the last point. An array that
    /// merely runs on past the ends is not meant, so the nearest entry that is read must be zero.
    /// </summary>
    private static long? UnreadEntry(Trajectory trajectory, int member)
    {
        (PointLayout layout, Sequence curve, Sequence given) = (trajectory.Layout.Points, trajectory.Curve!, trajectory.Points!);
        (long firstNew, long lastNew) = layout.Direction > 0 ? (given.Last + 1, curve.Last) : (curve.First, given.First - 1);
        (long first, long last) = (long.MaxValue, long.MinValue);
        foreach (MarchTerm term in layout.Kernel.Terms)
        {
            foreach ((int read, int shift) in term.Data)
            {
                foreach ((int column, int at) in read == member ? term.Variables : [])
                {
                    long offset = shift - at - (layout.Direction * layout.Ahead[column]);
                    (first, last) = (Math.Min(first, firstNew + offset), Math.Max(last, lastNew + offset));
                }

                if (read == member && term.IsBound)
                {
                    return null;
                }
            }
        }

        double[] data = trajectory.Data[member];
        long from = Math.Max(curve.First, firstNew - layout.StartPoints), to = Math.Min(curve.Last, lastNew + layout.StartPoints);
        for (long site = from; site <= to && first <= last; site++)
        {
            if (Math.Abs(Trajectory.ValueAt(data, site)) > 0 && Trajectory.ValueAt(data, Math.Clamp(site, first, last)) == 0)
            {
                return site;
            }
        }

        return null;
    }
}
