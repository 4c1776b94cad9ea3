namespace Noether.Samples.Paper;

// The three actions of Mansfield and Rojo-Echeburúa, arXiv:1808.03606. The Lagrangians are our own.

/// <summary>Section 2: SL(2) acts linearly on the plane.</summary>
[LieGroup("[[a, b], [c, d]]", "a*d - b*c = 1")]
[GroupAction("x -> a*x + b*y", "y -> c*x + d*y")]
[Normalization("x[0] = 1", "y[0] = 0", "x[1] = 0")]
[Invariant("kappa", "(x[0]*y[2] - x[2]*y[0])/(x[1]*y[2] - x[2]*y[1])")]
[Invariant("tau", "x[0]*y[1] - x[1]*y[0]")]
[Lagrangian("(kappa - 1.9)^2/2 + W*(tau - 0.36)^2")]
internal sealed partial class CentroAffine
{
    public double W { get; init; } = 1.5;
}

/// <summary>Section 3: SA(2), the maps of the plane that keep areas.</summary>
[LieGroup("[[a, b, alpha], [c, d, beta], [0, 0, 1]]", "a*d - b*c = 1", Parameters = "a, b, c, alpha, beta")]
[GroupAction("x -> a*x + b*y + alpha", "y -> c*x + d*y + beta")]
[Normalization("x[0] = 0", "y[0] = 0", "x[1] = 1", "y[1] = 0", "x[2] = 0")]
[Invariant("tau",
    "((x[1] - x[0])*(y[3] - y[0]) - (x[3] - x[0])*(y[1] - y[0]))/((x[2] - x[1])*(y[3] - y[1]) - (x[3] - x[1])*(y[2] - y[1]))")]
[Invariant("kappa", "iota(y[2])")]
[Lagrangian("(tau - 3.2)^2/2 + W*(kappa - 0.1)^2")]
internal sealed partial class EquiAffine
{
    public double W { get; init; } = 400;
}

/// <summary>Section 4: SL(2) acts on the projective line. The invariant is a cross ratio, -1/3 on evenly spaced points.</summary>
[LieGroup("[[a, b], [c, d]]", "a*d - b*c = 1")]
[GroupAction("x -> (a*x + b)/(c*x + d)")]
[Normalization("x[0] = 1/2", "x[1] = 0", "x[2] = -1/2")]
[Invariant("kappa", "(x[0] - x[1])*(x[2] - x[3])/((x[0] - x[3])*(x[2] - x[1]))")]
[Lagrangian("(kappa + 1/3)^2")]
internal sealed partial class Projective;
