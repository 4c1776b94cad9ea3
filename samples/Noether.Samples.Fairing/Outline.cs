using System.Numerics;

namespace Noether.Samples.Fairing;

/// <summary>Decides whether a file's points describe an open or a closed curve, and cuts it into smooth pieces.</summary>
internal static class Outline
{
    /// <summary>An edge this much shorter than those around it joins one point that was taken twice.</summary>
    private const double Repeat = 0.002;

    /// <summary>
    /// The points without repeats. Unless told, they are closed if they end where they began, or one ordinary step short of it.
    /// </summary>
    public static Polyline Of(Complex[] given, bool? closed, double noise)
    {
        var all = new Polyline([.. given.Where((point, i) => i == 0 || point != given[i - 1])], IsClosed: true);
        double Around(int edge, int direction) => Enumerable.Range(1, 3).Max(step => all.Length(edge + (direction * step)));
        bool IsRepeat(int edge) => all.Length(edge) <= Repeat * Math.Min(Around(edge, -1), Around(edge, 1));
        Complex[] points = [.. all.Points.Where((_, i) => i == 0 || !IsRepeat(i - 1))];
        if (points.Length < 3)
        {
            throw new InvalidDataException($"A curve needs at least three different points, but the file has {points.Length}.");
        }

        if (points.Length > 3 && IsRepeat(-1))
        {
            return closed == false ? new Polyline(points, IsClosed: false) : new Polyline(points[..^1], IsClosed: true);
        }

        // The gap of a blunt trailing edge is short too, but the curve would turn right round in it.
        var loop = new Polyline(points, IsClosed: true);
        Polyline smooth = noise > 0 ? Noise.Averaged(loop with { IsClosed = false }, noise) : loop;
        Complex start = smooth[1] - smooth[0], end = smooth[-1] - smooth[-2];
        double turn = noise > 0 ? Math.Abs((start / end).Phase) : Math.Abs(loop.Turn(-1)) + Math.Abs(loop.Turn(0));
        bool flowsOn = loop.Length(-1) <= (1.5 * Math.Max(loop.Length(-2), loop.Length(0))) + (2 * noise)
            && points.Length > 3 && turn < double.DegreesToRadians(140);
        return loop with { IsClosed = closed ?? flowsOn };
    }

    /// <summary>The smooth pieces between corners.</summary>
    public static Polyline[] Pieces(Polyline line, int[] corners)
    {
        if (corners.Length == 0)
        {
            return [line];
        }

        int[] ends = line.IsClosed ? [.. corners, corners[0] + line.Count] : [0, .. corners, line.Count - 1];
        Polyline Piece(int from, int to) => new([.. Enumerable.Range(from, to - from + 1).Select(i => line[i])], IsClosed: false);
        return [.. ends.Zip(ends[1..], Piece)];
    }

    /// <summary>Keeps one point in so many, and both ends of an open line.</summary>
    public static Polyline Thin(Polyline line, int every)
    {
        Polyline kept =
            line with { Points = [.. line.Points.Where((_, i) => i % every == 0 || (!line.IsClosed && i == line.Count - 1))] };
        return kept.Count >= 3 || (!line.IsClosed && kept[0] != kept[-1])
            ? kept
            : throw new InvalidDataException($"Keeping one point in {every} leaves too few of {line.Count}.");
    }
}
