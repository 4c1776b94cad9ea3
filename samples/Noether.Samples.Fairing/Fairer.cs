namespace Noether.Samples.Fairing;

/// <summary>Finds the curve of least bending through knots.</summary>
internal sealed class Fairer(int steps, double tension) : IProgress<SolveProgress>
{
    private const double Evenness = 10;

    public Polyline Through(Polyline knots)
    {
        Polyline guess = Spline.Through(knots, steps);
        if (knots.Count == 2)
        {
            return guess;
        }

        // Both weights follow each span's chord, so that the result depends neither on the unit of length nor on how unevenly the knots lie.
        double[] chords = [.. Enumerable.Range(0, guess.Count).Select(edge => knots.Length(Math.Min(edge / steps, knots.EdgeCount - 1)))];
        var batten = new Batten
        {
            Evenness = [.. chords.Select((chord, edge) => (edge + 1) % steps == 0 ? 0 : Evenness * steps / chord)],
            Tension = [.. chords.Select(chord => tension / (chord * chord))],
        };
        SolveResult result = batten.Solve(
            Polyline.ToSequence(guess.Points),
            pinned: Enumerable.Range(0, knots.Count).Select(knot => knot * steps),
            new SolveOptions { Closed = knots.IsClosed, Progress = this });
        return result.Converged
            ? knots with { Points = Polyline.PointsOf(result.Curve) }
            : throw new InvalidDataException(
                $"{result.Message} Round a sharp turn a longer loop always bends less, and there may be no least. "
                + "Try --tension 1, or a lower --corner.");
    }

    public void Report(SolveProgress value) =>
        Console.WriteLine($"  step {value.Iteration,3}: action {value.Action,-14:G8} residual {value.Residual:0.0e0}");
}
