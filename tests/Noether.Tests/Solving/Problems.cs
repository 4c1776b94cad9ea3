namespace Noether.Tests.Solving;

[Geometry(typeof(EuclideanPlane))]
[Lagrangian("theta^2/(len + len[1]) + Stiffness*(len - Rest)^2/Rest")]
internal sealed partial class Elastica
{
    public double Stiffness { get; init; } = 1e4;

    public double Rest { get; init; } = 1;
}

[Geometry(typeof(EuclideanPlane))]
[Lagrangian("theta^2/(len + len[1])"), Constraint("len = Rest")]
internal sealed partial class Inextensible
{
    public double Rest { get; init; } = 1;
}

/// <summary>A rod whose stencils are centred, with data along it.</summary>
[LieGroup("[[c, -s, a], [s, c, b], [0, 0, 1]]", "c^2 + s^2 = 1", Parameters = "b, s, a"),
    GroupAction("x -> c*x - s*y + a", "y -> s*x + c*y + b")]
[Normalization("x[0] = 0", "y[0] = 0", "y[-1] = 0", "x[-1] < 0")]
[Invariant("len", "sqrt((x[1] - x)^2 + (y[1] - y)^2)"), Invariant("theta", "atan2(iota(y[1]), iota(x[1]))")]
[Lagrangian("theta^2/(len[-1] + len) + 500*((len - Rest)^2/Rest + (len[-1] - Rest[-1])^2/Rest[-1])")]
internal sealed partial class CentredRod
{
    public double[] Rest { get; init; } = [];
}

/// <summary>A constraint that is not linear and spans three points.</summary>
[Geometry(typeof(EuclideanPlane))]
[Lagrangian("theta^2/(len + len[1]) + 3*len"), Constraint("len[1]^2 = len^2")]
internal sealed partial class EvenRod;

[Geometry(typeof(EuclideanPlane))]
[Lagrangian("Square*(theta - Turn)^2 - Periodic*cos(theta - Turn) + (len - Rest)^2 + (len[1] - Rest)^2")]
internal sealed partial class Hinges
{
    public double Square { get; init; }

    public double Periodic { get; init; }

    public double Turn { get; init; }

    public double Rest { get; init; } = 1;
}

[Geometry(typeof(CentroAffinePlane))]
[Lagrangian("(kappa[1] - kappa)^2 + (kappa - Kappa)^2 + (tau[2] - tau)^2/3 + (tau - Tau)^2")]
internal sealed partial class CentroAffine
{
    public double Kappa { get; init; } = 1.95;

    public double Tau { get; init; } = 0.2;
}

[Geometry(typeof(EquiAffinePlane))]
[Lagrangian("((tau - 3)^2 + 10*(kappa/Step^3 - 1)^2)/Step^3")]
internal sealed partial class EquiAffine
{
    public double Step { get; init; } = 1;
}

[Geometry(typeof(EquiAffinePlane)), Lagrangian("(tau - 3)^2/Area"), Constraint("kappa = Area")]
internal sealed partial class AffineArc
{
    public double Area { get; init; } = 1;
}

[Geometry(typeof(ProjectiveLine))]
[Lagrangian("(kappa + 1/3)^2/Step^3")]
internal sealed partial class Schwarzian
{
    public double Step { get; init; } = 1;
}

[LieGroup("[[c, -s], [s, c]]", "c^2 + s^2 = 1", Parameters = "s"), GroupAction("x -> c*x - s*y", "y -> s*x + c*y")]
[Normalization("y[0] = 0", "x[0] > 0")]
[Invariant("r", "sqrt(x^2 + y^2)"), Invariant("theta", "atan2(x[0]*y[1] - x[1]*y[0], x[0]*x[1] + y[0]*y[1])")]
[Lagrangian("((x[1] - x)^2 + (y[1] - y)^2)/(2*Step) + Step/sqrt(x^2 + y^2)")]
internal sealed partial class Kepler
{
    public double Step { get; init; } = 0.1;
}

[LieGroup("[[a, b], [0, 1]]"), GroupAction("u -> a*u + b"), Normalization("u[0] = 0", "u[1] = 1")]
[Invariant("ratio", "(u[2] - u[1])/(u[1] - u[0])")]
[Lagrangian("(2 + sin(n))*ln(ratio)^2 + (ratio - ratio[-2])^2")]
internal sealed partial class AffineLine;

/// <summary>A free particle in a variable that the group moves, and an oscillator in one that it leaves alone.</summary>
[LieGroup("[[1, a], [0, 1]]"), GroupAction("x -> x + a", "y -> y"), Normalization("x[0] = 0")]
[Invariant("dx", "x[1] - x"), Invariant("height", "y")]
[Lagrangian("dx^2/2 + (height[1] - height)^2/2 - Spring*height^2/2")]
internal sealed partial class Oscillator
{
    public double Spring { get; init; }
}

[LieGroup("[[p, -q, a], [q, p, b], [0, 0, 1]]"), GroupAction("x -> p*x - q*y + a", "y -> q*x + p*y + b")]
[Normalization("x[0] = 0", "y[0] = 0", "x[1] = 1", "y[1] = 0")]
[Invariant("along", "iota(x[2]) - 1"), Invariant("across", "iota(y[2])")]
[Lagrangian("(along - 1)^2 + across^2 + along*across^2")]
internal sealed partial class Similarity;

[Geometry(typeof(EuclideanSpace))]
[Lagrangian("10*((len - 0.3)^2 + (len[2] - 0.3)^2) + (theta - 0.3)^2 + (theta[1] - 0.3)^2 + (psi - 0.1)^2/2")]
internal sealed partial class SpaceCurve;

[LieGroup("[[a, b, c], [d, e, f], [g, h, k]]", "a*(e*k - f*h) - b*(d*k - f*g) + c*(d*h - e*g) = 1")]
[GroupAction("x -> (a*x + b*y + c)/(g*x + h*y + k)", "y -> (d*x + e*y + f)/(g*x + h*y + k)")]
[Normalization("x[0] = 0", "y[0] = 0", "x[1] = 1", "y[1] = 0", "x[2] = 1", "y[2] = 1", "x[3] = 0", "y[3] = 1")]
[Invariant("u", "iota(x[4])"), Invariant("v", "iota(y[4])")]
[Lagrangian("(u + 0.29)^2 + (v - 0.85)^2")]
internal sealed partial class ProjectivePlane;

[LieGroup("[[1, 0, a], [v, 1, b], [0, 0, 1]]"), GroupAction("t -> t + a", "u -> u + v*t + b"),
    Normalization("t[0] = 0", "u[0] = 0", "u[1] = 0")]
[Invariant("dt", "t[-1] - t[-2]"), Invariant("kick", "(u[1] - u)/(t[1] - t) - (u - u[-1])/(t - t[-1])")]
[Lagrangian("cosh(kick) + 10*(dt[1] - 0.3)^2 + 10*(dt[2] - 0.3)^2")]
internal sealed partial class Galilean;

[Geometry(typeof(EuclideanPlane)), Lagrangian("sqrt(abs(theta)) + len^2")]
internal sealed partial class Cusp;
