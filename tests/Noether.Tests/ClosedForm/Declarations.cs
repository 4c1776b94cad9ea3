namespace Noether.Tests.ClosedForm;

// Any constant kappa with tau = Area is a solution, with D = kappa^2 (kappa^2 - 4).
[LieGroup("[[a, b], [c, d]]", "a*d - b*c = 1")]
[GroupAction("x -> a*x + b*y", "y -> c*x + d*y")]
[Normalization("x[0] = 1", "y[0] = 0", "x[1] = 0")]
[Invariant("kappa", "(x[0]*y[2] - x[2]*y[0])/(x[1]*y[2] - x[2]*y[1])")]
[Invariant("tau", "x[0]*y[1] - x[1]*y[0]")]
[Lagrangian("(kappa - Rest)^2/2 + 20*(tau - Area)^2")]
[Omit(Parts.Vectors | Parts.Numbers | Parts.Derivation)]
internal sealed partial class Linear
{
    public double Rest { get; init; }

    public double Area { get; init; } = 0.3;
}

[LieGroup("[[p, q], [r, s]]", "p*s - q*r = 1", Parameters = "r, s, q")]
[GroupAction("u -> s*u - r*v", "v -> p*v - q*u")]
[Normalization("u[0] = 0", "v[0] = 2", "v[1] = 1")]
[Invariant("area", "u[0]*v[1] - u[1]*v[0]")]
[Invariant("wide", "u[0]*v[2] - u[2]*v[0]")]
[Lagrangian("(wide/area - 1.5)^2 + (area - 0.6)^2")]
[Omit(Parts.March | Parts.Vectors | Parts.Numbers | Parts.Derivation)]
internal sealed partial class Contragredient;

[LieGroup("[[a, b], [c, d]]", "a*d - b*c = 1")]
[GroupAction("x -> (a*x + b)/(c*x + d)")]
[Normalization("x[0] = 1/2", "x[1] = 0", "x[2] = -1/2")]
[Invariant("kappa", "(x[0] - x[1])*(x[2] - x[3])/((x[0] - x[3])*(x[2] - x[1]))")]
[Lagrangian("(kappa + 0.2)^2")]
[Omit(Parts.March | Parts.Vectors | Parts.Numbers | Parts.Derivation)]
internal sealed partial class Projective;

[LieGroup("[[a, b, alpha], [c, d, beta], [0, 0, 1]]", "a*d - b*c = 1", Parameters = "a, b, c, alpha, beta")]
[GroupAction("x -> a*x + b*y + alpha", "y -> c*x + d*y + beta")]
[Normalization("x[0] = 0", "y[0] = 0", "x[1] = 1", "y[1] = 0", "x[2] = 0")]
[Invariant("tau",
    "((x[1] - x[0])*(y[3] - y[0]) - (x[3] - x[0])*(y[1] - y[0]))/((x[2] - x[1])*(y[3] - y[1]) - (x[3] - x[1])*(y[2] - y[1]))")]
[Invariant("kappa", "iota(y[2])")]
[Lagrangian("(tau - 2.8)^2/2 + ln(kappa/0.06)^2")]
[Omit(Parts.March | Parts.Vectors | Parts.Numbers | Parts.Derivation)]
internal sealed partial class EquiAffine;

[LieGroup("[[1, 0, 0], [e, a, b], [f, c, d]]", "a*d - b*c = 1")]
[GroupAction("x -> a*x + b*y + e", "y -> c*x + d*y + f")]
[Normalization("x[1] = 0", "y[1] = 0", "x[0] = -1", "y[0] = 0", "x[2] = 1")]
[Invariant("area", "iota(y[2])")]
[Invariant("reach", "iota(x[3])")]
[Lagrangian("(reach - 1.9)^2/2 + ln(area/0.06)^2")]
[Omit(Parts.March | Parts.Vectors | Parts.Numbers | Parts.Derivation)]
internal sealed partial class TranslationFirst;

[LieGroup("[[cos(phi), -sin(phi), a], [sin(phi), cos(phi), b], [0, 0, 1]]", Parameters = "phi, a, b")]
[GroupAction("x -> cos(phi)*x - sin(phi)*y + a", "y -> sin(phi)*x + cos(phi)*y + b")]
[Normalization("x[0] = 0", "y[0] = 0", "y[1] = 0", "x[1] > 0")]
[Invariant("len", "iota(x[1])")]
[Invariant("theta", "atan2(iota(y[2]), iota(x[2] - x[1]))")]
[Lagrangian("theta^2/(len + len[1]) + (len - 0.5)^2 + (len[1] - 0.5)^2")]
[Omit(Parts.March | Parts.Vectors | Parts.Numbers | Parts.Derivation)]
internal sealed partial class Rigid;

[LieGroup("[[c, s, 0], [-s, c, 0], [u, v, 1]]", "c^2 + s^2 = 1", Parameters = "v, s, u")]
[GroupAction("x -> c*(x - u) + s*(y - v)", "y -> c*(y - v) - s*(x - u)")]
[Normalization("x[0] = 0", "y[0] = 0", "x[1] = 0", "y[1] > 0")]
[Invariant("len", "sqrt((x[1] - x[0])^2 + (y[1] - y[0])^2)")]
[Invariant("theta", "atan2(-iota(x[2]), iota(y[2] - y[1]))")]
[Lagrangian("theta^2/(len + len[1]) + 2*(len - 0.5)^2")]
[Omit(Parts.March | Parts.Vectors | Parts.Numbers | Parts.Derivation)]
internal sealed partial class TranslationInRow;

[LieGroup("[[c, -s, a], [s, c, b], [0, 0, 1]]", "c^2 + s^2 = 1")]
[GroupAction("x -> c*x - s*y + a", "y -> s*x + c*y + b")]
[Normalization("x[0] = 0", "y[0] = 0", "y[1] = 0", "x[1] > 0")]
[Invariant("len", "iota(x[1])")]
[Invariant("theta", "atan2(iota(y[2]), iota(x[2] - x[1]))")]
[Lagrangian("theta^2")]
[Constraint("len = Rest")]
[Omit(Parts.Vectors | Parts.Numbers | Parts.Derivation)]
internal sealed partial class Inextensible
{
    public double[] Rest { get; init; } =
        [.. Enumerable.Range(0, 18).Select(n => MathNet.Numerics.Distance.Euclidean(Curves.Arc(n), Curves.Arc(n + 1)))];
}

// Three parameters and 3×3 matrices, like SE(2).
[LieGroup("[[p, 0, a], [0, p, b], [0, 0, 1]]")]
[GroupAction("x -> p*x + a", "y -> p*y + b")]
[Normalization("x[0] = 0", "y[0] = 0", "x[1] = 1")]
[Invariant("slope", "iota(y[1])")]
[Invariant("ratio", "iota(x[2])")]
[Lagrangian("slope^2 + ratio^2")]
[Omit(Parts.March | Parts.Vectors | Parts.Numbers | Parts.Derivation)]
internal sealed partial class Dilations;
