namespace Noether.Benchmarks;

/// <summary>The elastica of peers/solve_with_ceres.cc.</summary>
[LieGroup("[[cos(phi), -sin(phi), a], [sin(phi), cos(phi), b], [0, 0, 1]]", Parameters = "phi, a, b")]
[GroupAction("x -> cos(phi)*x - sin(phi)*y + a", "y -> sin(phi)*x + cos(phi)*y + b")]
[Normalization("x[0] = 0", "y[0] = 0", "y[1] = 0", "x[1] > 0")]
[Invariant("len", "iota(x[1])")]
[Invariant("theta", "atan2(iota(y[2]), iota(x[2] - x[1]))")]
[Lagrangian("theta^2/(len + len[1]) + Stiffness*(len - Rest)^2/Rest")]
internal sealed partial class Elastica
{
    public double Stiffness { get; init; } = 10000;

    public double Rest { get; init; } = 1;
}

/// <summary>The Schwarzian of peers/solve_with_ceres.cc.</summary>
[LieGroup("[[a, b], [c, d]]", "a*d - b*c = 1", Parameters = "a, b, c")]
[GroupAction("x -> (a*x + b)/(c*x + d)")]
[Normalization("x[0] = 1/2", "x[1] = 0", "x[2] = -1/2")]
[Invariant("kappa", "(x[0] - x[1])*(x[2] - x[3])/((x[0] - x[3])*(x[2] - x[1]))")]
[Lagrangian("(kappa + 1/3)^2/Rest^3")]
internal sealed partial class Schwarzian
{
    public double Rest { get; init; } = 1;
}

/// <summary>
/// <c>sl2-projective</c> in peers/marches.json. Its solutions stay bounded, which those of <see cref="Sl2Projective"/> do not.
/// </summary>
[LieGroup("[[a, b], [c, d]]", "a*d - b*c = 1", Parameters = "a, b, c")]
[GroupAction("x -> (a*x + b)/(c*x + d)")]
[Normalization("x[0] = 1/2", "x[1] = 0", "x[2] = -1/2")]
[Invariant("kappa", "(x[0] - x[1])*(x[2] - x[3])/((x[0] - x[3])*(x[2] - x[1]))")]
[Lagrangian("(kappa + 0.36)^2")]
internal sealed partial class BoundedProjective;

/// <summary><c>kepler</c> in peers/marches.json.</summary>
[LieGroup("[[c, -s], [s, c]]", "c^2 + s^2 = 1", Parameters = "s")]
[GroupAction("x -> c*x - s*y", "y -> s*x + c*y")]
[Normalization("y[0] = 0", "x[0] > 0")]
[Invariant("r", "sqrt(x^2 + y^2)")]
[Invariant("theta", "atan2(x[0]*y[1] - x[1]*y[0], x[0]*x[1] + y[0]*y[1])")]
[Lagrangian("((x[1] - x)^2 + (y[1] - y)^2)/(2*Step) + Step/sqrt(x^2 + y^2)")]
internal sealed partial class Kepler
{
    public double Step { get; init; } = 0.1;
}

/// <summary>The Cosserat rod of peers/solve_with_ceres.cc.</summary>
[Geometry(typeof(Poses)), Omit(Parts.March | Parts.Vectors | Parts.Numbers | Parts.Derivation)]
[Lagrangian("(10000*((u1 - Rest)^2 + u2^2 + u3^2) + 0.8*w1^2 + w2^2 + w3^2)/Rest")]
internal sealed partial class CosseratRod
{
    public double Rest { get; init; }
}

/// <summary>
/// The race line of peers/race_line_with_ipopt.cc. Each point lies on the normal of a station, inside the track.
/// </summary>
[Geometry(typeof(EuclideanPlane)), Omit(Parts.March | Parts.Numbers | Parts.Derivation)]
[Lagrangian("theta^2/(len + len[1])")]
[Constraint("(x - X)*Tx + (y - Y)*Ty = 0")]
[Constraint("-Right <= (y - Y)*Tx - (x - X)*Ty <= Left")]
internal sealed partial class Corridor
{
    public required double[] X { get; init; }

    public required double[] Y { get; init; }

    public required double[] Tx { get; init; }

    public required double[] Ty { get; init; }

    public required double[] Right { get; init; }

    public required double[] Left { get; init; }
}
