namespace Noether.Tests.Marching;

/// <summary>The Kepler problem with unit mass and unit attraction.</summary>
[LieGroup("[[c, -s], [s, c]]", "c^2 + s^2 = 1", Parameters = "s")]
[GroupAction("x -> c*x - s*y", "y -> s*x + c*y")]
[Normalization("y[0] = 0", "x[0] > 0")]
[Invariant("r", "sqrt(x^2 + y^2)")]
[Invariant("theta", "atan2(x[0]*y[1] - x[1]*y[0], x[0]*x[1] + y[0]*y[1])")]
[Lagrangian("((x[1] - x)^2 + (y[1] - y)^2)/(2*Step) + Step/sqrt(x^2 + y^2)")]
internal sealed partial class Orbit
{
    public double Step { get; init; } = 0.1;
}

/// <summary>A free particle on a circle that grows: a constraint that reads the site.</summary>
[Geometry(typeof(Orbit))]
[Lagrangian("((x[1] - x)^2 + (y[1] - y)^2)/2")]
[Constraint("r = 1 + n/100")]
internal sealed partial class Bead;

/// <summary>
/// An extensible elastica. Both equations read the newest values only through one curvature, so their Jacobian is singular.
/// </summary>
[Geometry(typeof(EuclideanPlane))]
[Lagrangian("theta^2/(len + len[1]) + Stiffness*(len - Rest)^2/Rest")]
internal sealed partial class Rod
{
    public double Stiffness { get; init; } = 20;

    public double Rest { get; init; } = 0.1;
}

/// <summary>An inextensible rod.</summary>
[Geometry(typeof(EuclideanPlane))]
[Lagrangian("(2*tan(theta/2))^2/(len + len[1])")]
[Constraint("len = Rest")]
internal sealed partial class Chain
{
    public double Rest { get; init; } = 0.1;
}

/// <summary>Length ignores how points are spaced along a line, so nothing fixes the next one.</summary>
[Geometry(typeof(EuclideanPlane))]
[Lagrangian("len")]
internal sealed partial class Shortest;

/// <summary>
/// SL(2) on the plane. As a recurrence in the points it is singular, and backward one equation must be shifted.
/// </summary>
[Geometry(typeof(CentroAffinePlane))]
[Lagrangian("(kappa - 1.9)^2/2 + W*(tau - 0.36)^2 + (kappa - 1.9)*(tau - 0.36)/5")]
internal sealed partial class Centro
{
    public double W { get; init; } = 1.5;
}

/// <summary>Shifts both ways.</summary>
[Geometry(typeof(CentroAffinePlane))]
[Lagrangian("(kappa - 1.9)^2 - 4*(kappa - kappa[-1])^2 - 3*(tau[2] - tau)^2 + tau - 0.36*ln(tau)")]
internal sealed partial class CentroShifted;

/// <summary>SA(2) on the plane.</summary>
[Geometry(typeof(EquiAffinePlane))]
[Lagrangian("(tau - 2.8)^2/2 + 4*(kappa - 0.268)^2")]
internal sealed partial class EquiAffine;

/// <summary>SL(2) on the projective line.</summary>
[Geometry(typeof(ProjectiveLine))]
[Lagrangian("(kappa + 0.33)^2")]
internal sealed partial class CrossRatio;

/// <summary>Similarities of the plane.</summary>
[LieGroup("[[p, -s, a], [s, p, b], [0, 0, 1]]", Parameters = "p, s, a, b")]
[GroupAction("x -> p*x - s*y + a", "y -> s*x + p*y + b")]
[Normalization("x[0] = 0", "y[0] = 0", "x[1] = 1", "y[1] = 0")]
[Invariant("u", "iota(x[2])")]
[Invariant("v", "iota(y[2])")]
[Lagrangian("(u - 2)^2 + 2*(v - 0.1)^2 + (u - 2)*v/3")]
internal sealed partial class Spiral;

/// <summary>A centred stencil, and a variable that the group leaves alone.</summary>
[LieGroup("[[a, b], [0, 1]]", Parameters = "a, b")]
[GroupAction("u -> a*u + b", "w -> w")]
[Normalization("u[-1] = -1", "u[0] = 0")]
[Invariant("ratio", "(u[1] - u[0])/(u[0] - u[-1])")]
[Invariant("height", "w")]
[Lagrangian("(ratio - 1)^2*(2 + height^2) + (height[1] - height)^2 - height^2/20")]
internal sealed partial class Centred;

/// <summary>A rod in space, which does not resist torsion: five values of two sites are found together.</summary>
[Geometry(typeof(EuclideanSpace))]
[Lagrangian("theta^2/(len + len[1]) + 30*(len - 0.5)^2")]
internal sealed partial class Helix;

/// <summary>The leading coefficient vanishes at one site, and at all when the smoothing is zero.</summary>
[LieGroup("[[a, b], [0, 1]]", Parameters = "a, b")]
[GroupAction("u -> a*u + b")]
[Normalization("u[0] = 0", "u[1] = 1")]
[Invariant("ratio", "(u[2] - u[1])/(u[1] - u[0])")]
[Lagrangian("(1 - n/End)*(ratio - 1)^2 + Smoothing*(ratio[1] - ratio)^2")]
internal sealed partial class Fading
{
    public double End { get; init; } = 1000;

    public double Smoothing { get; init; }
}

/// <summary>The leading coefficient vanishes at one site.</summary>
[LieGroup("[[a, b], [0, 1]]", Parameters = "a, b")]
[GroupAction("u -> a*u + b")]
[Normalization("u[0] = 0", "u[1] = 1")]
[Invariant("ratio", "(u[2] - u[1])/(u[1] - u[0])")]
[Lagrangian("(1 - n/End)*ratio")]
internal sealed partial class Singular
{
    public double End { get; init; } = 10;
}

/// <summary>Its domain ends where its equations' does not.</summary>
[Geometry(typeof(ProjectiveLine))]
[Lagrangian("ln(-kappa)")]
internal sealed partial class Logarithm;

/// <summary>Data along the curve.</summary>
[LieGroup("[[a, b], [0, 1]]", Parameters = "a, b")]
[GroupAction("u -> a*u + b")]
[Normalization("u[0] = 0", "u[1] = 1")]
[Invariant("ratio", "(u[2] - u[1])/(u[1] - u[0])")]
[Lagrangian("Weight*(ratio - Natural[1])^2")]
internal sealed partial class Weighted
{
    public double[] Weight { get; init; } = [];

    public double[] Natural { get; init; } = [];
}

/// <summary>A particle in a well, which goes round by large angles.</summary>
[Geometry(typeof(Orbit))]
[Lagrangian("((x[1] - x)^2 + (y[1] - y)^2)/2 - 0.4*r^2 - r^4/100")]
internal sealed partial class Well;

/// <summary>A bead on a ring. Its equations read the multiplier at one site only.</summary>
[Geometry(typeof(Orbit))]
[Lagrangian("((x[1] - x)^2 + (y[1] - y)^2)/2 + Load*r")]
[Constraint("r = 1")]
internal sealed partial class Loaded
{
    public double[] Load { get; init; } = new double[100];
}
