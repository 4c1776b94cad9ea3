using System.Numerics;

namespace Noether.Samples.RaceLine;

/// <summary>A centre line, as complex numbers, with the width to either side of each point.</summary>
internal sealed class Track
{
    /// <param name="rows">x, y, the width to the right and the width to the left.</param>
    /// <param name="closed">Whether it is a circuit; or null, to say so if it ends no more than two steps from its start.</param>
    public Track(double[][] rows, bool? closed)
    {
        static Complex Centre(double[] row) => new(row[0], row[1]);
        static double Distance(double[] a, double[] b) => (Centre(a) - Centre(b)).Magnitude;
        rows = [.. rows.Where((row, i) => i == 0 || Distance(row, rows[i - 1]) > 0)];
        if (rows.Length < 5)
        {
            throw new InvalidDataException($"A track needs at least five different points, but the file has {rows.Length}.");
        }

        double step = Math.Max(Distance(rows[0], rows[1]), Distance(rows[^1], rows[^2])), gap = Distance(rows[0], rows[^1]);
        IsClosed = closed ?? gap <= 2 * step;
        rows = IsClosed && gap < step / 100 ? rows[..^1] : rows;
        (Centres, Right, Left) = ([.. rows.Select(Centre)], [.. rows.Select(row => row[2])], [.. rows.Select(row => row[3])]);
        Normals = [.. Centres.Select((_, i) => Complex.FromPolarCoordinates(1, (At(i + 1) - At(i - 1)).Phase + (Math.PI / 2)))];
    }

    public bool IsClosed { get; }

    public Complex[] Centres { get; }

    /// <summary>Unit vectors to the left.</summary>
    public Complex[] Normals { get; }

    public double[] Right { get; }

    public double[] Left { get; }

    /// <summary>The curve that lies a given distance to the left of each point.</summary>
    public Sequence Offset(Func<int, double> distance) => Sequence.FromRows(
        [.. Centres.Select((centre, i) => centre + (distance(i) * Normals[i])).Select(p => new[] { p.Real, p.Imaginary })]);

    /// <summary>
    /// How far a point may go to the left (1) or right (−1) in a hairpin, before it nears its neighbours' normals.
    /// </summary>
    public double Room(int i, int side)
    {
        const double ShareOfRadius = 0.9;
        double Curvature(int j) => j == i ? 0 : (Normals[j] / Normals[i]).Phase / (Centres[j] - Centres[i]).Magnitude;
        double sharpest = Math.Max(side * Curvature(Index(i + 1)), -side * Curvature(Index(i - 1)));
        return sharpest > 0 ? ShareOfRadius / sharpest : double.PositiveInfinity;
    }

    private int Index(int i) => IsClosed ? (i + Centres.Length) % Centres.Length : Math.Clamp(i, 0, Centres.Length - 1);

    private Complex At(int i) => Centres[Index(i)];
}
