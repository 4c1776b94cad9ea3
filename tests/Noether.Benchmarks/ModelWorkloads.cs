using System.Globalization;

namespace Noether.Benchmarks;

/// <summary>Problems with poses, bounds, many pins or none. One without pins is closed.</summary>
internal static class ModelWorkloads
{
    /// <summary>The Cosserat rod of solve_with_ceres.cc, from its guess.</summary>
    public static SolveCase Rod(int points)
    {
        double h = 1.0 / (points - 1);
        List<double[]> poses = [[0, 0, 0, 1, 0, 0, 0]];
        for (int n = 1; n < points; n++)
        {
            double[] last = poses[^1], q = Turned(last[3..], 1.2 * h, 1.5 * h * Math.Sin(6 * n * h), 1.2 * h);
            (double[] before, double[] after) = (FirstAxis(last[3..]), FirstAxis(q));
            poses.Add([.. before.Select((_, i) => last[i] + (h * (before[i] + after[i]) / 2)), .. q]);
        }

        return new(new CosseratRod { Rest = h }, Sequence.FromRows(poses), [0, points - 1]);
    }

    /// <summary>The problem of race_line_with_ipopt.cc, for rows of x, y and the widths to the right and left.</summary>
    public static SolveCase RaceLine(string path)
    {
        double[][] rows =
        [
            .. File.ReadLines(path).Where(line => line is ['-' or (>= '0' and <= '9'), ..])
                .Select(line => Array.ConvertAll(line.Split(','), cell => double.Parse(cell, CultureInfo.InvariantCulture))),
        ];
        double Chord(int i, int c) => rows[(i + 1) % rows.Length][c] - rows[(i + rows.Length - 1) % rows.Length][c];
        double[] Tangent(int c) => [.. rows.Select((_, i) => Chord(i, c) / double.Hypot(Chord(i, 0), Chord(i, 1)))];
        double[] Column(int c, double less = 0) => Array.ConvertAll(rows, row => row[c] - less);
        var corridor = new Corridor
        {
            X = Column(0),
            Y = Column(1),
            Tx = Tangent(0),
            Ty = Tangent(1),
            Right = Column(2, less: 1),
            Left = Column(3, less: 1),
        };
        return new(corridor, Sequence.FromRows(Array.ConvertAll(rows, row => row[..2])), []);
    }

    /// <summary>A closed elastica, from a slightly oval guess.</summary>
    public static SolveCase Ring(int points)
    {
        double[][] oval = [.. Enumerable.Range(0, points).Select(n => Math.SinCos(Math.Tau * n / points))
            .Select(at => new[] { 1.01 * at.Cos / Math.Tau, 0.99 * at.Sin / Math.Tau })];
        return new(new Elastica { Rest = 1.0 / points }, Sequence.FromRows(oval), []);
    }

    /// <summary>The same problem with more of its guess pinned.</summary>
    public static SolveCase Waypoints(SolveCase work, int spacing) => new(
        work.Problem, work.Guess, [.. work.Pinned.Union(Enumerable.Range(0, work.Guess.Count).Where(n => n % spacing == 0))]);

    /// <summary>q·(1, a, b, c), normalized.</summary>
    private static double[] Turned(double[] q, double a, double b, double c)
    {
        double[] product =
        [
            q[0] - (q[1] * a) - (q[2] * b) - (q[3] * c), q[1] + (q[0] * a) + (q[2] * c) - (q[3] * b),
            q[2] + (q[0] * b) + (q[3] * a) - (q[1] * c), q[3] + (q[0] * c) + (q[1] * b) - (q[2] * a),
        ];
        return Array.ConvertAll(product, value => value / Math.Sqrt(1 + (a * a) + (b * b) + (c * c)));
    }

    private static double[] FirstAxis(double[] q) =>
        [1 - (2 * ((q[2] * q[2]) + (q[3] * q[3]))), 2 * ((q[1] * q[2]) + (q[0] * q[3])), 2 * ((q[1] * q[3]) - (q[0] * q[2]))];
}
