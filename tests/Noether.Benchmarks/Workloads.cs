using System.Text.Json.Nodes;

namespace Noether.Benchmarks;

/// <summary>The inputs that the programs in peers/ work on.</summary>
internal static class Workloads
{
    public const int MarchSteps = 1000, Members = 10_000;

    public static string[] PaperActions { get; } = ["sl2-linear", "sa2", "sl2-projective"];

    public static string[] Marches { get; } = [.. PaperActions, "kepler"];

    /// <summary>The thousand sites of time_residual.c, and room for the residuals.</summary>
    public static (IVariationalProblem Problem, Sequence Invariants, Sequence Residuals) Residual(string name)
    {
        const int Sites = 1000, Margin = 8;
        IVariationalProblem problem =
            name switch { "sl2-linear" => new Sl2Linear(), "sa2" => new Sa2(), _ => new Sl2Projective() };
        int dimension = problem.Shape.Dimension;
        double[][] rows =
            [.. Enumerable.Range(0, Sites).Select(n => new[] { 2.5 + (n % 7 * 0.01), 0.3 + (n % 5 * 0.01) }[..dimension])];
        return (problem, Sequence.FromRows(rows), new Sequence(dimension, Sites - (2 * Margin), Margin));
    }

    /// <summary>A boundary-value problem of solve_with_ceres.cc.</summary>
    public static (IVariationalProblem Problem, Sequence Guess, int[] Pinned) Solve(string name, int points)
    {
        double h = 1.0 / (points - 1);
        var guess = new Sequence(name == "elastica" ? 2 : 1, points);
        for (int n = 1; n < points; n++)
        {
            if (name == "elastica")
            {
                double s = (n - 0.5) * h, angle = (3 * s * s) + (0.5 * Math.Sin(3 * Math.PI * s));
                (guess[n, 0], guess[n, 1]) = (guess[n - 1, 0] + (h * Math.Cos(angle)), guess[n - 1, 1] + (h * Math.Sin(angle)));
            }
            else
            {
                double s = n * h;
                guess[n, 0] = s - (s * s / 2) + (s * s * s * s / 2);
            }
        }

        return name == "elastica"
            ? (new Elastica { Rest = h }, guess, [0, 1, points - 2, points - 1])
            : (new Schwarzian { Rest = h }, guess, [0, 1, 2, points - 3, points - 2, points - 1]);
    }

    /// <summary>A problem and its start in marches.json.</summary>
    public static (IVariationalProblem Problem, Sequence Start) March(string name)
    {
        JsonNode rows = JsonNode.Parse(File.ReadAllText(Peers.PathOf("marches.json")))![name]!["start"]!;
        return (
            name switch
            {
                "sl2-linear" => new Sl2Linear(),
                "sa2" => new Sa2(),
                "sl2-projective" => new BoundedProjective(),
                _ => new Kepler()
            },
            Sequence.FromRows([.. rows.AsArray().Select(row => row!.AsArray().Select(value => (double)value!).ToArray())]));
    }

    /// <summary>Starts scattered around that of <see cref="March"/>, by half of how much it varies.</summary>
    public static (IVariationalProblem Problem, Sequence[] Starts) Ensemble(string name)
    {
        (IVariationalProblem problem, Sequence centre) = March(name);
        var random = new Random(1);
        Sequence[] starts = [.. Enumerable.Range(0, Members).Select(_ => centre.Copy())];
        foreach (Sequence start in starts)
        {
            for (int column = 0; column < start.Dimension; column++)
            {
                foreach (ref double value in start.Column(column))
                {
                    value += (random.NextDouble() - 0.5) * (centre[centre.Last, column] - centre[0, column]) / 2;
                }
            }
        }

        return (problem, starts);
    }

    /// <summary>
    /// What the ensemble benchmarks keep of each trajectory. A march that stops early would flatter them, so it throws.
    /// </summary>
    public static double LastValue(MarchResult result) =>
        result.Converged ? result.Invariants[result.Invariants.Last, 0] : throw new InvalidOperationException(result.Message);

    /// <inheritdoc cref="LastValue(MarchResult)"/>
    public static double LastValue(MarchView member) =>
        member.Converged ? member[member.Last, 0] : throw new InvalidOperationException(member.Message);
}
