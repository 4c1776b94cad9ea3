using System.Numerics;

namespace Noether.Samples.Fairing;

/// <summary>Decides what a file's points describe: an open or a closed curve, and where it has corners.</summary>
internal static class Outline
{
    /// <summary>The points without repeats. Unless told, they are closed if they end where they began, or one ordinary step short of it.</summary>
    public static Polyline Of(Complex[] given, bool? closed)
    {
        double same = 1e-9 * given.Max(point => (point - given[0]).Magnitude);
        Complex[] points = [.. given.Where((point, i) => i == 0 || (point - given[i - 1]).Magnitude > same)];
        bool repeatsFirst = points.Length > 3 && (points[^1] - points[0]).Magnitude <= same;
        if (points.Length < 3)
        {
            throw new InvalidDataException($"A curve needs at least three different points, but the file has {points.Length}.");
        }

        if (repeatsFirst)
        {
            return closed == false ? new Polyline(points, IsClosed: false) : new Polyline(points[..^1], IsClosed: true);
        }

        // The gap of a blunt trailing edge is short too, but the curve would turn right round in it.
        var loop = new Polyline(points, IsClosed: true);
        bool flowsOn = loop.Length(-1) <= 1.5 * Math.Max(loop.Length(-2), loop.Length(0))
            && Math.Abs(loop.Turn(-1)) + Math.Abs(loop.Turn(0)) < double.DegreesToRadians(140);
        return loop with { IsClosed = closed ?? flowsOn };
    }

    /// <summary>The smooth pieces between corners, where the line turns by more than an angle.</summary>
    public static Polyline[] Pieces(Polyline line, double cornerDegrees)
    {
        int[] corners = [.. line.Bends.Where(i => Math.Abs(line.Turn(i)) > double.DegreesToRadians(cornerDegrees))];
        if (corners.Length == 0)
        {
            return [line];
        }

        int[] ends = line.IsClosed ? [.. corners, corners[0] + line.Count] : [0, .. corners, line.Count - 1];
        return [.. ends.Zip(ends[1..], (from, to) => new Polyline([.. Enumerable.Range(from, to - from + 1).Select(i => line[i])], IsClosed: false))];
    }

    /// <summary>Keeps one point in so many, and both ends of an open line.</summary>
    public static Polyline Thin(Polyline line, int every)
    {
        Polyline kept = line with { Points = [.. line.Points.Where((_, i) => i % every == 0 || (!line.IsClosed && i == line.Count - 1))] };
        return kept.Count >= 3 || (!line.IsClosed && kept[0] != kept[-1])
            ? kept
            : throw new InvalidDataException($"Keeping one point in {every} leaves too few of {line.Count}.");
    }
}
