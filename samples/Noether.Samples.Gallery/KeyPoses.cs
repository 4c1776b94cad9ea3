using System.Numerics;
using Noether.IO;

namespace Noether.Samples.Gallery;

/// <summary>
/// A smooth path through key poses, as for a camera. It makes the velocity and the rate of turn, both seen from the moving body,
/// change least, so the path does not depend on the world's axes.
/// </summary>
[Geometry(typeof(Poses))]
[Lagrangian("(u1[1] - u1)^2 + (u2[1] - u2)^2 + (u3[1] - u3)^2 + (w1[1] - w1)^2 + (w2[1] - w2)^2 + (w3[1] - w3)^2")]
[Omit(Parts.March | Parts.Vectors | Parts.Numbers)]
internal sealed partial class KeyPoses
{
    private const int Steps = 20;

    public static Figure Draw()
    {
        (Vector3 Position, Quaternion Rotation)[] keys =
        [
            (new(0, 0, 0), Turn(heading: 90, roll: 0)),
            (new(0.5f, 3, 0.5f), Turn(heading: 110, roll: 40)),
            (new(-2, 4, 1.5f), Turn(heading: 200, roll: 80)),
            (new(-3, 1.5f, 2.5f), Turn(heading: 280, roll: 20)),
            (new(-2, -1, 2.5f), Turn(heading: 300, roll: -30)),
        ];

        // The guess goes straight from key to key.
        Sequence guess = Enumerable.Range(0, ((keys.Length - 1) * Steps) + 1).Select(n =>
        {
            int key = Math.Min(n / Steps, keys.Length - 2);
            float share = ((float)n / Steps) - key;
            return (
                Vector3.Lerp(keys[key].Position, keys[key + 1].Position, share),
                Quaternion.Slerp(keys[key].Rotation, keys[key + 1].Rotation, share));
        }).ToSequence();
        SolveResult result = new KeyPoses().Solve(guess, pinned: keys.Select((_, key) => key * Steps)).EnsureConverged();
        Console.WriteLine($"  {result}");

        Plot Picture(Sequence poses, string title) =>
            Plot.Poses(poses, title, width: 0.5).AddCurve(keys.ToSequence(), "keys", PlotStyle.Points);
        return new Figure(Picture(guess, "Straight from key to key"), Picture(result.Curve, "Least acceleration"));
    }

    private static Quaternion Turn(float heading, float roll) =>
        Quaternion.CreateFromAxisAngle(Vector3.UnitZ, float.DegreesToRadians(heading))
        * Quaternion.CreateFromAxisAngle(Vector3.UnitX, float.DegreesToRadians(roll));
}
