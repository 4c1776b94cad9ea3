namespace Noether.Benchmarks;

/// <summary><c>sl2-linear</c> in peers/problems.json.</summary>
[LieGroup("[[a, b], [c, d]]", "a*d - b*c = 1", Parameters = "a, b, c")]
[GroupAction("x -> a*x + b*y", "y -> c*x + d*y")]
[Normalization("x[0] = 1", "y[0] = 0", "x[1] = 0")]
[Invariant("kappa", "(x[0]*y[2] - x[2]*y[0])/(x[1]*y[2] - x[2]*y[1])")]
[Invariant("tau", "x[0]*y[1] - x[1]*y[0]")]
[Lagrangian("(kappa - 1.9)^2/2 + W*(tau - 0.36)^2 + (kappa - 1.9)*(tau - 0.36)/5")]
internal sealed partial class Sl2Linear
{
    public double W { get; init; } = 1.5;
}

/// <summary><c>sa2</c> in peers/problems.json.</summary>
[LieGroup("[[a, b, alpha], [c, d, beta], [0, 0, 1]]", "a*d - b*c = 1", Parameters = "a, b, c, alpha, beta")]
[GroupAction("x -> a*x + b*y + alpha", "y -> c*x + d*y + beta")]
[Normalization("x[0] = 0", "y[0] = 0", "x[1] = 1", "y[1] = 0", "x[2] = 0")]
[Invariant("tau",
    "((x[1] - x[0])*(y[3] - y[0]) - (x[3] - x[0])*(y[1] - y[0]))/((x[2] - x[1])*(y[3] - y[1]) - (x[3] - x[1])*(y[2] - y[1]))")]
[Invariant("kappa", "(x[1] - x[0])*(y[2] - y[0]) - (x[2] - x[0])*(y[1] - y[0])")]
[Lagrangian("(tau - 2.8)^2/2 + W*(kappa - 0.268)^2")]
internal sealed partial class Sa2
{
    public double W { get; init; } = 4;
}

/// <summary><c>sl2-projective</c> in peers/problems.json.</summary>
[LieGroup("[[a, b], [c, d]]", "a*d - b*c = 1", Parameters = "a, b, c")]
[GroupAction("x -> (a*x + b)/(c*x + d)")]
[Normalization("x[0] = 1/2", "x[1] = 0", "x[2] = -1/2")]
[Invariant("kappa", "(x[0] - x[1])*(x[2] - x[3])/((x[0] - x[3])*(x[2] - x[1]))")]
[Lagrangian("(kappa + 0.335)^2 + (kappa[1] - kappa)^2/4")]
internal sealed partial class Sl2Projective;
