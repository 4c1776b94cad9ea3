namespace Noether.Samples.Fairing;

/// <summary>Finds the points at which an outline is not meant to be smooth. All angles here are in degrees.</summary>
internal static class Corners
{
    private const double Cusp = 150, LeastCorner = 30, LeastAtSeam = 120;

    // At the tip of a parabola the neighbours turn by half or more of the angle that is left between its sides, however coarsely
    // it is sampled. At a corner they turn by much less. The degree allows for rounding beside a right-angled end.
    private const double ShareOfSmooth = 0.25, Rounding = 1;

    /// <summary>The corners' indices, in order.</summary>
    /// <param name="line">The outline.</param>
    /// <param name="limit">The turn beyond which a point is a corner, or null to judge by its neighbours.</param>
    /// <param name="baseline">The shortest chord whose direction can be trusted.</param>
    public static int[] Of(Polyline line, double? limit, double baseline)
    {
        // The nearest point in a direction that lies a baseline away.
        int? Neighbour(int i, int direction) => Enumerable.Range(1, line.Count - 1).Select(step => i + (direction * step))
            .TakeWhile(j => line.IsClosed || (j >= 0 && j < line.Count)).Cast<int?>()
            .FirstOrDefault(j => (line[j!.Value] - line[i]).Magnitude > baseline);
        double Turn(int? at) => at is { } i && Neighbour(i, -1) is { } before && Neighbour(i, 1) is { } after
            ? Math.Abs(double.RadiansToDegrees(((line[after] - line[i]) / (line[i] - line[before])).Phase))
            : 0;

        // One point, or the two ends of a blunt edge. A file mostly starts and ends at a corner if it has one.
        bool StandsOut(int first, int last)
        {
            (int? before, int? after) = (Neighbour(first, -1), Neighbour(last, 1));
            double least = Math.Min(Turn(first), Turn(last)), total = first == last ? least : Turn(first) + Turn(last);
            double beside = Turn(before) + Turn(after);
            bool isAtSeam = line.IsClosed && (first % line.Count == 0 || last % line.Count == 0);
            bool hasSides = before is { } b && after is { } a && line.IsBend(b) && line.IsBend(a);
            return least > LeastCorner * (first == last && baseline == 0 ? 1 : 2) && hasSides
                && (beside < (ShareOfSmooth * Math.Min(total, Math.Abs(180 - total))) + Rounding
                    || (isAtSeam && total > LeastAtSeam && beside < least / 2));
        }

        bool IsCorner(int i) => Turn(i) > (limit ?? Cusp)
            || (limit is null && (StandsOut(i, i) || (baseline == 0 && (StandsOut(i - 1, i) || StandsOut(i, i + 1)))));

        // Over a baseline a corner shows at several points, of which the sharpest is kept.
        List<int> corners = [];
        foreach (int i in line.Bends.Where(IsCorner).OrderByDescending(i => Turn(i)))
        {
            bool IsBeside(int other) => Math.Abs(Math.IEEERemainder(other - i, line.IsClosed ? line.Count : int.MaxValue))
                < Math.Max(i - Neighbour(i, -1)!.Value, Neighbour(i, 1)!.Value - i);
            if (!corners.Exists(IsBeside))
            {
                corners.Add(i);
            }
        }

        return [.. corners.Order()];
    }
}
