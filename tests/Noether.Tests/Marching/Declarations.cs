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
[LieGroup("[[c, -s], [s, c]]", "c^2 + s^2 = 1", Parameters = "s")]
[GroupAction("x -> c*x - s*y", "y -> s*x + c*y")]
[Normalization("y[0] = 0", "x[0] > 0")]
[Invariant("r", "sqrt(x^2 + y^2)")]
[Invariant("theta", "atan2(x[0]*y[1] - x[1]*y[0], x[0]*x[1] + y[0]*y[1])")]
[Lagrangian("((x[1] - x)^2 + (y[1] - y)^2)/2")]
[Constraint("r = 1 + n/100")]
internal sealed partial class Bead;

/// <summary>An extensible elastica. Both equations read the newest values only through one curvature, so their Jacobian is singular.</summary>
[LieGroup("[[cos(phi), -sin(phi), a], [sin(phi), cos(phi), b], [0, 0, 1]]", Parameters = "phi, a, b")]
[GroupAction("x -> cos(phi)*x - sin(phi)*y + a", "y -> sin(phi)*x + cos(phi)*y + b")]
[Normalization("x[0] = 0", "y[0] = 0", "y[1] = 0", "x[1] > 0")]
[Invariant("len", "iota(x[1])")]
[Invariant("theta", "atan2(iota(y[2]), iota(x[2] - x[1]))")]
[Lagrangian("theta^2/(len + len[1]) + Stiffness*(len - Rest)^2/Rest")]
internal sealed partial class Rod
{
    public double Stiffness { get; init; } = 20;

    public double Rest { get; init; } = 0.1;
}

/// <summary>An inextensible rod.</summary>
[LieGroup("[[cos(phi), -sin(phi), a], [sin(phi), cos(phi), b], [0, 0, 1]]", Parameters = "phi, a, b")]
[GroupAction("x -> cos(phi)*x - sin(phi)*y + a", "y -> sin(phi)*x + cos(phi)*y + b")]
[Normalization("x[0] = 0", "y[0] = 0", "y[1] = 0", "x[1] > 0")]
[Invariant("len", "iota(x[1])")]
[Invariant("theta", "atan2(iota(y[2]), iota(x[2] - x[1]))")]
[Lagrangian("(2*tan(theta/2))^2/(len + len[1])")]
[Constraint("len = Rest")]
internal sealed partial class Chain
{
    public double Rest { get; init; } = 0.1;
}

/// <summary>Length ignores how points are spaced along a line, so nothing fixes the next one.</summary>
[LieGroup("[[cos(phi), -sin(phi), a], [sin(phi), cos(phi), b], [0, 0, 1]]", Parameters = "phi, a, b")]
[GroupAction("x -> cos(phi)*x - sin(phi)*y + a", "y -> sin(phi)*x + cos(phi)*y + b")]
[Normalization("x[0] = 0", "y[0] = 0", "y[1] = 0", "x[1] > 0")]
[Invariant("len", "iota(x[1])")]
[Invariant("theta", "atan2(iota(y[2]), iota(x[2] - x[1]))")]
[Lagrangian("len")]
internal sealed partial class Shortest;

/// <summary>SL(2) on the plane. As a recurrence in the points it is singular, and backward one equation must be shifted.</summary>
[LieGroup("[[a, b], [c, d]]", "a*d - b*c = 1", Parameters = "a, b, c")]
[GroupAction("x -> a*x + b*y", "y -> c*x + d*y")]
[Normalization("x[0] = 1", "y[0] = 0", "x[1] = 0")]
[Invariant("kappa", "(x[0]*y[2] - x[2]*y[0])/(x[1]*y[2] - x[2]*y[1])")]
[Invariant("tau", "x[0]*y[1] - x[1]*y[0]")]
[Lagrangian("(kappa - 1.9)^2/2 + W*(tau - 0.36)^2 + (kappa - 1.9)*(tau - 0.36)/5")]
internal sealed partial class Centro
{
    public double W { get; init; } = 1.5;
}

/// <summary>Shifts both ways.</summary>
[LieGroup("[[a, b], [c, d]]", "a*d - b*c = 1", Parameters = "a, b, c")]
[GroupAction("x -> a*x + b*y", "y -> c*x + d*y")]
[Normalization("x[0] = 1", "y[0] = 0", "x[1] = 0")]
[Invariant("kappa", "(x[0]*y[2] - x[2]*y[0])/(x[1]*y[2] - x[2]*y[1])")]
[Invariant("tau", "x[0]*y[1] - x[1]*y[0]")]
[Lagrangian("(kappa - 1.9)^2 - 4*(kappa - kappa[-1])^2 - 3*(tau[2] - tau)^2 + tau - 0.36*ln(tau)")]
internal sealed partial class CentroShifted;

/// <summary>SA(2) on the plane.</summary>
[LieGroup("[[a, b, alpha], [c, d, beta], [0, 0, 1]]", "a*d - b*c = 1", Parameters = "a, b, c, alpha, beta")]
[GroupAction("x -> a*x + b*y + alpha", "y -> c*x + d*y + beta")]
[Normalization("x[0] = 0", "y[0] = 0", "x[1] = 1", "y[1] = 0", "x[2] = 0")]
[Invariant("tau", "((x[1] - x[0])*(y[3] - y[0]) - (x[3] - x[0])*(y[1] - y[0]))/((x[2] - x[1])*(y[3] - y[1]) - (x[3] - x[1])*(y[2] - y[1]))")]
[Invariant("kappa", "iota(y[2])")]
[Lagrangian("(tau - 2.8)^2/2 + 4*(kappa - 0.268)^2")]
internal sealed partial class EquiAffine;

/// <summary>SL(2) on the projective line.</summary>
[LieGroup("[[a, b], [c, d]]", "a*d - b*c = 1", Parameters = "a, b, c")]
[GroupAction("x -> (a*x + b)/(c*x + d)")]
[Normalization("x[0] = 1/2", "x[1] = 0", "x[2] = -1/2")]
[Invariant("kappa", "(x[0] - x[1])*(x[2] - x[3])/((x[0] - x[3])*(x[2] - x[1]))")]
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
[LieGroup(
    "[[r11, r12, r13, a], [r21, r22, r23, b], [r31, r32, r33, c], [0, 0, 0, 1]]",
    "r11*r11 + r12*r12 + r13*r13 = 1",
    "r11*r21 + r12*r22 + r13*r23 = 0",
    "r11*r31 + r12*r32 + r13*r33 = 0",
    "r21*r21 + r22*r22 + r23*r23 = 1",
    "r21*r31 + r22*r32 + r23*r33 = 0",
    "r31*r31 + r32*r32 + r33*r33 = 1",
    "r11*(r22*r33 - r23*r32) - r12*(r21*r33 - r23*r31) + r13*(r21*r32 - r22*r31) = 1", Parameters = "r32, r13, r21, a, b, c")]
[GroupAction("x -> r11*x + r12*y + r13*z + a", "y -> r21*x + r22*y + r23*z + b", "z -> r31*x + r32*y + r33*z + c")]
[Normalization("x[0] = 0", "y[0] = 0", "z[0] = 0", "y[1] = 0", "z[1] = 0", "z[2] = 0", "x[1] > 0", "y[2] > 0")]
[Invariant("len", "iota(x[1])")]
[Invariant("theta", "atan2(iota(y[2]), iota(x[2] - x[1]))")]
[Invariant("psi", "atan2(len[1]*iota(z[3]), iota((x[2] - x[1])*(y[3] - y[2]) - y[2]*(x[3] - x[2])))")]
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
[Lagrangian("(1 - n/End)*ratio^2")]
internal sealed partial class Singular
{
    public double End { get; init; } = 10;
}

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
