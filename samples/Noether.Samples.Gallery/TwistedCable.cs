using Noether.IO;

namespace Noether.Samples.Gallery;

/// <summary>
/// A heavy cable between two clamps, one of which is turned. Its points are poses, so w1 is the twist of each step.
/// </summary>
[Geometry(typeof(Poses))]
[Lagrangian("(0.8*w1^2 + w2^2 + w3^2)/(2*Rest)")]
[External("Weight*Rest*z")]
[Constraint("u1 = Rest")]
[Constraint("u2 = 0")]
[Constraint("u3 = 0")]
[Omit(Parts.March | Parts.Vectors | Parts.Numbers)]
internal sealed partial class TwistedCable
{
    private const int Edges = 80;

    public double Rest { get; } = 1.0 / Edges;

    public double Weight { get; } = 60;

    public static Figure Draw() => new(Hang(turns: 0, "Untwisted"), Hang(turns: 1.5, "One and a half turns"));

    private static Plot Hang(double turns, string title)
    {
        // The guess dips between level ends, and twists evenly. Each pose turns about z to face along y, pitches, and then rolls.
        var cable = new TwistedCable();
        var guess = new Sequence(7, Edges + 1);
        double Pitch(double n) => 0.9 * double.SinPi(2 * n / Edges);
        for (int n = 0; n <= Edges; n++)
        {
            (double sp, double cp) = Math.SinCos(Pitch(n) / 2);
            (double sr, double cr) = double.SinCosPi(turns * n / Edges);
            (double w, double x, double y, double z) = (cp * cr, cp * sr, sp * cr, -sp * sr);
            double half = Math.Sqrt(0.5);
            (guess[n, 3], guess[n, 4], guess[n, 5], guess[n, 6]) =
                (half * (w - z), half * (x - y), half * (x + y), half * (w + z));
            if (n > 0)
            {
                guess[n, 1] = guess[n - 1, 1] + (cable.Rest * Math.Cos(Pitch(n - 0.5)));
                guess[n, 2] = guess[n - 1, 2] - (cable.Rest * Math.Sin(Pitch(n - 0.5)));
            }
        }

        // Pinning one pose clamps the cable.
        SolveResult result = cable.Solve(guess, pinned: [0, Edges]).EnsureConverged();
        Console.WriteLine($"  {result}");
        return Plot.Poses(result.Curve, title, width: 0.04);
    }
}
