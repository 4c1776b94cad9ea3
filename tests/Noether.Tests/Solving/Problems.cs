namespace Noether.Tests.Solving;

internal static class Se2
{
    public const string Matrix = "[[cos(phi), -sin(phi), a], [sin(phi), cos(phi), b], [0, 0, 1]]";
    public const string X = "x -> cos(phi)*x - sin(phi)*y + a", Y = "y -> sin(phi)*x + cos(phi)*y + b";
    public const string Theta = "atan2(iota(y[2]), iota(x[2] - x[1]))";
}

[LieGroup(Se2.Matrix, Parameters = "phi, a, b"), GroupAction(Se2.X, Se2.Y), Normalization("x[0] = 0", "y[0] = 0", "y[1] = 0", "x[1] > 0")]
[Invariant("len", "iota(x[1])"), Invariant("theta", Se2.Theta)]
[Lagrangian("theta^2/(len + len[1]) + Stiffness*(len - Rest)^2/Rest")]
internal sealed partial class Elastica
{
    public double Stiffness { get; init; } = 1e4;

    public double Rest { get; init; } = 1;
}

[LieGroup(Se2.Matrix, Parameters = "phi, a, b"), GroupAction(Se2.X, Se2.Y), Normalization("x[0] = 0", "y[0] = 0", "y[1] = 0", "x[1] > 0")]
[Invariant("len", "iota(x[1])"), Invariant("theta", Se2.Theta)]
[Lagrangian("theta^2/(len + len[1])"), Constraint("len = Rest")]
internal sealed partial class Inextensible
{
    public double Rest { get; init; } = 1;
}

/// <summary>A rod whose stencils are centred, with data along it.</summary>
[LieGroup(Se2.Matrix, Parameters = "phi, a, b"), GroupAction(Se2.X, Se2.Y), Normalization("x[0] = 0", "y[0] = 0", "y[-1] = 0", "x[-1] < 0")]
[Invariant("len", "sqrt((x[1] - x)^2 + (y[1] - y)^2)"), Invariant("theta", "atan2(iota(y[1]), iota(x[1]))")]
[Lagrangian("theta^2/(len[-1] + len) + 500*((len - Rest)^2/Rest + (len[-1] - Rest[-1])^2/Rest[-1])")]
internal sealed partial class CentredRod
{
    public double[] Rest { get; init; } = [];
}

/// <summary>A constraint that is not linear and spans three points.</summary>
[LieGroup(Se2.Matrix, Parameters = "phi, a, b"), GroupAction(Se2.X, Se2.Y), Normalization("x[0] = 0", "y[0] = 0", "y[1] = 0", "x[1] > 0")]
[Invariant("len", "iota(x[1])"), Invariant("theta", Se2.Theta)]
[Lagrangian("theta^2/(len + len[1]) + 3*len"), Constraint("len[1]^2 = len^2")]
internal sealed partial class EvenRod;

[LieGroup(Se2.Matrix, Parameters = "phi, a, b"), GroupAction(Se2.X, Se2.Y), Normalization("x[0] = 0", "y[0] = 0", "y[1] = 0", "x[1] > 0")]
[Invariant("len", "iota(x[1])"), Invariant("theta", Se2.Theta)]
[Lagrangian("Square*(theta - Turn)^2 - Periodic*cos(theta - Turn) + (len - Rest)^2 + (len[1] - Rest)^2 + Repulsion/len")]
internal sealed partial class Hinges
{
    public double Square { get; init; }

    public double Periodic { get; init; }

    public double Turn { get; init; }

    public double Rest { get; init; } = 1;

    public double Repulsion { get; init; }
}

[LieGroup("[[a, b], [c, d]]", "a*d - b*c = 1"), GroupAction("x -> a*x + b*y", "y -> c*x + d*y"), Normalization("x[0] = 1", "y[0] = 0", "x[1] = 0")]
[Invariant("kappa", "(x[0]*y[2] - x[2]*y[0])/(x[1]*y[2] - x[2]*y[1])"), Invariant("tau", "x[0]*y[1] - x[1]*y[0]")]
[Lagrangian("(kappa[1] - kappa)^2 + (kappa - Kappa)^2 + (tau[2] - tau)^2/3 + (tau - Tau)^2")]
internal sealed partial class CentroAffine
{
    public double Kappa { get; init; } = 1.95;

    public double Tau { get; init; } = 0.2;
}

[LieGroup("[[a, b, alpha], [c, d, beta], [0, 0, 1]]", "a*d - b*c = 1"), GroupAction("x -> a*x + b*y + alpha", "y -> c*x + d*y + beta")]
[Normalization("x[0] = 0", "y[0] = 0", "x[1] = 1", "y[1] = 0", "x[2] = 0")]
[Invariant("tau", "((x[1] - x)*(y[3] - y) - (x[3] - x)*(y[1] - y))/((x[2] - x[1])*(y[3] - y[1]) - (x[3] - x[1])*(y[2] - y[1]))")]
[Invariant("kappa", "iota(y[2])")]
[Lagrangian("((tau - 3)^2 + 10*(kappa/Step^3 - 1)^2)/Step^3")]
internal sealed partial class EquiAffine
{
    public double Step { get; init; } = 1;
}

[LieGroup("[[a, b], [c, d]]", "a*d - b*c = 1"), GroupAction("x -> (a*x + b)/(c*x + d)"), Normalization("x[0] = 1/2", "x[1] = 0", "x[2] = -1/2")]
[Invariant("kappa", "(x[0] - x[1])*(x[2] - x[3])/((x[0] - x[3])*(x[2] - x[1]))")]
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

[LieGroup(
    "[[r11, r12, r13, a], [r21, r22, r23, b], [r31, r32, r33, c], [0, 0, 0, 1]]",
    "r11*r11 + r12*r12 + r13*r13 = 1", "r11*r21 + r12*r22 + r13*r23 = 0", "r11*r31 + r12*r32 + r13*r33 = 0",
    "r21*r21 + r22*r22 + r23*r23 = 1", "r21*r31 + r22*r32 + r23*r33 = 0", "r31*r31 + r32*r32 + r33*r33 = 1",
    "r11*(r22*r33 - r23*r32) - r12*(r21*r33 - r23*r31) + r13*(r21*r32 - r22*r31) = 1",
    Parameters = "r32, r13, r21, a, b, c")]
[GroupAction("x -> r11*x + r12*y + r13*z + a", "y -> r21*x + r22*y + r23*z + b", "z -> r31*x + r32*y + r33*z + c")]
[Normalization("x[0] = 0", "y[0] = 0", "z[0] = 0", "y[1] = 0", "z[1] = 0", "z[2] = 0", "x[1] > 0", "y[2] > 0")]
[Invariant("len", "iota(x[1])"), Invariant("theta", "atan2(iota(y[2]), iota(x[2] - x[1]))")]
[Invariant("psi", "atan2(len[1]*iota(z[3]), iota((x[2] - x[1])*(y[3] - y[2]) - y[2]*(x[3] - x[2])))")]
[Lagrangian("10*((len - 0.3)^2 + (len[2] - 0.3)^2) + (theta - 0.3)^2 + (theta[1] - 0.3)^2 + (psi - 0.1)^2/2")]
internal sealed partial class SpaceCurve;

[LieGroup("[[a, b, c], [d, e, f], [g, h, k]]", "a*(e*k - f*h) - b*(d*k - f*g) + c*(d*h - e*g) = 1")]
[GroupAction("x -> (a*x + b*y + c)/(g*x + h*y + k)", "y -> (d*x + e*y + f)/(g*x + h*y + k)")]
[Normalization("x[0] = 0", "y[0] = 0", "x[1] = 1", "y[1] = 0", "x[2] = 1", "y[2] = 1", "x[3] = 0", "y[3] = 1")]
[Invariant("u", "iota(x[4])"), Invariant("v", "iota(y[4])")]
[Lagrangian("(u + 0.29)^2 + (v - 0.85)^2")]
internal sealed partial class ProjectivePlane;
