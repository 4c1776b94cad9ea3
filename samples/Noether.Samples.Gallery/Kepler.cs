namespace Noether.Samples.Gallery;

/// <summary>A planet under rotations about its sun. The Noether constant is the angular momentum.</summary>
[LieGroup("[[c, -s], [s, c]]", "c^2 + s^2 = 1", Parameters = "s")]
[GroupAction("x -> c*x - s*y", "y -> s*x + c*y")]
[Normalization("y[0] = 0", "x[0] > 0")]
[Invariant("r", "sqrt(x^2 + y^2)")]
[Invariant("theta", "atan2(x[0]*y[1] - x[1]*y[0], x[0]*x[1] + y[0]*y[1])")]
[Lagrangian("((x[1] - x)^2 + (y[1] - y)^2)/(2*Step) + Step/r")]
[Omit(Parts.Solve | Parts.Vectors | Parts.Numbers)]
internal sealed partial class Kepler
{
    public required double Step { get; init; }
}
