using Noether.CompilerServices;

namespace Noether;

/// <summary>
/// Computes a curve's invariants and checks its domain: the interior on vectors, and the ends, or a curve with a fault, site by
/// site.
/// </summary>
internal static class CurveRanges
{
    public static void Fill(FrameKernel kernel, Sequence curve, Sequence invariants, int lanes)
    {
        curve = kernel.OnManifold(curve);
        if (!TryVectors(kernel, curve, invariants, lanes))
        {
            Measure(kernel, curve, invariants, keepsAll: false).ThrowIfAny();
        }
    }

    public static DomainLog Measure(FrameKernel kernel, Sequence curve, Sequence invariants, bool keepsAll)
    {
        var log = new DomainLog(keepsAll);
        for (int component = 0; component < curve.Dimension; component++)
        {
            LogNonFinite(curve.Column(component), curve.First, kernel.Shape.Variables[component], log);
        }

        for (int component = 0; component < kernel.InvariantPoints.Length; component++)
        {
            ShiftRange points = kernel.InvariantPoints[component];
            Span<double> column = invariants.Column(component);
            column[..Math.Clamp(-points.First, 0, column.Length)].Fill(double.NaN);
            column[^Math.Clamp(points.Last, 0, column.Length)..].Fill(double.NaN);
        }

        kernel.Invariants(curve, invariants);
        kernel.CheckPoints(curve, invariants, log);
        for (int component = 0; component < kernel.InvariantPoints.Length; component++)
        {
            ShiftRange points = kernel.InvariantPoints[component];
            int from = Math.Max(0, -points.First), to = curve.Count - Math.Max(0, points.Last);
            if (from < to)
            {
                LogNonFinite(invariants.Column(component)[from..to], curve.First + from, kernel.Shape.Invariants[component], log);
            }
        }

        kernel.CheckInvariants(invariants, log);
        return log;
    }

    private static bool TryVectors(FrameKernel kernel, Sequence curve, Sequence invariants, int lanes)
    {
        if (kernel.InvariantsRange is not { } range || curve.Count < (4 * range.Points.Count) + lanes || lanes == 1)
        {
            return false;
        }

        // The ends go first and overlap the interior, whose vectors then write over the NaN at their inner edges.
        int window = range.Points.Count, count = VectorWidth.Whole(curve.Count - window + 1, lanes), tail = curve.Count - count
            + window;
        bool EndHolds(int first, int length) => Measure(
            kernel, curve.Slice(first, length), invariants.Slice(first, length), keepsAll: false).Earliest is null;
        bool finite = true;
        for (int component = 0; component < curve.Dimension; component++)
        {
            finite &= double.IsFinite(VectorWidth.Sum(curve.Column(component)));
        }

        return finite && EndHolds(curve.First, 2 * window) && EndHolds(curve.Last - tail + 1, tail)
            && range.Run(lanes, curve, invariants, curve.First - range.Points.First, count, [], []);
    }

    private static void LogNonFinite(ReadOnlySpan<double> column, int first, string name, DomainLog log)
    {
        for (int i = 0; i < column.Length; i++)
        {
            if (!double.IsFinite(column[i]))
            {
                log.Add(first + i, $"{name} is finite");
            }
        }
    }
}
